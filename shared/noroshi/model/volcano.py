"""Volcanic warnings."""

from enum import Enum, IntEnum
from typing import Literal

from noroshi.model.base import Ranked, optional
from noroshi.model.detail import Detail


class VolcanicLevel(IntEnum):
    """噴火警戒レベル: a scale of its own, not the national alert level."""

    ONE = 1
    TWO = 2
    THREE = 3
    FOUR = 4
    FIVE = 5


class VolcanicDanger(Ranked):
    """What JMA says of a volcano that has no levels."""

    CALM = "活火山であることに留意"
    AT_SEA = "周辺海域警戒"
    CRATER = "火口周辺危険"
    MOUNTAIN = "入山危険"
    FOOT = "山麓厳重警戒"
    HOMES = "居住地域厳重警戒"


class VolcanicWarning(Detail):
    """A level of null is a volcano that has no level system."""

    type: Literal["volcano"] = "volcano"
    level: VolcanicLevel | None
    name: str
    warned: bool
    danger: VolcanicDanger | None = optional(None)

    def grades(self) -> tuple[Enum, ...]:
        if self.level is None:
            return (self.danger if self.warned else VolcanicDanger.CALM,) if self.danger else ()
        return (self.level if self.warned else VolcanicLevel.ONE,)

    def is_over(self) -> bool:
        return not self.warned
