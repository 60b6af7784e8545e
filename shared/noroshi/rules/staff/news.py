"""The news at a watch's own places, as a notice."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from noroshi.gazetteer.entries import name_of
from noroshi.model.alert import Alert, Change
from noroshi.model.areas import Scheme
from noroshi.model.bodies.evacuation import names_the_whole
from noroshi.model.notice import Notice
from noroshi.model.situation import EVACUATION, Statement
from noroshi.model.terms import Action, Severity
from noroshi.model.watch import Heeded, Watch
from noroshi.rules.push_advice import Adviser, Interest
from noroshi.rules.series import effective_time
from noroshi.rules.situation.news import News, by_scale, own_scale
from noroshi.rules.situation.statements import PASSING
from noroshi.rules.staff.audience import Watcher
from noroshi.rules.staff.listing import first_of, listed
from noroshi.rules.times import short_time
from noroshi.rules.wording import area_name, wave_words

# What has no grade counts as Severe, since that never means harmless. These two are the exceptions.
_UNGRADED = {"tornado": Severity.MODERATE, "civil-protection": Severity.EXTREME}
_RISES = (Change.ISSUED, Change.RAISED, Change.UPDATED)
_MOST_LINES = 20
_NOT_MAILED = "この情報による緊急速報メールの自動配信はありません。"
# A town's staff usually write the mail with the order, so "no automatic mail" alone reads as "no mail".
_MAILED_BY_HAND = "緊急速報メールは自動では配信されません。職員が配信したメールは、別にお知らせします。"


def news_for(watcher: Watcher, adviser: Adviser) -> list[News]:
    """What the watch is to be woken for, the gravest first."""
    if Heeded.NEWS not in watcher.watch.hears or not watcher.selectors:
        return []
    found = adviser.true_news(Interest(watcher.selectors))
    wanted = (each for each in found if _is_wanted(each, watcher.watch))
    return sorted(wanted, key=lambda each: (each.change not in _RISES, -_grade(each).rank, -each.level))


def about_news(
    found: Sequence[News], alert: Alert, watcher: Watcher, standing: Iterable[Statement], *, mailed: bool
) -> Notice:
    groups: dict[str, list[News]] = defaultdict(list)
    for each in found:
        groups[_words(each, alert)].append(each)
    groups = {said: _without_parts(own) for said, own in groups.items()}
    (words, leading), revision = next(iter(groups.items())), alert.revision
    rises = leading[0].change in _RISES
    # A higher wave under the same warning is told, but whoever answered the warning is already awake.
    danger = _grade(leading[0]) if leading[0].change in (Change.ISSUED, Change.RAISED) else Severity.NONE
    to_do, brief = _advice(danger, rises=rises)
    issued = short_time(effective_time(revision))
    lines = [f"・{said}: {_areas(own)}" for said, own in groups.items()]
    rest = _still_standing(found, watcher, standing)
    # On a lock screen, the lift of one area must not read as the end of the danger.
    grave = (state for state, own in rest.items() if not rises and own[0].severity >= Severity.SEVERE)
    going_on = next((f"（他区域で{state}は継続）" for state in grave), "")
    notice = Notice.of(
        f"{revision.message_id}#news",
        revision.header.mode,
        f"{words} {_where(leading)}" + f"、ほか{len(groups) - 1}件" * (len(groups) > 1) + going_on,
        to_do,
        f"{issued} {revision.header.publisher}" + "（訂正）" * (revision.header.action is Action.CORRECTION),
        *lines[:_MOST_LINES],
        *_own_towns(found, watcher),
        *(f"ほかに発表中の{state}: {_areas(own)}" for state, own in rest.items()),
        *[_MAILED_BY_HAND if revision.header.publisher_code else _NOT_MAILED] * (rises and not mailed),
    )
    return notice.but(severity=danger, screen=f"document/{revision.document_id}", brief=f"{issued} {brief}")


def _is_wanted(found: News, watch: Watch) -> bool:
    # Tsunami information moves arrival times all night. Only a higher wave is worth a notice.
    is_higher = found.after and found.before and found.after.facts.exceeds(found.before.facts)
    if found.change is Change.UPDATED and not is_higher:
        return False
    return _grade(found) >= watch.least_for(found.hazard)


def _grade(found: News) -> Severity:
    """What eases has the grade of its worst, so that whoever was told of it hears how it ends."""
    rises = found.change in _RISES
    if (statement := found.after if rises else found.before) is None:
        return Severity.NONE
    is_ungraded = statement.severity is Severity.UNKNOWN
    severity = _UNGRADED.get(found.hazard, Severity.SEVERE) if is_ungraded else statement.severity
    return severity if rises else max(severity, statement.peak)


def _advice(danger: Severity, *, rises: bool) -> tuple[str, str]:
    if danger is Severity.EXTREME:
        return "ただちに初動対応を始め、住民への周知を確認してください。", "ただちに初動対応を。"
    if rises:
        return "内容を確認し、体制と住民への周知を判断してください。", "内容の確認を。"
    return "続いている情報がないか確認してから、体制を判断してください。", "継続中の情報の確認を。"


def _words(found: News, alert: Alert) -> str:
    before, after, action = _state(found.before), _state(found.after), alert.revision.header.action
    match found.change:
        case Change.LIFTED:
            return f"{before} {'訂正により対象外' if action is Action.CORRECTION else '解除'}"
        case Change.CANCELLED:
            return f"{before} {'無効化' if action is Action.INVALIDATION else '取消'}"
        case Change.LOWERED:
            return f"{after}に切替（{before}から）"
        case Change.UPDATED:
            return f"{after} 予想高さ引上げ"
        case _:
            return after


def _state(statement: Statement | None) -> str:
    if statement is None:
        return ""
    is_order = statement.hazard == EVACUATION and statement.alert_level
    state = f"警戒レベル{statement.alert_level} {statement.state}" if is_order else statement.state
    return f"{state}（{statement.cause}）" if own_scale(statement) else state


def _without_parts(found: Sequence[News]) -> list[News]:
    """What is said of a whole town need not be said of its districts."""
    districts = [each.area for each in found if each.area.scheme is Scheme.DISTRICT]
    whole = {each.municipality for each in districts if names_the_whole(each.name)}
    return [each for each in found if each.area.municipality not in whole or names_the_whole(each.area.name)]


def _where(found: Sequence[News]) -> str:
    """A district is named even in a subject, or the lift of one would read as the whole town's."""
    unit = "地区" if found[0].area.scheme is Scheme.DISTRICT else "区域"
    return first_of([_name(each) for each in found], unit)


def _areas(found: Iterable[News | Statement]) -> str:
    """A town is named before the first of its districts only: 鎌倉市 材木座、長谷."""
    names, town = [], None
    for each in found:
        area, standing = each.area, each.after if isinstance(each, News) else None
        wave = wave_words(standing.tsunami) if standing and standing.tsunami else []
        is_same_town = area.scheme is Scheme.DISTRICT and area.municipality == town
        names.append((area.name if is_same_town else _name(each)) + f"（{'、'.join(wave)}）" * bool(wave))
        town = area.municipality
    return listed(names)


def _name(found: News | Statement) -> str:
    area = found.area
    return (
        f"{name_of(area.municipality or '')} {area.name}"
        if area.scheme is Scheme.DISTRICT
        else area_name(area)
    )


def _own_towns(found: Sequence[News], watcher: Watcher) -> list[str]:
    """JMA's own areas mean little to someone who has just woken."""
    wide = [each.area for each in found if not each.area.municipality]
    if towns := watcher.towns_under(wide):
        # An area has the intensity of its worst town, and the others may have shaken far less.
        label = (
            "区域内の市町村（揺れは場所で異なります）"
            if wide[0].scheme is Scheme.SEISMIC
            else "該当する市町村"
        )
        return [f"{label}: {listed(towns)}"]
    inland = any(selector.is_elsewhere(area) for selector in watcher.selectors for area in wide)
    return ["海に面していませんが、津波は川をさかのぼることがあります。"] * inland


def _still_standing(
    found: Sequence[News], watcher: Watcher, standing: Iterable[Statement]
) -> dict[str, list[Statement]]:
    """Of the same hazards, at the watch's other places. By their words, the worst first."""
    said = by_scale(each.after.but(area=each.area) for each in found if each.after)
    told, hazards = {each.key for each in said}, {each.hazard for each in found} - PASSING
    worst: dict[tuple[str, str, str], Statement] = {}
    for each in sorted(by_scale(standing), key=lambda each: -each.facts.level):
        if each.in_force and each.hazard in hazards and watcher.lies_in(each.area):
            worst.setdefault(each.key, each)
    rest: dict[str, list[Statement]] = defaultdict(list)
    for key, each in worst.items():
        if key not in told:
            rest[_state(each)].append(each)
    return rest
