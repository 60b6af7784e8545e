"""A message as it was read, before the hub has compared it with anything."""

from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from noroshi.model.areas import Area, AreaDetail
from noroshi.model.base import Frozen, optional
from noroshi.model.seismic import Earthquake
from noroshi.model.submission import Organisation, ReportBody
from noroshi.model.terms import Action, Category, Mode
from noroshi.model.tsunami import TsunamiObservation

# A header is stored in DynamoDB, where an item holds 400 KB. The original keeps the full text.
LONGEST_TITLE = 200
LONGEST_HEADLINE = 4000


class Header(Frozen):
    category: Category
    mode: Mode
    action: Action
    title: str
    headline: str
    publisher: str
    publisher_code: str | None = None
    document: str | None = None
    """The publisher's own name for the document."""
    reason: str | None = None
    issued_at: AwareDatetime
    valid_until: AwareDatetime | None = None
    drill: str | None = None
    """The run of a scenario that the message belongs to."""

    @property
    def scope(self) -> str:
        """Messages of different scopes never see each other's documents or mail counts."""
        return self.drill or self.mode


class Series(Frozen):
    """Which document a message continues: the one that is known under any of its keys."""

    keys: tuple[str, ...]
    lane: str
    """Messages that can belong to one document share a lane, and are handled in order."""
    serial: int | None = None


class Telegram(Frozen):
    """What a JMA telegram says beyond its areas."""

    type: Literal["telegram"] = "telegram"
    control_title: str
    event_ids: tuple[str, ...] = ()
    text: str = ""
    comments: str = optional("", "What JMA adds in words: what to do, and whether a tsunami may come.")
    earthquakes: tuple[Earthquake, ...] = ()
    tsunami_observations: tuple[TsunamiObservation, ...] = ()
    overall: AreaDetail | None = None
    """The telegram's own maximum, which it may give without naming any area."""


Body = Annotated[Telegram | ReportBody, Field(discriminator="type")]


class Message(Frozen):
    header: Header
    series: Series
    areas: tuple[Area, ...]
    targets: tuple[Organisation, ...] = ()
    """The municipalities that a publisher addressed."""
    body: Body
