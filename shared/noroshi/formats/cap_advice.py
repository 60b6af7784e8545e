"""CAP's classification of a passage, and what it tells people to do. The instructions are model-written."""

from typing import NamedTuple

from noroshi.model.situation import EVACUATION, TSUNAMI, Ending
from noroshi.model.terms import Category, Severity
from noroshi.rules.situation.statements import MEGAQUAKE, SHAKING, said_in
from noroshi.rules.wording import Passage


class Advice(NamedTuple):
    urgency: str
    certainty: str
    response: str | None
    instruction: str | None = None


UNSETTLED = Advice("Unknown", "Unknown", None)

_ALL_CLEAR = Advice("Past", "Observed", "AllClear")
_FLEE = Advice("Immediate", "Likely", "Evacuate", "ただちに高台や避難ビルなど安全な場所へ避難してください。")
_HAPPENED = Advice("Past", "Observed", "Monitor")
_HAPPENING = Advice("Immediate", "Observed", "Shelter")
_WATCH = Advice("Expected", "Possible", "Monitor")
# For each hazard, by level from 1. The last stands for every higher level too.
_BY_LEVEL = {
    TSUNAMI: (
        _WATCH,
        Advice("Immediate", "Likely", "Avoid", "海から上がり、海岸から離れてください。"),
        _FLEE,
    ),
    EVACUATION: (
        Advice(
            "Expected",
            "Possible",
            "Prepare",
            "高齢者など避難に時間のかかる人は、危険な場所から避難してください。",
        ),
        Advice("Immediate", "Likely", "Evacuate", "危険な場所から全員避難してください。"),
        Advice("Immediate", "Likely", "Shelter", "命が危険です。直ちに身の安全を確保してください。"),
        Advice("Immediate", "Likely", "Evacuate", "区域から退去し、立ち入らないでください。"),
    ),
    SHAKING: (_HAPPENED,),
    "long-period": (_HAPPENED,),
    "early-warning": (Advice("Immediate", "Possible", "Monitor"), Advice("Immediate", "Likely", "Shelter")),
    "tornado": (Advice("Immediate", "Possible", "Shelter"), _HAPPENING),
    "eruption": (_HAPPENING,),
    "record-rain": (_HAPPENING,),
    "snow-burst": (Advice("Immediate", "Observed", "Avoid"),),
    "rain-band": (Advice("Expected", "Likely", "Prepare"), _HAPPENING),
    "heat": (Advice("Expected", "Likely", "Prepare"),),
    MEGAQUAKE: (Advice("Future", "Possible", "Monitor"), Advice("Future", "Possible", "Prepare")),
    "subsequent-quake": (Advice("Future", "Possible", "Prepare"),),
}
# For weather, rivers and volcanoes.
_BY_SEVERITY = {
    Severity.EXTREME: Advice("Immediate", "Likely", "Execute"),
    Severity.SEVERE: Advice("Expected", "Likely", "Prepare"),
    Severity.MODERATE: _WATCH,
    Severity.MINOR: _WATCH,
}


def advice_for(passage: Passage, category: Category) -> Advice:
    if passage.ending:
        return _ALL_CLEAR if passage.ending is Ending.LIFTED else UNSETTLED
    said = [each for area in passage.areas[:1] for each in said_in(area.detail, category) if each.level]
    if not said:
        return UNSETTLED
    if levels := _BY_LEVEL.get(said[0].hazard):
        return levels[min(said[0].level, len(levels)) - 1]
    return _BY_SEVERITY.get(passage.severity, UNSETTLED)
