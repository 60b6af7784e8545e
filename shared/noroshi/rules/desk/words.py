"""What an entry comes to in words: the mail, the announcement and the town's own page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import product
from string import Formatter

from noroshi.model.base import JST
from noroshi.model.bodies.evacuation import CURRENT_ORDERS, WITH_LEVELS, EvacuationHazard, Order
from noroshi.model.checks.tables import WORDING_MISSTATES
from noroshi.model.entry import Phrase
from noroshi.model.findings import Finding
from noroshi.model.register import Wording, WordingUse
from noroshi.model.terms import Mode
from noroshi.rules.desk.announced import weight
from noroshi.rules.desk.built_in import BUILT_IN
from noroshi.rules.mail.text import Words, forbidden_in, misstated

_SPOKEN_HAZARDS: dict[str | None, str] = {
    EvacuationHazard.LANDSLIDE: "土砂災害",
    EvacuationHazard.INLAND_FLOOD: "浸水",
    EvacuationHazard.VOLCANO: "噴火",
}
_LISTS = ("districts", "remaining", "shelters", "closed", "guidance")
"""A line that has one of these blanks is left out when there is nothing to put there."""
_MOST_IN_A_MAIL = 40
_LOWERED = "これは、避難情報の引き下げのお知らせです。"
_A_DRILL = "これは訓練です。"


@dataclass(frozen=True)
class Tidings:
    """What there is to say."""

    mode: Mode
    town: Phrase
    now: datetime
    wordings: Sequence[Wording]
    hazard: EvacuationHazard | None
    order: Order | None
    """The one that is issued, or the one that is lifted if all of the districts had the same."""
    lifts: bool
    guidance: str = ""
    districts: Sequence[Phrase] = ()
    remaining: Mapping[Order, Sequence[Phrase]] = field(default_factory=dict)
    shelters: Sequence[Phrase] = ()
    closed: Sequence[Phrase] = ()
    lowered: frozenset[str] = frozenset()
    alongside: Mapping[str, Order] = field(default_factory=dict)
    """By hazard, the orders on another scale that the districts stay under."""

    @property
    def lowers(self) -> bool:
        return bool(self.districts) and self.lowered.issuperset(each.text for each in self.districts)

    def also_in_force(self) -> str:
        """An order for a tsunami is always mentioned. One for a flood is mentioned only beside a lowering."""
        told = (each for each in self.alongside.items() if self.lowered or each[0] not in WITH_LEVELS)
        return "".join(f"{spoken_hazard(hazard)}の{order}は継続中です。" for hazard, order in told)

    def wording(self, use: WordingUse) -> Wording:
        return next(self._fitting(use, [*self.wordings, *BUILT_IN]))

    def text(self, use: WordingUse) -> str:
        return _joined(self.phrases(use))

    def phrases(self, use: WordingUse) -> tuple[Phrase, ...]:
        is_marked = self.mode is not Mode.LIVE and use is not WordingUse.GUIDANCE
        text = self._whole(self.wording(use))
        return tuple(_filled(f"{_A_DRILL}\n{text}" if is_marked else text, self._blanks()))

    def mail(self) -> Words:
        """The fullest text that fits a mail.

        It names fewer shelters first, then fewer districts, and at last falls back on the built-in wording.
        """
        counts = range(min(max(map(len, [self.districts, *self.remaining.values()])), _MOST_IN_A_MAIL), 0, -1)
        lengths = [(counts[0], most) for most in range(min(len(self.shelters), _MOST_IN_A_MAIL), -1, -1)]
        lengths += [(most, 0) for most in counts]
        choices = dict.fromkeys(
            [self.wording(WordingUse.MAIL), next(self._fitting(WordingUse.MAIL, BUILT_IN))]
        )
        tried = [self._mail(wording, *length) for wording, length in product(choices, lengths)]
        return next((each for each in tried if not any(each.marked(self.mode).faults())), tried[-1])

    def still_in_force(self, most_named: int) -> str:
        return f"{_joined(self._remaining(most_named))}は継続中です。" * bool(self.remaining)

    def _remaining(self, most_named: int | None) -> list[Phrase]:
        phrases: list[Phrase] = []
        for order in sorted(self.remaining, key=weight, reverse=True):
            phrases += [Phrase(text="と、")] if phrases else []
            phrases += [*_listed(self.remaining[order], most_named, "地区"), Phrase(text=f"の{order}")]
        return phrases

    def _mail(self, wording: Wording, districts: int, shelters: int) -> Words:
        blanks = {
            name: [
                Phrase(text=each.kana) if each.kana and forbidden_in(each.text) else each for each in phrases
            ]
            for name, phrases in self._blanks(districts, shelters).items()
        }
        return Words(
            *(_joined(_filled(each, blanks)) for each in (wording.title or "", self._whole(wording)))
        )

    def _whole(self, wording: Wording) -> str:
        """A partial lift must never read as an all-clear, nor a lowering as a new danger, in any wording."""
        if wording.use is WordingUse.GUIDANCE:
            return wording.text
        lacks_it = self.lifts and "{remaining}" not in wording.text
        text = wording.text + "\n{remaining}は継続中です。" * lacks_it
        added = _LOWERED * self.lowers, self.also_in_force()
        # A mail ends with its sender, and a phone may show only its first lines.
        lines = (*reversed(added), text) if wording.use is WordingUse.MAIL else (text, *added)
        return "\n".join(filter(None, lines))

    def _fitting(self, use: WordingUse, wordings: Sequence[Wording]) -> Iterator[Wording]:
        fitting = (
            each
            for each in wordings
            if (each.use, each.lifts) == (use, self.lifts)
            and each.hazard in (None, self.hazard)
            and each.order in (None, self.order)
        )
        return iter(sorted(fitting, key=lambda each: (each.hazard is None, each.order is None)))

    def _blanks(self, districts: int | None = None, shelters: int | None = None) -> dict[str, list[Phrase]]:
        level = self.order and self.hazard in WITH_LEVELS and self.order.alert_level
        time = self.now.astimezone(JST)
        words = {
            "time": f"{time.month}月{time.day}日{time.hour}時{time.minute:02}分",
            "hazard": spoken_hazard(self.hazard),
            "order": self.order or "避難情報",
            "level": f"警戒レベル{level}" if level else "",
            "lift": "一部解除" if self.remaining else "解除",
            "guidance": self.guidance if self.districts else "",
        }
        return {name: [Phrase(text=text)] if text else [] for name, text in words.items()} | {
            "town": [self.town],
            "districts": _listed(self.districts, districts, "地区"),
            "remaining": self._remaining(districts),
            "shelters": _listed(self.shelters, shelters, "か所"),
            "closed": _listed(self.closed, None, "か所"),
        }


def spoken_hazard(hazard: str | None) -> str:
    return _SPOKEN_HAZARDS.get(hazard, hazard or "")


def wording_findings(wordings: Sequence[Wording]) -> Iterator[Finding]:
    """A text that states a level may be used under that level alone."""
    for number, wording in enumerate(wordings):
        if wording.use is WordingUse.NOTICE or wording.lifts:
            continue
        for order in [wording.order] if wording.order else CURRENT_ORDERS:
            if found := misstated(wording.title or "", wording.text, order):
                yield WORDING_MISSTATES.finding(f"/items/{number}/text", found=found, order=order)
                break


def _listed(names: Sequence[Phrase], most: int | None, unit: str) -> list[Phrase]:
    named = [part for each in names[:most] for part in (Phrase(text="、"), each)][1:]
    rest = len(names) - len(names[:most])
    return [*named, Phrase(text=f"ほか{rest}{unit}")] if named and rest else named


def _filled(template: str, blanks: Mapping[str, Sequence[Phrase]]) -> list[Phrase]:
    phrases: list[Phrase] = []
    for line in template.split("\n"):
        parts = [(text, name) for text, name, _, _ in Formatter().parse(line)]
        if any(name in _LISTS and not blanks[name] for _, name in parts):
            continue
        phrases += [Phrase(text="\n")] if phrases else []
        follows_a_gap = False
        for text, name in parts:
            phrases += [Phrase(text=text.lstrip(" ") if follows_a_gap else text), *blanks.get(name or "", ())]
            follows_a_gap = not blanks.get(name or "")
    return [each for each in phrases if each.text]


def _joined(phrases: Sequence[Phrase]) -> str:
    return "".join(each.text for each in phrases)
