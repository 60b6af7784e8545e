"""What is in force now."""

from collections.abc import Iterator
from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated
from noroshi.api.paging import DEFAULT_LIMIT, Limit, Page, require_cursor
from noroshi.hub import Hub
from noroshi.model.alert import InForce
from noroshi.model.terms import Category, Mode
from noroshi.model.values import plain
from noroshi.rules.authority import require_mode
from noroshi.rules.in_force import NATIONWIDE, NO_PREFECTURE, seen_from
from noroshi.rules.places import Selector

router = APIGatewayRouter()


class InForcePage(Page[InForce]):
    pass


@router.get("/current", summary="What is in force now")
def current(
    call: Authenticated,
    mode: Annotated[Mode, Query()] = Mode.LIVE,
    area: Annotated[str | None, Query(description="鎌倉市, 14, 141003, 1410011 or tsunami:330")] = None,
    category: Annotated[Category | None, Query()] = None,
    cursor: Annotated[str, Query(pattern=r"^[A-Za-z0-9.-]{0,200}$")] = "",
    limit: Limit = DEFAULT_LIMIT,
) -> InForcePage:
    require_mode(call.key, mode)
    require_cursor(cursor, rf"({category or '|'.join(Category)})\.{mode}-[0-9a-f]+")
    selector = None if area is None else Selector.parse(plain(area), "/query/area")
    if selector and selector.municipality:
        selector = selector.under(call.hub.policies.policy(mode))
    return InForcePage.of(_in_force(call.hub, mode, selector, category, cursor), limit)


def _in_force(
    hub: Hub, mode: Mode, selector: Selector | None, category: Category | None, after: str
) -> Iterator[tuple[str, InForce]]:
    now = hub.clock()
    prefecture = next(iter(selector.prefectures), NO_PREFECTURE) if selector else NATIONWIDE
    for position, entry in hub.current.entries(mode, prefecture, category, after):
        # DynamoDB takes days to delete an expired item.
        if entry.expires_at and entry.expires_at <= now:
            continue
        if seen := (seen_from(selector, entry) if selector else entry):
            yield position, seen
