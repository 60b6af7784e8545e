"""The files that a part of the portal should hold now."""

from collections.abc import Mapping
from datetime import timedelta
from functools import lru_cache
from itertools import islice, takewhile

from noroshi.gazetteer.entries import city_above
from noroshi.hub import Hub
from noroshi.model.alert import Alert
from noroshi.model.bodies.statements import NoticeKind, PublicNotice
from noroshi.model.portal import PublicFile, TownSituation
from noroshi.model.register import RegisterKind
from noroshi.model.revision import Revision
from noroshi.model.terms import Mode
from noroshi.portal import open_data
from noroshi.portal.fitness import may_have_unfit_shelters, with_unfit_shelters_marked
from noroshi.portal.frame import Frame
from noroshi.portal.index_pages import front_page, prefecture_page
from noroshi.portal.situation import Prefecture, needs_its_source, towns_in
from noroshi.portal.speaking import LANGUAGES
from noroshi.portal.town_page import town_pages
from noroshi.rules.places import Selector
from noroshi.rules.publicity import REPORTS, is_public
from noroshi.rules.situation.standing import as_alerts, statements_at
from noroshi.rules.situation.words import sheets_for
from noroshi.stages.forms import earlier_than
from noroshi.stages.portal.coverage import covered
from noroshi.stages.side_by_side import side_by_side
from noroshi.stages.situation import scopes_of, sheets_of
from noroshi.stages.staff.watchers import policy_for
from noroshi.stores.table import ABSENT

Files = dict[str, PublicFile]
"""By address."""

# An aggregator that was away for this long still learns of each lift.
_ENDINGS_LISTED = timedelta(days=1)
_MOST_RECENT = 300


def prefecture_files(hub: Hub, mode: Mode, prefecture: str) -> Files:
    known = _read(hub, mode, prefecture)
    towns, frames = [_checked(hub, known.town(each)) for each in towns_in(prefecture)], _frames(hub, mode)
    # The pages that most people read are written first.
    pages = {a: file for frame in frames for town in towns for a, file in _pages(town, frame).items()}
    pages |= {frame.address(prefecture): prefecture_page(prefecture, towns, frame) for frame in frames}
    data = {f"{each.place.code}.json": open_data.town_json(each) for each in towns}
    return pages | data | open_data.prefecture_data(prefecture, towns)


def front_files(hub: Hub, mode: Mode, assets: Mapping[str, PublicFile]) -> list[Files]:
    """The files that belong to no prefecture, in steps. An alert comes before the index that links it."""
    prefectures = covered(hub, mode)
    files = {frame.address("index"): front_page(prefectures, frame) for frame in _frames(hub, mode)}
    files |= {"index.json": open_data.index_json(prefectures), **assets}
    if mode is not Mode.LIVE:
        return [files]
    revisions = (each for own in side_by_side(lambda p: _revisions(hub, p), prefectures) for each in own)
    latest = {each.document_id: each for each in sorted(revisions, key=lambda each: each.number)}
    replaced = {
        was.document_id for e in latest.values() for was in e.follows if was.document_id != e.document_id
    }
    wanted = (each.message_id for each in latest.values() if each.document_id not in replaced)
    alerts = list(filter(None, side_by_side(lambda message_id: _listed(hub, message_id), wanted)))
    index = {"alerts.atom": open_data.alerts_index(alerts, hub.origin)}
    return [{each.address: each.file for each in alerts} | files, index]


def _read(hub: Hub, mode: Mode, prefecture: str) -> Prefecture:
    now, scopes, names = hub.clock(), scopes_of(hub, mode), sheets_for(Selector.parse(prefecture))
    sheets = [each for scope in scopes for each in sheets_of(hub, scope, names)]
    statements = as_alerts(statements_at((each.value for _, each in sheets), now))
    standing = (each.revision for each in hub.current.in_force(mode, prefecture, now))
    reports = [e.message_id for e in standing if e.header.category in REPORTS and e.header.scope in scopes]
    wanted = sorted({*reports, *(each.source.message_id for each in statements if needs_its_source(each))})
    alerts = dict(zip(wanted, side_by_side(lambda message_id: _alert(hub, message_id), wanted), strict=True))
    return Prefecture(
        mode,
        statements,
        alerts,
        (alerts[each] for each in reports),
        {name for name, each in sheets if each.version != ABSENT},
        policy_for(hub, mode, hub.policies.active(mode)),
    )


def _checked(hub: Hub, town: TownSituation) -> TownSituation:
    """Only a town with both an order and an open shelter costs a read of its register."""
    if not may_have_unfit_shelters(town):
        return town
    code = city_above(town.place.code) or town.place.code
    return with_unfit_shelters_marked(town, hub.registers.read(code, RegisterKind.SHELTERS).shelters.items)


def _revisions(hub: Hub, prefecture: str) -> list[Revision]:
    """Those in force, and the recent ones, among which are the lifts."""
    now = hub.clock()
    standing = hub.current.in_force(Mode.LIVE, prefecture, now)
    lines = (each for _, each in islice(hub.chronicle.newest(Mode.LIVE, prefecture, ""), _MOST_RECENT))
    recent = takewhile(lambda each: now - each.revision.received_at < _ENDINGS_LISTED, lines)
    graded = [(each.revision, each.severity) for each in standing]
    graded += [(each.revision, each.severity) for each in recent if each.is_news or each.revision.follows]
    return [revision for revision, severity in graded if is_public(revision, severity)]


def _frames(hub: Hub, mode: Mode) -> list[Frame]:
    return [Frame(each, mode, hub.settings.map_tile_url) for each in LANGUAGES]


@lru_cache(maxsize=8192)
def _pages(town: TownSituation, frame: Frame) -> Files:
    return town_pages(town, frame)


@lru_cache(maxsize=512)
def _alert(hub: Hub, message_id: str) -> Alert:
    """A revision never changes, so a warm function reads only those that are new."""
    return hub.archive.alert(message_id)


@lru_cache(maxsize=2048)
def _listed(hub: Hub, message_id: str) -> open_data.Listed | None:
    alert = hub.archive.alert(message_id)
    if isinstance(alert.body, PublicNotice) and alert.body.kind is NoticeKind.ORDINARY:
        return None
    return open_data.listed(alert, earlier_than(hub, alert.revision), hub.origin)
