"""Evacuation orders (避難情報)."""

import re
from enum import Enum
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from noroshi.model.base import Term
from noroshi.model.detail import Detail
from noroshi.model.entered import Code, Count, Entered, Measure, Name, Point, Prose, Time, named_by

_WHOLE = re.compile("[市区町村]?内?全域")
_ROUGH = re.compile("(.*?)(地区|地域)?の一部")
_BLOCK = re.compile("[0-9０-９一二三四五六七八九十]+丁目.*")


def names_the_whole(district: str) -> bool:
    """Not 大町全域, 全域（長谷を除く） or 市内全域の土砂災害警戒区域, each of which leaves districts out."""
    return _WHOLE.fullmatch(district) is not None


def is_rough(district: str) -> bool:
    """Whether the name gives only a part of somewhere, such as 材木座地区の一部."""
    return _ROUGH.fullmatch(district) is not None


def gives_way(rough: str, exact: str) -> bool:
    """材木座地区の一部, a first report made in haste, gives way to 材木座一丁目."""
    match = _ROUGH.fullmatch(rough)
    return match is not None and exact != rough and exact.startswith(match[1])


def stem_of(district: str) -> str:
    """What the name of every district that this one holds begins with."""
    if names_the_whole(district):
        return ""
    rough = _ROUGH.fullmatch(district)
    return rough[1] if rough else _without_unit(district)


def holds_part(district: str, other: str) -> bool:
    """全域 holds every other district, and 材木座地区 holds 材木座一丁目."""
    if names_the_whole(district) or gives_way(district, other):
        return True
    stem = _without_unit(district)
    return other.startswith(stem) and _BLOCK.fullmatch(other, len(stem)) is not None


def _without_unit(district: str) -> str:
    return district.removesuffix("地区").removesuffix("地域")


class Order(Term):
    RESTRICTED_ZONE = "警戒区域"
    EMERGENCY_SAFETY = "緊急安全確保"
    EVACUATE = "避難指示"
    ELDERLY_EVACUATE = "高齢者等避難"
    DISASTER_OCCURRING = "災害発生情報"
    EVACUATE_URGENTLY = "避難指示（緊急）"
    RECOMMENDATION = "避難勧告"
    PREPARE_AND_ELDERLY_START = "避難準備・高齢者等避難開始"
    PREPARE = "避難準備"

    @property
    def alert_level(self) -> int | None:
        return _ALERT_LEVELS.get(self)


_ALERT_LEVELS = {
    **dict.fromkeys((Order.EMERGENCY_SAFETY, Order.DISASTER_OCCURRING), 5),
    **dict.fromkeys((Order.EVACUATE, Order.EVACUATE_URGENTLY, Order.RECOMMENDATION), 4),
    **dict.fromkeys((Order.ELDERLY_EVACUATE, Order.PREPARE_AND_ELDERLY_START, Order.PREPARE), 3),
}
CURRENT_ORDERS = (Order.ELDERLY_EVACUATE, Order.EVACUATE, Order.EMERGENCY_SAFETY, Order.RESTRICTED_ZONE)


class OrderStatus(Term):
    ISSUED = "発令"
    LIFTED = "解除"


class EvacuationHazard(Term):
    FLOOD = "洪水"
    LANDSLIDE = "崖崩れ・土石流及び地滑り"
    STORM_SURGE = "高潮"
    EARTHQUAKE = "地震"
    TSUNAMI = "津波"
    FIRE = "大規模な火事"
    INLAND_FLOOD = "内水氾濫"
    VOLCANO = "火山現象"


WITH_LEVELS = (
    EvacuationHazard.FLOOD,
    EvacuationHazard.LANDSLIDE,
    EvacuationHazard.STORM_SURGE,
    EvacuationHazard.INLAND_FLOOD,
)
"""The hazards that the five alert levels are for. A tsunami order has no level."""


def compete(hazard: str | None, other: str | None) -> bool:
    """Whether an order for `other` can stand in for an order for `hazard`.

    Staying indoors from a landslide is no answer to a tsunami, so only orders on the same scale can.
    """
    return hazard in (None, other) or (hazard in WITH_LEVELS and other in (None, *WITH_LEVELS))


class Headcount(Entered):
    households: Count | None = None
    people: Count | None = None


class Advice(Entered):
    hazard: EvacuationHazard | None = None
    reason: Prose | None = None
    guidance: Prose | None = None
    destination: Prose | None = None


class District(Advice, Headcount, Detail):
    type: Literal["district"] = "district"
    name: Name
    kana: Name | None = None
    municipality: Code | None = Field(None, description="Needed only if the message has several areas.")
    code: Code | None = Field(None, description="The twelve-digit 大字町丁目コード.")
    order: Order
    status: OrderStatus = OrderStatus.ISSUED
    level: Annotated[Count, Field(ge=1, le=5)] | None = Field(None, description="The stated alert level.")
    time: Time | None = None
    centre: Point | None = None
    radius_km: Annotated[Measure, Field(gt=0)] | None = None
    polygon: Annotated[tuple[Point, ...], Field(min_length=3)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _a_code_alone_will_do(cls, given: Any) -> Any:
        return named_by(given, "code")

    @model_validator(mode="after")
    def _radius_has_a_centre(self) -> Self:
        if self.radius_km and not self.centre:
            raise ValueError("a radius needs a centre")
        return self

    @property
    def issued(self) -> bool:
        return self.status is OrderStatus.ISSUED

    def grades(self) -> tuple[Enum, ...]:
        return (self.order if self.issued else self.status,)

    def alert_level(self) -> int | None:
        return self.order.alert_level if self.issued else None

    @property
    def is_whole_municipality(self) -> bool:
        """Looser than `names_the_whole`: it also takes a name that goes on, such as 市全域（長谷を除く）.

        Such an order may take in the districts that it replaces, so they must not be relayed as lifted.
        """
        return _WHOLE.match(self.name) is not None

    def covers(self, other: "District") -> bool:
        """An order for the whole municipality takes in its districts, which then need no lift."""
        if self.municipality not in (None, other.municipality):
            return False
        if other.is_whole_municipality:
            return not self.issued and self.order is other.order
        return self.issued and (self.order.alert_level or 0) >= (other.order.alert_level or 6)


class Evacuation(Advice):
    type: Literal["evacuation"] = "evacuation"
    disaster: Name | None = None
    districts: tuple[District, ...] = Field(min_length=1)
    totals: Headcount = Field(default_factory=Headcount)
    supplement: Prose | None = None
    no_push: bool = False
