"""Mail that a person writes."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from noroshi.model.checks.access import AREA_NOT_YOURS
from noroshi.model.checks.mail import NO_MAIL_POLICY, UNKNOWN_MUNICIPALITY
from noroshi.model.checks.tables import WORDING_MISSTATES
from noroshi.model.keys import Key
from noroshi.model.mail import Mail, MailRequest, MailStatus, Municipality, Preview
from noroshi.model.naming import government_code
from noroshi.model.policy import Policy
from noroshi.rules.authority import Standing, has_ground, require_power
from noroshi.rules.ground import grounds_of_mail
from noroshi.rules.mail.text import Words, misstated
from noroshi.rules.powers import Act

_TWINS_WITHIN = timedelta(minutes=10)


def preview(request: MailRequest, policy: Policy | None, key: Key) -> Preview:
    """Exactly what residents would get, and where. An unknown code never stands for a wider area."""
    names = policy.names if policy else {}
    words = Words(request.title, request.body).marked(request.mode)
    findings = list(words.faults())
    stated = set(request.announces.values())
    if len(stated) == 1 and (order := stated.pop()) and (found := misstated(words.title, words.body, order)):
        findings.append(WORDING_MISSTATES.finding("/body", found=found, order=order))
    codes = [government_code(each, f"/municipalities/{n}") for n, each in enumerate(request.municipalities)]
    for number, code in enumerate(codes):
        path = f"/municipalities/{number}"
        if code not in names:
            findings.append((UNKNOWN_MUNICIPALITY if policy else NO_MAIL_POLICY).finding(path, code=code))
        elif not has_ground(key.organisation, code):
            findings.append(AREA_NOT_YOURS.finding(path, publisher=key.organisation, area=names[code]))
    known = (Municipality(code=code, name=names[code]) for code in dict.fromkeys(codes) if code in names)
    return Preview(
        title=words.title,
        body=words.body,
        length=words.length,
        municipalities=tuple(known),
        findings=tuple(findings),
    )


def twins_of(mail: Mail, others: Iterable[Mail]) -> list[Mail]:
    """Those with its words that have just gone to one of its towns, and are the last that the town got."""
    gone = sorted((each for each in others if each.status is MailStatus.SENDING), key=_went_at)
    last = {town.code: each for each in gone for town in each.municipalities}
    own = (last[town.code] for town in mail.municipalities if town.code in last)
    return [
        each
        for each in own
        if (each.title, each.body) == (mail.title, mail.body)
        and mail.created_at - _went_at(each) < _TWINS_WITHIN
    ]


def _went_at(mail: Mail) -> datetime:
    return mail.release.at if mail.release else mail.created_at


def require_ground(key: Key, mail: Mail) -> None:
    """Kept for callers of an earlier release. The hub itself calls `require_power`."""
    require_power(key, Standing(key.organisation), Act.DRAFT_MAIL, *grounds_of_mail(mail))
