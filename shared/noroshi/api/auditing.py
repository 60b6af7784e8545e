"""Every request that changes something, or tries to, as an entry in the audit log."""

import json
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any
from urllib.parse import unquote

from noroshi.api.call import Call, Visit
from noroshi.model.audit import AuditEntry, AuditOutcome
from noroshi.model.keys import Key
from noroshi.rules.ground import known_as
from noroshi.rules.powers import Act
from noroshi.stages.audit import record

# Only these are copied from a request and its answer, so that no token, password or address ever is.
_DETAILS = (
    *("id", "mode", "modes", "name", "holder", "role", "organisation", "reason"),
    *("title", "subject", "version", "source", "place", "moved", "removed"),
    *("channel", "places", "min_severity", "hears", "areas", "municipalities", "edition"),
)
_LONGEST_DETAIL, _LONGEST_READ = 300, 200_000


def record_call(call: Call, answer: Mapping[str, Any]) -> None:
    if call.request.method == "GET" or call.act is Act.READ:
        return
    said, query = _object(answer["body"]), call.request.resolved_event.query_string_parameters
    asked: dict[str, Any] = {name: query[name] for name in ("mode", "place") if name in query}
    asked |= {} if call.act is Act.PUBLISH else _object(call.body)
    if answer["statusCode"] < HTTPStatus.BAD_REQUEST:
        # The answer to a pause describes whichever pause stands, and that may be someone else's.
        done = asked if call.act is Act.PAUSE else asked | _plain(said)
        record_act(call, call.key, call.act, AuditOutcome.DONE, details=done)
        return
    failed = answer["statusCode"] >= HTTPStatus.INTERNAL_SERVER_ERROR
    outcome = AuditOutcome.FAILED if failed else AuditOutcome.REFUSED
    record_act(call, call.key, call.act, outcome, said["findings"][0]["code"], asked)


def record_act(
    visit: Visit,
    key: Key,
    act: Act,
    outcome: AuditOutcome,
    refusal: str | None = None,
    details: Mapping[str, Any] | None = None,
) -> None:
    event, given = visit.request.resolved_event, _plain(details or {})
    entry = AuditEntry(
        at=visit.hub.clock(),
        holder=key.holder,
        organisation=known_as(key.organisation),
        role=key.role,
        credential=key.id,
        act=act,
        request=_short(f"{visit.request.method} {unquote(event.path)}"),
        outcome=outcome,
        refusal=refusal,
        details={name: _short(given[name]) for name in _DETAILS if name in given},
        source_address=event["requestContext"].get("identity", {}).get("sourceIp"),
    )
    record(visit.hub, entry)


def _object(body: str | bytes) -> dict[str, Any]:
    try:
        parsed = json.loads(body) if len(body) <= _LONGEST_READ else None
    except (ValueError, RecursionError):
        return {}
    return parsed if isinstance(parsed, dict) else {}


def _plain(values: Mapping[str, Any]) -> dict[str, str]:
    """The words and numbers, and the lists of them."""
    listed = {name: value if isinstance(value, list) else [value] for name, value in values.items()}
    return {
        name: " ".join(map(str, each))
        for name, each in listed.items()
        if each and all(isinstance(value, str | int) for value in each)
    }


def _short(text: str) -> str:
    # JSON can carry half of a surrogate pair, which cannot be stored.
    return text[:_LONGEST_DETAIL].encode(errors="replace").decode()
