"""Putting a revision's word on a sheet."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

from noroshi.model.alert import Alert, AreaChange
from noroshi.model.areas import Place, Scheme
from noroshi.model.ledger import Facts
from noroshi.model.situation import EVACUATION, TSUNAMI, Ending, ScoredAlert, Sheet, Shift, Statement, Word
from noroshi.model.terms import Action, Category
from noroshi.model.tsunami import TsunamiForecast, TsunamiLevel
from noroshi.model.weather import SedimentWarning, Standing
from noroshi.rules.severity import worst
from noroshi.rules.situation.bearing import Statements, locality, parts_of
from noroshi.rules.situation.endings import succeeding
from noroshi.rules.situation.news import by_scale, own_scale
from noroshi.rules.situation.standing import informs, statements_at
from noroshi.rules.situation.statements import PASSING, RAINS
from noroshi.rules.situation.twins import among_twins, reprieved
from noroshi.rules.situation.words import ORDERS, order_sheets, words_of

# A district that is put back this soon was left out by a slip. Later, it is a new order.
_PUT_BACK_WITHIN = timedelta(hours=1)
# Outlasts the dead-letter queues, from which an older twin could still come back.
_SILENT_WORDS_KEPT = timedelta(days=15)
# A town's ledger of an earlier release forgot what it had been told after a day.
_REMEMBERED_BY_LEDGERS = timedelta(days=1)


def sheets_to_read(words: Mapping[str, Word], alert: Alert) -> list[str]:
    """The sheets that the revision writes on, and those of other governments with orders for its towns."""
    towns = {each.area.municipality or "" for word in words.values() for each in word.statements}
    towns |= {target.code for target in alert.targets}
    gives_orders = any(name.startswith(ORDERS) for name in words)
    beside = [name for town in sorted(towns) for name in order_sheets(town)] if gives_orders else []
    return list(dict.fromkeys([*words, *beside]))


def merge(
    sheets: Mapping[str, Sheet], words: Mapping[str, Word], alert: Alert
) -> tuple[dict[str, Sheet], Shift]:
    """The sheets that the revision alters, and the situation on either side of it."""
    revision, moment = alert.revision, next(iter(words.values())).source.issued_at
    tick = max(int(revision.received_at.timestamp() * 1000), *(each.tick + 1 for each in sheets.values()))
    before = statements_at(sheets.values(), moment)
    known, altered = Statements(before), {}
    lifts = [each for each in before if each.ending is Ending.LIFTED]
    missed = {area.code for area in alert.areas if _shows_a_missed_lift(area)}
    replaced = {revision.document_id, *(each.document_id for each in revision.follows)}
    for name, given in words.items():
        source, others = given.source.but(tick=tick), dict(sheets[name].words)
        own = [others.pop(each) for each in sorted(replaced) if each in others]
        said = [_continued(each.but(source=source), known, lifts, missed) for each in given.statements]
        earlier = [] if informs(given) else [each for word in own for each in word.statements]
        statements = succeeding(said, earlier, source, withdrawn=revision.header.action.withdraws)
        others = reprieved(others, revision.document_id) if revision.header.action.withdraws else others
        # A tsunami series that has joined two quakes speaks for both, even when a telegram names one.
        events = tuple(dict.fromkeys(event for word in (given, *own) for event in word.events))
        kept = among_twins(others, given.but(source=source, statements=statements, events=events))
        if (kept := _without_the_past(kept, min(moment, revision.received_at))) != sheets[name].words:
            altered[name] = Sheet(tick=tick, words=kept)
    after = statements_at({**sheets, **altered}.values(), moment)
    return altered, _shift(before, after).but(outranked=_outranked(alert, words.values(), after))


def rebuilt(name: str, alerts: Iterable[Alert], now: datetime) -> Sheet:
    """Makes a missing sheet from the latest revision of each document in force, none of it as a rise."""
    sheet = Sheet()
    for alert in sorted(alerts, key=lambda alert: alert.revision.received_at):
        if word := words_of(alert).get(name):
            sheet = merge({name: sheet}, {name: word}, alert)[0].get(name, sheet)

    def settled(each: Statement) -> Statement:
        told_long_ago = now - each.source.issued_at > _REMEMBERED_BY_LEDGERS
        return each.but(rose_from=each.facts.level, rose_at=0 if told_long_ago else each.rose_at)

    words = {key: w.but(statements=tuple(map(settled, w.statements))) for key, w in sheet.words.items()}
    return sheet.but(words=words)


def shift_of(alert: Alert) -> Shift | None:
    """The shift that score stored with the alert, or else that of its document alone.

    None if the alert states no hazard.
    """
    return alert.shift if isinstance(alert, ScoredAlert) and alert.shift is not None else alone(alert)


def alone(alert: Alert) -> Shift | None:
    """All that the alert's document says, before and after, as if it were the only one."""
    if not (words := words_of(alert)):
        return None
    revision, moment = alert.revision, next(iter(words.values())).source.issued_at
    was = (area.but(detail=area.previous_detail) for area in alert.areas if area.previous_detail)
    earlier = alert.but(
        areas=tuple(was), revision=revision.but(header=revision.header.but(action=Action.UPDATE))
    )
    sheets = {name: rebuilt(name, [earlier], moment) for name in words}
    after = sheets | merge(sheets, words, alert)[0]
    before, now = (tuple(statements_at(each.values(), moment)) for each in (sheets, after))
    # Information never moves a level, although it looks so without its forecast.
    return Shift(
        before=before, after=tuple(s.but(rose_from=s.facts.level) if s.informed_by else s for s in now)
    )


def _continued(
    statement: Statement, known: Statements, lifts: Sequence[Statement], missed: set[str]
) -> Statement:
    """The statement with its area's history: when it came up to this level, from what, and how it began."""
    if statement.ending:
        return statement
    level, source, stated = statement.facts.level, statement.source, 0
    before = [
        each for each in known.like(statement) if not each.ending or _is_put_back(each, statement, lifts)
    ]
    if statement.area.code in missed:
        before = [each for each in before if each.source.document_id != source.document_id]
        stated = ((statement.tsunami and statement.tsunami.stated_previous_level) or TsunamiLevel.NONE).rank
    statement = statement.but(
        peak=worst([statement.severity, *(each.peak for each in before if each.in_force)])
    )
    first: Facts | None = None
    if statement.tsunami and level >= TsunamiLevel.WARNING.rank:
        first = next((each.first for each in before if each.first), statement.facts)
    if not (as_high := [each for each in before if each.facts.level >= level]):
        others = (each.latest_source for each in known.like(statement))
        # A revision that is scored after a newer one must not count as a rise.
        is_late = any(s.document_id != source.document_id and s.issued_at >= source.issued_at for s in others)
        rose_from = level if is_late else max([stated, *(each.facts.level for each in before)])
        return statement.but(rose_at=source.tick, rose_from=rose_from, first=first)
    oldest = min(as_high, key=lambda each: each.rose_at)
    same = (e for e in as_high if e.facts.level == level and own_scale(e) == own_scale(statement))
    since = min([statement.since, *(each.since for each in same)])
    return statement.but(rose_at=oldest.rose_at, rose_from=oldest.rose_from, first=first, since=since)


def _is_put_back(earlier: Statement, statement: Statement, lifts: Sequence[Statement]) -> bool:
    """Whether a district that was left out is back within the hour, with no part of it lifted meanwhile."""
    left_out = earlier.latest_source
    return (
        earlier.ending is Ending.LEFT_OUT
        and earlier.area == statement.area
        and statement.source.issued_at - left_out.issued_at <= _PUT_BACK_WITHIN
        and all(each.latest_source.tick < left_out.tick for each in parts_of(statement, lifts))
    )


def _shows_a_missed_lift(area: AreaChange) -> bool:
    """The telegram newly issues what the hub thought was standing all along."""
    match area.previous_detail, area.detail:
        case SedimentWarning(standing=Standing.CONTINUING), SedimentWarning(standing=Standing.ISSUED):
            return True
        case TsunamiForecast() as was, TsunamiForecast(level=level, stated_previous_level=stated):
            rose = bool(level and stated and stated < level)
            return rose and was.level is level and was.stated_previous_level is not stated
        case _:
            return False


def _without_the_past(words: Mapping[str, Word], moment: datetime) -> dict[str, Word]:
    """Drops expired statements. An empty word stays for a while if it must still overrule a late document."""
    kept = {}
    for document_id, word in words.items():
        lasting = tuple(each for each in word.statements if each.until is None or each.until > moment)
        silences = word.overrules - PASSING or word.source.category is Category.TSUNAMI_FORECAST
        if lasting or (silences and moment - word.source.issued_at < _SILENT_WORDS_KEPT):
            kept[document_id] = word if len(lasting) == len(word.statements) else word.but(statements=lasting)
    return kept


def _outranked(alert: Alert, words: Iterable[Word], after: Sequence[Statement]) -> frozenset[str]:
    """The alert's areas where a newer document has ended what it says, or another quake or order is worse."""
    standing = Statements(by_scale(each for each in after if each.in_force))
    holds: dict[str, bool] = defaultdict(bool)
    for said in by_scale(each for word in words for each in word.statements if each.in_force):
        level = max((each.facts.level for each in standing.like(said)), default=0)
        has_voices = said.hazard in (TSUNAMI, EVACUATION)
        holds[_label(said.area)] |= level == said.facts.level if has_voices else level >= said.facts.level
    return frozenset(area.key for area in alert.areas if not holds.get(_label(area), True))


def _label(area: Place) -> str:
    """A district's key in its document also holds its hazard, and may lack its town."""
    return area.name if area.scheme is Scheme.DISTRICT else area.key


def _shift(before: Sequence[Statement], after: Sequence[Statement]) -> Shift:
    """A nationwide telegram mostly restates. Only the towns and coasts where it does more are kept."""

    def essence(each: Statement) -> tuple[object, ...]:
        source = each.source.document_id, each.ended_by and each.ended_by.category
        return (
            each.hazard,
            each.area,
            each.occurrence,
            each.cause,
            each.facts,
            each.ending,
            each.rose_at,
            source,
        )

    differing = {essence(each) for each in before} ^ {essence(each) for each in after}
    moved = {(each.hazard, locality(each.area)) for each in (*before, *after) if essence(each) in differing}
    moved |= {(twin, where) for hazard, where in moved if hazard in RAINS for twin in RAINS}
    hazards = {hazard for hazard, _ in moved}

    def near(each: Statement) -> bool:
        where = locality(each.area)
        return each.hazard in hazards and (
            not where or bool({(each.hazard, where), (each.hazard, "")} & moved)
        )

    return Shift(before=tuple(filter(near, before)), after=tuple(filter(near, after)))
