"""A town's page: what to do, and then why, where to go and what else is known."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from lxml.builder import E

from noroshi.formats.xml import Element
from noroshi.gazetteer.entries import entries, entry, key_of, prefecture_above
from noroshi.model.areas import Scheme
from noroshi.model.bodies.shelters import Crowding
from noroshi.model.portal import Issuer, PublicFile, PublicHazard, PublicShelter, PublicText, TownSituation
from noroshi.model.situation import TSUNAMI, Ending
from noroshi.model.terms import Mode
from noroshi.portal.frame import LARGEST_PAGE, Frame, Node, when
from noroshi.portal.grading import grade_of

_T = TypeVar("_T")
_Group = Sequence[PublicHazard]
"""Hazards that differ only in their area."""

# A page is tried with room for this many shelters in each list, from the whole page down, until it fits.
_CUTS = (1_000_000, 100, 60, 40, 25, 15, 8, 4, 1)
_NAMES_IN_A_BANNER = 4
# For each shelter that a cut page has room for, it has room for this many districts, or characters of text.
_NAMES, _CHARACTERS = 8, 20


def town_pages(town: TownSituation, frame: Frame) -> dict[str, PublicFile]:
    """By address. A page that would be too large for a crowded network is cut, and links to the whole."""
    address = frame.address(town.place.code)
    pages = (_Page(town, frame, most).file() for most in _CUTS)
    whole = fitting = next(pages)
    while len(fitting.data) >= LARGEST_PAGE and (shorter := next(pages, None)):
        fitting = shorter
    return {address: fitting} if fitting is whole else {f"{address}.all": whole, address: fitting}


def headlines(town: TownSituation) -> list[_Group]:
    """A tsunami, the worst order of each kind, and any other warning that is graver than those."""
    coasts = [each for each in town.warnings if each.hazard == TSUNAMI]
    others = [each for each in town.warnings if each.hazard != TSUNAMI]
    # To climb, to keep out and to evacuate are different things to do, so none of them may hide another.
    orders = _grouped(town.orders, lambda each: (grade_of(each).leaves_minutes, each.alert_level is None))
    groups = [_grouped(own, _kind)[0] for own in (coasts, *orders) if own]
    if others and (grade_of(others[0]).leaves_minutes or all(_rank(others) < _rank(each) for each in groups)):
        groups.append(_grouped(others, _kind)[0])
    return sorted(groups, key=_rank)


def title_of(frame: Frame, hazard: PublicHazard) -> list[Node]:
    """Its level and its name, so that no colour has to speak alone."""
    name: Node = frame.state(hazard) or E.span(hazard.state, lang="ja")
    lead = f"{frame.say('elsewhere')}:" if hazard.elsewhere else frame.level(hazard)
    cause: list[Node] = [" ", E.span({"class": "cause"}, frame.say(hazard.cause))] if hazard.cause else []
    about: list[Node] = [" ", E.span({"class": "cause"}, hazard.about, lang="ja")] if hazard.about else []
    return [f"{lead} " * bool(lead), name, *cause, *about]


@dataclass(frozen=True)
class _Page:
    town: TownSituation
    frame: Frame
    most: int
    """How many shelters a list has room for. Other things are measured against a shelter."""

    def file(self) -> PublicFile:
        town, frame, say = self.town, self.frame, self.frame.say
        code, prefecture = town.place.code, prefecture_above(town.place.code)
        banners = [self._banner(each) for each in headlines(town)]
        banners += [self._urgent(each) for each in town.notices[:1] if each.urgent]
        banners += [self._in_doubt()] if not town.orders and self._left_out else []
        stays = [each for each in town.shelters if each.temporary_stay]
        ended = [self._section("ended", self._ended())] if town.ended else []
        # With nothing in force, someone in a shelter has come to learn that the order is over.
        early, late = ([], ended) if banners else (ended, [])
        content = [
            E.h1(*frame.government(entries()[key_of(code)])),
            *(banners or [self._quiet()]),
            *frame.freshness(),
            *early,
            self._section("orders", self._orders()),
            self._section("shelters", self._shelters()),
            self._section("warnings", self._warnings()),
            *([self._section("temporary-stay", self._list(stays, self._shelter))] if stays else []),
            *(
                [self._section("notices", self._list(town.notices, self._notice, weight=8))]
                if town.notices
                else []
            ),
            *late,
            self._controls(),
            E.ul(
                E.li(E.a(say("reload"), href="")),
                *([E.li(self._guide())] if town.place.coasts else []),
                E.li(E.a(say("other-towns"), href=frame.address(code[:2]))),
            ),
        ]
        data = [
            ("JSON", f"{code}.json"),
            ("GeoJSON", f"{prefecture.code[:2]}.geojson"),
            ("CAP", "alerts.atom"),
        ]
        return frame.page(code, town.place.name if frame.is_japanese else town.place.romanised, content, data)

    def _banner(self, group: _Group) -> Element:
        first, (tone, action, _) = group[0], grade_of(group[0])
        names = self._names(
            group, _NAMES_IN_A_BANNER, "#orders" if first in self.town.orders else "#warnings"
        )
        return E.section(
            {"class": f"banner tone-{tone}"},
            E.h2(*title_of(self.frame, first)),
            E.p(E.strong(self.frame.say(action))),
            *([E.p(*names)] if names else []),
            *([E.p(self._guide())] if first.hazard == TSUNAMI and not first.elsewhere else []),
            self._credit(max(group, key=lambda each: each.at)),
        )

    def _urgent(self, notice: PublicText) -> Element:
        link = E.p(E.a(self.frame.say("notices"), href="#notices"))
        return E.section(
            {"class": "banner tone-other"}, E.h2(notice.title, lang="ja"), link, self._credit(notice)
        )

    def _in_doubt(self) -> Element:
        """An order that was dropped without a lift is no reason to call the town quiet."""
        names = self._names(self._left_out, _NAMES_IN_A_BANNER, "#ended")
        say = self.frame.say
        return E.section(
            {"class": "banner tone-other"}, E.h2(say("orders")), E.p(say("left-out")), E.p(*names)
        )

    @property
    def _left_out(self) -> _Group:
        return [each for each in self.town.ended if each.ending is Ending.LEFT_OUT]

    def _quiet(self) -> Element:
        say = self.frame.say
        unknown = [] if self.town.heard_from else [E.p(E.strong(say("town-unheard")))]
        return E.section({"class": "quiet"}, E.h2(say("quiet")), *unknown, E.p(say("quiet-means")))

    def _orders(self) -> list[Element]:
        if not self.town.orders:
            return [E.p(self.frame.say("no-orders" if self.town.heard_from else "town-unheard"))]
        groups = _grouped(self.town.orders, lambda e: (_kind(e), e.at, e.reason, e.guidance, e.destination))
        return self._list(groups, self._order, weight=2)

    def _order(self, group: _Group) -> list[Node]:
        first, say = group[0], self.frame.say
        going = first.destination and f"{say('destination')}: "
        action = say(grade_of(first).action)
        own_words = (each for each in (first.reason, first.guidance) if each and each != action)
        return [
            self._chip(first),
            E.p(E.strong(*self._names(group, self.most * _NAMES))),
            E.p(action),
            *self._prose("\n".join(own_words)),
            *self._prose(first.destination, going or ""),
            self._credit(first),
        ]

    def _shelters(self) -> list[Element]:
        town, say = self.town, self.frame.say
        sites = [each for each in town.shelters if not each.temporary_stay]
        if not (sites or town.has_unnamed_shelters):
            return [E.p(say("no-shelters"))]
        actions = {grade_of(each).action for each in (*town.warnings, *town.orders)}
        notes = {
            "shelters-not-tsunami": "act-climb" in actions,
            "shelters-unnamed": town.has_unnamed_shelters,
        }
        # Those that are safe and have room come first, and so survive a cut.
        sites.sort(
            key=lambda e: (bool(e.unfit_for), e.crowding is Crowding.FULL, e.crowding is Crowding.CROWDED)
        )
        newest = {each.issuer: each for each in sorted(sites, key=lambda each: each.at)}
        return [
            *(E.p(E.strong(say(key))) for key, applies in notes.items() if applies),
            *(self._list(sites, self._shelter) if sites else []),
            *map(self._credit, newest.values()),
        ]

    def _shelter(self, site: PublicShelter) -> list[Node]:
        frame, at = self.frame, site.centre
        kind = "crowding full" if site.crowding is Crowding.FULL else "crowding"
        address = at and f"https://maps.gsi.go.jp/#17/{at.latitude:.5f}/{at.longitude:.5f}"
        line: list[Node] = [E.b(*frame.named(site.name, site.kana, frame.latin(site.kana)))]
        if site.crowding:
            line += [" ", E.span({"class": kind}, frame.say(site.crowding))]
        if site.unfit_for:
            unfit = f"{frame.say('shelter-unfit')}: {', '.join(map(frame.say, site.unfit_for))}"
            line += [E.br(), E.strong({"class": "full"}, unfit)]
        if site.address or address:
            line += [E.br(), E.span(site.address or "", lang="ja"), " "]
        return [*line, E.a(frame.say("map"), href=address)] if address else line

    def _warnings(self) -> list[Element]:
        groups = _grouped(self.town.warnings, lambda each: (_kind(each), each.tsunami, each.reason))
        if not groups:
            return [E.p(self.frame.say("no-warnings"))]
        return self._list(groups, self._warning, weight=0.25)

    def _warning(self, group: _Group) -> list[Node]:
        first, frame, facts = group[0], self.frame, {}
        if (wave := first.tsunami) and not first.elsewhere:
            height = wave.height and (frame.term(wave.height) or _metres(wave.height, frame))
            arrival = (
                frame.say(wave.arrival) if wave.arrival else wave.arrival_time and when(wave.arrival_time)
            )
            facts = {"height": height, "arrival": arrival}
        names = self._names(group, self.most * _NAMES)
        return [
            self._chip(first),
            *([E.p(*names)] if names else []),
            *(E.p(frame.say(key), ": ", E.b(value)) for key, value in facts.items() if value),
            *self._prose(first.reason),
            self._credit(max(group, key=lambda each: each.at)),
        ]

    def _notice(self, notice: PublicText) -> list[Node]:
        return [
            E.h3(notice.title, lang="ja"),
            *self._prose(notice.text),
            *([E.p(E.a(self.frame.say("details"), href=notice.url, rel="nofollow"))] if notice.url else []),
            self._credit(notice),
        ]

    def _ended(self) -> list[Element]:
        def line(group: _Group) -> list[Node]:
            first = group[0]
            what = self.frame.say("tsunami-alert") if first.hazard == TSUNAMI else self.frame.state(first)
            names = self._names(group, self.most * _NAMES)
            return [
                E.p(E.b(what or "", ": ", self.frame.say(first.ending or ""))),
                E.p(*names),
                self._credit(first),
            ]

        return self._list(_grouped(self.town.ended, lambda e: (_kind(e), e.ending, e.at)), line, weight=4)

    def _controls(self) -> Element:
        """The script shows these. They hold its words, so that it needs no table of its own."""
        say = self.frame.say
        words = {f"data-{key}": say(key) for key in ("push", "push-off", "push-on", "push-failed", "map")}
        buttons = E.button(say("show-map"), id="show-map"), E.button(id="push"), E.p(role="status")
        return E.div(words, *buttons, id="controls", hidden="")

    def _section(self, key: str, content: Iterable[Element]) -> Element:
        return E.section(E.h2(self.frame.say(key)), *content, id=key)

    def _list(
        self, items: Sequence[_T], line: Callable[[_T], list[Node]], weight: float = 1
    ) -> list[Element]:
        """`weight` is the room that one item takes, in shelters."""
        shown = items[: max(1, int(self.most / weight))]
        rest = len(items) - len(shown)
        return [E.ul(*(E.li(*line(each)) for each in shown)), *([E.p(self._more(rest))] if rest else [])]

    def _names(self, group: _Group, most: int, rest_at: str | None = None) -> list[Node]:
        """The group's areas. Empty for a warning that covers the town, which needs no naming."""
        frame, own = self.frame, key_of(self.town.place.code)
        if all(e.area.scheme is Scheme.MUNICIPALITY and key_of(e.area.code) == own for e in group):
            return []
        areas = list({each.area.key: each for each in group}.values())
        names = list(_joined("、" if frame.is_japanese else ", ", map(self._name, areas[:most])))
        if (rest := len(areas) - most) <= 0:
            return names
        return [*names, " ", E.a(frame.say("others", rest), href=rest_at) if rest_at else self._more(rest)]

    def _name(self, hazard: PublicHazard) -> list[Node]:
        """On a city's page, 全域 of one ward must not read as the whole city."""
        area, frame = hazard.area, self.frame
        ward = entry(area.municipality or "") if area.scheme is Scheme.DISTRICT else None
        is_a_part = ward and ward.parent == self.town.place.code
        name = frame.named(area.name, hazard.kana, frame.place(area, hazard.kana))
        return [*frame.government(ward), " ", *name] if ward and is_a_part else name

    def _chip(self, hazard: PublicHazard) -> Element:
        return E.h3(E.span({"class": f"chip tone-{grade_of(hazard).tone}"}, *title_of(self.frame, hazard)))

    def _prose(self, text: str | None, label: str = "") -> list[Element]:
        if not text:
            return []
        shown = text[: self.most * _CHARACTERS]
        marked = [] if self.frame.is_japanese else [E.small(f"[{self.frame.say('in-japanese')}] ")]
        rest: list[Node] = ["… ", E.a(self.frame.say("details"), href=self._whole)] if shown != text else []
        return [E.p({"class": "prose"}, label, *marked, E.span(shown, lang="ja"), *rest)]

    def _credit(self, said: PublicHazard | PublicShelter | PublicText) -> Element:
        return E.p(E.small(self._issuer(said.issuer), " ", when(said.at)))

    def _issuer(self, issuer: Issuer) -> str:
        if issuer.code is None:
            return self.frame.say(issuer.name)
        known = None if self.frame.is_japanese else entry(issuer.code)
        return known.romanised if known else issuer.name

    def _guide(self) -> Element:
        address = "../guide/" if self.town.mode is Mode.LIVE else "../../guide/?mode=drill"
        return E.a(self.frame.say("guide"), href=address)

    def _more(self, count: int) -> Element:
        return E.a(self.frame.say("more", count), href=self._whole)

    @property
    def _whole(self) -> str:
        return f"{self.frame.address(self.town.place.code)}.all"


def _rank(group: _Group) -> tuple[bool, int]:
    return grade_of(group[0]).rank


def _kind(hazard: PublicHazard) -> Hashable:
    return hazard.hazard, hazard.state, hazard.cause, hazard.about, hazard.issuer


def _grouped(hazards: Iterable[PublicHazard], key: Callable[[PublicHazard], Hashable]) -> list[_Group]:
    groups: dict[Hashable, list[PublicHazard]] = defaultdict(list)
    for each in hazards:
        groups[key(each)].append(each)
    return list(groups.values())


def _joined(separator: str, parts: Iterable[list[Node]]) -> Iterator[Node]:
    for number, part in enumerate(parts):
        yield from [separator, *part] if number else part


def _metres(height: str, frame: Frame) -> str:
    if frame.is_japanese:
        return height
    return {"超": ">", "満": "<"}.get(height[-1], "") + height.removesuffix("超").removesuffix("未満")
