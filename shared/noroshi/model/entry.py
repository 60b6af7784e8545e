"""One entry at the duty desk: what has been decided, and what every channel is to say of it."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from noroshi.model.base import Frozen
from noroshi.model.bodies.evacuation import EvacuationHazard
from noroshi.model.dry_run import DryRun
from noroshi.model.entered import Code, Entered, Name, Prose
from noroshi.model.findings import Finding
from noroshi.model.mail import MailRequest, Preview
from noroshi.model.register import MOST_REGISTERED, CurrentOrder
from noroshi.model.terms import Mode

_Districts = Annotated[tuple[Name, ...], Field(max_length=MOST_REGISTERED)]


class OrderedDistrict(Entered):
    name: Name
    hazard: EvacuationHazard | None = None


class ChosenShelter(Entered):
    name: Name
    id: Code | None = None
    address: Name | None = None


_Shelters = Annotated[tuple[ChosenShelter, ...], Field(max_length=MOST_REGISTERED)]


class Entry(Entered):
    """Only the change. Whatever it does not name stays as it stands."""

    mode: Mode
    municipality: Code
    disaster: Name | None = None
    hazard: EvacuationHazard | None = None
    order: CurrentOrder | None = None
    issue: _Districts = Field((), description="Districts to put under the order, or to raise or lower to it.")
    lift: tuple[OrderedDistrict, ...] = Field((), max_length=MOST_REGISTERED)
    open: _Shelters = ()
    close: _Shelters = ()
    reason: Prose | None = None
    guidance: Prose | None = Field(None, description="By default, from the town's wordings.")

    @model_validator(mode="after")
    def _decides_one_thing(self) -> Self:
        if not (self.issue or self.lift or self.open or self.close):
            raise ValueError("name a district or a shelter")
        if self.issue and not (self.hazard and self.order):
            raise ValueError("an order needs its 'hazard' and its 'order'")
        if self.issue and self.lift:
            raise ValueError("issue and lift in two entries, so that neither message muddles the other")
        return self


class Phrase(Frozen):
    text: str
    kana: str | None = None


class PlannedReport(Frozen):
    message: dict[str, Any] = Field(description="To be posted to /messages as it is.")
    outcome: DryRun


class PlannedMail(Frozen):
    request: MailRequest = Field(description="To be posted to /mails once the order is published.")
    preview: Preview
    advised: bool = Field(
        description="True for a new or raised order, and for a recent one that no mail has told of."
    )


class EntryPlan(Frozen):
    reports: tuple[PlannedReport, ...]
    mail: PlannedMail | None = Field(description="Null if the policy mails it, or there is nothing to mail.")
    announcement: tuple[Phrase, ...] = Field(description="To be read over the loudspeakers.")
    page: str = Field(description="For the town's own site.")
    findings: tuple[Finding, ...]
    basis: str = Field(description="Differs whenever more than the time of day differs.")
