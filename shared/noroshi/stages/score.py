"""Work out severity and what changed for each area, and bring the situation up to date."""

from noroshi.hub import Hub
from noroshi.model.alert import Alert
from noroshi.model.areas import Area
from noroshi.model.base import Text
from noroshi.model.jobs import RevisionJob
from noroshi.model.message import Message
from noroshi.model.revision import Revision
from noroshi.model.situation import ScoredAlert, Sheet, Shift
from noroshi.model.terms import Category
from noroshi.model.trace import Stage, Step
from noroshi.rules.changes import assess
from noroshi.rules.in_force import filed, in_force_by_prefecture
from noroshi.rules.situation.merging import merge, sheets_to_read
from noroshi.rules.situation.words import words_of
from noroshi.stages.situation import sheets_of
from noroshi.stores.table import ABSENT, Versioned, despite_conflicts
from noroshi.telemetry import Metric, count, logger

_SCORED = Text(ja="深刻度 {severity}、{areas}区域。", en="Severity {severity}, {areas} areas.")


def score(hub: Hub, job: RevisionJob) -> None:
    revision = hub.documents.committed(job.document_id, job.number)
    alert = alert_of(hub, revision)
    despite_conflicts(lambda: _enter(hub, alert))
    hub.current.apply(
        revision, in_force_by_prefecture(alert), filed(alert) if revision.header.publisher_code else None
    )
    for taken_over in revision.follows[1:]:
        hub.current.end(taken_over.document_id, revision.header.category)
    outcome = _SCORED.format(severity=alert.severity, areas=len(alert.areas))
    hub.traces.record(job.message_id, Step(stage=Stage.SCORE, at=hub.clock(), outcome=outcome))
    hub.route_queue.send_in_order(job, job.document_id)
    if alert.delay_seconds is not None:
        count(Metric.ORDER_DELAY_SECONDS, revision.header.mode, alert.delay_seconds)
    logger.info("Revision scored", message_id=job.message_id, severity=alert.severity)


def alert_of(hub: Hub, revision: Revision) -> Alert:
    predecessors = [_predecessor(hub, each.message_id) for each in revision.follows]
    return assess(revision, hub.archive.message(revision.message_id), predecessors)


def _predecessor(hub: Hub, message_id: str) -> Message:
    """A flood forecast does not name every town that it keeps in force. Its alert does."""
    message = hub.archive.message(message_id)
    is_flood = message.header.category in (Category.FLOOD_FORECAST, Category.RIVER_LEVEL)
    if not (alert := is_flood and hub.archive.alert_if_scored(message_id)):
        return message
    areas = (
        Area(scheme=a.scheme, code=a.code, name=a.name, detail=a.detail) for a in alert.areas if a.detail
    )
    return message.but(areas=tuple(areas))


def _enter(hub: Hub, alert: Alert) -> None:
    """The alert is stored before the sheets. A second run that finds them written leaves both alone."""
    revision, scope = alert.revision, alert.revision.header.scope
    if not (words := words_of(alert)):
        hub.archive.keep_alert(alert)
        return
    sheets = _stored_sheets(hub, scope, sheets_to_read(words, alert))
    entered = [word.number for s in sheets.values() if (word := s.value.words.get(revision.document_id))]
    newest = max([hub.current.applied(revision.document_id), *entered])
    if newest > revision.number and not hub.archive.alert_if_scored(revision.message_id):
        # It has come back from the dead letters, and the situation has moved on without it.
        outranked = frozenset(area.key for area in alert.areas)
        hub.archive.keep_alert(ScoredAlert(**dict(alert), shift=Shift(outranked=outranked)))
    elif newest < revision.number:
        altered, shift = merge({name: each.value for name, each in sheets.items()}, words, alert)
        hub.archive.keep_alert(ScoredAlert(**dict(alert), shift=shift))
        hub.sheets.keep(scope, altered, {name: each.version for name, each in sheets.items()})


def _stored_sheets(hub: Hub, scope: str, names: list[str]) -> dict[str, Versioned[Sheet]]:
    """A rebuilt sheet is stored at once, so that a nationwide rebuild that runs out of time is not lost."""
    sheets = {}
    for name, sheet in sheets_of(hub, scope, names):
        if sheet.version == ABSENT:
            hub.sheets.keep(scope, {name: sheet.value}, {name: ABSENT})
        sheets[name] = Versioned(sheet.value, sheet.version or ABSENT + 1)
    return sheets
