"""Every route, with every role, from inside and outside the ground."""

import re
from itertools import count
from typing import NamedTuple

import pytest

from noroshi.api.openapi import document
from noroshi.model.keys import Role
from noroshi.model.terms import Mode
from noroshi.rules.powers import ACTS, POWERS
from noroshi_cli.local.stack import local_stack
from tests.docs.test_tables import page, rows
from tests.policies import orders
from tests.reports import report
from tests.scenarios import built_in
from tests.telegrams import KAMAKURA, START, YOKOSUKA, sediment

TOWN, NEIGHBOUR, PREFECTURE, STATION, OPERATOR = KAMAKURA, YOKOSUKA, "140007", "見本テレビ", "見本運用"
ORGANISATIONS = (NEIGHBOUR, STATION, TOWN, PREFECTURE, OPERATOR)
GOVERNING, KEEPING = {TOWN, PREFECTURE}, {TOWN, PREFECTURE, OPERATOR}
ADMIN, APPROVER = {Role.ADMIN}, {Role.APPROVER, Role.ADMIN}
PUBLISHER = {Role.PUBLISHER, *APPROVER}
STAFF = {Role.VIEWER, *PUBLISHER}

REASON = {"reason": "点検"}
MAIL = {"mode": "live", "municipalities": [TOWN], "title": "避難", "body": "高台へ"}
GRANT = {"holder": "x", "role": "viewer", "organisation": TOWN, "modes": ["live"]}
WATCH = {"name": "当直", "channel": "email", "address": "duty@example.jp", "organisation": TOWN}
FEED = {"name": "見本", "outlet": "feed"}
FACILITY = {"name": "駅", "area": "360", "use": "machine", "endpoints": ["topic"], "organisation": TOWN}
SITES = {
    "source": "鎌倉市",
    "edition": "1",
    "sites": [{"name": "丘", "latitude": 35.32, "longitude": 139.55}],
}
COAST = {"code": "330", "name": "相模湾", "lines": [[[35.3, 139.5], [35.3, 139.6]]]}
POLICY = orders().policy.model_dump_json(exclude_none=True).encode()
SCENARIO = built_in("proxy-entry")


class Row(NamedTuple):
    """What is asked about one of Kamakura's things, and who is not refused."""

    roles: set
    organisations: set = frozenset(ORGANISATIONS)
    body: object = None
    open_to: str | None = None
    """An organisation whose every role may."""


ROWS = {
    "POST /messages": Row(PUBLISHER, {TOWN}, report()),
    "POST /dry-run": Row(set(Role), body=report()),
    "POST /site-forecasts": Row({Role.PROVIDER}, body={}),
    "POST /documents/{document_id}/invalidation": Row(ADMIN, KEEPING, {}),
    "PUT /modes/{mode}/handovers/{municipality}": Row(PUBLISHER, GOVERNING, REASON),
    "DELETE /modes/{mode}/handovers/{municipality}": Row(PUBLISHER, GOVERNING),
    "GET /mails": Row(set(Role)),
    "GET /mails/{mail_id}": Row(set(Role), KEEPING),
    "POST /mails/preview": Row(set(Role), body=MAIL),
    "POST /mails": Row(PUBLISHER, GOVERNING, MAIL),
    "POST /mails/override": Row(PUBLISHER, GOVERNING, MAIL | REASON),
    "POST /mails/{mail_id}/approval": Row(APPROVER, GOVERNING),
    "POST /mails/{mail_id}/override": Row(PUBLISHER, GOVERNING, REASON),
    "DELETE /mails/{mail_id}": Row(APPROVER, GOVERNING),
    "PUT /modes/{mode}/pause": Row(APPROVER, {NEIGHBOUR, *KEEPING}, REASON),
    "DELETE /modes/{mode}/pause": Row(APPROVER, KEEPING),
    "POST /policies": Row(APPROVER, KEEPING, POLICY),
    "PUT /modes/{mode}/policy/{version}": Row(APPROVER, KEEPING),
    "GET /notices": Row(STAFF, KEEPING),
    "POST /notices/{notice_id}/acknowledgement": Row(STAFF),
    "POST /drills": Row(APPROVER, {PREFECTURE, OPERATOR}, SCENARIO | {"expected_mails": 1}),
    "POST /drills/{run_id}/stop": Row(APPROVER, KEEPING, REASON),
    "POST /facilities/{facility_id}/drill": Row(ADMIN, KEEPING),
    "GET /keys": Row(ADMIN),
    "POST /keys": Row(ADMIN, KEEPING, GRANT),
    "DELETE /keys/{key_id}": Row(ADMIN, KEEPING),
    "GET /users": Row(ADMIN),
    "POST /users": Row(ADMIN, KEEPING, GRANT | {"office": "鎌倉市"}),
    "DELETE /users/{name}": Row(ADMIN, KEEPING),
    "GET /watches": Row(ADMIN),
    "POST /watches": Row(ADMIN, KEEPING, WATCH),
    "PUT /watches/{watch_id}": Row(ADMIN, KEEPING, WATCH),
    "DELETE /watches/{watch_id}": Row(ADMIN, KEEPING),
    "POST /watches/{watch_id}/test": Row(ADMIN, KEEPING),
    "GET /subscriptions": Row(ADMIN, open_to=STATION),
    "GET /subscriptions/{subscription_id}": Row(ADMIN, KEEPING),
    "POST /subscriptions/{subscription_id}/test": Row(ADMIN, KEEPING),
    "POST /subscriptions/{subscription_id}/secret": Row(ADMIN, KEEPING),
    "GET /subscriptions/{subscription_id}/failures": Row(ADMIN, KEEPING),
    "POST /subscriptions/{subscription_id}/replays": Row(ADMIN, KEEPING),
    "POST /subscriptions": Row(ADMIN, body=FEED),
    "PUT /subscriptions/{subscription_id}": Row(ADMIN, KEEPING, FEED),
    "DELETE /subscriptions/{subscription_id}": Row(ADMIN, KEEPING),
    "POST /subscriptions/{subscription_id}/deliveries/{message_id}": Row(ADMIN, KEEPING),
    "GET /facilities": Row(ADMIN),
    "POST /facilities": Row(ADMIN, KEEPING, FACILITY),
    "PUT /facilities/{facility_id}": Row(ADMIN, KEEPING, FACILITY),
    "DELETE /facilities/{facility_id}": Row(ADMIN, KEEPING),
    "POST /sites": Row(ADMIN, KEEPING, SITES),
    "POST /sites/prune": Row(ADMIN, KEEPING, {"source": "鎌倉市", "edition": "2"}),
    "POST /coastlines": Row(ADMIN, {PREFECTURE, OPERATOR}, COAST),
    "POST /inundation-maps": Row(
        ADMIN, {TOWN, PREFECTURE, OPERATOR}, {"municipality": TOWN, "source": "市", "tiles": []}
    ),
    "DELETE /coastlines/{code}": Row(ADMIN, {PREFECTURE, OPERATOR}),
    "POST /entries/preview": Row(
        set(Role), body={"mode": "live", "municipality": TOWN, "open": [{"name": "丘"}]}
    ),
    "POST /users/{name}/reset": Row(ADMIN, KEEPING),
    "POST /scenarios/{scenario}/drills": Row(APPROVER, {PREFECTURE, OPERATOR}, {"municipalities": [TOWN]}),
    "PUT /registers/{place}/districts": Row(ADMIN, KEEPING, {"items": []}),
    "PUT /registers/{place}/shelters": Row(ADMIN, KEEPING, {"items": []}),
    "PUT /registers/{place}/wordings": Row(ADMIN, KEEPING, {"items": []}),
    "POST /registers/{place}/{kind}/reading": Row(ADMIN, KEEPING, b"name"),
    "GET /registers/{place}/guide-sites": Row(ADMIN, KEEPING),
    "GET /audit": Row(ADMIN),
    "GET /audit/csv": Row(ADMIN),
    "GET /dead-letters": Row(ADMIN, {OPERATOR}),
    "POST /dead-letters/{function}/redrive": Row(ADMIN, {OPERATOR}),
}
ROUTES = [
    f"{method.upper()} {path}"
    for path, methods in document()["paths"].items()
    for method, operation in methods.items()
    if operation.get("security") != []
]


class Kamakura:
    """Its things, each made anew once a call may have used it up."""

    def __init__(self, stack):
        self.stack, self.admin = stack, stack.client(Role.ADMIN, TOWN, holder="maker")
        self.numbers = count()
        stack.activate(orders(), Mode.LIVE)
        # Its first author cannot activate it, and must not be one of those whom the test asks.
        self.admin.post("/policies", POLICY)
        self.trace = stack.play(report(document="left in force"))

    def path(self, route):
        query = {"GET /notices": f"?organisation={TOWN}", "DELETE /modes/{mode}/pause": f"?place={TOWN}"}
        query["GET /desk"] = f"?place={TOWN}"
        if route == "POST /sites/prune":
            self.admin.post("/sites", SITES)
        if route == "POST /messages":
            self.admin.request("DELETE", f"/modes/live/handovers/{TOWN}")
        path = re.sub(r"\{(\w+)\}", lambda name: str(self._make(name[1])), route.partition(" ")[2])
        return path + query.get(route, f"?publisher={TOWN}" if route == "GET /documents" else "")

    def _make(self, name):
        made = {
            "mail_id": lambda: self.admin.post("/mails", MAIL)["id"],
            "key_id": lambda: self.admin.post("/keys", GRANT)["id"],
            "name": lambda: self.admin.post("/users", GRANT | self._user())["holder"],
            "watch_id": lambda: self.admin.post("/watches", WATCH)["id"],
            "subscription_id": lambda: self.admin.post("/subscriptions", FEED)["id"],
            "facility_id": lambda: self.admin.post("/facilities", FACILITY | {"organisation": None})["id"],
            "version": lambda: self.admin.post("/policies", POLICY)["version"],
        }
        fixed = {"mode": "live", "municipality": TOWN, "place": TOWN, "feed": "live", "code": "330"}
        fixed |= {"kind": "districts", "scenario": "lifeline"}
        fixed |= {"number": 1, "form": "cap", "function": "nothing", "notice_id": "live-0"}
        fixed |= {"document_id": self.trace["document_id"], "message_id": self.trace["id"]}
        return made[name]() if name in made else fixed.get(name) or self.run

    def _user(self):
        return {"holder": f"user{next(self.numbers)}", "office": "鎌倉市"}


def test_every_route_has_its_row_in_the_table_and_only_reading_is_open_to_every_key():
    assert sorted(ROUTES) == sorted(route for power in POWERS.values() for route in power.routes)
    assert {ACTS[route] for route in ROUTES if route not in ROWS} == {"read"}
    assert all(route.startswith("GET") for route in ROUTES if route not in ROWS)


def test_the_page_on_authority_is_the_table():
    documented = {
        act.strip("`"): roles for act, roles, *_ in rows(page("authority.md")) if act.startswith("`")
    }
    assert documented == {
        act: "any" if set(power.roles) == set(Role) else ", ".join(sorted(power.roles))
        for act, power in POWERS.items()
    }


@pytest.mark.parametrize("half", [0, 1])
def test_every_route_with_every_role_from_inside_and_outside_the_ground(half):
    wrong = []
    with local_stack(Operator=OPERATOR, Portal="off") as stack:
        stack.clock.set(START)
        things = Kamakura(stack)
        things.run = stack.client(Role.ADMIN).post("/drills", SCENARIO)["id"]
        for route in ROUTES[half::2]:
            row, path = ROWS.get(route, Row(set(Role))), things.path(route)
            # Whoever may read from outside the ground may do so from inside it.
            for organisation in ORGANISATIONS if route in ROWS else [STATION]:
                for role in Role:
                    answer = stack.client(role, organisation).request(route.split()[0], path, row.body)
                    is_refused = answer.status == 403 or b"area-not-yours" in answer.data[:60]
                    if answer.status >= 500 or is_refused == (
                        (role in row.roles and organisation in row.organisations)
                        or organisation == row.open_to
                    ):
                        wrong.append((route, organisation, role, answer.status))
                    if not (is_refused or route.startswith("GET")):
                        path = things.path(route)
        assert not stack.roles.denied
    assert wrong == []


def test_only_the_operator_may_invalidate_jmas_document():
    with local_stack(Operator=OPERATOR, Portal="off") as stack:
        path = f"/documents/{stack.play(sediment('発表'))['document_id']}/invalidation"
        statuses = [
            stack.client(Role.ADMIN, each).request("POST", path, REASON).status for each in ORGANISATIONS
        ]
    assert statuses == [403, 403, 403, 403, 202]
