"""Places, and what stands at each."""

from typing import Annotated
from urllib.parse import unquote

from aws_lambda_powertools.event_handler.openapi.params import Path, Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.asking import Time, past_moment
from noroshi.api.call import Authenticated
from noroshi.api.paging import DEFAULT_LIMIT, Limit, Page
from noroshi.gazetteer.entries import entry
from noroshi.gazetteer.names import search
from noroshi.model.checks.access import BAD_CURSOR
from noroshi.model.checks.reading import INVALID_VALUE
from noroshi.model.place_view import KnownPlace, PlaceSituation
from noroshi.model.terms import Mode, Severity
from noroshi.model.values import plain
from noroshi.rules.authority import require_mode
from noroshi.rules.places import Selector, code_of
from noroshi.rules.situation.view import hazards_at, known_place
from noroshi.rules.situation.words import sheets_for
from noroshi.stages.past import Past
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
    if cursor > len(fitting := search(q)):
        raise BAD_CURSOR.refusal("/query/cursor")
    found = enumerate(fitting[cursor:], start=cursor + 1)
    return PlacePage.of(((str(position), known_place(each)) for position, each in found), limit)


@router.get("/places/<place>/situation", summary="What stands at a place, whichever documents say so")
def situation(
    call: Authenticated,
    place: Annotated[str, Path(max_length=600, description="鎌倉市, かまくらし, 142042 or tsunami:330")],
    mode: Annotated[Mode, Query()] = Mode.LIVE,
    at: Time = None,
) -> PlaceSituation:
    require_mode(call.key, mode)
    hub, code = call.hub, code_of(plain(unquote(place)), "/path/place")
    known, selector = entry(code), Selector.parse(code).under(hub.policies.policy(mode))
    moment, sheets = past_moment(call, at), sheets_for(selector)
    if moment and not selector.prefectures:
        raise INVALID_VALUE.refusal(
            "/query/at", cause="a volcano or a river has no past; ask for one of its towns"
        )
    past = Past.of(hub, mode, selector.prefectures[0], moment) if moment else None
    hazards = hazards_at(selector, past.statements(sheets) if past else statements_in(hub, mode, sheets))
    # Water runs up rivers, so a major warning counts even in a town that is on no coast.
    here = [each for each in hazards if not each.elsewhere or each.severity is Severity.EXTREME]
    return PlaceSituation(
        place=known_place(known) if known else KnownPlace(code=code, kind=None, name=code, full_name=code),
        mode=mode,
        as_of=moment or hub.clock(),
        recorded_since=past.recorded_since if past else None,
        hazards=tuple(here),
        elsewhere=tuple(each for each in hazards if each.elsewhere and each not in here),
    )
