"""Set an entry against what stands, and work out what every channel would say."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import count
from typing import cast

from noroshi.gazetteer.entries import entry as gazetteer_entry
from noroshi.hub import Hub
from noroshi.model.base import JST
from noroshi.model.bodies.evacuation import Evacuation
from noroshi.model.bodies.shelters import Shelters
from noroshi.model.checks.access import BAD_AREA
from noroshi.model.entry import Entry, EntryPlan, Phrase, PlannedMail, PlannedReport
from noroshi.model.findings import Finding
from noroshi.model.keys import Key
from noroshi.model.naming import government_code
from noroshi.model.register import WordingUse
from noroshi.model.revision import Revision
from noroshi.model.submission import Organisation
from noroshi.model.terms import Category, Mode
from noroshi.rules.desk.announced import orders_in
from noroshi.rules.desk.documents import Body, Draft, enter_orders, enter_shelters
from noroshi.rules.desk.tidings import headline, lowered_by, ordered_in, with_orders, with_shelters
from noroshi.rules.desk.words import Tidings
from noroshi.rules.reports import series_key
from noroshi.rules.series import key_in_run, series_id
from noroshi.rules.severity import score
from noroshi.rules.situation.words import order_sheets
from noroshi.stages.desk.mail import offered_mail, written_again
from noroshi.stages.dry_run import foresee
from noroshi.stages.scope import scope_of
from noroshi.stages.situation import statements_on

_OWN = "desk-"
"""How the names of the desk's own documents begin."""


def plan_entry(hub: Hub, key: Key, entry: Entry) -> EntryPlan:
    if (place := gazetteer_entry(government_code(entry.municipality, "/municipality"))) is None:
        raise BAD_AREA.refusal("/municipality", value=entry.municipality)
    town = Organisation(code=place.code, name=place.name)
    now = hub.clock().astimezone(JST).replace(microsecond=0)
    scope, registers = scope_of(hub, entry.mode, town.code), hub.registers.read(town.code)
    on_file = [each.revision for each in hub.current.filed(scope, town.code, now, only_open=True)]
    orders = _drafts(hub, scope, town, on_file, Evacuation.model_construct(districts=()), entry, now)
    shelters = _drafts(hub, scope, town, on_file, Shelters(), entry, now)
    name = Phrase(text=place.name, kana=place.kana)
    tidings = Tidings(
        entry.mode, name, now, registers.wordings.items, entry.hazard, entry.order, bool(entry.lift)
    )
    if entry.issue or entry.lift:
        tidings = replace(tidings, guidance=entry.guidance or tidings.text(WordingUse.GUIDANCE))
    tidings = replace(tidings, lowered=lowered_by(entry, ordered_in(orders)))
    findings = [*enter_orders(entry, orders, tidings.guidance, now), *enter_shelters(entry, shelters, now)]
    own = {each.document_id for each in orders}
    others = [
        e for e in statements_on(hub, scope, order_sheets(town.code)) if e.source.document_id not in own
    ]
    standing = [*orders_in(town.code, others), *ordered_in(orders)]
    tidings = with_orders(tidings, entry, orders, standing, registers, findings)
    tidings = with_shelters(tidings, entry, shelters, standing, registers, findings)
    drafts: list[Draft[Evacuation] | Draft[Shelters]] = [*orders, *shelters]
    messages = (
        each.message(entry, town, headline(entry, each, tidings), now) for each in drafts if each.changed
    )
    reports = tuple(
        PlannedReport(message=each, outcome=foresee(hub, key, json.dumps(each).encode())) for each in messages
    )
    has_moved = any(each.changed for each in orders)
    is_news = bool(entry.issue) and has_moved and not tidings.lowers
    mail = offered_mail(hub, key, town.code, tidings, reports, is_news=is_news)
    if mail and not has_moved:
        mail = written_again(hub, town.code, mail, findings)
    return EntryPlan(
        reports=reports,
        mail=mail,
        announcement=tidings.phrases(WordingUse.ANNOUNCEMENT),
        page=tidings.text(WordingUse.PAGE),
        findings=tuple(findings),
        basis=_basis(replace(tidings, now=datetime.fromtimestamp(0, JST)), reports, mail, findings),
    )


def _drafts(
    hub: Hub,
    scope: str,
    town: Organisation,
    on_file: Sequence[Revision],
    blank: Body,
    entry: Entry,
    now: datetime,
) -> list[Draft[Body]]:
    """The town's open documents, with the one that takes new districts or shelters first."""
    category = Category.EVACUATION if isinstance(blank, Evacuation) else Category.SHELTERS
    *used, (unused_id, unused) = _todays_names(hub, scope, town.code, f"{_OWN}{blank.type}-{now:%Y%m%d}")
    # The last of today's may be too new to be on file.
    ids = [
        *(each for each, _ in used[-1:]),
        *(e.document_id for e in on_file if e.header.category is category),
    ]
    heads = (hub.documents.head(each) for each in dict.fromkeys(ids))
    latest = [head.latest for head in heads if head and head.latest]
    drafts: list[Draft[Body]] = []
    for revision in sorted(latest, key=lambda each: each.received_at, reverse=True):
        message = hub.archive.message(revision.message_id)
        if isinstance(message.body, type(blank)) and any(area.in_force for area in score(message).areas):
            name, number = revision.header.document or "", (revision.serial or 0) + 1
            drafts.append(
                Draft(revision.document_id, name, number, message.targets, cast(Body, message.body))
            )

    def takes_more(draft: Draft[Body]) -> bool:
        is_same_disaster = (
            not (entry.disaster and draft.body.disaster) or entry.disaster == draft.body.disaster
        )
        # The town's own system would drop, in its next revision, what it never knew had been added.
        return (
            is_same_disaster
            and draft.document.startswith(_OWN)
            and [each.code for each in draft.targets] == [town.code]
        )

    drafts.append(Draft(unused_id, unused, 1, (town,), blank))
    return sorted(drafts, key=lambda each: not takes_more(each))


def _todays_names(hub: Hub, scope: str, town: str, stem: str) -> Iterator[tuple[str, str]]:
    """The identifier and name of each of today's documents, ending with the first that is unused.

    Two colleagues who enter at once therefore choose the same name, and the second is refused.
    """
    for number in count(1):
        key = series_key(town, f"{stem}-{number}")
        document_id = series_id(Mode.of(scope), key if scope in list(Mode) else key_in_run(scope, key))
        yield document_id, f"{stem}-{number}"
        if hub.documents.head(document_id) is None:
            return


def _basis(
    timeless: Tidings, reports: Sequence[PlannedReport], mail: PlannedMail | None, findings: Sequence[Finding]
) -> str:
    """A digest of what the plan would do. It leaves the time out, so only a real change alters it."""
    facts = [
        timeless.text(WordingUse.ANNOUNCEMENT),
        mail and mail.advised,
        [each.message.ja for each in findings],
        [(each.message["document"], each.message["revision"], each.outcome.status) for each in reports],
        [(mail.status, mail.title, mail.body) for each in reports for mail in each.outcome.mails],
    ]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]
