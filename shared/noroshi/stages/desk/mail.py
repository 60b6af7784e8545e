"""The mail that an entry offers, and whether residents still need it."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from noroshi.hub import Hub
from noroshi.model.checks.entry import ALREADY_MAILED, PARTLY_MAILED
from noroshi.model.entry import PlannedMail, PlannedReport
from noroshi.model.findings import Finding
from noroshi.model.keys import Key
from noroshi.model.mail import Carrier, Mail, MailRequest, MailStatus
from noroshi.model.situation import Statement
from noroshi.rules.desk.announced import tells_of
from noroshi.rules.desk.tidings import announced_by
from noroshi.rules.desk.words import Tidings
from noroshi.rules.mail.manual import preview
from noroshi.rules.places import overlap
from noroshi.rules.staff.listing import listed
from noroshi.rules.times import short_time
from noroshi.stages.announced import announced_in, carriers_of, standing_orders

_LOOKED_BACK = timedelta(hours=12)

_Gone = tuple[Mail, set[Carrier]]
"""A mail, and the carriers that took it."""


def offered_mail(
    hub: Hub, key: Key, town: str, tidings: Tidings, reports: Sequence[PlannedReport], *, is_news: bool
) -> PlannedMail | None:
    """None where the policy makes a mail of its own, or phones would ring twice."""
    automatic = [mail for each in reports for mail in each.outcome.mails]
    if not tidings.districts or any(mail.status is not MailStatus.SUPPRESSED for mail in automatic):
        return None
    words = tidings.mail()
    request = MailRequest(
        mode=tidings.mode,
        municipalities=(town,),
        title=words.title,
        body=words.body,
        announces=announced_by(tidings),
        hazard=None if tidings.lifts else tidings.hazard,
        shelters=tuple(each.text for each in tidings.shelters),
    )
    shown = preview(request, hub.policies.policy(tidings.mode), key)
    return PlannedMail(request=request, preview=shown, advised=is_news and not automatic)


def written_again(hub: Hub, town: str, mail: PlannedMail, findings: list[Finding]) -> PlannedMail:
    """For orders that already stand. The mail is advised if one is recent, and no mail has told of it."""
    said, start = announced_in(hub, mail.request, town), hub.clock() - _LOOKED_BACK
    orders = standing_orders(hub, said, town)
    recent = (each for each in hub.mails.since(mail.request.mode, start) if _goes_to(each, town))
    gone = [(each, carriers) for each in recent if (carriers := carriers_of(hub, each))]
    told = {name: [each for each in gone if _may_tell(each[0], order)] for name, order in orders.items()}
    if newest := _that_told_them_all(told):
        findings.append(_already_mailed(*newest))
    # One that has been graver may be a lowering, which is not mailed by default.
    due = (name for name, order in orders.items() if order.since > start and order.peak <= order.severity)
    return mail.but(advised=any(not told[name] for name in due))


def _goes_to(mail: Mail, town: str) -> bool:
    return mail.status is MailStatus.SENDING and any(overlap(town, each.code) for each in mail.municipalities)


def _may_tell(mail: Mail, order: Statement) -> bool:
    """The hub cannot read what staff wrote freely, so such a mail is taken to have told of the order."""
    if mail.announces:
        return tells_of(mail, order, order.area.name)
    may_be_its_own = mail.cause is None or order.source.document_id == mail.cause.document_id
    return may_be_its_own and mail.created_at >= order.since


def _that_told_them_all(told: Mapping[str, Sequence[_Gone]]) -> _Gone | None:
    sure = [next((each for each in own if each[0].announces), None) for own in told.values()]
    return max(filter(None, sure), key=lambda each: each[0].created_at) if sure and all(sure) else None


def _already_mailed(mail: Mail, carriers: set[Carrier]) -> Finding:
    time = short_time(mail.release.at if mail.release else mail.created_at)
    if missed := [each for each in Carrier if each not in carriers]:
        return PARTLY_MAILED.finding(time=time, carriers=listed(missed))
    return ALREADY_MAILED.finding(time=time)
