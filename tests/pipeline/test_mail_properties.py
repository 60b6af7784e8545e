"""Random tsunami sequences, through the first release's interface to the rules and through the pipeline."""

import random

import pytest

from noroshi.formats.reading import read
from noroshi.model.jobs import ValidateJob
from noroshi.model.keys import Person
from noroshi.model.ledger import Ledger
from noroshi.model.mail import Carrier
from noroshi.model.tsunami import TsunamiLevel
from noroshi.rules.changes import assess
from noroshi.rules.mail.guards import Occasion, rule_on
from noroshi.rules.mail.plan import Planner
from noroshi.rules.mail.tsunami import tsunami_cases
from noroshi.rules.series import propose
from noroshi_cli.policies import load
from tests.telegrams import IWATE, KAMAKURA, SAGAMI, TOKYO_BAY, YOKOHAMA, at, coast, forecast, information

TOWNS = {SAGAMI: KAMAKURA, TOKYO_BAY: YOKOHAMA}
JMA = Person(holder="JMA", organisation="気象庁")
HEIGHTS = {"warning": ["3m"], "major-warning": ["5m", "10m", "10m超"]}
LEVELS = ["none", "advisory", "warning", "warning", "major-warning"]


def sequence(chance, length):
    """Each telegram, with the state of every coast before and after it."""
    state = stated = dict.fromkeys((SAGAMI, TOKYO_BAY, IWATE), ("none", None, None))
    for number in range(length):
        before, write = state, chance.choice([forecast, forecast, information])
        if write is forecast:
            levels = {code: chance.choice(LEVELS) for code in state if chance.random() < 0.6}
            moved = {
                c: (v, chance.choice(HEIGHTS.get(v, [None])), at(chance.choice([90, 95])))
                for c, v in levels.items()
            }
            state, stated = state | moved, before
        coasts = [
            coast(code, level, stated[code][0], height, arrival)
            for code, (level, height, arrival) in state.items()
        ]
        yield write(*coasts, minute=2 * number), before, state


def redeliver_at_random(stack, chance):
    """A job is done, and then comes again because its function failed before it could say so."""

    def hook(call, proceed):
        result = proceed()
        if (
            call.function
            and call.operation in ("SendMessageBatch", "TransactWriteItems")
            and chance.random() < 0.1
        ):
            raise ConnectionError
        return result

    stack.aws.hooks.insert(0, hook)


class Residents:
    def __init__(self):
        self.last_told, self.raises = {}, 0

    def hear(self, mailed, before, now):
        for code, town in TOWNS.items():
            old, new = TsunamiLevel(before[code][0]), TsunamiLevel(now[code][0])
            if old != new:
                self.last_told.pop(town, None)
            if old < new >= TsunamiLevel.WARNING:
                self.raises += 1
                assert town in mailed, "a raise was lost"
            if town in mailed:
                assert mailed.count(town) == 1
                assert self.last_told.get(town) != now[code], "there was no news"
                assert max(old, new) >= TsunamiLevel.WARNING
                self.last_told[town] = now[code]


def test_the_first_interface_still_gives_cases_and_rules_on_them():
    message, policy = read(forecast(coast(SAGAMI, "warning"))).message, load("kanagawa-2018").policy
    job = ValidateJob(message_id="live-1", received_at=at(0), fingerprint="", entered_by=JMA)
    [case] = tsunami_cases(assess(propose(message, job, []), message, []), policy).cases
    assert (case.rules[0].name, case.raised, len(case.municipalities)) == ("issued", True, 14)
    ledger, guards = Ledger(), []
    for number, paused in enumerate([True, False, False]):
        occasion = Occasion(f"live-{number}", "live-0", at(number), at(30), at(number), policy.limits, paused)
        ruling, ledger = rule_on(ledger, [case], occasion)
        guards.append(ruling.guard)
    assert guards == ["pause", None, "no-news"]


def test_the_rules_send_no_mail_without_news_and_never_hold_a_raise():
    version, raises, guards = load("kanagawa-2018"), 0, set()
    for seed in range(30):
        residents, ledgers, latest = Residents(), {}, {}
        for number, (telegram, before, now) in enumerate(sequence(random.Random(seed), 20)):
            message = read(telegram).message
            job = ValidateJob(
                message_id=f"live-{number}", received_at=at(2 * number), fingerprint="", entered_by=JMA
            )
            alert = assess(propose(message, job, []), message, latest.get(message.series.lane, []))
            latest[message.series.lane] = [message]
            plan, ledgers = Planner.of(alert, version).plan(ledgers, job.received_at, paused=False)
            guards |= {mail.guard for mail in plan.mails}
            residents.hear(
                [town.code for m in plan.mails if m.guard is None for town in m.municipalities], before, now
            )
        raises += residents.raises
    assert raises > 100
    assert guards == {None, "no-news", "repeats"}


@pytest.mark.parametrize("seed", range(3))
def test_so_does_the_pipeline_with_duplicates_and_redelivery(kanagawa, jma, seed):
    chance, residents = random.Random(seed), Residents()
    redeliver_at_random(kanagawa, chance)
    for number, (telegram, before, now) in enumerate(sequence(random.Random(seed), 12)):
        kanagawa.clock.set(at(2 * number))
        kanagawa.carriers.received.clear()
        for _ in range(chance.choice([1, 1, 2])):
            jma.post("/messages", telegram)
        kanagawa.settle()
        received = kanagawa.carriers.received
        by_carrier = [
            sorted(t for each in received if each.carrier is c for t in each.municipalities) for c in Carrier
        ]
        assert all(towns == by_carrier[0] for towns in by_carrier)
        residents.hear(by_carrier[0], before, now)
    assert residents.raises
    assert kanagawa.dead_letters() == {}
