"""Managing subscriptions."""

import secrets
from datetime import timedelta
from http import HTTPStatus
from typing import Any

from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Call, Identifier, ShortId, found
from noroshi.api.paging import DEFAULT_LIMIT, Cursor, Limit, LimitIfAny, Page, part_of, require_cursor
from noroshi.model.areas import is_government_code
from noroshi.model.attempt import Attempt
from noroshi.model.checks.access import BAD_CURSOR
from noroshi.model.checks.reading import INVALID_VALUE
from noroshi.model.delivery import Push, TroubledDelivery
from noroshi.model.keys import Role
from noroshi.model.naming import organisation_named
from noroshi.model.subscription import (
    NewSecret,
    NewSubscription,
    OldSecret,
    Outlet,
    Replay,
    ReplayRequest,
    Rotation,
    StoredSubscription,
    Subscription,
    SubscriptionRequest,
    Terms,
)
from noroshi.model.terms import Mode
from noroshi.outlets.http import new_secret
from noroshi.rules.authority import require_mode, require_role
from noroshi.rules.ground import grounds_of_subscription
from noroshi.rules.places import code_of
from noroshi.stages import resending

router = APIGatewayRouter()

_MOST_OLD_SECRETS = 5


class _Asked(SubscriptionRequest):
    """What GET gave can be edited and sent back, so the fields that the hub sets are passed over."""

    id: str | None = None
    created_at: str | None = None


class FailurePage(Page[TroubledDelivery]):
    pass


@router.post("/subscriptions", summary="Subscribe", status_code=HTTPStatus.CREATED.value)
def subscribe(call: Authenticated) -> NewSubscription:
    asked, own = _request(call), call.standing.organisation
    subscription = Subscription(
        **_terms(asked),
        id=secrets.token_hex(6),
        created_at=call.hub.clock(),
        organisation=asked.organisation or own,
    )
    signing = new_secret() if asked.outlet is Outlet.WEBHOOK else None
    stored = StoredSubscription(subscription=subscription, secret=signing or asked.password or "")
    call.hub.subscriptions.add(subscription.id, stored)
    return NewSubscription(**dict(subscription), secret=signing)


@router.get("/subscriptions", summary="List the subscriptions")
def list_subscriptions(
    call: Authenticated, cursor: Cursor = "", limit: LimitIfAny = None
) -> list[Subscription]:
    _require_a_keeper(call)
    own = [
        each.subscription
        for each in call.hub.subscriptions.all()
        if set(each.subscription.modes) <= set(call.key.modes)
        and call.reaches(*grounds_of_subscription(each.subscription))
    ]
    return part_of(call, own, lambda each: each.id, cursor, limit)


@router.get("/subscriptions/<subscription_id>", summary="One subscription")
def read_subscription(call: Authenticated, subscription_id: ShortId) -> Subscription:
    return _own(call, subscription_id).subscription


@router.put("/subscriptions/<subscription_id>", summary="Change a subscription's filter or address")
def change_subscription(call: Authenticated, subscription_id: ShortId) -> Subscription:
    """It keeps its identifier, and so still hears how the documents that it has received end."""
    stored, asked = _own(call, subscription_id), _request(call)
    if asked.outlet is not stored.subscription.outlet:
        raise INVALID_VALUE.refusal("/outlet", cause="the outlet cannot change; add a new subscription")
    owner = asked.organisation or stored.subscription.organisation
    subscription = stored.subscription.but(**_terms(asked), organisation=owner)
    if not call.reaches(*grounds_of_subscription(subscription)):
        # It has no recorded owner, and must not slip from the hands of whoever widens it.
        subscription = subscription.but(organisation=call.standing.organisation)
    secret = asked.password if asked.outlet is Outlet.SOAP and asked.password else stored.secret
    call.hub.subscriptions.replace(subscription_id, stored.but(subscription=subscription, secret=secret))
    return subscription


@router.delete("/subscriptions/<subscription_id>", summary="End a subscription")
def unsubscribe(call: Authenticated, subscription_id: ShortId) -> Subscription:
    stored = _own(call, subscription_id)
    call.hub.subscriptions.remove(subscription_id)
    return stored.subscription


@router.post(
    "/subscriptions/<subscription_id>/deliveries/<message_id>",
    summary="Send a revision again, to this subscriber alone",
    status_code=HTTPStatus.ACCEPTED.value,
)
def resend(call: Authenticated, subscription_id: ShortId, message_id: Identifier) -> Push:
    _own(call, subscription_id)
    push = resending.resend(call.hub, subscription_id, message_id)
    return found(push, f"{subscription_id}/deliveries/{message_id}")


@router.post(
    "/subscriptions/<subscription_id>/test", summary="Send a test, and say what the receiver answered"
)
def try_subscription(call: Authenticated, subscription_id: ShortId) -> Attempt:
    return resending.send_a_test(call.hub, _own(call, subscription_id, Outlet.WEBHOOK, Outlet.SOAP))


@router.post("/subscriptions/<subscription_id>/secret", summary="Replace a webhook's signing secret")
def rotate_secret(call: Authenticated, subscription_id: ShortId) -> NewSecret:
    stored, now = _own(call, subscription_id, Outlet.WEBHOOK), call.hub.clock()
    until = now + timedelta(hours=(call.json(Rotation) if call.body else Rotation()).overlap_hours)
    # Earlier ones stay too, since the receiver may never have got the answer to the last rotation.
    old = [
        *(e.but(until=min(e.until, until)) for e in stored.old_secrets),
        OldSecret(secret=stored.secret, until=until),
    ]
    kept = tuple(each for each in old if each.until > now)
    if len(kept) > _MOST_OLD_SECRETS:
        cause = f"{_MOST_OLD_SECRETS} old secrets still sign. Wait for one to end, or give 0 to end them all"
        raise INVALID_VALUE.refusal("/overlap_hours", cause=cause)
    call.hub.subscriptions.replace(
        subscription_id, stored.but(secret=(secret := new_secret()), old_secrets=kept)
    )
    return NewSecret(secret=secret, old_until=until)


@router.get(
    "/subscriptions/<subscription_id>/failures", summary="Deliveries that have not arrived, newest first"
)
def failures(
    call: Authenticated, subscription_id: ShortId, cursor: Cursor = "", limit: Limit = DEFAULT_LIMIT
) -> FailurePage:
    _own(call, subscription_id)
    require_cursor(cursor, rf"{subscription_id}-[0-9]{{13}}\.[0-9]{{6}}#[a-z]+-[0-9a-f]+")
    listed = call.hub.deliveries.undelivered(subscription_id, cursor.partition("-")[2])
    own = ((f"{subscription_id}-{at}", e) for at, e in listed if Mode.of(e.message_id) in call.key.modes)
    return FailurePage.of(own, limit)


@router.post(
    "/subscriptions/<subscription_id>/replays",
    summary="Send again all that the subscriber was sent in a span of time",
    status_code=HTTPStatus.ACCEPTED.value,
)
def replay(call: Authenticated, subscription_id: ShortId) -> Replay:
    stored, asked = _own(call, subscription_id, Outlet.WEBHOOK, Outlet.SOAP), call.json(ReplayRequest)
    if asked.mode not in stored.subscription.modes:
        raise INVALID_VALUE.refusal("/mode", cause="the subscription does not take this mode")
    if asked.until and asked.until < asked.since:
        raise INVALID_VALUE.refusal("/until", cause="it is before 'since'")
    if asked.cursor > call.hub.feeds.end(asked.mode):
        raise BAD_CURSOR.refusal("/cursor")
    return resending.replay(call.hub, subscription_id, asked)


def _request(call: Call) -> SubscriptionRequest:
    asked = call.json(_Asked)
    require_mode(call.key, *asked.modes)
    codes = (code_of(area, f"/areas/{number}") for number, area in enumerate(asked.areas))
    # A code is kept as it was written. A name is kept as its code, since a town may be renamed.
    asked = asked.but(
        areas=tuple(a if _is_a_code(a) else code for a, code in zip(asked.areas, codes, strict=True))
    )
    if asked.organisation:
        call.require(owner := organisation_named(asked.organisation, "/organisation"))
        asked = asked.but(organisation=owner)
    if asked.url:
        call.hub.guard.check(asked.url, "/url")
    return asked


def _is_a_code(area: str) -> bool:
    return area.isdecimal() and len(area) in (2, 6, 7)


def _terms(asked: SubscriptionRequest) -> dict[str, Any]:
    return {name: getattr(asked, name) for name in Terms.model_fields}


def _own(call: Call, subscription_id: str, *outlets: Outlet) -> StoredSubscription:
    _require_a_keeper(call)
    stored = found(call.hub.subscriptions.get(subscription_id), subscription_id)
    require_mode(call.key, *stored.subscription.modes)
    call.require(*grounds_of_subscription(stored.subscription))
    if outlets and stored.subscription.outlet not in outlets:
        raise INVALID_VALUE.refusal("/outlet", cause=f"this is only for the outlet {' or '.join(outlets)}")
    return stored


def _require_a_keeper(call: Call) -> None:
    """A government's staff hold many keys, and no viewer among them may turn its webhooks elsewhere."""
    if is_government_code(call.standing.organisation) or call.standing.is_operator:
        require_role(call.key, Role.ADMIN)
