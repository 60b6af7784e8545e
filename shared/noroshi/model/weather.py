"""Weather warnings, sediment warnings and river floods."""

from enum import Enum, StrEnum
from typing import Literal

from noroshi.model.base import Frozen, Ranked, optional
from noroshi.model.caution import CautionKind
from noroshi.model.detail import Detail


class WarningClass(Ranked):
    NONE = "なし"
    ADVISORY = "注意報"
    WARNING = "警報"
    URGENT_WARNING = "危険警報"
    EMERGENCY_WARNING = "特別警報"


class Hazard(StrEnum):
    HEAVY_RAIN = "heavy-rain"
    SEDIMENT = "sediment"
    STORM_SURGE = "storm-surge"
    FLOOD = "flood"
    WIND = "wind"
    SNOWSTORM = "snowstorm"
    WAVES = "waves"
    HEAVY_SNOW = "heavy-snow"
    OTHER = "other"


class Standing(StrEnum):
    """How the telegram itself says that a warning relates to the telegram before."""

    ISSUED = "issued"
    CONTINUING = "continuing"
    LOWERED = "lowered"
    LIFTED = "lifted"
    NONE = "none"

    @property
    def in_force(self) -> bool:
        return self not in (Standing.LIFTED, Standing.NONE)


class WeatherWarning(Frozen):
    code: str
    name: str
    hazard: Hazard
    warning_class: WarningClass | None
    standing: Standing
    condition: str = ""
    alert_level: int | None = None


class WeatherWarnings(Detail):
    type: Literal["weather"] = "weather"
    warnings: tuple[WeatherWarning, ...]

    def in_force(self) -> list[WeatherWarning]:
        return [warning for warning in self.warnings if warning.standing.in_force]

    def grades(self) -> tuple[Enum, ...]:
        if not (in_force := self.in_force()):
            return (WarningClass.NONE,)
        return tuple(warning.warning_class for warning in in_force if warning.warning_class)

    def alert_level(self) -> int | None:
        return max((warning.alert_level for warning in self.in_force() if warning.alert_level), default=None)


class SedimentWarning(Detail):
    type: Literal["sediment"] = "sediment"
    standing: Standing | None

    def grades(self) -> tuple[Enum, ...]:
        return (self.standing,) if self.standing else ()

    def alert_level(self) -> int | None:
        return 4 if self.standing and self.standing.in_force else None


class FloodStage(Ranked):
    LIFTED = "解除"
    CAUTION = "氾濫注意"
    WARNING = "氾濫警戒"
    DANGER = "氾濫危険"
    FLOODING = "氾濫発生"


class RiverFlood(Detail):
    type: Literal["flood"] = "flood"
    stage: FloodStage | None
    breach: bool = optional(False, "The water that has left the river is expected here.")

    def grades(self) -> tuple[Enum, ...]:
        return (self.stage,) if self.stage else ()

    def alert_level(self) -> int | None:
        return self.stage.rank + 1 if self.stage and self.stage > FloodStage.LIFTED else None


class Advisory(Detail):
    """An ungraded statement that holds for an area or does not: a tornado advisory, record rain."""

    type: Literal["advisory"] = "advisory"
    issued: bool
    sighted: bool = False

    def grades(self) -> tuple[Enum, ...]:
        return (CautionKind.TORNADO_SIGHTED,) if self.issued and self.sighted else ()

    def is_over(self) -> bool:
        return not self.issued
