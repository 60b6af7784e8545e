"""One OpenAPI document for the routes of all the functions."""

import json
from functools import cache
from typing import Any

from aws_lambda_powertools.event_handler import Response
from aws_lambda_powertools.event_handler.router import APIGatewayRouter
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from noroshi.api import (
    approval,
    audit,
    board,
    current,
    dead_letters,
    desk,
    documents,
    drill_control,
    drills,
    dry_run,
    duty,
    facilities,
    feeds,
    geodata,
    guide,
    handovers,
    health,
    history,
    keys,
    mails,
    messages,
    notices,
    pausing,
    places,
    policies,
    publishing,
    registers,
    sessions,
    signalling,
    subscriptions,
    users,
    watches,
)
from noroshi.api.app import resolver
from noroshi.api.manners import BYTES
from noroshi.api.problems import MEDIA_TYPE, Problem
from noroshi.api.reference.page import POLICY, reference_page
from noroshi.api.reference.words import with_words
from noroshi.api.responses import raw
from noroshi.drills.built_in import Casting
from noroshi.formats import atom, cap, geojson
from noroshi.model.delivery import Envelope
from noroshi.model.early_warning import SiteForecast
from noroshi.model.entered import Reason
from noroshi.model.entry import Entry
from noroshi.model.facility import FacilitySettings
from noroshi.model.geodata import Coastline, InundationMap, SiteEdition, SiteList
from noroshi.model.guide import Question
from noroshi.model.keys import Grant
from noroshi.model.mail import LoneMailRequest, MailRequest
from noroshi.model.policy import Policy
from noroshi.model.register import DistrictsEdit, SheltersEdit, WordingsEdit
from noroshi.model.scenario import Scenario
from noroshi.model.session import MemberRequest, SignIn
from noroshi.model.signal import Signal
from noroshi.model.submission import Submission
from noroshi.model.subscription import ReplayRequest, Rotation, SubscriptionRequest
from noroshi.model.watch import WatchRequest
from noroshi.model.web_push import PushAddress, PushRequest

router = APIGatewayRouter()

_MODULES = (
    publishing,
    messages,
    documents,
    current,
    places,
    board,
    desk,
    registers,
    feeds,
    subscriptions,
    handovers,
    keys,
    policies,
    mails,
    approval,
    pausing,
    watches,
    notices,
    users,
    audit,
    drill_control,
    drills,
    facilities,
    signalling,
    dry_run,
    sessions,
    geodata,
    guide,
    dead_letters,
    duty,
    health,
    history,
)

_MESSAGE: dict[str, type[BaseModel] | None] = {
    "application/json": Submission,
    BYTES: None,
    "application/xml": None,
}
# Routes read their own bodies, to take any encoding, so Powertools cannot see these.
_BODIES: dict[str, dict[str, type[BaseModel] | None]] = {
    "post /messages": _MESSAGE,
    "post /dry-run": _MESSAGE,
    "post /documents/{document_id}/invalidation": {"application/json": Reason},
    "put /modes/{mode}/handovers/{municipality}": {"application/json": Reason},
    "post /subscriptions": {"application/json": SubscriptionRequest},
    "put /subscriptions/{subscription_id}": {"application/json": SubscriptionRequest},
    "post /subscriptions/{subscription_id}/secret": {"application/json": Rotation},
    "post /subscriptions/{subscription_id}/replays": {"application/json": ReplayRequest},
    "post /mails": {"application/json": MailRequest},
    "post /mails/preview": {"application/json": MailRequest},
    "post /mails/override": {"application/json": LoneMailRequest},
    "post /mails/{mail_id}/override": {"application/json": Reason},
    "put /modes/{mode}/pause": {"application/json": Reason},
    "post /drills": {"application/json": Scenario, "application/yaml": Scenario},
    "post /drills/{run_id}/stop": {"application/json": Reason},
    "post /facilities": {"application/json": FacilitySettings},
    "put /facilities/{facility_id}": {"application/json": FacilitySettings},
    "post /site-forecasts": {"application/json": SiteForecast},
    "post /sessions": {"application/json": SignIn},
    "post /sessions/renewal": {"application/json": SignIn},
    "post /sessions/second-factor": {"application/json": SignIn},
    "post /entries/preview": {"application/json": Entry},
    "put /registers/{place}/districts": {"application/json": DistrictsEdit},
    "put /registers/{place}/shelters": {"application/json": SheltersEdit},
    "put /registers/{place}/wordings": {"application/json": WordingsEdit},
    "post /registers/{place}/{kind}/reading": {"application/octet-stream": None},
    "post /scenarios/{scenario}/drills": {"application/json": Casting},
    "post /sites": {"application/json": SiteList},
    "post /sites/prune": {"application/json": SiteEdition},
    "post /coastlines": {"application/json": Coastline},
    "post /inundation-maps": {"application/json": InundationMap},
    "post /guide/api/place": {"application/json": Question},
    "post /guide/api/push": {"application/json": PushRequest},
    "post /guide/api/push/end": {"application/json": PushAddress},
    "post /watches": {"application/json": WatchRequest},
    "put /watches/{watch_id}": {"application/json": WatchRequest},
    "post /users": {"application/json": MemberRequest},
    "post /keys": {"application/json": Grant},
    "post /policies": {"application/json": Policy, "application/yaml": Policy},
}
_WITHOUT_A_KEY = ("/sessions", "/guide/", "/duty", "/health")
_REFERENCE = "#/components/schemas/{model}"
_FORMS = ("application/json", "application/xml", cap.MEDIA_TYPE, geojson.MEDIA_TYPE)
# By the end of a path, for the routes that answer with no model.
_MEDIA_TYPES = {
    "/original": ("application/xml", "application/json"),
    "/{form}": _FORMS,
    "/atom": (atom.MEDIA_TYPE,),
    "/html": ("text/html",),
    "/csv": ("text/csv",),
    "/png": ("image/png",),
}


@router.get("/openapi.json")
def openapi() -> Response[str]:
    return Response(200, "application/json", json.dumps(document(), ensure_ascii=False))


@router.get("/docs")
def docs() -> Response[str]:
    return raw(_page(), "text/html; charset=utf-8", headers={"Content-Security-Policy": POLICY})


@cache
def document() -> dict[str, Any]:
    described: dict[str, Any] = json.loads(
        resolver(*(module.router for module in _MODULES)).get_openapi_json_schema(
            title="Noroshi", version="1"
        )
    )
    schemas = described["components"]["schemas"]
    del schemas["HTTPValidationError"], schemas["ResponseValidationError"], schemas["ValidationError"]
    described["components"] = {
        "schemas": _as_taken(schemas | _schemas_of_bodies(schemas)),
        "securitySchemes": {"key": {"type": "http", "scheme": "bearer"}},
    }
    # A relative address keeps working under an API Gateway stage prefix.
    described |= {"servers": [{"url": "."}], "security": [{"key": []}]}
    for path, operations in described["paths"].items():
        for method, operation in operations.items():
            if path.startswith(_WITHOUT_A_KEY):
                operation["security"] = []
            _complete(operation, method, path)
    bodies = {
        "revision": _content(dict.fromkeys(_FORMS) | {"application/json": Envelope}),
        "signal": _content({"application/json": Signal}),
    }
    return with_words(described, bodies)


@cache
def _page() -> bytes:
    return reference_page(document())


def _complete(operation: dict[str, Any], method: str, path: str) -> None:
    responses = operation["responses"]
    responses.pop("422", None)
    if media_types := next((own for end, own in _MEDIA_TYPES.items() if path.endswith(end)), None):
        responses["200"]["content"] = _content(dict.fromkeys((BYTES, *media_types)))
    if method == "get":
        responses["304"] = {"description": "It still has the ETag that If-None-Match gave."}
    responses["default"] = {"description": "A refusal", "content": _content({MEDIA_TYPE: Problem})}
    if body := _BODIES.get(f"{method} {path}"):
        operation["requestBody"] = {"required": True, "content": _content(body)}


def _content(models: dict[str, type[BaseModel] | None]) -> dict[str, Any]:
    def schema(media_type: str, model: type[BaseModel] | None) -> dict[str, str]:
        if model:
            return {"$ref": _REFERENCE.format(model=model.__name__)}
        return {"type": "string"} | ({"format": "binary"} if media_type in (BYTES, "image/png") else {})

    return {media_type: {"schema": schema(media_type, model)} for media_type, model in models.items()}


def _schemas_of_bodies(answers: dict[str, Any]) -> dict[str, Any]:
    """One that shares its name with a different model of an answer is renamed."""
    models: list[type[BaseModel]] = [Problem, Envelope, Signal]
    models += [model for body in _BODIES.values() for model in body.values() if model]
    own = models_json_schema([(model, "validation") for model in models], ref_template=_REFERENCE)[1]["$defs"]

    def shape(schema: dict[str, Any]) -> set[str]:
        return set(schema.get("properties") or schema.get("enum") or ())

    for name in [name for name in own.keys() & answers.keys() if shape(own[name]) != shape(answers[name])]:
        own[f"Given{name}"] = own.pop(name) | {"title": f"Given{name}"}
        own = json.loads(json.dumps(own).replace(f'/schemas/{name}"', f'/schemas/Given{name}"'))
    return dict(own)


def _as_taken(schemas: dict[str, Any]) -> dict[str, Any]:
    """What pydantic cannot see: that a code alone will do, and the bounds of a typed-in number."""
    submission = schemas["Submission"]["properties"]
    for owner, name in ((submission, "publisher"), (submission["areas"], "items")):
        owner[name] = {"anyOf": [{"$ref": owner[name].pop("$ref")}, {"type": "string"}], **owner[name]}
    bounds = {"ge": "minimum", "le": "maximum", "gt": "exclusiveMinimum", "lt": "exclusiveMaximum"}

    def renamed(node: dict[str, Any]) -> dict[str, Any]:
        return {k: v for k, v in node.items() if k not in bounds} | {
            bounds[k]: node[k] for k in bounds if k in node
        }

    mended: dict[str, Any] = json.loads(json.dumps(schemas), object_hook=renamed)
    return mended
