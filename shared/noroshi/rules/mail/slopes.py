"""Sediment mail, for alert levels 4 and 5."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from noroshi.gazetteer.entries import name_of
from noroshi.model.alert import Alert
from noroshi.model.areas import Place, Scheme
from noroshi.model.base import Text
from noroshi.model.situation import SEDIMENT, Statement
from noroshi.model.weather import WarningClass
from noroshi.rules.mail.triggers import Gap, Trigger, newest
from noroshi.rules.places import overlap
from noroshi.rules.situation.news import News
from noroshi.rules.situation.statements import said_in

LEVEL_WORDS = {
    WarningClass.URGENT_WARNING.rank: "土砂災害警戒情報",
    WarningClass.EMERGENCY_WARNING.rank: "土砂災害特別警報",
}
_LOWEST_ALERT_LEVEL = 4

_ISSUED = Text(ja="{level}の発表", en="sediment warning issued at level {number}")
_CONTINUING = Text(ja="{level}の継続", en="sediment warning continuing at level {number}")
_ENDED = Text(ja="土砂災害警戒情報の終了", en="sediment warning ended")
_NO_TOWN = Text(
    ja="{area}の土砂災害警戒情報に市町村がありません", en="The sediment warning for {area} names no town"
)


class Slopes(Trigger):
    hazard, scheme, prefix = SEDIMENT, Scheme.MUNICIPALITY, "sediment"

    def towns(self, alert: Alert, statements: Iterable[Statement]) -> set[str]:
        areas = [*_warned(alert), *(each.area for each in statements if _is_grave(each.alert_level))]
        codes = {area.code for area in areas if _is_a_town(area)} if self.policy.sediment else ()
        return {town for town in self.policy.municipalities if any(overlap(town, code) for code in codes)}

    def concerns(self, town: str, statement: Statement) -> bool:
        area = statement.area
        is_mailed = town in self.policy.municipalities and _is_grave(statement.alert_level)
        return is_mailed and _is_a_town(area) and overlap(town, area.code)

    def gaps(self, town: str, news: Sequence[News], now: datetime) -> list[Gap]:  # noqa: ARG002
        levels_differ = len({each.level for each in news if each.level}) > 1
        return [self._gap(each, levels_differ) for each in news]

    def errors(self, alert: Alert) -> list[Text]:
        prefectures = {town[:2] for town in self.policy.municipalities} if self.policy.sediment else ()
        wide = (area for area in _warned(alert) if not _is_a_town(area) and area.code[:2] in prefectures)
        return [_NO_TOWN.format(area=area.name) for area in wide]

    def _gap(self, news: News, levels_differ: bool) -> Gap:
        level, rises = LEVEL_WORDS.get(news.level, ""), news.level > news.previous
        name = news.after.area.name if news.after else name_of(news.area.code)
        situation = _ISSUED if rises else _CONTINUING if news.level else _ENDED
        return Gap(
            news=news,
            subject=self.subject(news.area),
            name=name,
            situation=situation.format(level=level, number=news.level + 1),
            rule=self.policy.sediment if rises else None,
            level=level,
            lines=(f"{name} {level}" if levels_differ else name,) if news.level else (),
            dated=newest(news),
        )


def _warned(alert: Alert) -> list[Place]:
    return [
        area
        for area in alert.areas
        if _is_grave(area.alert_level)
        for said in said_in(area.detail, alert.revision.header.category)
        if said.hazard == SEDIMENT and _is_grave(said.graded.alert_level())
    ]


def _is_grave(alert_level: int | None) -> bool:
    return (alert_level or 0) >= _LOWEST_ALERT_LEVEL


def _is_a_town(area: Place) -> bool:
    return area.scheme is Scheme.MUNICIPALITY and len(area.code) == 7 and area.code[2:5] != "000"
