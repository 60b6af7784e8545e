"""What a revision's area says: its hazards, and for each a level on that hazard's own scale."""

from collections.abc import Iterator
from typing import NamedTuple

from noroshi.gazetteer.entries import name_of
from noroshi.model.alert import Alert, AreaChange
from noroshi.model.areas import AreaDetail, Place, Scheme
from noroshi.model.base import JST
from noroshi.model.bodies import statements as bodies
from noroshi.model.bodies.evacuation import District, names_the_whole
from noroshi.model.caution import Caution, CautionKind
from noroshi.model.ledger import Facts
from noroshi.model.message import Telegram
from noroshi.model.policy import OrderLevel
from noroshi.model.seismic import EarlyWarningGrade, ForecastShaking, ObservedIntensity
from noroshi.model.situation import EVACUATION, SEDIMENT, TSUNAMI, Ending, Source, Statement
from noroshi.model.terms import Category
from noroshi.model.tsunami import TsunamiForecast, TsunamiLevel
from noroshi.model.volcano import VolcanicWarning
from noroshi.model.weather import (
    Advisory,
    Hazard,
    RiverFlood,
    SedimentWarning,
    WarningClass,
    WeatherWarning,
    WeatherWarnings,
)
from noroshi.rules.in_force import expiry
from noroshi.rules.series import effective_time
from noroshi.rules.severity import severity_of

SHAKING, MEGAQUAKE = "shaking", "megaquake"
OTHER_WEATHER = {
    "14": "thunder",
    "17": "snowmelt",
    "20": "fog",
    "21": "dry-air",
    "22": "avalanche",
    "23": "low-temperature",
    "24": "frost",
    "25": "icing",
    "26": "snow-accretion",
}
RAINS = (Hazard.HEAVY_RAIN, SEDIMENT)
"""One warning in the formats from before 2026."""
PASSING = frozenset(
    (
        SHAKING,
        "early-warning",
        "long-period",
        "tornado",
        "record-rain",
        "rain-band",
        "snow-burst",
        "heat",
        "eruption",
    )
)
"""Hazards that nobody lifts. They run out, and a milder report of one is no news."""
_DAILY = frozenset({"heat"})
"""Those that are issued for one day at a time. Tomorrow's is news, though today's still stands."""

_CAUTIONS = {
    CautionKind.INVESTIGATION_ENDED: (MEGAQUAKE, 0),
    CautionKind.INVESTIGATING: (MEGAQUAKE, 1),
    CautionKind.MEGAQUAKE_CAUTION: (MEGAQUAKE, 2),
    CautionKind.MEGAQUAKE_WARNING: (MEGAQUAKE, 3),
    CautionKind.SUBSEQUENT_QUAKE: ("subsequent-quake", 1),
    CautionKind.HEAT: ("heat", 1),
    CautionKind.EXTREME_HEAT: ("heat", 2),
    CautionKind.RAIN_BAND_EXPECTED: ("rain-band", 1),
    CautionKind.RAIN_BAND: ("rain-band", 2),
    CautionKind.RECORD_RAIN: ("record-rain", 1),
    CautionKind.SNOW_BURST: ("snow-burst", 1),
    CautionKind.ERUPTION: ("eruption", 1),
    CautionKind.LONG_PERIOD_1: ("long-period", 1),
    CautionKind.LONG_PERIOD_2: ("long-period", 2),
    CautionKind.LONG_PERIOD_3: ("long-period", 3),
    CautionKind.LONG_PERIOD_4: ("long-period", 4),
}
HAZARDS = frozenset(
    [TSUNAMI, EVACUATION, "volcano", "civil-protection", *Hazard, *OTHER_WEATHER.values(), *PASSING]
) | {hazard for hazard, _ in _CAUTIONS.values()}
_ORDER_LEVELS = {
    3: OrderLevel.THREE,
    4: OrderLevel.FOUR,
    5: OrderLevel.FIVE,
    None: OrderLevel.RESTRICTED_ZONE,
}


class Said(NamedTuple):
    hazard: str
    level: int
    """0 is nothing in force."""
    state: str
    graded: AreaDetail
    """The part of the area's detail that is about this hazard."""


def said_in(detail: AreaDetail | None, category: Category) -> list[Said]:  # noqa: C901 - one row for each kind
    """Empty for what is no hazard, such as a shelter or a notice."""
    match detail:
        case TsunamiForecast(level=level):
            # A level that cannot be read is taken for a warning, never for nothing.
            level = level or TsunamiLevel.WARNING
            return [Said(TSUNAMI, level.rank, level.label.ja, detail)]
        case District(order=order):
            return [Said(EVACUATION, _ORDER_LEVELS[order.alert_level].rank * detail.issued, order, detail)]
        case WeatherWarnings():
            return [each for warning in detail.in_force() for each in _weather(warning)]
        case SedimentWarning():
            rank = WarningClass.URGENT_WARNING.rank * bool(detail.alert_level())
            return [Said(SEDIMENT, rank, "土砂災害警戒情報", detail)]
        case RiverFlood(stage=stage):
            state = f"{stage or '洪水予報'}{'（浸水想定地区）' * detail.breach}"
            return [Said(Hazard.FLOOD, (stage.rank if stage else 1) + detail.breach, state, detail)]
        case ObservedIntensity(intensity=intensity) if intensity:
            state = f"震度{intensity}".replace("-", "弱").replace("+", "強") + "以上未入電" * detail.presumed
            return [Said(SHAKING, intensity.rank, state, detail)]
        case ForecastShaking():
            rank = list(EarlyWarningGrade).index(EarlyWarningGrade(detail.grades()[0].value)) + 1
            return [
                Said("early-warning", rank, f"緊急地震速報（{'警報' if detail.warning else '予報'}）", detail)
            ]
        case Advisory() if category is Category.TORNADO:
            state = CautionKind.TORNADO_SIGHTED if detail.sighted else "竜巻注意情報"
            return [Said("tornado", detail.issued + detail.sighted, state, detail)]
        case Advisory():
            return [Said("record-rain", int(detail.issued), "記録的短時間大雨情報", detail)]
        case Caution(kind=kind):
            return [Said(*_CAUTIONS[kind], kind, detail)]
        case VolcanicWarning():
            return [_volcano(detail)]
        case bodies.Statement() if category is Category.CIVIL_PROTECTION:
            return [Said("civil-protection", int(not detail.over), "国民保護情報", detail)]
        case _:
            return []


def statements_on(area: AreaChange, alert: Alert, source: Source) -> Iterator[Statement]:
    """One for each hazard in force in the area. A district or coast listed as clear makes an ended one."""
    header, detail = alert.revision.header, area.detail
    forecast = detail if isinstance(detail, TsunamiForecast) else None
    district = detail if isinstance(detail, District) else None
    lasts_until = expiry(header, source.issued_at)
    for said in said_in(detail, header.category):
        facts = Facts(level=said.level)
        if forecast:
            facts = facts.but(height=forecast.height and forecast.height.rank, arrival=forecast.arrival_time)
        for place in _addressed(area, alert):
            statement = Statement(
                hazard=said.hazard,
                area=place,
                facts=facts,
                severity=severity_of(header.category, said.graded),
                alert_level=said.graded.alert_level(),
                state=said.state,
                source=source,
                since=min((district and district.time) or source.issued_at, source.issued_at),
                until=header.valid_until
                if forecast and forecast.level is TsunamiLevel.FORECAST
                else lasts_until,
                occurrence=occurrence_of(said.hazard, alert),
                cause=(district and (district.hazard or getattr(alert.body, "hazard", None))) or "",
                kana=(district and district.kana) or "",
                tsunami=forecast,
                ending=None if said.level else Ending.LIFTED,
            )
            if statement.in_force or forecast or district:
                yield statement


def addressees(district: District, alert: Alert) -> list[str]:
    """A district that does not say which of the message's municipalities it is in is ordered in each."""
    return [district.municipality] if district.municipality else [each.code for each in alert.targets]


def source_of(alert: Alert) -> Source:
    revision = alert.revision
    return Source(
        document_id=revision.document_id,
        message_id=revision.message_id,
        category=revision.header.category,
        issued_at=effective_time(revision),
    )


def occurrence_of(hazard: str, alert: Alert) -> str:
    header = alert.revision.header
    event = " ".join(alert.body.event_ids) if isinstance(alert.body, Telegram) else ""
    if hazard in (SHAKING, "early-warning", "long-period", "record-rain", "eruption"):
        # One downpour comes in two formats, whose identifiers differ by a leading K.
        return event.removeprefix("K")
    if hazard in _DAILY and header.valid_until:
        return f"{header.valid_until.astimezone(JST):%Y-%m-%d}"
    by_document = (Category.FLOOD_FORECAST, Category.RIVER_LEVEL, Category.VOLCANIC_WARNING)
    return alert.revision.document_id if header.category in (*by_document, Category.CIVIL_PROTECTION) else ""


def _addressed(area: AreaChange, alert: Alert) -> list[Place]:
    if not isinstance(area.detail, District):
        return [Place(scheme=area.scheme, code=area.code, name=area.name)]
    return [district_of(town, area.name) for town in addressees(area.detail, alert)]


def district_of(town: str, name: str) -> Place:
    without_town = name.removeprefix(name_of(town)[:-1])
    name = without_town if names_the_whole(without_town) and not without_town.startswith("全域") else name
    return Place(scheme=Scheme.DISTRICT, code=f"{town}/{name}", name=name)


def _weather(warning: WeatherWarning) -> Iterator[Said]:
    rank, graded = (warning.warning_class or WarningClass.ADVISORY).rank, WeatherWarnings(warnings=(warning,))
    # The formats from before 2026 write a sediment warning as a condition of the rain warning.
    of_sediment = warning.hazard is Hazard.HEAVY_RAIN and "土砂災害" in warning.condition
    if not of_sediment or "浸水害" in warning.condition:
        yield Said(OTHER_WEATHER.get(warning.code, warning.hazard), rank, warning.name, graded)
    if of_sediment:
        yield Said(SEDIMENT, rank, f"{warning.name}（土砂災害）", graded)


def _volcano(warning: VolcanicWarning) -> Said:
    rank = warning.level or (warning.danger.rank if warning.danger else 1)
    scale = f"噴火警戒レベル{warning.level}" if warning.level else warning.danger
    named = not scale or scale in warning.name or warning.name.startswith("レベル")
    return Said(
        "volcano", rank * warning.warned, warning.name if named else f"{warning.name}（{scale}）", warning
    )
