"""Searching what has been published."""

from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.asking import Time, time_in
from noroshi.api.call import Authenticated
from noroshi.api.paging import DEFAULT_LIMIT, Cursor, Limit, Page, require_cursor
from noroshi.model.checks.access import BAD_CURSOR
from noroshi.model.checks.reading import INVALID_VALUE
from noroshi.model.chronicle import Found
from noroshi.model.naming import government_code
from noroshi.model.terms import Category, Mode
from noroshi.model.values import plain
from noroshi.rules.authority import require_mode
from noroshi.rules.places import Selector
from noroshi.stages.history import FEED_CURSOR, Search

router = APIGatewayRouter()

# Keeps one request inside the function's time.
_MOST_EXAMINED = 3000


class FoundPage(Page[Found]):
    pass


@router.get("/history", summary="Search the revisions by time, place, category and publisher, newest first")
def history(
    call: Authenticated,
    mode: Annotated[Mode, Query()] = Mode.LIVE,
    since: Time = None,
    until: Time = None,
    area: Annotated[
        str | None, Query(max_length=200, description="鎌倉市, 14, 142042 or tsunami:330")
    ] = None,
    category: Annotated[Category | None, Query()] = None,
    publisher: Annotated[str | None, Query(max_length=100, description="A name, a code or 'jma'.")] = None,
    cursor: Cursor = "",
    limit: Limit = DEFAULT_LIMIT,
) -> FoundPage:
    require_mode(call.key, mode)
    by_place = rf"|[0-9]{{13}}\.[0-9]{{6}}#{mode}-[0-9a-f]+" if area or publisher else ""
    require_cursor(cursor, f"{FEED_CURSOR}{mode}-[0-9]{{1,15}}{by_place}")
    if cursor.startswith(FEED_CURSOR) and int(cursor.rpartition("-")[2]) > call.hub.feeds.end(mode):
        raise BAD_CURSOR.refusal("/query/cursor")
    place = Selector.parse(plain(area), "/query/area") if area else None
    if place:
        place = place.under(call.hub.policies.policy(mode))
    span, whose = (time_in(since, "since"), time_in(until, "until")), _publisher(publisher)
    if span[0] and span[1] and span[1] <= span[0]:
        raise INVALID_VALUE.refusal("/query/until", cause="it must be after 'since'. A date means 00:00")
    search = Search(call.hub, mode, *span, place, category, whose)
    return FoundPage.of_search(search.examined(cursor), limit, _MOST_EXAMINED)


def _publisher(written: str | None) -> str | None:
    if not written:
        return None
    return (
        "jma" if plain(written).lower() in ("jma", "気象庁") else government_code(written, "/query/publisher")
    )
