"""What residents are to be told of an entry, once it is set beside everything else that stands."""

from collections.abc import Sequence
from dataclasses import replace

from noroshi.model.bodies.evacuation import Evacuation, Order, compete
from noroshi.model.bodies.shelters import IN_USE, Shelters, Site
from noroshi.model.checks import entry as found
from noroshi.model.entry import ChosenShelter, Entry, Phrase
from noroshi.model.findings import Finding
from noroshi.model.register import RegisteredShelter, TownRegisters
from noroshi.rules.desk.announced import Ordered, order_over, weight, worst_orders
from noroshi.rules.desk.documents import Draft, is_chosen
from noroshi.rules.desk.words import Tidings, spoken_hazard
from noroshi.rules.situation.statements import district_of
from noroshi.rules.staff.listing import listed

_MOST_IN_A_HEADLINE = 10


def ordered_in(drafts: Sequence[Draft[Evacuation]]) -> list[Ordered]:
    return [
        Ordered(
            district_of(draft.targets[0].code, each.name).name, each.order, each.hazard or draft.body.hazard
        )
        for draft in drafts
        for each in draft.body.districts
        if each.issued
    ]


def with_orders(
    tidings: Tidings,
    entry: Entry,
    drafts: Sequence[Draft[Evacuation]],
    orders: Sequence[Ordered],
    registers: TownRegisters,
    findings: list[Finding],
) -> Tidings:
    """A district is named only if the entry settles what stands there. `findings` gets those left out."""
    districts = [each for draft in drafts for each in draft.body.districts]
    standing = worst_orders(orders, entry.hazard if entry.issue else None)
    kana = {each.name: each.kana for each in registers.districts.items}
    kana |= {each.name: each.kana for each in districts if each.kana}

    def spoken(names: Sequence[str]) -> list[Phrase]:
        return [Phrase(text=name, kana=kana.get(name)) for name in names]

    named = list(dict.fromkeys([*entry.issue, *(each.name for each in entry.lift)]))
    settled = [each for each in named if order_over(each, standing) is (entry.order if entry.issue else None)]
    if left_out := [each for each in named if each not in settled]:
        findings.append(found.UNDER_ANOTHER_ORDER.finding(names=listed(left_out)))
    if not entry.lift:
        return replace(tidings, districts=spoken(settled), alongside=_alongside(entry, named, orders))
    lifted = {e.order for e in districts if e.name in settled and e.time == tidings.now and not e.issued}
    under = {name: order_over(name, standing) or order for name, order in standing.items()}
    remaining = {order: spoken([n for n in under if under[n] is order]) for order in under.values()}
    order = lifted.pop() if len(lifted) == 1 else None
    return replace(tidings, districts=spoken(settled), order=order, remaining=remaining)


def with_shelters(
    tidings: Tidings,
    entry: Entry,
    drafts: Sequence[Draft[Shelters]],
    orders: Sequence[Ordered],
    registers: TownRegisters,
    findings: list[Finding],
) -> Tidings:
    """Nobody is directed to a shelter that could be reached by a hazard for which an order stands."""
    registered = {each.name: list[RegisteredShelter]() for each in registers.shelters.items}
    for each in registers.shelters.items:
        registered[each.name].append(each)

    def known(site: Site | ChosenShelter) -> RegisteredShelter | None:
        return next((each for each in registered.get(site.name, ()) if is_chosen(each, site)), None)

    def spoken(site: Site | ChosenShelter) -> Phrase:
        return Phrase(text=site.name, kana=getattr(site, "kana", None) or getattr(known(site), "kana", None))

    in_use = [each for draft in drafts for each in draft.body.sites if each.status in IN_USE]
    unfit: list[Site] = []
    for hazard in dict.fromkeys([entry.hazard, *(each.hazard for each in orders)]):
        if reached := [each for each in in_use if (own := known(each)) and hazard in own.unfit_for]:
            findings.append(
                found.UNFIT_SHELTER.finding(names=listed([e.name for e in reached]), hazard=hazard)
            )
            unfit += reached
    shelters = [spoken(each) for each in in_use if each not in unfit]
    return replace(tidings, shelters=shelters, closed=[spoken(each) for each in entry.close])


def announced_by(tidings: Tidings) -> dict[str, Order | None]:
    said = [(None if tidings.lifts else tidings.order, tidings.districts), *tidings.remaining.items()]
    return {each.text: order for order, names in said for each in names}


def lowered_by(entry: Entry, before: Sequence[Ordered]) -> frozenset[str]:
    """The entry's districts that were under a graver order for its hazard."""
    if entry.order is None:
        return frozenset()
    own = worst_orders((each for each in before if each.hazard in (None, entry.hazard)), entry.hazard)
    return frozenset(name for name in entry.issue if weight(own.get(name, entry.order)) > weight(entry.order))


def _alongside(entry: Entry, names: Sequence[str], orders: Sequence[Ordered]) -> dict[str, Order]:
    """By hazard, the orders on another scale that these districts are under too."""
    hazards = dict.fromkeys(e.hazard for e in orders if e.hazard and not compete(entry.hazard, e.hazard))
    alongside = {}
    for hazard in hazards:
        own = worst_orders(each for each in orders if each.hazard == hazard)
        if over := [order for name in names if (order := order_over(name, own))]:
            alongside[hazard] = max(over, key=weight)
    return alongside


def headline(entry: Entry, draft: Draft[Evacuation] | Draft[Shelters], tidings: Tidings) -> str:
    """Apps show it alone, so the easing of one order must not read as the end of every other."""
    if isinstance(draft.body, Evacuation):
        names = listed(draft.changed)
        is_settled = {each.text for each in tidings.districts}.issuperset(draft.changed)
        if entry.issue:
            cause = "" if is_settled and compete(entry.hazard, None) else f"（{spoken_hazard(entry.hazard)}）"
            rest = tidings.also_in_force() + "より重い避難情報が出ている地区があります。" * (not is_settled)
            if tidings.lowered.issuperset(draft.changed):
                return f"{names}の避難情報{cause}を{entry.order}に引き下げました。{rest}"
            return f"{names}に{entry.order}{cause}を発令しました。{rest}"
        part = "" if is_settled else "の一部"
        return f"{names}の避難情報{part}を解除しました。{tidings.still_in_force(_MOST_IN_A_HEADLINE)}"
    moves = (("開設", entry.open), ("閉鎖", entry.close))
    moved = ((verb, [each.name for each in chosen if each.name in draft.changed]) for verb, chosen in moves)
    return "".join(f"{listed(names)}を{verb}しました。" for verb, names in moved if names)
