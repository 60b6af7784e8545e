"""What people do with mail: draft it, approve it, send it alone in an emergency, or discard it."""

import hashlib
from datetime import timedelta
from uuid import uuid4

from noroshi.hub import Hub
from noroshi.model.base import Text
from noroshi.model.checks.access import NOT_FOUND, STANDBY_SENDS_NOTHING
from noroshi.model.checks.mail import JUST_SENT, MAIL_REPLACED, NOT_WAITING, OUT_OF_DATE
from noroshi.model.findings import refuse_errors
from noroshi.model.keys import Key
from noroshi.model.mail import Guard, LoneMailRequest, Mail, MailRequest, MailStatus, Release
from noroshi.model.terms import Severity
from noroshi.rules.authority import require_mode, require_power, require_role, require_second_person
from noroshi.rules.ground import grounds_of_mail, known_as
from noroshi.rules.mail import ledgers
from noroshi.rules.mail.manual import preview, twins_of
from noroshi.rules.mail.progress import NO_LONGER_TRUE, TOO_OLD
from noroshi.rules.mail.reconciling import APPROVE_WITHIN
from noroshi.rules.powers import APPROVERS, POWERS, Act
from noroshi.stages.announced import announced_in, carriers_of, is_issued_since, reason_not_to_approve
from noroshi.stages.launching import start
from noroshi.stages.mailing import check
from noroshi.stores.mails import StoredMail
from noroshi.stores.table import despite_conflicts

_SEND_WITHIN = timedelta(minutes=30)
_BY_HAND = Text(ja="{author} が作成", en="written by {author}")


def draft(hub: Hub, key: Key, request: MailRequest, attempt: str = "") -> Mail:
    """The same request with the same `attempt` gives the same mail, so a lost answer cannot make two."""
    mail = _written(hub, key, request, attempt)
    if earlier := attempt and hub.mails.get(mail.id):
        mail = earlier.mail
    else:
        hub.mails.add(mail)
    start(hub, mail)
    return mail


def send_alone(hub: Hub, key: Key, request: LoneMailRequest, attempt: str) -> Mail:
    """The mail is never a draft, so nobody is woken to approve it, and a refusal leaves nothing behind."""
    _refuse_on_a_standby(hub)
    mail = _written(hub, key, request, attempt)
    require_power(key, hub.standing(key.organisation), Act.SEND_ALONE, *grounds_of_mail(mail))
    if earlier := attempt and hub.mails.get(mail.id):
        mail = earlier.mail
    else:
        _refuse_a_twin(hub, mail)
        hub.mails.add(mail := _released(hub, key, mail, request.reason))
    start(hub, mail)
    return mail


def _written(hub: Hub, key: Key, request: MailRequest, attempt: str) -> Mail:
    require_role(key, *POWERS[Act.DRAFT_MAIL].roles)
    require_mode(key, request.mode)
    policy, now = hub.policies.policy(request.mode), hub.clock()
    shown = preview(request, policy, key)
    refuse_errors(shown.findings)
    names = policy.names if policy else {}
    unique = f"{key.organisation}|{attempt or uuid4()}|{request.model_dump_json()}"
    return Mail(
        id=request.mode.identifier(hashlib.sha256(unique.encode()).hexdigest()[:24]),
        mode=request.mode,
        status=MailStatus.DRAFT,
        created_at=now,
        send_by=now + APPROVE_WITHIN,
        sender=names.get(known_as(key.organisation)) or (policy.sender if policy else key.organisation),
        municipalities=shown.municipalities,
        title=shown.title,
        body=shown.body,
        severity=Severity.UNKNOWN,
        reason=_BY_HAND.format(author=key.holder),
        author=key.holder,
        organisation=known_as(key.organisation),
        announces=announced_in(hub, request, shown.municipalities[0].code) if request.announces else None,
    )


def release(hub: Hub, key: Key, mail_id: str, emergency_reason: str | None = None) -> Mail:
    """Asking again repeats the queueing, which dispatch ignores, so a failed request is safe to retry."""
    _refuse_on_a_standby(hub)

    def released() -> Mail:
        stored = _in_hand(hub, key, mail_id, Act.SEND_ALONE if emergency_reason else Act.APPROVE_MAIL)
        mail = _released(hub, key, stored.mail, emergency_reason)
        if stored.mail.release is None:
            hub.mails.replace(mail, stored.version)
        return mail

    mail = despite_conflicts(released)
    start(hub, mail)
    return mail


def discard(hub: Hub, key: Key, mail_id: str) -> Mail:
    """A draft, a held mail, or one that some carrier has not yet taken."""

    def discarded() -> Mail:
        stored = _in_hand(hub, key, mail_id, Act.DISCARD_MAIL)
        if stored.mail.author != key.holder:
            require_role(key, *APPROVERS)
        _refuse_if_replaced(hub, stored.mail)
        carriers = stored.report().carriers
        being_tried = any(each.status is MailStatus.SENDING for each in carriers)
        if not (stored.mail.status.is_waiting or (stored.mail.status is MailStatus.SENDING and being_tried)):
            raise NOT_WAITING.refusal()
        mail = stored.mail.but(status=MailStatus.DISCARDED)
        if mail.cause:
            check(hub, mail, mail.cause, entry=lambda ledger, *_: ledgers.discarded(ledger, mail.id))
        hub.mails.replace(mail, stored.version)
        return mail

    return despite_conflicts(discarded)


def _in_hand(hub: Hub, key: Key, mail_id: str, act: Act) -> StoredMail:
    """The stored mail, provided that the key may do this to it."""
    if (stored := hub.mails.get(mail_id)) is None:
        raise NOT_FOUND.refusal(what=mail_id)
    require_mode(key, stored.mail.mode)
    require_power(key, hub.standing(key.organisation), act, *grounds_of_mail(stored.mail))
    return stored


def _released(hub: Hub, key: Key, mail: Mail, emergency_reason: str | None) -> Mail:
    now = hub.clock()
    _refuse_if_replaced(hub, mail)
    if mail.guard is Guard.OVERTAKEN:
        raise OUT_OF_DATE.refusal(why=NO_LONGER_TRUE)
    if not (mail.status.is_waiting or (mail.release and mail.status is MailStatus.SENDING)):
        raise NOT_WAITING.refusal()
    if mail.author and not emergency_reason:
        require_second_person(key, mail.author)
    if mail.release:
        return mail
    if now > mail.created_at + APPROVE_WITHIN:
        raise OUT_OF_DATE.refusal(why=TOO_OLD)
    by = Release(by=key.holder, at=now, emergency_reason=emergency_reason)
    return _if_still_true(hub, mail.but(status=MailStatus.SENDING, release=by, send_by=now + _SEND_WITHIN))


def _if_still_true(hub: Hub, mail: Mail) -> Mail:
    """An approver never sends words that they did not see."""
    if mail.cause is None:
        recent = hub.mails.since(mail.mode, mail.created_at - APPROVE_WITHIN) if mail.announces else []
        if reason := reason_not_to_approve(hub, mail, recent):
            raise OUT_OF_DATE.refusal(why=reason)
        return mail
    checked = check(
        hub, mail, mail.cause, entry=lambda ledger, *_: ledgers.released(ledger, mail.id, mail.send_by)
    )
    if checked.reason_to_stop:
        _refuse_if_replaced(hub, mail.but(replaced_by=checked.successor))
        raise OUT_OF_DATE.refusal(why=checked.reason_to_stop)
    return mail.only_to(checked.towns)


def _refuse_a_twin(hub: Hub, mail: Mail) -> None:
    """Nobody else reads a mail that is sent alone, so a colleague or a retry could ring every phone twice."""
    recent = hub.mails.since(mail.mode, mail.created_at - APPROVE_WITHIN)
    for twin in twins_of(mail, recent):
        # The same words are needed again if they reached no carrier, or if the order has been issued anew.
        if carriers_of(hub, twin) and not is_issued_since(hub, mail, twin.created_at):
            raise JUST_SENT.refusal(f"/mails/{twin.id}", mail=twin.id)


def _refuse_on_a_standby(hub: Hub) -> None:
    if hub.duty.read().stands_by:
        raise STANDBY_SENDS_NOTHING.refusal()


def _refuse_if_replaced(hub: Hub, mail: Mail) -> None:
    """The refusal names the last of the mails that have replaced one another."""
    if (successor := mail.replaced_by) is None:
        return
    while (later := hub.mails.get(successor)) and later.mail.replaced_by:
        successor = later.mail.replaced_by
    raise MAIL_REPLACED.refusal(f"/mails/{successor}", successor=successor)
