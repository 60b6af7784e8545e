"""The table of outlines."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Any

import shapely

from noroshi.gazetteer.outlines import STEPS_IN_A_DEGREE
from scripts.gazetteer.sources import SUCCESSORS, Sources

# In steps of about 100 metres.
_TOLERANCE = 3


def outline_rows(sources: Sources) -> Iterator[tuple[str, str]]:
    topology = sources.json("N03-*.topojson")
    arcs = [_points(arc, topology["transform"]) for arc in topology["arcs"]]
    pieces = defaultdict(list)
    [layer] = topology["objects"].values()
    for each in layer["geometries"]:
        if (code := each["properties"]["N03_007"]) and each["type"]:
            for polygon in each["arcs"] if each["type"] == "MultiPolygon" else [each["arcs"]]:
                outer, *holes = (_ring(ring, arcs) for ring in polygon)
                pieces[SUCCESSORS.get(code, code)].append(shapely.Polygon(outer, holes).buffer(0))
    for code, polygons in sorted(pieces.items()):
        simple = shapely.set_precision(shapely.union_all(polygons).simplify(_TOLERANCE), 1)
        yield code, ";".join(map(_written, shapely.get_parts(shapely.orient_polygons(simple))))


def _points(arc: list[list[int]], transform: Any) -> list[tuple[float, float]]:
    axes = zip(zip(*arc, strict=True), transform["scale"], transform["translate"], strict=True)
    xs, ys = (
        [(n * scale + start) * STEPS_IN_A_DEGREE for n in accumulate(steps)] for steps, scale, start in axes
    )
    return list(zip(xs, ys, strict=True))


def _ring(numbers: list[int], arcs: list[list[tuple[float, float]]]) -> list[tuple[float, float]]:
    return [point for n in numbers for point in (arcs[n] if n >= 0 else arcs[~n][::-1])]


def _written(polygon: shapely.Polygon) -> str:
    return ",".join(
        " ".join(f"{x - x0:.0f} {y - y0:.0f}" for (x0, y0), (x, y) in pairwise([(0, 0), *ring.coords]))
        for ring in (polygon.exterior, *polygon.interiors)
    )
