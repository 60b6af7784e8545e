"""Searching the audit log."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Annotated

from aws_lambda_powertools.event_handler import Response
from aws_lambda_powertools.event_handler.openapi.params import Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.asking import Time, time_in
from noroshi.api.call import Authenticated, Call
from noroshi.api.paging import DEFAULT_LIMIT, Limit, Page
from noroshi.api.responses import raw
from noroshi.formats import spreadsheet
from noroshi.model.audit import AuditEntry, AuditOutcome
from noroshi.model.checks.access import TOO_MUCH_TO_EXPORT
from noroshi.model.terms import Mode
from noroshi.model.values import plain
from noroshi.rules.authority import require_mode
from noroshi.rules.ground import known_as
from noroshi.rules.powers import Act
from noroshi.stores.table import time_key

router = APIGatewayRouter()

_Until = Annotated[
    str | None, Query(max_length=40, description="Entries at or after this time are left out.")
]
_Actor = Annotated[str | None, Query(max_length=200, description="A holder, an organisation or a key's id.")]
_Act = Annotated[Act | None, Query()]
_Outcome = Annotated[AuditOutcome | None, Query()]

# These keep one request inside the function's time, and its answer inside Lambda's limit.
_MOST_EXAMINED, _MOST_EXPORTED = 20_000, 2_000


class AuditPage(Page[AuditEntry]):
    pass


@router.get("/audit", summary="Who changed what, or tried to, newest first")
def audit(
    call: Authenticated,
    since: Time = None,
    until: _Until = None,
    actor: _Actor = None,
    act: _Act = None,
    outcome: _Outcome = None,
    cursor: Annotated[str, Query(pattern=r"^([0-9]{13}\.[0-9]{6}#[0-9a-f]{12})?$")] = "",
    limit: Limit = DEFAULT_LIMIT,
) -> AuditPage:
    examined = _Search(call, actor, act, outcome).examined(since, until, cursor)
    return AuditPage.of_search(examined, limit, _MOST_EXAMINED)


@router.get("/audit/csv", summary="The same entries as a spreadsheet")
def audit_as_csv(
    call: Authenticated,
    since: Time = None,
    until: _Until = None,
    actor: _Actor = None,
    act: _Act = None,
    outcome: _Outcome = None,
) -> Response[str]:
    examined = _Search(call, actor, act, outcome).examined(since, until, "")
    fitting = (entry for _, entry in islice(examined, _MOST_EXAMINED) if entry)
    entries = list(islice(fitting, _MOST_EXPORTED + 1))
    if len(entries) > _MOST_EXPORTED or next(examined, None):
        raise TOO_MUCH_TO_EXPORT.refusal()
    return raw(spreadsheet.audit_sheet(entries), spreadsheet.MEDIA_TYPE)


@dataclass(frozen=True)
class _Search:
    call: Call
    actor: str | None
    act: Act | None
    outcome: AuditOutcome | None

    def examined(
        self, since: str | None, until: str | None, cursor: str
    ) -> Iterator[tuple[str, AuditEntry | None]]:
        # The log holds live work, whatever else it holds.
        require_mode(self.call.key, Mode.LIVE)
        hub, end = self.call.hub, time_in(until, "until")
        entries = hub.audit_log.newest(
            time_in(since, "since"), cursor or (time_key(end) if end else ""), hub.clock()
        )
        return ((position, entry if self._fits(entry) else None) for position, entry in entries)

    def _fits(self, entry: AuditEntry) -> bool:
        actor = plain(self.actor or "")
        return (
            self.act in (None, entry.act)
            and self.outcome in (None, entry.outcome)
            and (
                not actor
                or actor in (entry.holder, entry.credential)
                or known_as(actor) == entry.organisation
            )
            and any(self.call.reaches(known_as(each)) for each in _parties(entry))
        )


def _parties(entry: AuditEntry) -> list[str]:
    """Who acted, and whose key, user, watch or pause it was done to."""
    done_to = (
        entry.details.get(name) for name in ("organisation", "place") if entry.outcome is AuditOutcome.DONE
    )
    return [entry.organisation, *filter(None, done_to)]
