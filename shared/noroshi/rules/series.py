"""A message's place in its document: the next revision, a duplicate, or a late arrival."""

import hashlib
from collections.abc import Sequence
from datetime import datetime, timedelta

from noroshi.model.base import Text
from noroshi.model.checks.history import FUTURE_TELEGRAM, NOT_PUBLISHED, REVISION_CONFLICT, REVISION_LOWER
from noroshi.model.findings import Finding, Level
from noroshi.model.jobs import ValidateJob
from noroshi.model.message import Message
from noroshi.model.revision import Head, Predecessor, Revision
from noroshi.model.terms import Action, Category, Mode
from noroshi.model.trace import Status, Verdict

CLOCK_SKEW = timedelta(minutes=10)

_PRECEDENCE = {Action.INVALIDATION: 2, Action.CANCELLATION: 2, Action.CORRECTION: 1}

_PUBLISHED = Text(ja="第{number}版として発信しました。", en="Published as revision {number}.")
_DUPLICATE = Text(ja="第{number}版と同じ内容です。", en="The same as revision {number}.")
_STALE = Text(
    ja="より新しい第{number}版の後に届きました。原文は保管し、発信はしません。",
    en="Arrived after the newer revision {number}. Archived, but not published.",
)


def series_id(mode: Mode, key: str) -> str:
    return mode.identifier(hashlib.sha256(key.encode()).hexdigest()[:24])


def key_in_run(run: str, key: str) -> str:
    return f"{run}|{key}"


def in_run(run: str, message: Message) -> Message:
    """The message as part of one run of a drill, whose documents no other run can see."""
    series = message.series
    own = series.but(
        keys=tuple(key_in_run(run, key) for key in series.keys), lane=key_in_run(run, series.lane)
    )
    return message.but(header=message.header.but(drill=run), series=own)


def document_ids(message: Message) -> list[str]:
    return [series_id(message.header.mode, key) for key in message.series.keys]


def propose(message: Message, job: ValidateJob, heads: Sequence[Head]) -> Revision:
    """The revision that the message would be. It continues the first known document and ends the rest."""
    latest = [head.latest for head in heads if head.latest]
    header = message.header
    if latest and header.action is Action.NEW:
        header = header.but(action=Action.UPDATE)
    if latest and header.action.withdraws:
        header = header.but(category=latest[0].header.category)
    return Revision(
        document_id=latest[0].document_id if latest else document_ids(message)[0],
        number=latest[0].number + 1 if latest else 1,
        message_id=job.message_id,
        header=header,
        received_at=job.received_at,
        first_issued_at=latest[0].first_issued_at if latest else header.issued_at,
        entered_by=job.entered_by,
        fingerprint=job.fingerprint,
        serial=message.series.serial,
        follows=tuple(
            Predecessor(document_id=r.document_id, message_id=r.message_id, received_at=r.received_at)
            for r in latest
        ),
    )


def slot(revision: Revision) -> str:
    """What no two revisions of a document may share: a publisher's number, or else the content."""
    return f"number-{revision.serial}" if _numbered(revision) else revision.fingerprint


def judge(proposed: Revision, heads: Sequence[Head], twin: Revision | None) -> Verdict:
    """`twin` is the revision that already has this one's slot, if there is one."""
    latest = [head.latest for head in heads if head.latest]
    if twin and twin.fingerprint == proposed.fingerprint:
        return _verdict(Status.DUPLICATE, _DUPLICATE, twin)
    if twin:
        facts = {
            "revision": proposed.serial,
            "current": latest[0].serial,
            "holder": latest[0].entered_by.holder,
        }
        return with_findings(_published(proposed), [REVISION_CONFLICT.finding("/revision", **facts)])
    newer = next((each for each in latest if _order(proposed) < _order(each)), None)
    if newer is None:
        return _published(proposed)
    if not _numbered(proposed):
        return _verdict(Status.STALE, _STALE, newer)
    # One mistyped number, 22 for 2, must not make every revision after it look late.
    facts = {"revision": proposed.serial, "current": newer.serial}
    if effective_time(proposed) > effective_time(newer):
        return with_findings(_published(proposed), [REVISION_LOWER.finding("/revision", **facts)])
    return with_findings(_verdict(Status.STALE, _STALE, newer), [NOT_PUBLISHED.finding("/revision", **facts)])


def with_findings(verdict: Verdict, findings: Sequence[Finding]) -> Verdict:
    if errors := tuple(finding for finding in findings if finding.level is Level.ERROR):
        return verdict.but(status=Status.REFUSED, reason=errors[0].message, revision=None, findings=errors)
    return verdict.but(findings=(*verdict.findings, *findings))


def effective_time(revision: Revision) -> datetime:
    """One telegram dated next year must not make every real one after it look late."""
    issued_at = revision.header.issued_at
    return revision.received_at if issued_at > revision.received_at + CLOCK_SKEW else issued_at


def _numbered(revision: Revision) -> bool:
    return revision.header.publisher_code is not None and revision.header.action is not Action.INVALIDATION


def _order(revision: Revision) -> tuple[float, ...]:
    """Different messages that tie are all published: dropping one could lose a warning."""
    time, serial = effective_time(revision).timestamp(), revision.serial or 0
    precedence = _PRECEDENCE.get(revision.header.action, 0)
    if revision.header.publisher_code:
        return (serial,)
    if revision.header.category is Category.EARLY_WARNING:
        # Several reports share one second, and a cancellation repeats the last serial.
        return serial, precedence, time
    return time, precedence, serial


def _published(revision: Revision) -> Verdict:
    verdict = _verdict(Status.PUBLISHED, _PUBLISHED, revision)
    issued_at = revision.header.issued_at
    if effective_time(revision) == issued_at or revision.header.publisher_code:
        return verdict
    finding = FUTURE_TELEGRAM.finding("/Report/Control/DateTime", issued_at=issued_at.isoformat())
    return verdict.but(findings=(finding,))


def _verdict(status: Status, reason: Text, revision: Revision) -> Verdict:
    return Verdict(
        status=status,
        reason=reason.format(number=revision.number),
        document_id=revision.document_id,
        revision=revision.number,
    )
