"""A JMA telegram to a message. Only a missing title, time or status refuses one."""

from noroshi.formats import xml
from noroshi.formats.jma.report import Content, Report
from noroshi.formats.jma.seismic import read_earthquakes
from noroshi.formats.jma.series import series_of
from noroshi.formats.jma.titles import is_known, kind_of
from noroshi.formats.xml import Element
from noroshi.model.checks.content import UNKNOWN_PLACE
from noroshi.model.checks.reading import UNKNOWN_STATUS, UNKNOWN_TITLE
from noroshi.model.findings import Finding
from noroshi.model.message import LONGEST_HEADLINE, LONGEST_TITLE, Header, Message, Telegram
from noroshi.model.terms import Action, Category, Mode
from noroshi.rules.report_places import unknown_codes
from noroshi.rules.severity import each_once

MODES = {"通常": Mode.LIVE, "訓練": Mode.DRILL, "試験": Mode.TEST}
# Downgrades and lifts are 発表 too. Whether one is new or an update depends on the history.
ACTIONS = {"遅延": Action.NEW, "発表": Action.NEW, "訂正": Action.CORRECTION, "取消": Action.CANCELLATION}

_WORDS_OF_WARNING = ("警報", "警戒", "注意", "速報", "臨時")
_COMMENTS = (
    *(f"Body/Comments/{name}" for name in ("WarningComment/Text", "ForecastComment/Text", "FreeFormComment")),
    "Body/Comment/Text",
    "Body/EarthquakeInfo/Text",
    "Body/VolcanoInfoContent/VolcanoPrevention",
)


def is_telegram(element: Element) -> bool:
    return (
        str(element.tag).startswith("{http://xml.kishou.go.jp/jmaxml") and xml.local_name(element) == "Report"
    )


def read_telegram(root: Element) -> tuple[Message, tuple[Finding, ...]]:
    report = Report(root)
    title = xml.required(root, "Control/Title")
    category, read_content = kind_of(title)
    header = _header(report, category)
    if header.action is Action.CANCELLATION:
        # Its areas are those of the revision that it cancels.
        content = Content()
    else:
        content = read_content(report)
        if not is_known(title) and _may_hold_a_warning(report, title):
            report.warn(UNKNOWN_TITLE, root, "Control/Title", title=title)
        # An early warning cannot wait for the gazetteer to load.
        if category is not Category.EARLY_WARNING and (unknown := unknown_codes(content.areas)):
            report.warn(UNKNOWN_PLACE, root, "Body", codes=" ".join(unknown))
    message = Message(
        header=header.but(valid_until=header.valid_until or content.valid_until),
        series=series_of(report, category),
        areas=each_once(content.areas, category),
        body=Telegram(
            control_title=xml.words(root, "Control/Title"),
            event_ids=tuple(xml.value(root, "Head/EventID").split()),
            text=xml.words(root, "Body/Text"),
            comments=_comments(root),
            earthquakes=read_earthquakes(report),
            tsunami_observations=content.tsunami_observations,
            overall=content.overall,
        ),
    )
    return message, tuple(report.findings)


def _header(report: Report, category: Category) -> Header:
    root = report.root
    status = xml.required(root, "Control/Status")
    if status not in MODES:
        report.warn(UNKNOWN_STATUS, root, "Control/Status", value=status)
    return Header(
        category=category,
        mode=MODES.get(status, Mode.TEST),
        action=report.look_up(ACTIONS, root, "Head/InfoType") or Action.NEW,
        title=(xml.words(root, "Head/Title") or xml.words(root, "Control/Title"))[:LONGEST_TITLE],
        headline=xml.words(root, "Head/Headline/Text")[:LONGEST_HEADLINE],
        publisher=xml.words(root, "Control/PublishingOffice")[:LONGEST_TITLE],
        issued_at=xml.required_time(root, "Control/DateTime"),
        valid_until=report.time(root, "Head/ValidDateTime"),
    )


def _comments(root: Element) -> str:
    found = (xml.words(element) for path in _COMMENTS for element in xml.find_all(root, path))
    return "\n\n".join(filter(None, found))[:LONGEST_HEADLINE]


def _may_hold_a_warning(report: Report, title: str) -> bool:
    blocks = ("Body/Warning", "Body/Tsunami/Forecast", "Body/Intensity")
    return any(word in title for word in _WORDS_OF_WARNING) or any(
        xml.find_all(report.root, b) for b in blocks
    )
