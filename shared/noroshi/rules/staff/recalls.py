"""A mailed warning that its issuer has cancelled or corrected. Residents still believe the mail."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta

from noroshi.model.alert import Alert
from noroshi.model.mail import Announced, Mail, MailStatus
from noroshi.model.matter import Telling
from noroshi.model.notice import TO_DO
from noroshi.model.policy import Policy
from noroshi.model.situation import EVACUATION, Shift, Statement
from noroshi.model.terms import Action, Category
from noroshi.rules.desk.announced import tells_of
from noroshi.rules.mail.progress import may_have_arrived
from noroshi.rules.places import overlap
from noroshi.rules.series import effective_time
from noroshi.rules.situation.merging import shift_of
from noroshi.rules.situation.news import News, by_scale, news, still_true
from noroshi.rules.situation.standing import as_alerts
from noroshi.rules.staff.believed import spoke_of
from noroshi.rules.staff.listing import listed
from noroshi.rules.staff.mails import Followed, notice_about
from noroshi.rules.times import short_time

RECALLS = {Action.CANCELLATION: "取消", Action.CORRECTION: "訂正", Action.INVALIDATION: "無効化"}
# An entry's mail is written as soon as its report is published, which is all that ties a lift to its mail.
_WRITTEN_WITH = timedelta(minutes=3)


def recalled(
    alert: Alert, newest_first: Iterable[Mail], policy: Policy | None, now: Sequence[Statement] | None = None
) -> Iterator[Mail]:
    """The mails whose words the alert has taken back, each with only the towns for which it has.

    With `now`, what has been issued again since is left out.
    """
    revision, shift = alert.revision, shift_of(alert) or Shift()
    altered = _altered(shift.before, shift.after, now)
    # A person's mail names its hazard, so another order for the same district does not keep it true.
    orders = _altered(by_scale(shift.before), by_scale(shift.after), now and by_scale(now))
    # The cancellation of a lift alters nothing that stands, yet the all-clear has lost its ground.
    undone = {each.message_id for each in revision.follows if revision.header.action.withdraws}
    for mail in newest_first:
        cause, said = mail.cause, mail.announces
        if mail.status not in (MailStatus.SENDING, MailStatus.DISCARDED):
            continue
        if said and said.scope == revision.header.scope and _is_unsaid(mail, said, alert, orders):
            yield mail
        if not cause or cause.scope != revision.header.scope or cause.message_id == revision.message_id:
            continue
        towns = tuple(
            town
            for town in mail.municipalities
            if (cause.eases and cause.message_id in undone)
            or any(_contradicts(each, mail, town.code, policy) for each in altered)
        )
        if towns:
            yield mail.but(municipalities=towns)


def about_recall(alert: Alert, earlier: Sequence[Followed], own: Sequence[Followed]) -> Telling | None:
    """`earlier` is newest first. `own` are the mails that the alert itself has led to."""
    believed: list[Mail] = []
    for each in (each for each in earlier if any(map(may_have_arrived, each.dispatches))):
        told = {town for mail in believed for town in mail.municipalities}
        if towns := tuple(town for town in each.mail.municipalities if town not in told):
            believed.append(each.mail.but(municipalities=towns))
    if not believed:
        return None
    header, verb = alert.revision.header, RECALLS[alert.revision.header.action]
    issued = short_time(effective_time(alert.revision))
    mailed = [
        town.name
        for each in own
        if each.mail.status is MailStatus.SENDING
        for town in each.mail.municipalities
    ]
    notice = notice_about(
        believed,
        "recalled",
        f"{TO_DO}配信済みメールの情報が{verb}",
        "訂正の周知の判断を。",
        "住民は、下のメールの内容を信じたままです。今の発表を確認し、必要であれば訂正を周知してください。",
        f"{issued}に「{header.title}」が{verb}されました。",
        *[f"{verb}の理由: {header.reason}"] * bool(header.reason),
        f"新しい内容のメールを自動で配信している市区町村: {listed(mailed)}"
        if mailed
        else f"{verb}を知らせるメールは、自動では配信されません。",
    )
    return Telling(notice, frozenset(["recalled"]))


def _altered(
    before: Sequence[Statement], after: Sequence[Statement], now: Sequence[Statement] | None
) -> list[News]:
    altered = list(filter(_is_altered, news(as_alerts(before), as_alerts(after))))
    return altered if now is None else still_true(altered, after, now)


def _is_altered(found: News) -> bool:
    return (found.before and found.before.facts) != (found.after and found.after.facts)


def _is_unsaid(mail: Mail, said: Announced, alert: Alert, altered: Iterable[News]) -> bool:
    """Whether a person's mail announced an order or a lift that the alert has taken back."""
    revision, town = alert.revision, mail.municipalities[0].code
    lifted = {name for name, order in said.orders.items() if order is None}

    def spoke_of_it(found: News) -> bool:
        if found.hazard != EVACUATION or not overlap(town, found.area.municipality or ""):
            return False
        if (was := found.before) is None:
            return found.area.name in lifted
        return tells_of(mail, was, found.area.name)

    undoes_its_lift = (
        bool(lifted)
        and revision.header.action.withdraws
        and revision.header.category is Category.EVACUATION
        and any(overlap(town, each.code) for each in alert.targets)
        and any(
            timedelta() <= mail.created_at - each.received_at < _WRITTEN_WITH for each in revision.follows
        )
    )
    return undoes_its_lift or any(map(spoke_of_it, altered))


def _contradicts(found: News, mail: Mail, town: str, policy: Policy | None) -> bool:
    # Of an area that was clear, only an all-clear can have spoken.
    statement = found.before or (found.after if mail.cause and mail.cause.eases else None)
    if statement is None or not spoke_of(mail, town, statement, policy):
        return False
    # A raise that was never mailed may be taken back to the very level that was.
    is_back_to_it = found.level != found.previous and found.after and found.after.severity is mail.severity
    return not is_back_to_it
