"""The situation: one item for each sheet, each in a partition of its own."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from noroshi.model.situation import Sheet
from noroshi.stores.table import ItemKey, Table, Versioned


@dataclass(frozen=True)
class Sheets:
    table: Table

    def read(self, scope: str, names: Collection[str]) -> dict[str, Versioned[Sheet]]:
        """Those that have been written."""
        items = self.table.get_each(_key(scope, name) for name in names)
        found = {name: items.get(_key(scope, name)) for name in names}
        return {name: Versioned(item.read(Sheet), item.version) for name, item in found.items() if item}

    def keep(self, scope: str, sheets: Mapping[str, Sheet], over: Mapping[str, int]) -> None:
        """All or none. Raises ConflictError if another message has written one of them since it was read."""
        writes = [
            self.table.put(_key(scope, n), each, over=over[n], packed=True) for n, each in sheets.items()
        ]
        if writes:
            self.table.commit(*writes)


def _key(scope: str, name: str) -> ItemKey:
    return ItemKey(f"{scope}#SITUATION#{name}", "SHEET")
