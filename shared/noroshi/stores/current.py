"""What is in force now: one entry for each document and prefecture."""

import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from noroshi.model.alert import InForce
from noroshi.model.base import Frozen
from noroshi.model.revision import Filed, Revision
from noroshi.model.terms import Category, Mode
from noroshi.rules.in_force import MOST_AREAS
from noroshi.stores.table import ItemKey, Table, Write, despite_conflicts


class _Applied(Frozen):
    """Outlives the entries, so that a redriven old revision cannot bring a lifted warning back."""

    number: int
    prefectures: tuple[str, ...] = ()
    ended: bool = False


@dataclass(frozen=True)
class Current:
    table: Table

    def apply(self, revision: Revision, entries: Mapping[str, InForce], filed: Filed | None) -> None:
        applied = _Applied(number=revision.number, prefectures=tuple(entries))
        document_id, category = revision.document_id, revision.header.category
        also = self._filing(filed) if filed else []
        despite_conflicts(lambda: self._replace(document_id, category, applied, entries, *also))

    def applied(self, document_id: str) -> int:
        """The number of the newest scored revision. None is newer than a document's take-over."""
        marker = self.table.get(ItemKey(document_id, "APPLIED"), _Applied) or _Applied(number=0)
        return sys.maxsize if marker.ended else marker.number

    def end(self, document_id: str, category: Category) -> None:
        """For a document that another has taken over."""
        despite_conflicts(lambda: self._replace(document_id, category, _Applied(number=0, ended=True), {}))

    def filed(self, scope: str, publisher: str, now: datetime, *, only_open: bool) -> Iterator[Filed]:
        """A publisher's documents, the open ones first."""
        items = self.table.query(f"{scope}#FILED#{publisher}", "OPEN#" if only_open else "")
        return (each for item in items if not (each := item.read(Filed)).expires_at or each.expires_at > now)

    def entries(
        self, mode: Mode, prefecture: str, category: Category | None, after: str
    ) -> Iterator[tuple[str, InForce]]:
        """Each entry with its position, to be passed back as `after`."""
        items = self.table.query(f"{mode}#{prefecture}", f"{category}." if category else "", after=after)
        return ((item.key.sk, item.read(InForce)) for item in items)

    def _replace(
        self,
        document_id: str,
        category: Category,
        applied: _Applied,
        entries: Mapping[str, InForce],
        *also: Write,
    ) -> None:
        marker = ItemKey(document_id, "APPLIED")
        stored = self.table.versioned(marker, _Applied)
        before = stored.value or _Applied(number=0)
        if (before.ended, before.number) >= (applied.ended, applied.number):
            return

        def key(prefecture: str) -> ItemKey:
            return ItemKey(f"{Mode.of(document_id)}#{prefecture}", f"{category}.{document_id}")

        self.table.commit(
            self.table.put(marker, applied, over=stored.version),
            *(
                self.table.put(
                    key(where), entry, expires=entry.expires_at, packed=len(entry.areas) > MOST_AREAS
                )
                for where, entry in entries.items()
            ),
            *(self.table.delete(key(where)) for where in before.prefectures if where not in entries),
            *also,
        )

    def _filing(self, filed: Filed) -> list[Write]:
        header = filed.revision.header
        publisher = f"{header.scope}#FILED#{header.publisher_code}"
        opened, past = (
            ItemKey(publisher, f"{state}#{filed.revision.document_id}") for state in ("OPEN", "PAST")
        )
        here, there = (opened, past) if filed.open else (past, opened)
        return [self.table.put(here, filed, expires=filed.expires_at), self.table.delete(there)]
