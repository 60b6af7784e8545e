"""Managing watches."""

import secrets
from collections.abc import Iterable
from http import HTTPStatus
from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Path
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import SHORT_ID, Authenticated, Call, ShortId, found
from noroshi.api.paging import Cursor, LimitIfAny, part_of
from noroshi.model.areas import is_government_code
from noroshi.model.checks.reading import INVALID_VALUE, MISSING_VALUE
from noroshi.model.matter import Matter
from noroshi.model.naming import organisation_named
from noroshi.model.terms import Mode
from noroshi.model.watch import STAFF_TOPIC, Channel, Contact, Watch, WatchReport, WatchRequest
from noroshi.rules.authority import require_mode
from noroshi.rules.ground import WHOLE_HUB
from noroshi.rules.places import code_of
from noroshi.rules.situation.statements import HAZARDS
from noroshi.rules.staff.health import trial
from noroshi.stages.staff.watchers import policy_for, watchers_of
from noroshi.telemetry import logger

router = APIGatewayRouter()


@router.post("/watches", summary="Have someone told", status_code=HTTPStatus.CREATED.value)
def add_watch(call: Authenticated) -> WatchReport:
    watch = _requested(call, secrets.token_hex(6), call.standing.organisation)
    _subscribe(call, watch)
    call.hub.watches.add(watch.id, watch)
    return _report(watch, call.hub.watches_topic.confirmed())


@router.get("/watches", summary="List the watches of one's own ground, and which have not confirmed")
def list_watches(call: Authenticated, cursor: Cursor = "", limit: LimitIfAny = None) -> list[WatchReport]:
    hub, topic = call.hub, call.hub.watches_topic
    own = (each for each in hub.watches.all() if set(each.modes) <= set(call.key.modes))
    confirmed = topic.confirmed()
    reports = [_report(each, confirmed) for each in own if call.reaches(each.organisation)]
    listed = [_staff_topic(call), *reports] if call.reaches(WHOLE_HUB) else reports
    return part_of(call, listed, lambda each: each.id, cursor, limit)


@router.put("/watches/<watch_id>", summary="Change a watch. An unconfirmed address gets its link again.")
def change_watch(call: Authenticated, watch_id: ShortId) -> WatchReport:
    before = _own(call, watch_id)
    watch = _requested(call, watch_id, before.organisation)
    _subscribe(call, watch)
    call.hub.watches.replace(watch_id, watch)
    _unsubscribe(call, before.contacts)
    return _report(watch, call.hub.watches_topic.confirmed())


@router.delete("/watches/<watch_id>", summary="End a watch")
def remove_watch(call: Authenticated, watch_id: ShortId) -> Watch:
    watch = _own(call, watch_id)
    call.hub.watches.remove(watch_id)
    _unsubscribe(call, watch.contacts)
    return watch


@router.post(
    "/watches/<watch_id>/test",
    summary="Send a test notice to a watch and its deputy",
    status_code=HTTPStatus.ACCEPTED.value,
)
def try_watch(
    call: Authenticated, watch_id: Annotated[str, Path(pattern=f"{SHORT_ID}|^{STAFF_TOPIC}$")]
) -> WatchReport:
    if watch_id == STAFF_TOPIC:
        call.require(WHOLE_HUB)
        watch = _staff_topic(call)
    else:
        watch = _report(_own(call, watch_id), call.hub.watches_topic.confirmed())
    notice = trial(watch, call.key.holder, call.hub.clock())
    call.hub.notify_queue.send(Matter.of(notice).but(only=watch.id))
    return watch


def _staff_topic(call: Call) -> WatchReport:
    hub = call.hub
    staff = watchers_of(hub, policy_for(hub, Mode.LIVE, hub.policies.active(Mode.LIVE)))[STAFF_TOPIC]
    is_heard = bool(hub.watches_topic.confirmed(hub.settings.staff_topic))
    return _report(staff.watch.but(organisation=staff.organisation), set()).but(confirmed=is_heard)


def _own(call: Call, watch_id: str) -> Watch:
    watch = found(call.hub.watches.get(watch_id), watch_id)
    require_mode(call.key, *watch.modes)
    call.require(watch.organisation)
    return watch


def _requested(call: Call, watch_id: str, default_organisation: str) -> Watch:
    asked = call.json(WatchRequest)
    require_mode(call.key, *asked.modes)
    organisation = organisation_named(asked.organisation or default_organisation, "/organisation")
    call.require(organisation)
    places = tuple(dict.fromkeys(code_of(each, f"/places/{n}") for n, each in enumerate(asked.places)))
    if not (places or is_government_code(organisation)):
        raise MISSING_VALUE.refusal("/places", name="places")
    if unknown := sorted(asked.hazards.keys() - HAZARDS):
        raise INVALID_VALUE.refusal(
            f"/hazards/{unknown[0]}", cause=f"use one of {', '.join(sorted(HAZARDS))}"
        )
    terms = asked.terms() | {"organisation": organisation, "places": places or (organisation,)}
    return Watch(**terms, id=watch_id, changed_at=call.hub.clock())


def _subscribe(call: Call, watch: Watch) -> None:
    """Every address is checked before SNS writes to any of them."""
    contacts = dict(zip(("", "/deputy"), watch.contacts, strict=False))
    for path, contact in contacts.items():
        if contact.channel is Channel.TOPIC:
            raise INVALID_VALUE.refusal(f"{path}/channel", cause="subscribe to the staff topic in SNS itself")
        if contact.channel.is_chat:
            call.hub.guard.check(contact.address, f"{path}/address")
    for path, contact in contacts.items():
        if not contact.channel.is_chat:
            call.hub.watches_topic.subscribe(contact, f"{path}/address")


def _unsubscribe(call: Call, contacts: Iterable[Contact]) -> None:
    in_use = {contact.key for each in call.hub.watches.all() for contact in each.contacts}
    for contact in (each for each in contacts if not each.channel.is_chat and each.key not in in_use):
        try:
            call.hub.watches_topic.unsubscribe(contact)
        except Exception:  # noqa: BLE001 - nothing is published to the address now, so it is only untidy
            logger.exception("Address not unsubscribed", contact=contact.key)


def _report(watch: Watch, confirmed: set[str]) -> WatchReport:
    deputy_confirmed = watch.deputy.is_among(confirmed) if watch.deputy else None
    return WatchReport(**dict(watch), confirmed=watch.is_among(confirmed), deputy_confirmed=deputy_confirmed)
