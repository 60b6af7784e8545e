"""Long lists, a page at a time."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Annotated, Generic, Self, TypeVar
from urllib.parse import quote, urlencode

from aws_lambda_powertools.event_handler.openapi.params import Query
from pydantic import BaseModel, Field

from noroshi.api.call import Visit
from noroshi.model.base import Frozen
from noroshi.model.checks.access import BAD_CURSOR

M = TypeVar("M", bound=BaseModel)

_MOST = 100

Limit = Annotated[int, Query(ge=1, le=_MOST)]
DEFAULT_LIMIT = 50
Cursor = Annotated[str, Query(max_length=200, description="From the page before.")]
LimitIfAny = Annotated[
    int | None, Query(ge=1, le=_MOST, description="If more follow, the Link header leads to them.")
]

# Lambda refuses a response over 6 MB, and escapes each Japanese character to six bytes.
_MOST_CHARACTERS = 800_000


class Page(Frozen, Generic[M]):
    items: tuple[M, ...]
    next: str | None = Field(description="Pass as 'cursor' for the next page. Null on the last.")

    @classmethod
    def of(cls, positioned: Iterable[tuple[str, M]], limit: int) -> Self:
        items: list[M] = []
        size, last = 0, None
        for position, item in islice(positioned, limit + 1):
            size += len(item.model_dump_json())
            if len(items) == limit or (items and size > _MOST_CHARACTERS):
                return cls(items=tuple(items), next=last)
            items.append(item)
            last = position
        return cls(items=tuple(items), next=None)

    @classmethod
    def of_search(cls, examined: Iterable[tuple[str, M | None]], limit: int, most_examined: int) -> Self:
        """None stands for an item that does not fit. A search that stops early goes on in the next page."""
        stopped_at = None

        def found() -> Iterator[tuple[str, M]]:
            nonlocal stopped_at
            for count, (position, item) in enumerate(examined, start=1):
                if item:
                    yield position, item
                if count == most_examined:
                    stopped_at = position
                    return

        page = cls.of(found(), limit)
        return page.but(next=page.next or stopped_at)


def require_cursor(cursor: str, pattern: str) -> None:
    """Otherwise one from another list would be read as a position in this one, and give a wrong page."""
    if cursor and not re.fullmatch(pattern, cursor):
        raise BAD_CURSOR.refusal("/query/cursor")


def part_of(
    visit: Visit, items: Iterable[M], name_of: Callable[[M], object], cursor: str, limit: int | None
) -> list[M]:
    """For the lists that are bare arrays. The way to the next page is then the Link header.

    A cursor names the last item given, so that one added or removed before it shifts nothing.
    """
    listed, path = list(items), visit.request.resolved_event.path
    filters = {name: value for name, value in visit.query.items() if name in ("mode", "publisher")}
    own, names = _digest(path, sorted(filters.items())), [_digest(name_of(each)) for each in listed]
    require_cursor(cursor, f"{own}-[0-9a-f]{{8}}-[1-9][0-9]{{0,5}}")
    start = 0
    if cursor:
        _, last, count = cursor.split("-")
        start = names.index(last) + 1 if last in names else int(count) - 1
    end = len(listed) if limit is None else start + limit
    if end < len(listed):
        following = filters | {
            "limit": str(min(end - start, _MOST)),
            "cursor": f"{own}-{names[end - 1]}-{end}",
        }
        visit.exchange.headers["Link"] = (
            f'<{visit.base_url}{quote(path, "/%")}?{urlencode(following)}>; rel="next"'
        )
    return listed[start:end]


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:8]
