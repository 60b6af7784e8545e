"""Test every carrier route, and report whether mail is paused."""

from concurrent.futures import ThreadPoolExecutor
from itertools import product
from uuid import uuid4

from noroshi.hub import Hub
from noroshi.model.attempt import Outcome
from noroshi.model.mail import Carrier
from noroshi.model.terms import Mode
from noroshi.outlets.carriers import Route, RouteError
from noroshi.rules.mail.notices import link_down
from noroshi.telemetry import Metric, count


def watch(hub: Hub) -> None:
    now = hub.clock()
    count(Metric.MAIL_PAUSED, Mode.LIVE, int(hub.policies.pause(Mode.LIVE).on))
    routes: dict[tuple[Mode, str], Route] = {}
    faults: dict[tuple[Mode, str], str] = {}
    for mode, carrier in product(Mode, Carrier):
        try:
            found = hub.carriers.routes(mode, carrier)
        except RouteError as error:
            faults[mode, carrier] = str(error)
            continue
        routes |= {(mode, f"{carrier} {number}"): route for number, route in enumerate(found, start=1)}
        if mode is Mode.LIVE and not found and hub.policies.active(mode):
            faults[mode, carrier] = "a live policy is active, and no route is set"
    with ThreadPoolExecutor(len(routes) or 1) as pool:
        answers = pool.map(
            lambda route: route.test(Mode.TEST.identifier(uuid4().hex), now, hub.origin), routes.values()
        )
    faults |= {
        name: a.summary for name, a in zip(routes, answers, strict=True) if a.outcome is not Outcome.ACCEPTED
    }
    for (mode, name), fault in faults.items():
        hub.notify_queue.send(link_down(mode, name, fault, now))
    count(Metric.LINK_FAILURES, Mode.LIVE, sum(mode is Mode.LIVE for mode, _ in faults))
    count(Metric.LINK_TESTS)
