"""What stands at a place, whichever documents say so."""

from enum import StrEnum

from pydantic import AwareDatetime, Field

from noroshi.model.alert import Alert
from noroshi.model.areas import Place
from noroshi.model.base import Frozen, optional
from noroshi.model.ledger import Facts
from noroshi.model.terms import Category, Severity
from noroshi.model.tsunami import TsunamiForecast

TSUNAMI, EVACUATION, SEDIMENT = "tsunami", "evacuation", "sediment"
"""The hazards that a policy can mail."""


class Source(Frozen):
    document_id: str
    message_id: str
    category: Category
    issued_at: AwareDatetime
    tick: int = 0
    """Orders what the hub has heard. It follows the clock, in milliseconds, but never repeats."""


class Ending(StrEnum):
    """Only the first is an all-clear."""

    LIFTED = "lifted"
    WITHDRAWN = "withdrawn"
    LEFT_OUT = "left-out"


class Statement(Frozen):
    """What one revision says of one hazard in one area."""

    hazard: str
    area: Place
    facts: Facts
    severity: Severity
    state: str
    source: Source
    since: AwareDatetime
    until: AwareDatetime | None = optional(None)
    alert_level: int | None = optional(None)
    occurrence: str = optional("")
    """Which quake, river or volcano. Each is news by itself."""
    cause: str = optional("")
    """What an order is for. One district may be under several."""
    kana: str = optional("")
    tsunami: TsunamiForecast | None = optional(None)
    informed_by: Source | None = optional(None)
    """The tsunami information that gave the latest height and arrival."""
    rose_at: int = 0
    """The tick at which the area last came up to this level, by any document."""
    rose_from: int = 0
    """The level that it came up from."""
    peak: Severity = Severity.NONE
    """The worst that the area has been since it was last clear of the hazard."""
    first: Facts | None = optional(None)
    """The level and height with which the coast's tsunami warning began."""
    ending: Ending | None = optional(None)
    """An ended statement is kept for a day, so that the outlets can tell how it ended."""
    ended_by: Source | None = optional(None)

    @property
    def in_force(self) -> bool:
        """A tsunami forecast below an advisory has not ended, yet is not in force."""
        return self.ending is None and self.severity is not Severity.NONE

    @property
    def key(self) -> tuple[str, str, str]:
        """What it is about. News of the same thing has the same key."""
        return self.hazard, self.occurrence, self.area.key

    @property
    def latest_source(self) -> Source:
        return self.ended_by or self.informed_by or self.source


class Word(Frozen):
    """What one document last said of the areas on one sheet."""

    source: Source
    number: int
    statements: tuple[Statement, ...]
    events: tuple[str, ...] = optional(())
    overrules: frozenset[str] = optional(frozenset())
    """The hazards that JMA also reports in other formats, whose older word this one replaces."""
    named: tuple[Place, ...] = optional(())
    """The areas in which it overrules them, including those that it lists as clear."""
    could_mean: dict[int, int] = optional({})
    """For a format with a coarser scale, the highest level that each of its levels may stand for."""


class Sheet(Frozen):
    """The situation of one topic on one ground, such as Kanagawa's weather. It is stored as one item."""

    tick: int = 0
    words: dict[str, Word] = Field(default_factory=dict)
    """By document."""


class Shift(Frozen):
    """The situation before and after a revision, wherever the revision altered it."""

    before: tuple[Statement, ...] = ()
    after: tuple[Statement, ...] = ()
    outranked: frozenset[str] = frozenset()
    """The revision's areas in which what it says is not what stands."""


class ScoredAlert(Alert):
    """An alert as score hands it on."""

    shift: Shift | None = optional(None)
    """None for a document that states no hazard, and for one that was scored before there were sheets."""
