"""Whether what a mail says of a town's districts is what stands there."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from noroshi.model.bodies.evacuation import Order, compete, holds_part
from noroshi.model.mail import Mail
from noroshi.model.situation import EVACUATION, Statement
from noroshi.rules.places import overlap

_Orders = dict[str, Order]
"""By district, its worst order."""


class Ordered(NamedTuple):
    district: str
    order: Order
    hazard: str | None


def weight(order: Order) -> int:
    """A restricted zone has no alert level, and is stricter than any."""
    return order.alert_level or 6


def worst_orders(orders: Iterable[Ordered], hazard: str | None = None) -> _Orders:
    """Each district's worst order, among those that `compete` with an order for the hazard."""
    worst: _Orders = {}
    for name, order, _ in (each for each in orders if compete(hazard, each.hazard)):
        worst[name] = max(worst.get(name, order), order, key=weight)
    return worst


def orders_in(town: str, statements: Iterable[Statement]) -> list[Ordered]:
    own = (each for each in statements if each.in_force and each.hazard == EVACUATION)
    here = (each for each in own if overlap(town, each.area.municipality or ""))
    return [Ordered(each.area.name, Order(each.state), each.cause or None) for each in here]


def order_over(district: str, standing: _Orders) -> Order | None:
    """The district's own order, or a worse one for ground that holds it, such as 全域."""
    over = (order for name, order in standing.items() if name == district or holds_part(name, district))
    return max(over, key=weight, default=None)


def is_true(announced: Mapping[str, Order | None], hazard: str | None, orders: Sequence[Ordered]) -> bool:
    """Whether each announced order, or lift, is what stands in its district.

    An all-clear must also mention every order that stands in the town, since every phone there gets it.
    """
    standing = worst_orders(orders, hazard)
    own = worst_orders(each for each in orders if hazard is None or each.hazard in (None, hazard))
    if None in announced.values() and standing.keys() - announced.keys():
        return False
    return all(
        order_over(name, standing) is order_over(name, own) is order for name, order in announced.items()
    )


def tells_of(mail: Mail, order: Statement, district: str) -> bool:
    """Whether a person's mail announced this very order in the district, and not an earlier one like it."""
    said = mail.announces
    if said is None or mail.created_at < order.since:
        return False
    return said.orders.get(district) == order.state and compete(said.hazard, order.cause or None)
