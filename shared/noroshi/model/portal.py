"""What the portal publishes. Whatever is not a field here cannot reach the public."""

from datetime import timedelta
from typing import NamedTuple

from pydantic import AwareDatetime, Field

from noroshi.model.areas import Place
from noroshi.model.base import Frozen
from noroshi.model.bodies.shelters import Crowding
from noroshi.model.entered import Point
from noroshi.model.place_view import KnownPlace
from noroshi.model.situation import Ending
from noroshi.model.terms import Mode, Severity
from noroshi.model.tsunami import TsunamiForecast

FRONT = "front"
"""In place of a prefecture: the index, the pages' files and the feed of CAP alerts."""
STALE_AFTER = timedelta(minutes=10)


class PortalJob(Frozen):
    """It carries no content, so it is never out of date, however late or often it comes."""

    mode: Mode
    part: str
    """A prefecture's two digits, or the front."""
    joins: bool = False
    """One of the prefecture's governments reports to this hub, which is reason to have pages for it."""


class PublicFile(NamedTuple):
    data: bytes
    media_type: str
    cache_control: str = "public, max-age=10"


class Status(Frozen):
    checked_at: AwareDatetime | None = Field(
        None, description="The pages hold all that was issued until then. Over ten minutes ago is stale."
    )
    current: bool = Field(False, description="False once the hub itself knows that they are stale.")


class Issuer(Frozen):
    name: str
    code: str | None = Field(description="Null for JMA.")


class PublicHazard(Frozen):
    hazard: str
    state: str = Field(description="The issuer's own words, in Japanese.")
    severity: Severity
    alert_level: int | None
    area: Place
    issuer: Issuer
    at: AwareDatetime = Field(description="When it came to this level, or ended. A tsunami's latest report.")
    kana: str | None = None
    cause: str | None = None
    about: str | None = Field(None, description="The river or the volcano.")
    tsunami: TsunamiForecast | None = None
    elsewhere: bool = Field(False, description="For a coast of the prefecture, and the town is on no coast.")
    ending: Ending | None = Field(None, description="Only 'lifted' is an all-clear.")
    reason: str | None = None
    guidance: str | None = None
    destination: str | None = None
    centre: Point | None = None
    polygon: tuple[Point, ...] | None = None


class PublicShelter(Frozen):
    name: str
    kana: str | None
    id: str | None
    address: str | None
    centre: Point | None
    crowding: Crowding | None
    temporary_stay: bool = Field(description="It is for people who cannot get home.")
    issuer: Issuer
    at: AwareDatetime
    unfit_for: tuple[str, ...] = Field(
        (),
        description="The hazards now under an order in which the town's register calls it unsafe.",
    )


class PublicText(Frozen):
    title: str
    text: str | None
    url: str | None
    urgent: bool = Field(description="Its publisher has marked it as an alert.")
    issuer: Issuer
    at: AwareDatetime


class TownSituation(Frozen):
    place: KnownPlace
    mode: Mode
    heard_from: bool = Field(
        description="If false, a lack of orders says nothing: the town has never sent one."
    )
    orders: tuple[PublicHazard, ...] = Field(description="The worst first.")
    shelters: tuple[PublicShelter, ...]
    has_unnamed_shelters: bool
    warnings: tuple[PublicHazard, ...] = Field(description="The worst first.")
    notices: tuple[PublicText, ...]
    ended: tuple[PublicHazard, ...] = Field(description="Orders and tsunami alerts, for a day.")
