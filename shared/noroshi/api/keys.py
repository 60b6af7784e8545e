"""Managing keys."""

from http import HTTPStatus
from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Path
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, found
from noroshi.model.keys import Grant, Key, NewKey, Role, soap_password
from noroshi.model.naming import government_code
from noroshi.rules.authority import require_mode, require_role
from noroshi.telemetry import logger

router = APIGatewayRouter()


@router.post("/keys", summary="Create a key", status_code=HTTPStatus.CREATED.value)
def create_key(call: Authenticated) -> NewKey:
    require_role(call.key, Role.ADMIN)
    grant = call.json(Grant)
    grant = grant.but(organisation=government_code(grant.organisation, "/organisation"))
    require_mode(call.key, *grant.modes)
    hub_secret = call.hub.soap_secret.read()
    key = call.hub.keys.create(grant, call.hub.clock())
    logger.info("Key created", key_id=key.id, role=key.role, by=call.key.id)
    return key.but(soap_password=soap_password(hub_secret, key.id))


@router.get("/keys", summary="List the keys")
def list_keys(call: Authenticated) -> list[Key]:
    require_role(call.key, Role.ADMIN)
    return call.hub.keys.all()


@router.delete("/keys/<key_id>", summary="Revoke a key")
def revoke_key(call: Authenticated, key_id: Annotated[str, Path(pattern="^[0-9a-f]{16}$")]) -> Key:
    require_role(call.key, Role.ADMIN)
    # An admin of drills must not be able to cut off the live source.
    require_mode(call.key, *found(call.hub.keys.get(key_id), key_id).modes)
    logger.info("Key revoked", key_id=key_id, by=call.key.id)
    return found(call.hub.keys.revoke(key_id, call.hub.clock()), key_id)
