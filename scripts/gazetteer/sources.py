"""The publishers' files, wherever they lie under the given folders."""

import csv
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# Hamamatsu's seven wards became three in 2024, after the outlines and the coasts were drawn.
SUCCESSORS = {
    **dict.fromkeys(("22131", "22132", "22133", "22134"), "22138"),
    **dict.fromkeys(("22135", "22136"), "22139"),
    "22137": "22140",
}


@dataclass(frozen=True)
class Sources:
    folders: Sequence[Path]

    def path(self, pattern: str) -> Path:
        found = sorted(path for folder in self.folders for path in folder.rglob(pattern))
        if not found:
            raise SystemExit(f"No file named {pattern} is under the given folders. See docs/places.md.")
        return found[-1]

    def rows(self, pattern: str) -> list[list[str]]:
        with self.path(pattern).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file, delimiter="\t" if pattern.endswith(".tsv") else ","))

    def json(self, pattern: str) -> Any:
        return json.loads(self.path(pattern).read_bytes())
