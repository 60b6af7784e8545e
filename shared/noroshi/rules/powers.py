"""Who may do what: one row for each kind of act, with the routes that do it."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from noroshi.model.keys import Role
from noroshi.model.session import STAFF_ROLES

APPROVERS = (Role.APPROVER, Role.ADMIN)
PUBLISHERS = (Role.PUBLISHER, *APPROVERS)
_ADMINS = (Role.ADMIN,)
_EVERYONE = tuple(Role)


class Act(StrEnum):
    READ = "read"
    READ_UNSENT_MAIL = "read-unsent-mail"
    PUBLISH = "publish"
    FORECAST = "forecast"
    HAND_OVER = "hand-over"
    INVALIDATE = "invalidate"
    DRAFT_MAIL = "draft-mail"
    APPROVE_MAIL = "approve-mail"
    SEND_ALONE = "send-alone"
    DISCARD_MAIL = "discard-mail"
    PAUSE = "pause"
    POLICY = "policy"
    ACKNOWLEDGE = "acknowledge"
    DRILL = "drill"
    FACILITY_DRILL = "facility-drill"
    KEYS = "keys"
    USERS = "users"
    WATCHES = "watches"
    SUBSCRIPTIONS = "subscriptions"
    OWN_SUBSCRIPTION = "own-subscription"
    FACILITIES = "facilities"
    MASTERS = "masters"
    REGISTERS = "registers"
    AUDIT = "audit"
    DEAD_LETTERS = "dead-letters"


class Reach(Enum):
    """Whose things an act may touch."""

    ANYWHERE = auto()
    ITSELF = auto()
    """The key's own organisation, and no other."""
    TERRITORY = auto()
    """A government, and the governments that lie in it. Running the hub adds nothing."""
    MANDATE = auto()
    """As TERRITORY. An operator that is no government acts for every government."""
    GROUND = auto()
    """The organisation itself, and whatever lies in its territory. The operator's is everywhere."""
    HUB = auto()
    """What belongs to no one place, and so to the operator alone."""


class Power(NamedTuple):
    roles: tuple[Role, ...]
    reach: Reach
    routes: tuple[str, ...]


POWERS = {
    Act.READ: Power(
        _EVERYONE,
        Reach.ANYWHERE,
        (
            "GET /messages/{message_id}",
            "GET /messages/{message_id}/original",
            "GET /documents",
            "GET /documents/{document_id}",
            "GET /documents/{document_id}/revisions",
            "GET /documents/{document_id}/revisions/{number}",
            "GET /documents/{document_id}/revisions/{number}/{form}",
            "GET /current",
            "GET /history",
            "GET /places",
            "GET /places/{place}/situation",
            "GET /places/{place}/board",
            "GET /places/{place}/board/csv",
            "GET /places/{place}/timeline",
            "GET /places/{place}/timeline/csv",
            "GET /places/{place}/outlines",
            "GET /registers/{place}",
            "GET /desk",
            "GET /feeds/{feed}",
            "GET /feeds/{feed}/atom",
            "GET /policies",
            "GET /policies/{version}",
            "GET /modes/{mode}/policy/{version}",
            "GET /modes/{mode}/policy",
            "GET /modes/{mode}/activations",
            "GET /modes/{mode}/pause",
            "GET /modes/{mode}/handovers/{municipality}",
            "GET /drills",
            "GET /drills/{run_id}",
            "GET /drills/{run_id}/report",
            "GET /drills/{run_id}/report/html",
            "GET /drills/{run_id}/report/csv",
            "GET /scenarios",
            "GET /signals",
            "POST /dry-run",
            "POST /entries/preview",
            "POST /mails/preview",
        ),
    ),
    Act.READ_UNSENT_MAIL: Power(_EVERYONE, Reach.GROUND, ("GET /mails", "GET /mails/{mail_id}")),
    # A prefecture also publishes for a town that has handed entry over to it.
    Act.PUBLISH: Power((Role.JMA, *PUBLISHERS), Reach.ITSELF, ("POST /messages",)),
    Act.FORECAST: Power((Role.PROVIDER,), Reach.ITSELF, ("POST /site-forecasts",)),
    Act.HAND_OVER: Power(
        PUBLISHERS,
        Reach.TERRITORY,
        ("PUT /modes/{mode}/handovers/{municipality}", "DELETE /modes/{mode}/handovers/{municipality}"),
    ),
    Act.INVALIDATE: Power(_ADMINS, Reach.GROUND, ("POST /documents/{document_id}/invalidation",)),
    Act.DRAFT_MAIL: Power(PUBLISHERS, Reach.TERRITORY, ("POST /mails",)),
    Act.APPROVE_MAIL: Power(APPROVERS, Reach.TERRITORY, ("POST /mails/{mail_id}/approval",)),
    # A town's night duty may be one publisher, who must be able to warn it.
    Act.SEND_ALONE: Power(
        PUBLISHERS, Reach.TERRITORY, ("POST /mails/override", "POST /mails/{mail_id}/override")
    ),
    Act.DISCARD_MAIL: Power(PUBLISHERS, Reach.TERRITORY, ("DELETE /mails/{mail_id}",)),
    Act.PAUSE: Power(APPROVERS, Reach.GROUND, ("PUT /modes/{mode}/pause", "DELETE /modes/{mode}/pause")),
    Act.POLICY: Power(APPROVERS, Reach.MANDATE, ("POST /policies", "PUT /modes/{mode}/policy/{version}")),
    Act.ACKNOWLEDGE: Power(
        STAFF_ROLES, Reach.GROUND, ("GET /notices", "POST /notices/{notice_id}/acknowledgement")
    ),
    Act.DRILL: Power(
        APPROVERS,
        Reach.GROUND,
        ("POST /drills", "POST /scenarios/{scenario}/drills", "POST /drills/{run_id}/stop"),
    ),
    Act.FACILITY_DRILL: Power(PUBLISHERS, Reach.GROUND, ("POST /facilities/{facility_id}/drill",)),
    Act.KEYS: Power(_ADMINS, Reach.GROUND, ("GET /keys", "POST /keys", "DELETE /keys/{key_id}")),
    Act.USERS: Power(
        _ADMINS,
        Reach.GROUND,
        ("GET /users", "POST /users", "DELETE /users/{name}", "POST /users/{name}/reset"),
    ),
    Act.WATCHES: Power(
        _ADMINS,
        Reach.GROUND,
        (
            "GET /watches",
            "POST /watches",
            "PUT /watches/{watch_id}",
            "DELETE /watches/{watch_id}",
            "POST /watches/{watch_id}/test",
        ),
    ),
    Act.SUBSCRIPTIONS: Power(_ADMINS, Reach.GROUND, ("POST /subscriptions",)),
    # In a government, and in the operator's own organisation, it takes an admin.
    Act.OWN_SUBSCRIPTION: Power(
        _EVERYONE,
        Reach.GROUND,
        (
            "GET /subscriptions",
            "GET /subscriptions/{subscription_id}",
            "PUT /subscriptions/{subscription_id}",
            "DELETE /subscriptions/{subscription_id}",
            "POST /subscriptions/{subscription_id}/test",
            "POST /subscriptions/{subscription_id}/secret",
            "GET /subscriptions/{subscription_id}/failures",
            "POST /subscriptions/{subscription_id}/deliveries/{message_id}",
            "POST /subscriptions/{subscription_id}/replays",
        ),
    ),
    Act.FACILITIES: Power(
        _ADMINS,
        Reach.GROUND,
        (
            "GET /facilities",
            "POST /facilities",
            "PUT /facilities/{facility_id}",
            "DELETE /facilities/{facility_id}",
        ),
    ),
    Act.MASTERS: Power(
        _ADMINS,
        Reach.GROUND,
        (
            "POST /sites",
            "POST /sites/prune",
            "POST /coastlines",
            "DELETE /coastlines/{code}",
            "POST /inundation-maps",
        ),
    ),
    Act.REGISTERS: Power(
        _ADMINS,
        Reach.GROUND,
        (
            "PUT /registers/{place}/districts",
            "PUT /registers/{place}/shelters",
            "PUT /registers/{place}/wordings",
            "POST /registers/{place}/{kind}/reading",
            "GET /registers/{place}/guide-sites",
        ),
    ),
    Act.AUDIT: Power(_ADMINS, Reach.GROUND, ("GET /audit", "GET /audit/csv")),
    Act.DEAD_LETTERS: Power(
        _ADMINS, Reach.HUB, ("GET /dead-letters", "POST /dead-letters/{function}/redrive")
    ),
}

ACTS = {route: act for act, power in POWERS.items() for route in power.routes}
"""By route. A route that is not here answers nobody."""
