"""The simplified outline of each municipality and ward."""

from functools import cache
from importlib.resources import files
from itertools import accumulate

from noroshi.gazetteer.entries import ground

STEPS_IN_A_DEGREE = 1000

Ring = list[tuple[float, float]]
"""Longitudes and latitudes. The last point is the first again."""
Polygon = list[Ring]
"""The outer ring, anticlockwise, then any holes."""


def outline(code: str) -> list[Polygon]:
    """The outlines of the towns and wards that a place touches. Empty for a place that is not known."""
    towns = sorted({each[:5] for each in ground(code)} & _written().keys())
    return [
        [_ring(ring) for ring in polygon.split(",")]
        for town in towns
        for polygon in _written()[town].split(";")
    ]


def _ring(written: str) -> Ring:
    """Each point is written as its step from the one before."""
    steps = [int(each) for each in written.split()]
    points = zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True)
    return [(x / STEPS_IN_A_DEGREE, y / STEPS_IN_A_DEGREE) for x, y in points]


@cache
def _written() -> dict[str, str]:
    lines = files(__package__).joinpath("outlines.tsv").read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))
