"""An entry as the next revisions of a town's documents. Whatever it does not name is carried over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Generic, TypeVar, cast

from noroshi.model.bodies.evacuation import District, Evacuation, Headcount, OrderStatus, compete
from noroshi.model.bodies.shelters import IN_USE, Shelters, Site, SiteStatus, SiteTotals
from noroshi.model.checks import entry as found
from noroshi.model.entry import ChosenShelter, Entry
from noroshi.model.findings import Finding
from noroshi.model.submission import Organisation
from noroshi.rules.desk.announced import weight
from noroshi.rules.reports import list_name
from noroshi.rules.staff.listing import listed

Body = TypeVar("Body", bound=Evacuation | Shelters)


@dataclass
class Draft(Generic[Body]):
    """A document as it stands, or one that would be new, and what the entry makes of it."""

    document_id: str
    document: str
    revision: int
    targets: tuple[Organisation, ...]
    body: Body
    changed: list[str] = field(default_factory=list)
    """The names of the districts or shelters that differ from the revision before."""

    def put(self, item: District | Site, instead_of: District | Site | None = None) -> None:
        name = list_name(self.body)
        items = [item if each is instead_of else each for each in getattr(self.body, name)]
        totals = Headcount() if isinstance(self.body, Evacuation) else SiteTotals()
        # The old totals would contradict the new list. The hub works them out again.
        changes = {name: (*items, *([] if instead_of else [item])), "totals": totals}
        self.body = cast(Body, self.body.but(**changes))
        self.changed.append(item.name)

    def message(self, entry: Entry, publisher: Organisation, headline: str, now: datetime) -> dict[str, Any]:
        body = self.body.but(disaster=self.body.disaster or entry.disaster)
        return {
            "mode": entry.mode,
            "document": self.document,
            "revision": self.revision,
            "publisher": publisher.model_dump(),
            "issued_at": now.isoformat(),
            "headline": headline,
            "areas": [each.model_dump() for each in self.targets],
            # Whether one revision woke residents says nothing about the next.
            "body": body.model_dump(mode="json", exclude_none=True, exclude={"no_push"}),
        }


def enter_orders(
    entry: Entry, drafts: Sequence[Draft[Evacuation]], guidance: str, now: datetime
) -> Iterator[Finding]:
    """A district stays in whichever document has it. One that none has goes into the first."""
    same, lowered = [], []
    same_hazard = (entry.hazard, None) if compete(entry.hazard, None) else (entry.hazard,)
    advice = {
        "hazard": entry.hazard,
        "order": entry.order,
        "reason": entry.reason,
        "guidance": guidance,
        "time": now,
    }
    for name in dict.fromkeys(entry.issue):
        held = [(d, e) for d, e in _districts(drafts, name) if _hazard(d, e) in same_hazard]
        standing = [(draft, each) for draft, each in held if each.issued]
        for draft, each in standing or held[:1]:
            if each.issued and each.order is entry.order:
                same.append(name)
                continue
            if each.issued and entry.order and weight(each.order) > weight(entry.order):
                lowered.append(name)
            draft.put(each.but(status=OrderStatus.ISSUED, level=None, destination=None, **advice), each)
        if not held:
            drafts[0].put(District.model_validate({"name": name, **advice}))
    _lift(entry, drafts, now)
    if same:
        yield found.ALREADY_STANDING.finding("/issue", names=listed(same))
    if lowered:
        yield found.LOWERS_AN_ORDER.finding("/issue", names=listed(lowered), order=entry.order)


def enter_shelters(entry: Entry, drafts: Sequence[Draft[Shelters]], now: datetime) -> Iterator[Finding]:
    # Counts and crowding belong to one spell of being open.
    afresh = dict.fromkeys(("crowding", "checked_at", *Headcount.model_fields)) | {"time": now}
    afresh |= dict.fromkeys(("voluntary_households", "voluntary_people"))
    same = []
    for number, chosen in enumerate(dict.fromkeys(entry.close)):
        if not (in_use := [(draft, each) for draft, each in _sites(drafts, chosen) if each.status in IN_USE]):
            raise found.NOT_STANDING.refusal(f"/close/{number}", name=chosen.name)
        for draft, each in in_use:
            draft.put(each.but(status=SiteStatus.CLOSED, **afresh), each)
    for chosen in dict.fromkeys(entry.open):
        held = _sites(drafts, chosen)
        if any(each.status in IN_USE for _, each in held):
            same.append(chosen.name)
        elif held:
            held[0][0].put(held[0][1].but(status=SiteStatus.OPEN, **afresh), held[0][1])
        else:
            drafts[0].put(Site(**dict(chosen), status=SiteStatus.OPEN, time=now))
    if same:
        yield found.ALREADY_STANDING.finding("/open", names=listed(same))


def is_chosen(site: Any, chosen: Any) -> bool:
    """The first thing that both give, of ID and address, tells two shelters of one name apart."""
    marks = ((getattr(site, name), getattr(chosen, name)) for name in ("id", "address"))
    return bool(site.name == chosen.name and next((a == b for a, b in marks if a and b), True))


def is_among(site: Site, newer: Sequence[Site]) -> bool:
    """Whether a newer report has said that it is open or closed."""
    settled = (*IN_USE, SiteStatus.CLOSED)
    return any(each.name == site.name and each.status in settled and is_chosen(each, site) for each in newer)


def _lift(entry: Entry, drafts: Sequence[Draft[Evacuation]], now: datetime) -> None:
    # Advice to flee must not go out with a lift.
    calm = dict.fromkeys(("guidance", "destination", "reason"))
    for number, asked in enumerate(dict.fromkeys(entry.lift)):
        held = [
            (d, e) for d, e in _districts(drafts, asked.name) if e.issued and _hazard(d, e) == asked.hazard
        ]
        if not held:
            raise found.NOT_STANDING.refusal(f"/lift/{number}", name=asked.name)
        for draft, each in held:
            draft.put(each.but(status=OrderStatus.LIFTED, time=now, **calm | {"reason": entry.reason}), each)
            if not any(each.issued for each in draft.body.districts):
                draft.body = draft.body.but(**calm)


def _districts(drafts: Sequence[Draft[Evacuation]], name: str) -> list[tuple[Draft[Evacuation], District]]:
    return [(draft, each) for draft in drafts for each in draft.body.districts if each.name == name]


def _sites(drafts: Sequence[Draft[Shelters]], chosen: ChosenShelter) -> list[tuple[Draft[Shelters], Site]]:
    return [(draft, each) for draft in drafts for each in draft.body.sites if is_chosen(each, chosen)]


def _hazard(draft: Draft[Evacuation], district: District) -> str | None:
    return district.hazard or draft.body.hazard
