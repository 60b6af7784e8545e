"""Places, and what stands at each."""

from typing import Annotated
from urllib.parse import unquote

from aws_lambda_powertools.event_handler.openapi.params import Path, Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated
from noroshi.api.paging import DEFAULT_LIMIT, Limit, Page
from noroshi.gazetteer.entries import entry
from noroshi.gazetteer.names import search
from noroshi.model.place_view import KnownPlace, PlaceSituation
from noroshi.model.terms import Mode, Severity
from noroshi.model.values import plain
from noroshi.rules.authority import require_mode
from noroshi.rules.places import Selector, code_of
from noroshi.rules.situation.view import hazards_at, known_place
from noroshi.rules.situation.words import sheets_for
from noroshi.stages.situation import statements_in

router = APIGatewayRouter()


class PlacePage(Page[KnownPlace]):
    pass


@router.get("/places", summary="Find places by name, kana or code")
def places(
    call: Authenticated,  # noqa: ARG001
    q: Annotated[str, Query(max_length=100, description="Empty lists every place.")] = "",
    cursor: Annotated[int, Query(ge=0, lt=10**6)] = 0,
    limit: Limit = DEFAULT_LIMIT,
) -> PlacePage:
    found = enumerate(search(q)[cursor:], start=cursor + 1)
    return PlacePage.of(((str(position), known_place(each)) for position, each in found), limit)


@router.get("/places/<place>/situation", summary="What stands at a place, whichever documents say so")
def situation(
    call: Authenticated,
    place: Annotated[str, Path(max_length=600, description="鎌倉市, かまくらし, 142042 or tsunami:330")],
    mode: Annotated[Mode, Query()] = Mode.LIVE,
) -> PlaceSituation:
    require_mode(call.key, mode)
    hub, code = call.hub, code_of(plain(unquote(place)), "/path/place")
    active, known = hub.policies.active(mode), entry(code)
    selector = Selector.parse(code).under(active.policy if active else None)
    hazards = hazards_at(selector, statements_in(hub, mode, sheets_for(selector)))
    # Water runs up rivers, so a major warning counts even in a town that is on no coast.
    here = [each for each in hazards if not each.elsewhere or each.severity is Severity.EXTREME]
    return PlaceSituation(
        place=known_place(known) if known else KnownPlace(code=code, kind=None, name=code, full_name=code),
        mode=mode,
        as_of=hub.clock(),
        hazards=tuple(here),
        elsewhere=tuple(each for each in hazards if each.elsewhere and each not in here),
    )
