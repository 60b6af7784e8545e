"""News: the difference between two situations. Every outlet asks here, for its own places."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from noroshi.model.alert import Change
from noroshi.model.areas import Place, Scheme
from noroshi.model.bodies.evacuation import compete
from noroshi.model.situation import EVACUATION, Ending, Source, Statement
from noroshi.model.weather import Hazard
from noroshi.rules.situation.bearing import ByArea, Statements, gravity, parts_of
from noroshi.rules.situation.standing import as_alerts
from noroshi.rules.situation.statements import PASSING, RAINS


@dataclass(frozen=True)
class News:
    """Of one hazard in one area."""

    hazard: str
    occurrence: str
    area: Place
    before: Statement | None
    after: Statement | None
    previous: int
    """The level that the area has come from, which is below `before` if it has dipped in between."""
    ending: Ending | None
    """If nothing stands. None then means that it ran out."""
    sources: tuple[Source, ...]
    """Of everything that is said of the area now, the newest last."""

    @property
    def level(self) -> int:
        return self.after.facts.level if self.after else 0

    @property
    def key(self) -> tuple[str, str, str]:
        return self.hazard, self.occurrence, self.area.key

    @property
    def change(self) -> Change:
        if self.level > self.previous:
            return Change.RAISED if self.previous else Change.ISSUED
        if self.previous and self.ending is Ending.WITHDRAWN:
            return Change.CANCELLED
        if self.hazard in PASSING or not self.before:
            return Change.UNCHANGED
        if not self.after:
            return Change.LIFTED if self.ending is Ending.LIFTED else Change.UNCHANGED
        if self.level < self.previous:
            return Change.LOWERED
        return Change.UPDATED if self.after.facts.adds_to(self.before.facts) else Change.UNCHANGED


def news(before: Sequence[Statement], after: Sequence[Statement]) -> list[News]:
    """One for each hazard and area that either situation speaks of, even if nothing has changed there."""
    was, now = Statements(before), Statements(after)
    subjects = {each.key: each for each in (*before, *after)}
    in_force = [each for each in after if each.in_force]
    return [
        _news(each, _believed(each, was.like(each)), now.like(each), in_force) for each in subjects.values()
    ]


def news_for_people(before: Sequence[Statement], after: Sequence[Statement]) -> list[News]:
    """Only what has changed. A tsunami warning that gives way to a mere forecast has been lifted."""
    before, after = as_alerts(before), as_alerts(after)
    found = [each for each in news(before, after) if each.change is not Change.UNCHANGED]
    found += _orders_for_another_danger(before, after, found)
    if not any(map(_is_of_the_old_rain_warning, found)):
        return found
    # The formats from before 2026 have one warning for rain and sediment. A move between them is no end.
    sides = (
        [s.but(hazard=Hazard.HEAVY_RAIN, rose_at=0) for s in side if s.hazard in RAINS]
        for side in (before, after)
    )
    as_one = {each.area.key: each for each in news(*sides)}

    def told(each: News) -> News:
        whole = as_one[each.area.key] if _is_of_the_old_rain_warning(each) else each
        is_a_new_danger = each.previous < each.level == whole.level >= whole.previous
        return each if is_a_new_danger else replace(whole, hazard=each.hazard)

    return [each for each in map(told, found) if each.change is not Change.UNCHANGED]


def still_true(told: Iterable[News], then: Sequence[Statement], now: Sequence[Statement]) -> list[News]:
    """The news in `told`, which was worked out in the situation `then`, that is still true `now`."""
    told, then, now = list(told), as_alerts(then), as_alerts(now)
    since = {each.key: each for each in news(then, now)}
    if any(each.hazard == EVACUATION and each.occurrence for each in told):
        since |= {each.key: each for each in news(by_scale(then), by_scale(now))}

    def holds(each: News) -> bool:
        if (later := since.get(each.key)) is None:
            return True
        level_then = later.before.facts.level if later.before and not later.before.ending else 0
        if each.hazard in PASSING and level_then:
            return 0 < later.level <= level_then
        return later.level == level_then and not (each.change is later.change is Change.UPDATED)

    return list(filter(holds, told))


def by_scale(statements: Iterable[Statement]) -> list[Statement]:
    """Each order as an occurrence of its own scale, so that one for a flood cannot hide one for a tsunami."""
    return [
        each.but(occurrence=own_scale(each) or "alert-levels") if each.hazard == EVACUATION else each
        for each in statements
    ]


def own_scale(statement: Statement) -> str:
    """What an order is for, if that is no hazard of the five alert levels. Empty for anything else."""
    return "" if compete(statement.cause or None, None) else statement.cause


def without_restated_orders(found: Iterable[News], before: Iterable[Statement]) -> list[News]:
    """For news `by_scale`. An order is no new one for leaving out its hazard, or for adding it later."""
    stood = ByArea((each.area, each) for each in before if each.hazard == EVACUATION and each.in_force)

    def restates(each: News) -> bool:
        if not (said := each.after) or each.hazard != EVACUATION or each.level <= each.previous:
            return False
        return any(
            not said.cause or (not was.cause and was.source.document_id == said.source.document_id)
            for was in stood.bearing_on(each.area)
            if was.facts.level >= each.level
        )

    return [each for each in found if not restates(each)]


def _orders_for_another_danger(
    before: Sequence[Statement], after: Sequence[Statement], found: Iterable[News]
) -> list[News]:
    """Only rises. The end of one such order is no all-clear while the district stays under another."""
    if not any(map(own_scale, after)):
        return []
    told = {(e.area.key, own_scale(e.after)) for e in found if e.after and e.level > e.previous}
    return [
        each
        for each in without_restated_orders(news(by_scale(before), by_scale(after)), before)
        if each.after and each.hazard == EVACUATION and each.level > each.previous
        if (each.area.key, own_scale(each.after)) not in told
    ]


def _is_of_the_old_rain_warning(found: News) -> bool:
    return found.hazard in RAINS and any(
        each and each.alert_level is None for each in (found.before, found.after)
    )


def _believed(subject: Statement, before: Sequence[Statement]) -> list[Statement]:
    """Residents of a district that was merely left out still believe its order."""
    left_out = [each for each in before if each.ending is Ending.LEFT_OUT and each.area == subject.area]
    return [each for each in before if not each.ending] or left_out


def _news(
    subject: Statement,
    believed: Sequence[Statement],
    said: Sequence[Statement],
    in_force: Sequence[Statement],
) -> News:
    before = max(believed, key=gravity, default=None)
    after = max((each for each in said if not each.ending), key=gravity, default=None)
    previous = before.facts.level if before else 0
    if after and believed and after.rose_at > max(each.source.tick for each in believed):
        previous = min(previous, after.rose_from) if after.rose_from < after.facts.level else previous
    sources = {source for each in said for source in (each.source, each.latest_source)}
    return News(
        hazard=subject.hazard,
        occurrence=subject.occurrence,
        area=subject.area,
        before=before,
        after=after,
        previous=previous,
        ending=None if after else _ending(subject, said, in_force),
        sources=tuple(sorted(sources, key=lambda source: source.tick)),
    )


def _ending(subject: Statement, ended: Sequence[Statement], in_force: Sequence[Statement]) -> Ending | None:
    """The last word counts. It is no all-clear while a part still stands, or was only left out."""
    area = subject.area
    last = max(ended, key=lambda each: (each.latest_source.tick, each.ending is Ending.LIFTED), default=None)
    if last is None or last.ending is not Ending.LIFTED or area.scheme is not Scheme.DISTRICT:
        return last.ending if last else None
    own = (each for each in ended if each.area == area and each.source.document_id == last.source.document_id)
    in_doubt = any(each.ending is Ending.LEFT_OUT for each in own) or parts_of(subject, in_force)
    return Ending.LEFT_OUT if in_doubt else Ending.LIFTED
