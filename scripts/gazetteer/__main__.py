"""python -m scripts.gazetteer FOLDER..."""

import sys
from collections.abc import Iterable
from pathlib import Path

from noroshi import gazetteer
from scripts.gazetteer.outlines import outline_rows
from scripts.gazetteer.places import place_rows
from scripts.gazetteer.sources import Sources

_CREDITS = {
    "places.tsv": "総務省の全国地方公共団体コードと、気象庁のコード表・予報区等GISデータを加工して作成。",
    "outlines.tsv": "国土交通省の国土数値情報（行政区域データ）を加工して作成。",
}


def _write(name: str, rows: Iterable[Iterable[str]]) -> None:
    lines = [f"# {_CREDITS[name]} See docs/places.md.", *("\t".join(row) for row in rows)]
    Path(gazetteer.__file__).with_name(name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    sources = Sources([Path(folder) for folder in sys.argv[1:]])
    _write("places.tsv", list(place_rows(sources)))
    _write("outlines.tsv", list(outline_rows(sources)))
