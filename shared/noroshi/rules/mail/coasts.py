"""Tsunami mail. Levels are judged for each coast, never for the telegram as a whole."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta

from noroshi.model.alert import Alert
from noroshi.model.areas import Scheme
from noroshi.model.base import Text
from noroshi.model.mail import Municipality
from noroshi.model.policy import Coast, TsunamiRule, TsunamiTelegram
from noroshi.model.situation import TSUNAMI, Ending, Statement
from noroshi.model.terms import Category
from noroshi.model.tsunami import TsunamiForecast, TsunamiLevel
from noroshi.rules.mail.triggers import MOVED, Gap, Trigger, newest
from noroshi.rules.situation.news import News
from noroshi.rules.wording import wave_words

_TELEGRAMS = (Category.TSUNAMI_FORECAST, Category.TSUNAMI_INFORMATION)
_LEVELS = list(TsunamiLevel)

_INFORMATION = Text(ja="津波情報（{level}）", en="information under {level}")
_CANCELLED = Text(ja="電文の取消", en="cancelled")
_UNREADABLE = Text(ja="{area}の津波警報等の種別を読めません", en="The level for {area} cannot be read")
_NO_AREAS = Text(ja="津波の電文に予報区がありません", en="The tsunami telegram names no area")


class Coasts(Trigger):
    hazard, scheme, prefix = TSUNAMI, Scheme.TSUNAMI, "tsunami"

    @property
    def _coasts(self) -> dict[str, Coast]:
        return self.policy.tsunami.areas if self.policy.tsunami else {}

    def towns(self, alert: Alert, statements: Iterable[Statement]) -> set[str]:
        named = alert.areas if alert.revision.header.category in _TELEGRAMS else ()
        codes = {area.code for area in (*named, *(each.area for each in statements))}
        return {town for code in codes & self._coasts.keys() for town in self._coasts[code].municipalities}

    def concerns(self, town: str, statement: Statement) -> bool:
        coast = self._coasts.get(statement.area.code)
        return coast is not None and town in coast.municipalities

    def gaps(self, town: str, news: Sequence[News], now: datetime) -> list[Gap]:  # noqa: ARG002
        readable = (each for each in news if not (each.after and _is_unreadable(each.after.tsunami)))
        return [self._gap(each, now) for each in readable if each.area.code in self._coasts]

    def errors(self, alert: Alert) -> list[Text]:
        header = alert.revision.header
        if header.category not in _TELEGRAMS or not self._coasts:
            return []
        if not alert.areas and not header.action.withdraws:
            return [_NO_AREAS]
        own = (area for area in alert.areas if area.code in self._coasts)
        return [_UNREADABLE.format(area=area.name) for area in own if _is_unreadable(area.detail)]

    def _gap(self, news: News, now: datetime) -> Gap:
        coast, level = self._coasts[news.area.code], _LEVELS[news.level]
        issues = (each.issued_at for each in news.sources if each.category is Category.TSUNAMI_FORECAST)
        issued_at = max(issues, default=None)
        informed = bool(news.after and news.after.informed_by)
        moved = news.level != news.previous
        # A change of level is a forecast's to announce. Once that is old, information can still tell it.
        limit = timedelta(minutes=self.policy.limits.stale_after_minutes)
        is_old = issued_at is None or now - issued_at > limit
        by_information = self._rule(news, TsunamiTelegram.INFORMATION) if informed else None
        informs = informed and (not moved or (is_old and by_information is not None))
        rule = by_information if informs else self._rule(news, TsunamiTelegram.FORECAST)
        cancelled = news.ending is Ending.WITHDRAWN
        situation = _CANCELLED if cancelled else _INFORMATION if informs else MOVED
        forecast = news.after.tsunami if news.after else None
        return Gap(
            news=news,
            subject=self.subject(news.area),
            name=coast.name,
            situation=situation.format(previous=_LEVELS[news.previous].label, level=level.label),
            rule=rule if news.after or news.ending is Ending.LIFTED else None,
            level=level.label.ja,
            lines=_lines(coast, forecast, level) if rule or level >= TsunamiLevel.ADVISORY else (),
            dated=newest(news) if informs else issued_at,
            wards=tuple(Municipality(code=code, name=name) for code, name in coast.wards.items()),
        )

    def _rule(self, news: News, telegram: TsunamiTelegram) -> TsunamiRule | None:
        rules = self.policy.tsunami.rules if self.policy.tsunami else ()
        previous = [news.level] if telegram is TsunamiTelegram.INFORMATION else _previous_levels(news)
        fitting = (
            rule
            for before in previous
            for rule in rules
            if rule.telegram is telegram
            and _LEVELS[before] in rule.previous
            and _LEVELS[news.level] in rule.level
            if not rule.above_first or _is_above_first(news)
        )
        return next(fitting, None)


def _previous_levels(news: News) -> Iterator[int]:
    """What the town was told, then any step between that came and went before it could be judged."""
    yield news.previous
    if news.after and news.previous < news.after.rose_from < news.level:
        yield news.after.rose_from
    if news.after and news.after.first and news.previous < news.after.first.level and _is_above_first(news):
        yield news.after.first.level


def _is_above_first(news: News) -> bool:
    now, before = news.after, news.before
    if not (now and now.first and now.facts.exceeds(now.first)):
        return False
    return before is None or news.previous < news.level or now.facts.exceeds(before.facts)


def _is_unreadable(detail: object) -> bool:
    return isinstance(detail, TsunamiForecast) and detail.level is None


def _lines(coast: Coast, forecast: TsunamiForecast | None, level: TsunamiLevel) -> tuple[str, ...]:
    brief = f"{coast.name} {level.label.ja}"
    return " ".join([brief, *(wave_words(forecast) if forecast else [])]), brief
