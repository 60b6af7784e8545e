"""Holding a person's mail to the orders that it announces."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from noroshi.hub import Hub
from noroshi.model.base import Text
from noroshi.model.bodies.shelters import SiteStatus
from noroshi.model.mail import Announced, Carrier, Mail, MailRequest, MailStatus
from noroshi.model.register import RegisterKind
from noroshi.model.situation import Statement
from noroshi.model.terms import Category
from noroshi.rules.desk.announced import Ordered, is_true, orders_in
from noroshi.rules.mail.progress import may_have_arrived
from noroshi.rules.situation.statements import district_of
from noroshi.rules.situation.words import order_sheets
from noroshi.stages.scope import scope_of
from noroshi.stages.situation import statements_on

_NOT_WHAT_STANDS = Text(ja="今の発令内容と合いません", en="it does not say what stands now")
_TOLD_MEANWHILE = Text(ja="同じ内容のメールが先に配信されています", en="another mail has told the same since")
_CLOSED = Text(ja="案内している{name}が閉鎖されました", en="it directs people to {name}, which has closed")
_UNFIT = Text(
    ja="案内している{name}は、発令中の災害に対応していません",
    en="it directs people to {name}, which is unfit for a hazard that is now under an order",
)


def announced_in(hub: Hub, request: MailRequest, town: str) -> Announced:
    return Announced(
        scope=scope_of(hub, request.mode, town),
        orders={district_of(town, name).name: order for name, order in request.announces.items()},
        hazard=request.hazard,
        shelters=tuple(each for each in request.shelters if each in request.body),
    )


def reason_not_to_send(hub: Hub, mail: Mail) -> Text | None:
    """Why the mail no longer matches the orders that stand. None if it does, or if it announces none."""
    if (said := mail.announces) is None:
        return None
    return None if is_true(said.orders, said.hazard, _orders(hub, mail, said)) else _NOT_WHAT_STANDS


def reason_not_to_approve(hub: Hub, mail: Mail, recent: Iterable[Mail]) -> Text | None:
    """Stricter than `reason_not_to_send`, because someone is there to write the mail again."""
    if (said := mail.announces) is None:
        return None
    if not is_true(said.orders, said.hazard, standing := _orders(hub, mail, said)):
        return _NOT_WHAT_STANDS
    if name := next(_closed_since(hub, mail), None):
        return _CLOSED.format(name=name)
    if name := next(_unfit(hub, mail, standing), None):
        return _UNFIT.format(name=name)
    return _TOLD_MEANWHILE if any(_has_told(each, mail) for each in recent) else None


def carriers_of(hub: Hub, mail: Mail) -> set[Carrier]:
    """Those that have taken the mail, or are still being tried."""
    stored = hub.mails.get(mail.id)
    carriers = stored.report().carriers if stored else ()
    return {each.carrier for each in carriers if each.status is MailStatus.SENDING or may_have_arrived(each)}


def is_issued_since(hub: Hub, mail: Mail, moment: datetime) -> bool:
    """Whether any order that the mail announces began after that moment."""
    if (said := mail.announces) is None:
        return False
    orders = standing_orders(hub, said, mail.municipalities[0].code)
    return any(each.since > moment for each in orders.values())


def standing_orders(hub: Hub, said: Announced, town: str) -> dict[str, Statement]:
    """By district, the statement that is announced. Of two documents that make it, the earlier counts."""
    statements = sorted(
        statements_on(hub, said.scope, order_sheets(town)), key=lambda e: e.since, reverse=True
    )
    return {
        each.area.name: each
        for each in statements
        if each.in_force and said.orders.get(each.area.name) == each.state
        if each.cause in ("", said.hazard or each.cause)
    }


def _orders(hub: Hub, mail: Mail, said: Announced) -> list[Ordered]:
    town = mail.municipalities[0].code
    return orders_in(town, statements_on(hub, said.scope, order_sheets(town)))


def _unfit(hub: Hub, mail: Mail, standing: Iterable[Ordered]) -> Iterator[str]:
    """The mail's shelters that the register calls unsafe under the orders that now stand."""
    if (said := mail.announces) and said.shelters:
        hazards = {each.hazard for each in standing}
        registered = hub.registers.read(mail.municipalities[0].code, RegisterKind.SHELTERS).shelters.items
        safe = {each.name for each in registered if hazards.isdisjoint(each.unfit_for)}
        yield from (each.name for each in registered if each.name in said.shelters and each.name not in safe)


def _closed_since(hub: Hub, mail: Mail) -> Iterator[str]:
    """The mail's shelters that have been reported closed since it was written.

    A shelter that the hub has not heard of does not count, since its report may be on its way.
    """
    if not ((said := mail.announces) and said.shelters):
        return
    for filed in hub.current.filed(said.scope, mail.municipalities[0].code, hub.clock(), only_open=False):
        revision = filed.revision
        if revision.header.category is Category.SHELTERS and revision.received_at > mail.created_at:
            sites = getattr(hub.archive.alert(revision.message_id).body, "sites", ())
            yield from (e.name for e in sites if e.name in said.shelters and e.status is SiteStatus.CLOSED)


def _has_told(other: Mail, draft: Mail) -> bool:
    """A draft that was written after the other went is a deliberate reminder."""
    went_since = other.status is MailStatus.SENDING and other.release and other.release.at >= draft.created_at
    return bool(
        went_since
        and other.announces
        and draft.announces
        and (other.municipalities, other.announces.scope) == (draft.municipalities, draft.announces.scope)
        and other.announces.hazard == draft.announces.hazard
        and draft.announces.orders.items() <= other.announces.orders.items()
    )
