"""Carrier emergency mail (緊急速報メール)."""

from collections.abc import Collection
from enum import StrEnum
from typing import Self

from pydantic import AwareDatetime, Field, model_validator

from noroshi.gazetteer.entries import city_above
from noroshi.model.attempt import Attempt
from noroshi.model.base import Frozen, Text, optional
from noroshi.model.bodies.evacuation import EvacuationHazard, Order
from noroshi.model.entered import Code, Entered, Name, Prose
from noroshi.model.findings import Finding
from noroshi.model.terms import Mode, Severity

DRILL_MARK = "【訓練】"


class Carrier(StrEnum):
    DOCOMO = "docomo"
    AU = "au"
    SOFTBANK = "softbank"
    RAKUTEN = "rakuten"


class MailStatus(StrEnum):
    DRAFT = "draft"
    HELD = "held"
    SUPPRESSED = "suppressed"
    DISCARDED = "discarded"
    SENDING = "sending"
    SENT = "sent"
    FAILED = "failed"

    @property
    def is_waiting(self) -> bool:
        return self in (MailStatus.DRAFT, MailStatus.HELD)


class Guard(StrEnum):
    """Why a mail that a rule asked for did not go at once."""

    NO_NEWS = "no-news"
    REPEATS = "repeats"
    STALE = "stale"
    PAUSE = "pause"
    REVIEW = "review"
    OVERTAKEN = "overtaken"


class Municipality(Frozen):
    code: str
    name: str


class Cause(Frozen):
    """The revision that made an automatic mail, and the ledgers that say whether it is still wanted."""

    message_id: str
    document_id: str
    policy: str
    rules: tuple[str, ...]
    scope: str
    ledgers: tuple[str, ...]
    episodes: dict[str, str]
    """For each subject, the message that the mail's facts came from."""
    mails_today: int
    hazard: str = optional("", "Absent from the mail of an earlier release.")
    carriers: tuple[Carrier, ...] = optional(tuple(Carrier), "Given only if the mail is not for them all.")
    eases: bool = optional(False, "Given if the mail only lowers or lifts.")


class Announced(Frozen):
    """What a person's mail says of a town's districts. It goes only while that is so."""

    scope: str
    orders: dict[str, Order | None]
    hazard: EvacuationHazard | None = optional(None)
    shelters: tuple[str, ...] = optional(())


class Release(Frozen):
    by: str
    at: AwareDatetime
    emergency_reason: str | None = None


class Mail(Frozen):
    """One text for the municipalities that get the same words. It goes to each carrier that needs them."""

    id: str
    mode: Mode
    status: MailStatus
    guard: Guard | None = None
    created_at: AwareDatetime
    send_by: AwareDatetime
    sender: str
    municipalities: tuple[Municipality, ...]
    title: str
    body: str
    severity: Severity
    reason: Text
    cause: Cause | None = None
    author: str | None = None
    organisation: str | None = optional(None, "The author's.")
    release: Release | None = None
    replaced_by: str | None = optional(None, "The mail with today's words, if this one's are out of date.")
    announces: Announced | None = optional(None)

    @property
    def bound_for(self) -> tuple[Carrier, ...]:
        return self.cause.carriers if self.cause else tuple(Carrier)

    def only_to(self, towns: Collection[str]) -> Self:
        """Without the towns that no longer need it. A town's wards go with it."""
        if self.cause is None or set(self.cause.ledgers) <= set(towns):
            return self
        kept = tuple(code for code in self.cause.ledgers if code in towns)
        places = tuple(each for each in self.municipalities if _town_of(each.code, self.cause) in kept)
        return self.but(municipalities=places, cause=self.cause.but(ledgers=kept))


def _town_of(code: str, cause: Cause) -> str:
    return code if code in cause.ledgers else city_above(code) or code


class AreaDecision(Frozen):
    """Why one area of the policy got mail, or none."""

    area: str
    name: str
    situation: Text
    rule: str | None
    reason: Text


class MailPlan(Frozen):
    """Everything that the policy made of one message. Decided once, however often it is routed."""

    summary: Text
    decisions: tuple[AreaDecision, ...] = ()
    mails: tuple[Mail, ...] = ()
    errors: tuple[Text, ...] = ()
    """Cases that could not be judged. Staff must look at them."""


class Dispatch(Frozen):
    """One mail's progress with one carrier."""

    carrier: Carrier
    status: MailStatus = MailStatus.SENDING
    attempts: tuple[Attempt, ...] = ()
    rounds: int = 0
    reason: Text | None = None
    deferred: int = optional(0, "How often this round has waited for a newer message to be read.")
    skipped: tuple[str, ...] = optional((), "Towns that no longer needed the mail when this carrier got it.")


class MailReport(Mail):
    carriers: tuple[Dispatch, ...]


class MailRequest(Entered):
    mode: Mode
    municipalities: tuple[Code, ...] = Field(min_length=1, max_length=300)
    title: Prose
    body: Prose
    announces: dict[Name, Order | None] = Field(
        default_factory=dict,
        max_length=4000,
        description="By district, the order that the text states, or null for a lift. It is for one town.",
    )
    hazard: EvacuationHazard | None = Field(None, description="What the announced orders are for.")
    shelters: tuple[Name, ...] = Field(
        (), max_length=4000, description="Those that the text may direct people to."
    )

    @model_validator(mode="after")
    def _announces_for_one_town(self) -> Self:
        if self.announces and len(self.municipalities) > 1:
            raise ValueError("a mail that announces orders goes to one municipality")
        return self


class LoneMailRequest(MailRequest):
    reason: Prose = Field(description="Why no second person can approve it. All staff are told.")


class Preview(Frozen):
    title: str
    body: str
    length: int
    municipalities: tuple[Municipality, ...]
    findings: tuple[Finding, ...]
