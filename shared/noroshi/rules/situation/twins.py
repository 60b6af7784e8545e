"""JMA sends one warning in several formats. They are one voice, so the newest of them stands."""

from collections.abc import Mapping
from datetime import datetime

from noroshi.model.situation import SEDIMENT, Ending, Statement, Word
from noroshi.model.terms import Category
from noroshi.model.weather import Hazard, WarningClass
from noroshi.rules.situation.bearing import ByArea, Statements
from noroshi.rules.situation.endings import ended
from noroshi.rules.situation.statements import MEGAQUAKE, PASSING


def among_twins(others: Mapping[str, Word], word: Word) -> dict[str, Word]:
    """A sheet's words with this one added. Where twins contradict each other, the older one ends."""
    everything = Statements(
        each for w in (*others.values(), word) for each in w.statements if not each.ending
    )
    words = {}
    for document_id, other in others.items():
        if _precedence(other) > _precedence(word):
            words[document_id], word = other, _overruled(word, other, everything)
        else:
            words[document_id] = _overruled(other, word, everything)
    return words | {word.source.document_id: word}


def reprieved(words: Mapping[str, Word], document_id: str) -> dict[str, Word]:
    """A twin that is withdrawn no longer ends the warnings of the others."""

    def restored(each: Statement) -> Statement:
        was_overruled = each.ended_by is not None and each.ended_by.document_id == document_id
        stood_until_lifted = each.source.category is not Category.OTHER_FROM_JMA
        return (
            each.but(ending=None, ended_by=None, until=None) if was_overruled and stood_until_lifted else each
        )

    return {key: word.but(statements=tuple(map(restored, word.statements))) for key, word in words.items()}


def _precedence(word: Word) -> tuple[bool, datetime]:
    """A quake's full report outranks its flash, even one that comes after it."""
    return word.source.category is Category.INTENSITY_REPORT, word.source.issued_at


def _overruled(older: Word, newer: Word, everything: Statements) -> Word:
    if not any(each.hazard in newer.overrules and not each.ending for each in older.statements):
        return older
    named = ByArea((area, area) for area in newer.named)
    said = Statements(each for each in newer.statements if not each.ending)
    kept = []
    for statement in older.statements:
        concerned = statement.hazard in newer.overrules and not statement.ending
        spoken_of = named.bearing_on(statement.area) if concerned else []
        if statement.hazard in PASSING:
            # The full report of a quake names the towns, and replaces the first report's regions.
            is_flash = older.events == newer.events and older.source.category is Category.INTENSITY_FLASH
            if not is_flash or statement.area.key not in {area.key for area in spoken_of}:
                kept.append(statement)
        elif spoken_of and statement.facts.level > _highest_meant(statement, newer, said, everything):
            kept.append(ended(statement, Ending.LIFTED, newer.source))
        else:
            kept.append(statement)
    return older.but(statements=tuple(kept))


def _highest_meant(statement: Statement, newer: Word, said: Statements, everything: Statements) -> int:
    """The highest level that the newer word leaves possible in the statement's area."""
    levels = [each.facts.level for each in said.like(statement)]
    if statement.hazard == Hazard.HEAVY_RAIN:
        # The formats from before 2026 have one word, 大雨, for rain and for sediment.
        as_sediment = statement.but(hazard=SEDIMENT)
        if SEDIMENT not in newer.overrules:
            levels += [each.facts.level for each in said.like(as_sediment)]
        if statement.alert_level is None and any(each.alert_level for each in everything.like(as_sediment)):
            levels.append(WarningClass.ADVISORY.rank)
    if statement.hazard == MEGAQUAKE and not levels:
        # The end of a later investigation is not the end of the caution that an earlier one led to.
        inquiries = (each for each in everything.like(statement) if each.facts.level == 1)
        levels += [1 for each in inquiries if each.source.issued_at > statement.source.issued_at]
    level = max(levels, default=0)
    if statement.hazard == Hazard.STORM_SURGE and newer.could_mean and level == WarningClass.ADVISORY.rank:
        # The old formats keep 高潮警報 for level 4, so their advisory may be level 3.
        return WarningClass.WARNING.rank
    return newer.could_mean.get(level, level)
