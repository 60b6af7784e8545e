"""The portal's languages. Only the fixed table of terms is translated, and never a publisher's text."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from unicodedata import normalize

from noroshi.gazetteer.entries import Entry, entry
from noroshi.gazetteer.romanising import in_latin
from noroshi.model.areas import Place, Scheme
from noroshi.model.bodies.evacuation import WITH_LEVELS, Order, names_the_whole
from noroshi.model.portal import PublicHazard
from noroshi.model.situation import EVACUATION, Statement
from noroshi.model.web_push import Language

LANGUAGES: dict[Language, str] = {
    "ja": "日本語",
    "ja-easy": "やさしい日本語",
    "en": "English",
    "zh-Hans": "简体中文",
    "zh-Hant": "繁體中文",
    "ko": "한국어",
    "vi": "Tiếng Việt",
    "pt": "Português",
}

_TODAYS_ORDERS = {3: Order.ELDERLY_EVACUATE, 4: Order.EVACUATE, 5: Order.EMERGENCY_SAFETY}
_INTENSITY = re.compile("震度([0-7])([弱強]?)(以上未入電)?")
# The table's terms lack a leading level, which is said separately, and the note on a breached river's area.
_AROUND_A_TERM = re.compile(r"^レベル[1-5] ?|\(浸水想定地区\)$")


@dataclass(frozen=True)
class Speaker:
    language: Language

    @property
    def is_japanese(self) -> bool:
        return self.language.startswith("ja")

    @property
    def tag(self) -> str:
        return "ja" if self.is_japanese else self.language

    def address(self, page: str) -> str:
        """The index is the folder itself."""
        if self.language == "ja":
            return "./" if page == "index" else page
        return f"{page}.{self.language}"

    def say(self, key: str, value: object = "") -> str:
        return terms()[key][self.language].replace("{}", str(value))

    def term(self, japanese: str) -> str | None:
        row = terms().get(normalize("NFKC", japanese))
        return row[self.language] if row else None

    def state(self, said: PublicHazard | Statement) -> str | None:
        """The name of a warning or an order. None if the table lacks it."""
        plain = _AROUND_A_TERM.sub("", normalize("NFKC", said.state))
        if self.language == "ja":
            return re.sub("^レベル. ?", "", said.state) if said.alert_level else said.state
        if shaking := _INTENSITY.fullmatch(plain):
            half = {"弱": "weak", "強": "strong"}.get(shaking[2])
            figure = self.say(half, shaking[1]) if half else shaking[1]
            return self.say("intensity", figure) + ("+" if shaking[3] else "")
        if said.hazard == "volcano":
            level = re.search("レベル([1-5])", normalize("NFKC", said.state))
            return self.say("噴火警報") + (f" ({self.say('volcano-level', level[1])})" if level else "")
        if said.hazard == EVACUATION:
            return self.term(_TODAYS_ORDERS.get(said.alert_level or 0, plain))
        return self.term(plain)

    def level(self, said: PublicHazard | Statement) -> str:
        """JMA's warnings are only equivalent to a level, and an order for a tsunami has none."""
        if not said.alert_level or (said.cause and said.cause not in WITH_LEVELS):
            return ""
        is_own = said.hazard == EVACUATION or said.alert_level <= 2
        return self.say("level" if is_own else "like-level", said.alert_level)

    def name_of(self, government: Entry) -> str:
        return government.name if self.is_japanese else government.romanised

    def place(self, area: Place, kana: str | None = None) -> str:
        """Its name for this reader, or nothing if only the Japanese is known."""
        if area.scheme is Scheme.DISTRICT:
            return self.say("whole-town") if names_the_whole(area.name) else self.latin(kana)
        known = entry(area.municipality or area.key)
        if known is None or (self.is_japanese and not area.name.isdecimal()):
            return ""
        return known.name if self.is_japanese else known.romanised or in_latin(known.kana)

    def latin(self, kana: str | None) -> str:
        return "" if self.is_japanese else in_latin(kana or "")


@cache
def terms() -> dict[str, dict[str, str]]:
    """By key, then by language. The key of an official term is the Japanese."""
    lines = files(__package__).joinpath("terms.tsv").read_text(encoding="utf-8").splitlines()
    header, *rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {row[0]: dict(zip(header, row, strict=True)) for row in rows}
