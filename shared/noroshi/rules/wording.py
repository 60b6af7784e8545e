"""What a revision says, in words, with the areas that each word is meant for."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from noroshi.gazetteer.entries import name_of
from noroshi.model.alert import Alert, AreaChange, Change
from noroshi.model.areas import AreaDetail, Place
from noroshi.model.base import JST
from noroshi.model.bodies.evacuation import District, compete
from noroshi.model.bodies.shelters import Site
from noroshi.model.situation import Ending, Shift
from noroshi.model.terms import Category, Severity
from noroshi.model.tsunami import Arrival, TsunamiForecast, TsunamiLevel
from noroshi.rules.places import finest
from noroshi.rules.situation.bearing import ByArea
from noroshi.rules.situation.merging import shift_of
from noroshi.rules.situation.news import news
from noroshi.rules.situation.standing import as_alerts
from noroshi.rules.situation.statements import PASSING, said_in

_ARRIVALS = {Arrival.IMMINENT: "ただちに到達", Arrival.ARRIVING: "到達中", Arrival.ARRIVED: "第1波到達"}
_MOST_NAMED = 6
_LONGEST_SUMMARY = 500


@dataclass(frozen=True)
class Passage:
    """The areas of which a revision says the same."""

    state: str
    """Empty where the message has no word for a level."""
    severity: Severity
    alert_level: int | None
    ending: Ending | None
    areas: tuple[AreaChange, ...]

    @property
    def words(self) -> str:
        mark = {Ending.LIFTED: "解除", Ending.WITHDRAWN: "取消"}.get(self.ending) if self.ending else None
        return " ".join(filter(None, [self.state, mark]))

    @property
    def where(self) -> str:
        names = list(dict.fromkeys(map(area_name, self.areas)))
        rest = len(names) - _MOST_NAMED
        return "、".join(names[:_MOST_NAMED]) + (f"ほか{rest}区域" if rest > 0 else "")


class _Saying(NamedTuple):
    """Areas share a passage if all of this is the same for them."""

    state: str
    severity: Severity = Severity.NONE
    alert_level: int | None = None
    ending: Ending | None = None
    guidance: str | None = None


def passages(alert: Alert) -> list[Passage]:
    """The worst first. An area is in none if it is under nothing, or if the situation says otherwise."""
    category, shift = alert.revision.header.category, shift_of(alert) or Shift()
    not_clear = _not_clear(shift)
    groups: dict[_Saying, list[AreaChange]] = defaultdict(list)
    for area in finest(alert.areas):
        if area.key not in shift.outranked and (saying := _saying(area, category, not_clear)):
            groups[saying].append(area)
    found = (Passage(s.state, s.severity, s.alert_level, s.ending, tuple(own)) for s, own in groups.items())
    return sorted(
        found,
        key=lambda each: (each.severity is Severity.NONE, -each.severity.rank, -(each.alert_level or 0)),
    )


def summary_of(alert: Alert) -> str:
    summary = " / ".join(f"{e.words}{_own_scale(e, alert)}: {e.where}" for e in passages(alert) if e.words)
    return summary[:_LONGEST_SUMMARY]


def _own_scale(passage: Passage, alert: Alert) -> str:
    """An order for a tsunami has the same name as one for a flood, and may stand beside it."""
    districts = (each.detail for each in passage.areas if isinstance(each.detail, District))
    hazards = {each.hazard or getattr(alert.body, "hazard", None) for each in districts}
    hazard = hazards.pop() if len(hazards) == 1 else None
    return "" if compete(hazard, None) else f"（{hazard}）"


def state_of(detail: AreaDetail | None, category: Category) -> str:
    if isinstance(detail, Site):
        return detail.status.value
    return "、".join(dict.fromkeys(each.state for each in said_in(detail, category) if each.level))


def wave_words(forecast: TsunamiForecast) -> list[str]:
    """Its height and its arrival, as far as they are given."""
    words = [f"高さ:{forecast.height}"] if forecast.height else []
    if forecast.arrival:
        words.append(_ARRIVALS[forecast.arrival])
    elif forecast.arrival_time:
        time = forecast.arrival_time.astimezone(JST)
        words.append(f"到達予想{time.hour}時{time.minute:02}分")
    return words


def area_name(area: Place) -> str:
    """A publisher may give a town by its code alone."""
    return name_of(area.code) if area.name in ("", area.code) else area.name


def _saying(area: AreaChange, category: Category, not_clear: ByArea[Place]) -> _Saying | None:
    if area.change is Change.CANCELLED:
        return _Saying(state_of(area.previous_detail, category), ending=Ending.WITHDRAWN)
    if area.change is Change.LIFTED and not (not_clear.bearing_on(area) or _only_passes(area, category)):
        if isinstance(area.detail, Site):
            return _Saying(state_of(area.detail, category))
        return _Saying(state_of(area.previous_detail, category), ending=Ending.LIFTED)
    if area.in_force or _is_a_forecast(area):
        guidance = area.detail.guidance if isinstance(area.detail, District) else None
        return _Saying(state_of(area.detail, category), area.severity, area.alert_level, guidance=guidance)
    return None


def _not_clear(shift: Shift) -> ByArea[Place]:
    """Where another document still stands, or a district was merely left out."""
    found = news(as_alerts(shift.before), as_alerts(shift.after))
    return ByArea((each.area, each.area) for each in found if each.after or each.ending is Ending.LEFT_OUT)


def _only_passes(area: AreaChange, category: Category) -> bool:
    """Nobody lifts a quake or a tornado advisory, and information never lifts a tsunami warning."""
    passing = any(each.hazard in PASSING for each in said_in(area.previous_detail, category))
    return passing or category is Category.TSUNAMI_INFORMATION


def _is_a_forecast(area: AreaChange) -> bool:
    forecast = isinstance(area.detail, TsunamiForecast) and area.detail.level is TsunamiLevel.FORECAST
    return forecast and area.change is not Change.LIFTED
