"""Evacuation mail, judged for each district at its worst order."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from noroshi.model.alert import Alert, Change
from noroshi.model.areas import Scheme
from noroshi.model.base import Text
from noroshi.model.bodies.evacuation import District, Order
from noroshi.model.policy import OrderLevel
from noroshi.model.situation import EVACUATION, Ending, Statement
from noroshi.model.terms import Category
from noroshi.rules.mail.text import forbidden_in
from noroshi.rules.mail.triggers import MOVED, Gap, Trigger, newest
from noroshi.rules.places import governs, overlap
from noroshi.rules.situation.news import News
from noroshi.rules.situation.statements import addressees, said_in

ORDERS = {
    OrderLevel.THREE: Order.ELDERLY_EVACUATE,
    OrderLevel.FOUR: Order.EVACUATE,
    OrderLevel.FIVE: Order.EMERGENCY_SAFETY,
    OrderLevel.RESTRICTED_ZONE: Order.RESTRICTED_ZONE,
}
_LEVELS = list(OrderLevel)

_NO_ALL_CLEAR = Text(ja="{previous}→解除の明示なし", en="{previous} → ended without a lift")
_TOO_WIDE = Text(
    ja="「{district}」の対象 {code} は、ポリシーの市区町村より広い区域です",
    en="{district} is addressed to {code}, which is wider than the policy's municipalities",
)


class Districts(Trigger):
    hazard, scheme, prefix = EVACUATION, Scheme.DISTRICT, "district"
    lists_every_area = False

    def towns(self, alert: Alert, statements: Iterable[Statement]) -> set[str]:
        codes = {each.area.municipality or "" for each in statements}
        if alert.revision.header.category is Category.EVACUATION:
            codes |= {target.code for target in alert.targets}
            codes |= {area.municipality or "" for area in alert.areas}
        return set(filter(self._is_mailed, codes)) if self.policy.evacuation else set()

    def concerns(self, town: str, statement: Statement) -> bool:
        return self._is_mailed(town) and overlap(statement.area.municipality or "", town)

    def gaps(self, town: str, news: Sequence[News], now: datetime) -> list[Gap]:  # noqa: ARG002
        return [self._gap(each) for each in news if each.area.municipality == town]

    def errors(self, alert: Alert) -> list[Text]:
        mailed = {level.rank for rule in self.policy.evacuation for level in rule.level}
        return [
            _TOO_WIDE.format(district=area.name, code=code)
            for area in alert.areas
            if isinstance(area.detail, District) and area.change not in (Change.UNCHANGED, Change.RECOUNTED)
            if said_in(area.detail, Category.EVACUATION)[0].level in mailed
            for code in addressees(area.detail, alert)
            if not self._is_mailed(code) and any(overlap(code, own) for own in self.policy.municipalities)
        ]

    def _is_mailed(self, code: str) -> bool:
        return any(governs(own, code) for own in self.policy.municipalities)

    def _gap(self, news: News) -> Gap:
        previous, level = _LEVELS[news.previous], _LEVELS[news.level]
        # A mistake that is withdrawn, or a district that is merely left out, is no all-clear.
        silent = not news.after and (news.ending is not Ending.LIFTED or not news.previous)
        # An order that names a ward is mailed to that ward alone.
        of_a_ward = news.after and not governs(
            news.after.area.municipality or "", news.area.municipality or ""
        )
        fitting = (
            rule for rule in self.policy.evacuation if previous in rule.previous and level in rule.level
        )
        words, told = ORDERS.get(level, "解除"), news.after or news.before
        name = news.after.area.name if news.after else news.area.name
        readable = (told and told.kana) or "一部の地区" if forbidden_in(name) else name
        situation = _NO_ALL_CLEAR if silent and news.previous else MOVED
        return Gap(
            news=news,
            subject=self.subject(news.area),
            name=news.area.name,
            situation=situation.format(previous=_label(previous), level=_label(level)),
            rule=None if silent or of_a_ward else next(fitting, None),
            level=str(words),
            lines=(f"{readable} {words}",),
            dated=newest(news),
        )


def _label(level: OrderLevel) -> Text:
    return Text(ja=ORDERS.get(level, "発令なし"), en=level)
