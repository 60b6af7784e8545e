"""How a document's earlier statements end. Only an explicit word is a lift."""

from collections.abc import Sequence
from datetime import timedelta

from noroshi.model.bodies.evacuation import gives_way, is_rough
from noroshi.model.situation import EVACUATION, Ending, Source, Statement
from noroshi.model.terms import Severity
from noroshi.rules.situation.bearing import Statements
from noroshi.rules.situation.statements import PASSING

_ENDINGS_KEPT = timedelta(days=1)


def ended(statement: Statement, how: Ending, by: Source) -> Statement:
    return statement.but(ending=how, ended_by=by, until=by.issued_at + _ENDINGS_KEPT)


def succeeding(
    said: Sequence[Statement], earlier: Sequence[Statement], source: Source, *, withdrawn: bool
) -> tuple[Statement, ...]:
    """What a revision says, and after it what has become of everything that its document said before."""
    previous = {_identity(each): each for each in earlier}
    standing = [each for each in said if not each.ending]
    now = {_identity(each): _restated(each, previous.get(_identity(each)), standing) for each in said}
    fresh = Statements(each for key, each in now.items() if _is_new(each, previous.get(key)))
    gone = (_unsaid(each, fresh, source, withdrawn) for key, each in previous.items() if key not in now)
    return (*now.values(), *filter(None, gone))


def _identity(statement: Statement) -> tuple[str, ...]:
    return statement.hazard, statement.area.key, statement.cause, statement.occurrence


def _is_new(statement: Statement, earlier: Statement | None) -> bool:
    return earlier is None or earlier.ending is not statement.ending


def _restated(statement: Statement, earlier: Statement | None, standing: Sequence[Statement]) -> Statement:
    if statement.ending is None:
        unreadable = statement.severity is Severity.UNKNOWN and statement.hazard not in PASSING
        # A level that cannot be read lowers nothing.
        if unreadable and earlier and not earlier.ending and earlier.facts.level > statement.facts.level:
            return earlier.but(source=statement.source)
        return statement
    if earlier and earlier.ending is Ending.LIFTED:
        return earlier
    name = statement.area.name
    detailed = is_rough(name) and any(gives_way(name, each.area.name) for each in standing)
    return ended(statement, Ending.LEFT_OUT if detailed else Ending.LIFTED, statement.source)


def _unsaid(earlier: Statement, fresh: Statements, source: Source, withdrawn: bool) -> Statement | None:
    """What becomes of a statement that the revision does not repeat. None drops it without trace."""
    if withdrawn:
        return earlier if earlier.ending else ended(earlier, Ending.WITHDRAWN, source)
    if earlier.hazard in PASSING:
        return None
    if earlier.hazard != EVACUATION:
        by_itself = earlier.ended_by and earlier.ended_by.document_id == source.document_id
        return earlier if by_itself else ended(earlier, Ending.LIFTED, source)
    if earlier.ending in (Ending.LIFTED, Ending.WITHDRAWN):
        return earlier
    bearing = fresh.like(earlier)
    if any(each.area == earlier.area and not each.ending for each in bearing):
        # The same district goes on under another hazard's name.
        return None
    lifts = (each for each in bearing if each.ending is Ending.LIFTED)
    if any(not each.cause or not earlier.cause or each.cause == earlier.cause for each in lifts):
        return ended(earlier, Ending.LIFTED, source)
    return earlier if earlier.ending else ended(earlier, Ending.LEFT_OUT, source)
