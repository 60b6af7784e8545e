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
from noroshi.rules.desk.words import Tidings
from noroshi.rules.staff.listing import listed

_MOST_IN_A_HEADLINE = 10


def ordered_in(drafts: Sequence[Draft[Evacuation]]) -> list[Ordered]:
    return [
        Ordered(each.name, each.order, each.hazard or draft.body.hazard)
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
        return replace(tidings, districts=spoken(settled))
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


def only_lowers(tidings: Tidings, before: Sequence[Ordered]) -> bool:
    """Whether every district that the tidings name was under a graver order until this entry."""
    if tidings.lifts or tidings.order is None or not tidings.districts:
        return False
    was = worst_orders(before, tidings.hazard)
    return all(e.text in was and weight(was[e.text]) > weight(tidings.order) for e in tidings.districts)


def headline(entry: Entry, draft: Draft[Evacuation] | Draft[Shelters], tidings: Tidings) -> str:
    """Apps show it alone, so the lift of one order must not read as the end of every other."""
    if isinstance(draft.body, Evacuation):
        names = listed(draft.changed)
        if tidings.lowers:
            return f"{names}の避難情報を{entry.order}に引き下げました。"
        if entry.issue:
            cause = "" if compete(entry.hazard, None) else f"（{entry.hazard}）"
            return f"{names}に{entry.order}{cause}を発令しました。"
        clear = {each.text for each in tidings.districts}
        part = "" if clear.issuperset(draft.changed) else "の一部"
        return f"{names}の避難情報{part}を解除しました。{tidings.still_in_force(_MOST_IN_A_HEADLINE)}"
    moves = (("開設", entry.open), ("閉鎖", entry.close))
    moved = ((verb, [each.name for each in chosen if each.name in draft.changed]) for verb, chosen in moves)
    return "".join(f"{listed(names)}を{verb}しました。" for verb, names in moved if names)
