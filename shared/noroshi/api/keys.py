"""Managing keys."""

from http import HTTPStatus
from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Path
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Call, found
from noroshi.api.paging import Cursor, LimitIfAny, part_of
from noroshi.model.keys import Grant, Key, NewKey, soap_password
from noroshi.model.naming import organisation_named
from noroshi.rules.authority import require_mode
from noroshi.rules.ground import WHOLE_HUB, ground_of_grant, known_as

router = APIGatewayRouter()


@router.post("/keys", summary="Create a key", status_code=HTTPStatus.CREATED.value)
def create_key(call: Authenticated) -> NewKey:
    grant = call.json(Grant)
    grant = grant.but(organisation=organisation_named(grant.organisation, "/organisation"))
    require_power_over(call, grant)
    hub_secret = call.hub.soap_secret.read()
    key = call.hub.keys.create(grant, call.hub.clock(), by=call.key.id)
    return key.but(soap_password=soap_password(hub_secret, key.id))


@router.get("/keys", summary="List the keys of one's own ground")
def list_keys(call: Authenticated, cursor: Cursor = "", limit: LimitIfAny = None) -> list[Key]:
    own = (each for each in call.hub.keys.all() if call.reaches(known_as(each.organisation)))
    return part_of(call, own, lambda each: each.id, cursor, limit)


@router.delete("/keys/<key_id>", summary="Revoke a key")
def revoke_key(call: Authenticated, key_id: Annotated[str, Path(pattern="^[0-9a-f]{16}$")]) -> Key:
    require_power_over(call, found(call.hub.keys.get(key_id), key_id))
    return found(call.hub.keys.revoke(key_id, call.hub.clock()), key_id)


def require_power_over(call: Call, grant: Grant) -> None:
    """Nobody gives more than they have. Nor can an admin of drills cut off the live source."""
    require_mode(call.key, *grant.modes)
    call.require(ground_of_grant(grant))
    # The operator may be a city, and a key of that city's is more than its prefecture has.
    if call.hub.standing(grant.organisation).is_operator:
        call.require(WHOLE_HUB)
