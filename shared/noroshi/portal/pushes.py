"""What a browser that follows a town is told. It is the same news as every other outlet's."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from noroshi.gazetteer.entries import entries, key_of
from noroshi.model.alert import Alert, Change
from noroshi.model.policy import Policy
from noroshi.model.situation import EVACUATION, TSUNAMI, Ending, Shift, Statement
from noroshi.model.terms import Mode
from noroshi.model.web_push import Notification, PushSubscription
from noroshi.portal.grading import Tone, grade_of, is_for_residents
from noroshi.portal.speaking import Speaker
from noroshi.rules.places import Selector
from noroshi.rules.situation.bearing import Statements, gravity
from noroshi.rules.situation.merging import shift_of
from noroshi.rules.situation.news import News, by_scale, news_for_people, without_restated_orders

_RISES = (Change.ISSUED, Change.RAISED)
_WORDS = {Change.LOWERED: "lowered", Change.LIFTED: "lifted", Change.CANCELLED: "withdrawn"}
# A push holds 4 KB.
_MOST_NAMED, _LONGEST_BODY = 8, 600


class _Line(NamedTuple):
    town: str
    said: Statement
    word: str
    """The key of the term that says how it has eased, or that it continues. Empty for a rise."""


def news_for_towns(alert: Alert) -> list[News]:
    """Orders, tsunami alerts and warnings. An advisory is not worth a notification, nor is its lift."""
    shift = shift_of(alert) or Shift()
    found = without_restated_orders(
        news_for_people(by_scale(shift.before), by_scale(shift.after)), shift.before
    )
    moved = (each for each in found if each.change in (*_RISES, *_WORDS))
    return [each for each in moved if any(map(_is_grave, (each.before, each.after)))]


def news_at(town: str, news: Iterable[News], policy: Policy | None) -> list[News]:
    selector = Selector.parse(town).under(policy)
    return [each for each in news if selector.touches(each.area) and not selector.is_elsewhere(each.area)]


@dataclass(frozen=True)
class TownNews:
    """One message's news, beside the situation now, which may have moved while the push waited."""

    news: Sequence[News]
    about: str | None
    standing: Sequence[Statement]
    policy: Policy | None

    def notification(self, to: PushSubscription) -> Notification | None:
        speaker, now = Speaker(to.language), Statements(e for e in by_scale(self.standing) if e.in_force)
        told = (_line(town, each, now) for town in to.towns for each in news_at(town, self.news, self.policy))
        if not (lines := sorted(filter(None, told), key=lambda e: (bool(e.word), grade_of(e.said).rank))):
            return None
        first, grade = lines[0], grade_of(lines[0].said)
        (title, where), *others = _worded(speaker, lines)
        body = [where, *map(": ".join, others)]
        if not first.word:
            body.insert(0, speaker.say(grade.action))
        elif graver := self._graver_than(first):
            # A phone may show only the title, which must not read as the end of all danger in the town.
            still = [_Line(first.town, each, "continues") for each in graver if each.in_force]
            body = [*map(": ".join, _worded(speaker, still)), f"{title}: {where}", *body[1:]]
            word = "partly-lifted" if first.word == "lifted" else "partly-changed"
            title = f"[{speaker.say(word)}] {_name_of(speaker, first.town)}"
        subjects = " ".join(
            sorted(f"{each.said.hazard}{each.said.area.key}{each.said.cause}" for each in lines)
        )
        is_level_4_or_worse = grade.tone.rank <= Tone.FOUR.rank
        is_urgent = first.said.hazard in (EVACUATION, TSUNAMI) or grade.leaves_minutes or is_level_4_or_worse
        return Notification(
            title=" ".join(
                filter(None, [speaker.say("drill-mark") * (to.mode is not Mode.LIVE), title, self.about])
            ),
            body="\n".join(body)[:_LONGEST_BODY],
            # On the screen, one district's lift must not replace another's order.
            tag=f"{to.mode} {hashlib.sha256(subjects.encode()).hexdigest()[:16]}",
            loud=is_urgent and not first.word,
            mode=to.mode,
            page=speaker.address(first.town),
        )

    def _graver_than(self, eased: _Line) -> list[Statement]:
        """What else stands of that hazard in the town, or was dropped from an order without a lift."""
        selector, said = Selector.parse(eased.town).under(self.policy), eased.said
        level = said.facts.level if eased.word == "lowered" else 0
        believed = (each for each in self.standing if each.in_force or each.ending is Ending.LEFT_OUT)
        same = (each for each in believed if each.hazard == said.hazard and each.facts.level > level)
        return sorted((each for each in same if selector.touches(each.area)), key=gravity, reverse=True)


def _is_grave(said: Statement | None) -> bool:
    if not (said and said.in_force and is_for_residents(said)):
        return False
    grade = grade_of(said)
    return grade.leaves_minutes or grade.tone.rank < Tone.OTHER.rank


def _line(town: str, news: News, now: Statements) -> _Line | None:
    """A rise that has since eased still sounds, at the lower level. Anything else overtaken is dropped."""
    if (subject := news.after or news.before) is None:
        return None
    worst = max(now.like(subject), key=gravity, default=None)
    if news.change in _RISES:
        is_due = worst is not None and news.previous < worst.facts.level <= news.level
        return _Line(town, worst.but(area=news.area), "") if worst and is_due else None
    if (worst.facts.level if worst else 0) != news.level:
        return None
    said = subject if news.change is Change.LOWERED else news.before or subject
    return _Line(town, said.but(area=news.area), _WORDS[news.change])


def _worded(speaker: Speaker, lines: Iterable[_Line]) -> list[tuple[str, str]]:
    """What is said, and of which areas."""
    areas: dict[str, list[str]] = defaultdict(list)
    for town, said, word in lines:
        level = "" if word in ("lifted", "withdrawn") else speaker.level(said)
        what = [level, speaker.state(said) or said.state, said.cause and f"({speaker.say(said.cause)})"]
        heading = " ".join(filter(None, [word and f"[{speaker.say(word)}]", _name_of(speaker, town), *what]))
        areas[heading].append(speaker.place(said.area, said.kana) or said.area.name)
    return [(heading, _listed(speaker, names)) for heading, names in areas.items()]


def _name_of(speaker: Speaker, town: str) -> str:
    return speaker.name_of(entries()[key_of(town)])


def _listed(speaker: Speaker, names: Sequence[str]) -> str:
    unique = list(dict.fromkeys(names))
    rest = f" {speaker.say('others', len(unique) - _MOST_NAMED)}" if len(unique) > _MOST_NAMED else ""
    return ("、" if speaker.is_japanese else ", ").join(unique[:_MOST_NAMED]) + rest
