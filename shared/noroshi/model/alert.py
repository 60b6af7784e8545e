"""A revision as the hub publishes it: scored, and compared with the one before."""

from enum import StrEnum

from pydantic import AwareDatetime

from noroshi.model.areas import Area, AreaDetail, Place
from noroshi.model.base import Frozen, optional
from noroshi.model.entered import Point
from noroshi.model.message import Body
from noroshi.model.revision import Revision
from noroshi.model.submission import Organisation
from noroshi.model.terms import Severity


class Change(StrEnum):
    ISSUED = "issued"
    RAISED = "raised"
    LOWERED = "lowered"
    UPDATED = "updated"
    RECOUNTED = "recounted"
    UNCHANGED = "unchanged"
    LIFTED = "lifted"
    CANCELLED = "cancelled"


_ENDINGS = (Change.LIFTED, Change.CANCELLED)


class ScoredArea(Area):
    severity: Severity
    alert_level: int | None = None

    @property
    def in_force(self) -> bool:
        return self.severity is not Severity.NONE and not (self.detail and self.detail.is_over())


class Score(Frozen):
    severity: Severity
    alert_level: int | None
    areas: tuple[ScoredArea, ...]


class AreaChange(ScoredArea):
    change: Change
    previous_severity: Severity | None = None
    previous_detail: AreaDetail | None = None

    @property
    def was_in_force(self) -> bool:
        return self.change is not Change.ISSUED and (self.in_force or self.change in _ENDINGS)


class Alert(Frozen):
    revision: Revision
    severity: Severity
    alert_level: int | None
    areas: tuple[AreaChange, ...]
    targets: tuple[Organisation, ...]
    body: Body
    delay_seconds: int | None
    """From the time of the earliest new order or lift to its arrival at the hub."""


class Announcement(Frozen):
    """What the alerts topic carries. The areas are at `path`, because they can outgrow an SNS message."""

    revision: Revision
    severity: Severity
    alert_level: int | None
    prefectures: tuple[str, ...]
    path: str
    summary: str = optional("", "What stands where, and what was lifted, in Japanese.")


class AreaInForce(Place):
    severity: Severity
    alert_level: int | None = None
    state: str | None = None
    """A district's order, or a site's status and crowding."""
    centre: Point | None = None
    elsewhere: bool = optional(
        False, "A coast of the prefecture, where the place asked about is on no coast."
    )


class InForce(Frozen):
    """A document that is in force, seen from one place: severity and areas are those of that place."""

    revision: Revision
    severity: Severity
    alert_level: int | None
    expires_at: AwareDatetime | None
    areas: tuple[AreaInForce, ...]
    areas_left_out: int = 0
