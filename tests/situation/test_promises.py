"""Random nights of overlapping documents, outages, pauses and approvals, held to the three promises."""

from datetime import timedelta

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from noroshi.model.terms import Action
from noroshi.rules.mail import closing, ledgers, reconciling
from tests import telegrams
from tests.reports import district, evacuation, lifted, report
from tests.situation import reference_model as model
from tests.situation.hubs import CARRIERS, PureHub, StackHub, replayed
from tests.telegrams import KAMAKURA, START, coast, forecast, information, weather

COASTS = {model.SAGAMI: telegrams.SAGAMI, model.TOKYO_BAY: telegrams.TOKYO_BAY}
LEVELS = ["none", "forecast", "advisory", "warning", "major-warning"]
WAVES = st.sampled_from([(3, 3), (4, 10), (0, 0), (2, 1), (4, 5)])
SLOPE_KINDS = {4: ("49", "レベル４土砂災害危険警報"), 5: ("39", "レベル５土砂災害特別警報")}
AT_ONCE = st.sampled_from([True, True, False])


class Night(RuleBasedStateMachine):
    make_hub = PureHub

    def __init__(self):
        super().__init__()
        self.hub, self.world = self.make_hub(), model.World()
        self.messages, self.revisions, self.stated, self.heard, self.is_settled = [], {}, {}, 0, True

    @rule(quake=st.sampled_from("AB"), sagami=WAVES, bay=WAVES, at_once=AT_ONCE)
    def tsunami_forecast(self, quake, sagami, bay, at_once):
        said, before = {model.SAGAMI: sagami, model.TOKYO_BAY: bay}, self.world.voices[quake]
        self.stated[quake] = {area: before.get(area, (0,))[0] for area in said}
        self.world.hear(quake, said)
        self._post(forecast(*self._coasts(quake), minute=self._minute(), event=quake), at_once)

    @precondition(lambda self: self.world.voices["A"])
    @rule(height=st.sampled_from([5, 10]), at_once=AT_ONCE)
    def tsunami_information(self, height, at_once):
        said = self.world.voices["A"]
        self.world.hear(
            "A", {area: (level, height if level == 4 else was) for area, (level, was) in said.items()}
        )
        self._post(information(*self._coasts("A"), minute=self._minute(), event="A"), at_once)

    @precondition(lambda self: self.world.voices["B"])
    @rule(at_once=AT_ONCE)
    def cancellation(self, at_once):
        self.world.hear("B", {})
        self._post(forecast(minute=self._minute(), event="B", action=Action.CANCELLATION), at_once)

    @rule(level=st.sampled_from([4, 0, 5]), with_twin=st.booleans(), at_once=AT_ONCE)
    def sediment(self, level, with_twin, at_once):
        kind = (*SLOPE_KINDS[level or 4], "発表" if level else "解除")
        was_warned = self.world.level(model.SLOPE)
        self.world.hear("sediment", {model.SLOPE: (level, 0)})
        self._post(weather(kind, title="気象警報・注意報（Ｒ０６）（土砂）", minute=self._minute()), at_once)
        if with_twin:
            status = "解除" if not level else "継続" if was_warned else "発表"
            self._post(telegrams.sediment(status, self._minute()), at_once)

    @rule(
        document=st.sampled_from("PQ"),
        levels=st.dictionaries(st.sampled_from(model.DISTRICTS), st.sampled_from([4, 0, 5, 3]), min_size=1),
        at_once=AT_ONCE,
    )
    def order(self, document, levels, at_once):
        listed = [district(name, model.ORDER_WORDS[n]) if n else lifted(name) for name, n in levels.items()]
        self.revisions[document] = number = self.revisions.get(document, 0) + 1
        self.world.hear(
            document, {name: (n, 0) for name, n in levels.items()}, [k for k, n in levels.items() if not n]
        )
        self._post(report(evacuation(*listed), number, self._minute(), document=document), at_once)

    @rule(retry_first=st.booleans())
    def run(self, retry_first=False):
        self.hub.run(retry_first)
        self.is_settled = True
        self._listen()

    @rule()
    def pause_or_resume(self):
        self.hub.switch_pause()

    @rule(carrier=st.sampled_from(CARRIERS))
    def outage_or_recovery(self, carrier):
        self.hub.switch_carrier(carrier)

    @rule(approves=st.sampled_from([True, True, False]), position=st.integers(0, 3))
    def staff_act(self, approves, position):
        waiting = [each for each in self.hub.waiting() if each.status == "held" or not approves]
        if waiting:
            (self.hub.approve if approves else self.hub.discard)(waiting[position % len(waiting)].id)
            self.run()

    @invariant()
    def every_town_is_told(self):
        if self.is_settled:
            waiting = self.hub.waiting()
            for each in self.hub.ended:
                self.world.excuse(*each[2:])
            for town in model.AREAS:
                for carrier in CARRIERS:
                    own = [each[4:] for each in waiting if (each.town, each.carrier) == (town, carrier)]
                    self.world.require_told(town, carrier, own)

    def teardown(self):
        try:
            self.hub.run()
            stored, *rebuilt = self.hub.situations(KAMAKURA)
            assert stored == replayed(self.messages, KAMAKURA, self.hub.now)
            # A rebuild starts from the documents in force, so it lacks a twin that has only lifted.
            for situation in rebuilt:
                assert {e[:3] for e in situation if e[0] != "sediment"} == {
                    e[:3] for e in stored if e[0] != "sediment"
                }
        finally:
            self.hub.close()

    def _coasts(self, quake):
        return [
            coast(
                COASTS[area],
                LEVELS[level],
                LEVELS[self.stated[quake][area]],
                f"{height}m" if height else None,
            )
            for area, (level, height) in self.world.voices[quake].items()
        ]

    def _minute(self):
        self.hub.wait()
        return (self.hub.now - START) / timedelta(minutes=1)

    def _post(self, data, at_once):
        self.messages.append(data)
        self.hub.post(data)
        self.is_settled = False
        if at_once:
            self.run()

    def _listen(self):
        rung = self.hub.rung
        for each in rung[self.heard :]:
            self.world.ring(*each[2:])
        self.heard = len(rung)


class NightOnTheStack(Night):
    make_hub = StackHub


def play(machine, nights):
    """A night is short enough to read as it is, and shrinking one on the stack takes many minutes."""
    limits = settings(max_examples=nights, stateful_step_count=14, phases=[Phase.generate])
    run_state_machine_as_test(machine, settings=limits)


def test_the_rules_keep_the_three_promises():
    play(Night, 1000)


def test_so_does_the_whole_stack():
    play(NightOnTheStack, 12)


def outliving_its_warning(earlier, wishes, *rest, real=reconciling._unless_wished):
    """Keeps a waiting mail that nothing replaces."""
    return real(earlier, wishes, *rest) if wishes else earlier


PLANTED = {
    "untrue": (reconciling, "_unless_wished", outliving_its_warning),
    "untold": (closing, "_is_fresh", lambda gap, ledger, _: gap.subject not in ledger.subjects),
    "repeated": (ledgers, "accepted", lambda ledger, mail_id, _: ledgers.abandoned(ledger, mail_id)),
}


@pytest.mark.parametrize("broken", PLANTED)
def test_a_planted_fault_against_each_promise_is_caught(monkeypatch, broken):
    monkeypatch.setattr(*PLANTED[broken])
    with pytest.raises(AssertionError, match=f"^{broken}:"):
        play(Night, 300)
