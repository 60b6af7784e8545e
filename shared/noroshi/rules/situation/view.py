"""The situation as one place sees it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from noroshi.gazetteer.entries import Entry, coasts_of
from noroshi.gazetteer.names import full_name
from noroshi.model.place_view import HazardInForce, HazardSource, KnownPlace
from noroshi.model.situation import Statement
from noroshi.rules.places import Selector
from noroshi.rules.situation.bearing import gravity


def known_place(place: Entry) -> KnownPlace:
    return KnownPlace(
        code=place.code,
        kind=place.kind,
        name=place.name,
        full_name=full_name(place),
        kana=place.kana,
        romanised=place.romanised,
        parent=place.parent or None,
        coasts=tuple(sorted(coasts_of(place.code))),
    )


def hazards_at(selector: Selector, statements: Iterable[Statement]) -> list[HazardInForce]:
    """For each hazard and area the worst statement, with every source. The worst of those comes first."""
    voices = defaultdict(list)
    for each in statements:
        if each.in_force and selector.touches(each.area):
            voices[each.hazard, each.area.key, each.cause].append(each)
    hazards = (_hazard(sorted(said, key=gravity, reverse=True), selector) for said in voices.values())
    return sorted(hazards, key=lambda each: (-each.severity.rank, -(each.alert_level or 0), each.area.key))


def _hazard(worst_first: Sequence[Statement], selector: Selector) -> HazardInForce:
    worst = worst_first[0]
    as_bad = [each for each in worst_first if each.facts.level == worst.facts.level]
    ends = [each.until for each in as_bad if each.until]
    sources = (
        HazardSource(**source.model_dump(exclude={"tick"}), state=each.state)
        for each in worst_first
        for source in dict.fromkeys([each.source, each.latest_source])
    )
    return HazardInForce(
        hazard=worst.hazard,
        area=worst.area,
        severity=worst.severity,
        alert_level=worst.alert_level,
        state=worst.state,
        since=min(each.since for each in as_bad),
        until=max(ends) if len(ends) == len(as_bad) else None,
        sources=tuple(sources),
        cause=worst.cause or None,
        tsunami=worst.tsunami,
        elsewhere=selector.is_elsewhere(worst.area),
    )
