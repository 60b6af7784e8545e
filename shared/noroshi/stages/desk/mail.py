"""The mail that an entry offers, and whether residents still need it."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from noroshi.hub import Hub
from noroshi.model.checks.entry import ALREADY_MAILED
from noroshi.model.entry import PlannedMail, PlannedReport
from noroshi.model.findings import Finding
from noroshi.model.keys import Key
from noroshi.model.mail import MailRequest, MailStatus
from noroshi.rules.desk.tidings import announced_by
from noroshi.rules.desk.words import Tidings
from noroshi.rules.mail.manual import preview
from noroshi.rules.times import short_time
from noroshi.stages.announced import may_ring

_LOOKED_BACK = timedelta(hours=12)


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


def written_again(hub: Hub, scope: str, mail: PlannedMail, findings: list[Finding]) -> PlannedMail:
    """For an order that already stands. It is advised if an earlier mail has left residents untold."""
    request = mail.request
    told: dict[str, datetime] = {}
    untold: set[str] = set()
    for earlier in reversed(hub.mails.since(request.mode, hub.clock() - _LOOKED_BACK)):
        said, towns = earlier.announces, tuple(each.code for each in earlier.municipalities)
        if said is None or (said.scope, towns) != (scope, request.municipalities):
            continue
        went = earlier.release.at if earlier.release and may_ring(hub, earlier) else None
        for name in said.orders.keys() & request.announces.keys():
            is_the_same = (said.hazard, said.orders[name]) == (request.hazard, request.announces[name])
            if is_the_same and went:
                told[name] = went
            elif is_the_same:
                untold.add(name)
            elif went and said.orders[name] is None:
                # An all-clear undoes whatever residents were told before it.
                told.pop(name, None)
                untold.add(name)
    if told.keys() == request.announces.keys():
        findings.append(ALREADY_MAILED.finding(time=short_time(max(told.values()))))
    return mail.but(advised=bool(untold - told.keys()))
