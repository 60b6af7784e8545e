"""What a revision leaves in force, where, and until when."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

from noroshi.model.alert import Alert, AreaChange, AreaInForce, InForce
from noroshi.model.bodies.evacuation import District
from noroshi.model.bodies.shelters import Site
from noroshi.model.message import Header
from noroshi.model.revision import Filed, Revision
from noroshi.model.terms import Category, Severity
from noroshi.model.tsunami import TsunamiForecast
from noroshi.model.weather import WeatherWarnings
from noroshi.rules.geography import prefectures_of
from noroshi.rules.places import Selector
from noroshi.rules.reports import disaster_of
from noroshi.rules.series import effective_time
from noroshi.rules.severity import highest_level, worst

NATIONWIDE = "all"
NO_PREFECTURE = "none"

MOST_AREAS = 500
"""In one answer."""
# Keeps an entry inside one DynamoDB item, once it is packed.
_MOST_STORED_AREAS = 3000
_LONGEST_STATE = 60

RUNNING = (
    Category.EVACUATION,
    Category.SHELTERS,
    Category.TEMPORARY_STAY,
    Category.HEADQUARTERS,
    Category.DAMAGE,
)
"""A government keeps one document of each of these for each disaster."""
ENDED_BY_PUBLISHER = (
    *(category for category in RUNNING if category is not Category.DAMAGE),
    Category.POWER_OUTAGE,
    Category.CIVIL_PROTECTION,
    Category.RIVER_LEVEL,
)
# Tsunami information repeats the forecast's levels, and is not always reissued when they are lifted.
_NEVER_IN_FORCE = (Category.TSUNAMI_INFORMATION, Category.DAMAGE, Category.URGENT_MAIL)
_UNTIL_LIFTED = {
    *ENDED_BY_PUBLISHER,
    Category.WEATHER_WARNING,
    Category.LEGACY_WEATHER_WARNING,
    Category.SEDIMENT_WARNING,
    Category.FLOOD_FORECAST,
    Category.TSUNAMI_FORECAST,
    Category.VOLCANIC_WARNING,
}
# Nothing ever lifts a report of something that has happened, so it is current for a while.
_REPORT_LIFETIME = timedelta(hours=24)
_FILED_FOR = timedelta(days=14)
_SHORTER_LIFETIMES = {Category.EARLY_WARNING: timedelta(minutes=10), Category.RECORD_RAIN: timedelta(hours=3)}


def in_force_by_prefecture(alert: Alert) -> dict[str, InForce]:
    """One entry for each prefecture with something in force, and one for the whole country."""
    if alert.revision.header.category in _NEVER_IN_FORCE:
        return {}
    areas = [_summary(area) for area in alert.areas if area.in_force]
    if not areas and (alert.areas or alert.severity is Severity.NONE):
        return {}
    grouped: dict[str, list[AreaInForce]] = defaultdict(list)
    for area in areas:
        for prefecture in prefectures_of(area) or (NO_PREFECTURE,):
            grouped[prefecture].append(area)
    entries = {
        prefecture: _entry(alert.revision, there, _MOST_STORED_AREAS) for prefecture, there in grouped.items()
    }
    whole = _entry(alert.revision, areas)
    return entries | {
        NATIONWIDE: whole if alert.severity is Severity.NONE else whole.but(severity=alert.severity)
    }


def filed(alert: Alert) -> Filed:
    """A document stays on file while it is in force, and otherwise for a fortnight."""
    revision, category = alert.revision, alert.revision.header.category
    standing = category in ENDED_BY_PUBLISHER and any(area.in_force for area in alert.areas)
    return Filed(
        revision=revision,
        disaster=disaster_of(alert.body),
        open=standing or (category is Category.DAMAGE and not revision.header.action.withdraws),
        expires_at=None if standing else revision.received_at + _FILED_FOR,
    )


def seen_from(selector: Selector, entry: InForce) -> InForce | None:
    areas = [area.but(elsewhere=selector.is_elsewhere(area)) for area in selector.among(entry.areas)]
    if not areas:
        return None
    seen = _entry(entry.revision, areas)
    return seen.but(areas_left_out=seen.areas_left_out + entry.areas_left_out)


def has_run_out(header: Header, moment: datetime) -> bool:
    """A running count of damage is never in force, and so never runs out."""
    ends = None if header.category in _NEVER_IN_FORCE else expiry(header, header.issued_at)
    return ends is not None and ends <= moment


def _summary(area: AreaChange) -> AreaInForce:
    summary = AreaInForce(
        **{name: getattr(area, name) for name in ("scheme", "code", "name", "severity", "alert_level")}
    )
    match area.detail:
        case District(order=order, centre=centre, polygon=polygon):
            return summary.but(state=order.value, centre=centre or (polygon[0] if polygon else None))
        case Site(status=status, crowding=crowding, centre=centre):
            return summary.but(state=" ".join(filter(None, (status, crowding))), centre=centre)
        case TsunamiForecast(level=level) if level:
            return summary.but(state=level.label.ja)
        case WeatherWarnings() as weather:
            return summary.but(
                state=" ".join(warning.name for warning in weather.in_force())[:_LONGEST_STATE]
            )
        case _:
            return summary


def _entry(revision: Revision, areas: Sequence[AreaInForce], most: int = MOST_AREAS) -> InForce:
    worst_first = sorted(areas, key=lambda area: -area.severity.rank)
    if len(areas) > most:
        # Each town keeps its worst area, so that no town drops out of the answer.
        leading = set({area.municipality: area for area in reversed(worst_first)}.values())
        worst_first.sort(key=lambda area: area not in leading)
    return InForce(
        revision=revision,
        severity=worst(area.severity for area in areas),
        alert_level=highest_level(area.alert_level for area in areas),
        expires_at=expiry(revision.header, effective_time(revision)),
        areas=tuple(worst_first[:most]),
        areas_left_out=len(worst_first[most:]),
    )


def expiry(header: Header, issued_at: datetime) -> datetime | None:
    """None for what stands until it is lifted."""
    if header.category in _UNTIL_LIFTED:
        return None
    lifetime = _SHORTER_LIFETIMES.get(header.category, _REPORT_LIFETIME)
    return header.valid_until or issued_at + lifetime
