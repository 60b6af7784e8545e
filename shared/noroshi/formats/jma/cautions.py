"""The Nankai Trough extra information, heat alerts, 府県気象防災速報 and observed long-period motion."""

import re
from datetime import datetime, time, timedelta

from noroshi.formats import xml
from noroshi.formats.jma.report import Content, Report, area, areas_of, by_name, scheme_of
from noroshi.gazetteer.entries import Kind, name_of
from noroshi.gazetteer.names import named
from noroshi.model.areas import Area, Scheme
from noroshi.model.base import JST
from noroshi.model.caution import Caution, CautionKind
from noroshi.model.checks.reading import UNKNOWN_VALUE

# These telegrams name no area. The prefectures are those with a town in the Cabinet Office's measures areas.
_NANKAI_TROUGH = "08 12 13 14 19 20 21 22 23 24 25 26 27 28 29 30 33 34 35 36 37 38 39 40 42 43 44 45 46 47"
_JAPAN_TRENCH = "01 02 03 04 07 08 12"
_WEEK = timedelta(days=7)
_FLASH_LASTS = timedelta(hours=3)

_FINDINGS = {
    "巨大地震警戒": CautionKind.MEGAQUAKE_WARNING,
    "巨大地震注意": CautionKind.MEGAQUAKE_CAUTION,
    "調査終了": CautionKind.INVESTIGATION_ENDED,
    "調査中": CautionKind.INVESTIGATING,
}
_TAGS = {
    "線状降水帯発生": CautionKind.RAIN_BAND,
    "線状降水帯": CautionKind.RAIN_BAND_EXPECTED,
    "記録": CautionKind.RECORD_RAIN,
    "大雪": CautionKind.SNOW_BURST,
}
_LONG_PERIOD_CLASSES = {kind[-1]: kind for kind in CautionKind if kind.startswith("長周期")}
_HEAT_TITLE = re.compile("(.+?)熱中症(特別)?警戒")


def read_nankai_trough(report: Report) -> Content:
    root, path = report.root, "Body/EarthquakeInfo/InfoSerial/Name"
    kind = by_name(xml.value(root, path) or xml.value(root, "Head/Title"), _FINDINGS)
    if kind is None:
        report.warn(UNKNOWN_VALUE, root, path, value=xml.value(root, path))
    lasts = kind in (CautionKind.MEGAQUAKE_WARNING, CautionKind.MEGAQUAKE_CAUTION)
    areas = _prefectures(_NANKAI_TROUGH, kind)
    return Content(areas, valid_until=_issued_at(report) + _WEEK if lasts else None)


def read_subsequent_quake(report: Report) -> Content:
    areas = _prefectures(_JAPAN_TRENCH, CautionKind.SUBSEQUENT_QUAKE)
    return Content(areas, valid_until=_issued_at(report) + _WEEK)


def read_heat_alert(report: Report) -> Content:
    """Only the title says where. An alert of the afternoon or evening is for the next day."""
    title = xml.value(report.root, "Head/Title")
    match = _HEAT_TITLE.match(title)
    kind = CautionKind.EXTREME_HEAT if "特別" in title else CautionKind.HEAT
    places = named(match[1], [Kind.REGION]) or named(match[1], [Kind.PREFECTURE]) if match else []
    if not places:
        report.warn(UNKNOWN_VALUE, report.root, "Head/Title", value=title)
    codes = (each.code.partition(":")[2] or f"{each.code[:2]}0000" for each in places)
    areas = [
        Area(scheme=Scheme.REGION, code=code, name=each.name, detail=Caution(kind=kind))
        for code, each in zip(codes, places, strict=True)
    ]
    issued_at = report.time(report.root, "Head/ReportDateTime") or _issued_at(report)
    day = (issued_at.astimezone(JST) + timedelta(hours=12)).date()
    return Content(areas, Caution(kind=kind), valid_until=datetime.combine(day + timedelta(1), time(), JST))


def read_weather_flash(report: Report) -> Content:
    areas = []
    for item in report.items("Head/Headline/Information", "情報タグ"):
        tags = " ".join(xml.value(each) for each in xml.find_all(item, "Kind/Condition"))
        if (kind := by_name(tags, _TAGS)) is None:
            report.warn(UNKNOWN_VALUE, item, "Kind/Condition", value=tags)
        listed = xml.find(item, "Areas")
        scheme = Scheme.REGION if listed is None else scheme_of(listed)
        areas += areas_of(item, scheme, Caution(kind=kind) if kind else None)
    return Content(areas or report.headline_areas(), valid_until=_issued_at(report) + _FLASH_LASTS)


def read_long_period(report: Report) -> Content:
    areas = [
        area(element, Scheme.SEISMIC, Caution(kind=kind))
        for element in xml.find_all(report.root, "Body/Intensity/Observation/Pref/Area")
        if (kind := _LONG_PERIOD_CLASSES.get(xml.value(element, "MaxLgInt")))
    ]
    return Content(areas or report.headline_areas())


def _prefectures(codes: str, kind: CautionKind | None) -> list[Area]:
    detail = Caution(kind=kind) if kind else None
    return [
        Area(scheme=Scheme.REGION, code=f"{code}0000", name=name_of(f"{code}000"), detail=detail)
        for code in codes.split()
    ]


def _issued_at(report: Report) -> datetime:
    return xml.required_time(report.root, "Control/DateTime")
