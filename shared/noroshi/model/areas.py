"""Places, and what a message says about each."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from noroshi.model.base import Frozen
from noroshi.model.bodies.evacuation import District
from noroshi.model.bodies.shelters import Site
from noroshi.model.bodies.statements import Statement
from noroshi.model.caution import Caution
from noroshi.model.seismic import ForecastShaking, ObservedIntensity
from noroshi.model.tsunami import TsunamiForecast
from noroshi.model.volcano import VolcanicWarning
from noroshi.model.weather import Advisory, RiverFlood, SedimentWarning, WeatherWarnings


class Scheme(StrEnum):
    """A code means nothing without its scheme: 330 is Sagami Bay for tsunami and Saitama for shaking."""

    MUNICIPALITY = "municipality"
    DISTRICT = "district"
    SITE = "site"
    REGION = "region"
    TSUNAMI = "tsunami"
    SEISMIC = "seismic"
    VOLCANO = "volcano"
    RIVER = "river"
    OTHER = "other"


AreaDetail = Annotated[
    TsunamiForecast
    | ObservedIntensity
    | ForecastShaking
    | WeatherWarnings
    | SedimentWarning
    | RiverFlood
    | Advisory
    | Caution
    | VolcanicWarning
    | District
    | Site
    | Statement,
    Field(discriminator="type"),
]


class Place(Frozen):
    scheme: Scheme
    code: str
    name: str

    @property
    def key(self) -> str:
        return f"{self.scheme}:{self.code}"

    @property
    def municipality(self) -> str | None:
        """A district's or site's code is its municipality's, a slash, and its own name."""
        within = self.scheme in (Scheme.MUNICIPALITY, Scheme.DISTRICT, Scheme.SITE)
        return self.code.partition("/")[0] if within else None


class Area(Place):
    detail: AreaDetail | None = None


def check_digit(five_digits: str) -> str:
    """The sixth digit of a local government code (全国地方公共団体コード)."""
    total = sum(int(digit) * weight for digit, weight in zip(five_digits, (6, 5, 4, 3, 2), strict=True))
    return str((11 - total % 11) % 10)


def is_government_code(code: str) -> bool:
    return (
        len(code) == 6
        and code.isascii()
        and code.isdigit()
        and "01" <= code[:2] <= "47"
        and code[5] == check_digit(code[:5])
    )
