import re
from collections import Counter

import pytest

from noroshi.formats.jma.writer import sediment_warning_2026
from noroshi.formats.typed import from_yaml
from noroshi.model.policy import Policy, PolicyVersion
from noroshi.model.terms import Mode
from noroshi_cli import night
from noroshi_cli.policies import load
from tests import telegrams
from tests.reference import ROOT, matching
from tests.reports import district, evacuation, lifted, report
from tests.telegrams import (
    IWATE,
    KAMAKURA,
    SAGAMI,
    TOKYO_BAY,
    YOKOHAMA,
    YOKOSUKA,
    at,
    coast,
    edited,
    forecast,
    information,
)


def outcomes(stack, *messages):
    """For each message, what became of Kamakura's mail."""
    traces = [stack.play(data) for data in messages]
    mails = [[m for m in trace["mails"] if KAMAKURA in str(m["municipalities"])] for trace in traces]
    return [own[0]["guard"] or own[0]["status"] if own else None for own in mails]


def sagami(level, minute, previous="none", write=forecast, **facts):
    return write(coast(SAGAMI, level, previous, **facts), minute=minute)


def sediment_2026(status, minute):
    return sediment_warning_2026(telegrams.heading(minute, event=""), [("1420400", "鎌倉市")], status)


@pytest.fixture
def documented(stack):
    """The example policy of the docs, for Kamakura."""
    text = re.search(
        r"```yaml\n(.*?)```", (ROOT / "docs" / "mail-policy.md").read_text(encoding="utf-8"), re.DOTALL
    )[1]
    stack.activate(PolicyVersion.of(from_yaml(Policy, text.encode()), "author", at(0)), Mode.LIVE)
    return stack


def test_the_mistake_of_2022_forced_past_the_gate_makes_one_mail_for_each_municipality(stack):
    stack.activate(night.with_the_mistake(load("kanagawa-2018")), Mode.DRILL)
    advisory, first_update, *rest = night.telegrams()
    stack.play(advisory)
    stack.play(first_update)
    told_at_once = stack.staff.read()
    for telegram in rest:
        stack.play(telegram)
    mailed = Counter((each.carrier, code) for each in stack.carriers.received for code in each.municipalities)
    assert (len(mailed), set(mailed.values())) == (4 * 16, {1})
    assert stack.staff.read() == told_at_once != []


@pytest.mark.parametrize("policy", ["kanagawa-2018", "kanagawa-2022"])
@pytest.mark.parametrize("sequence", ["11", "12", "13"])
def test_jmas_own_sequences(noroshi, policy, sequence):
    files = matching("jma/data/samples", f"32-39_{sequence}_*")
    mails = noroshi("replay", *files, "--policy", policy, "--json").json["mails"]
    sent = Counter(
        mail["file"].split("_")[-3]
        for mail in mails
        if mail["status"] == "sent"
        for _ in mail["municipalities"]
    )
    issue_and_new_heights = {"02": 16, "07": 16}
    assert sent == (issue_and_new_heights if (policy, sequence) == ("kanagawa-2018", "12") else {})


def test_yokosuka_gets_one_mail_with_both_its_coasts_the_worst_first(kanagawa):
    mails = kanagawa.play(forecast(coast(TOKYO_BAY, "warning"), coast(SAGAMI, "major-warning")))["mails"]
    bodies = {each["code"]: mail["body"] for mail in mails for each in mail["municipalities"]}
    assert sum(len(mail["municipalities"]) for mail in mails) == len(bodies) == 16
    assert bodies[YOKOSUKA].index("相模湾・三浦半島 大津波警報") < bodies[YOKOSUKA].index(
        "東京湾内湾 津波警報"
    )
    assert "相模湾" not in bodies[YOKOHAMA]


def test_news_elsewhere_is_no_news_here(kanagawa):
    messages = [
        forecast(coast(IWATE, level), coast(SAGAMI, "warning"), minute=n)
        for n, level in enumerate(["advisory", "warning"])
    ]
    assert outcomes(kanagawa, *messages, sagami("warning", 2, arrival=at(40))) == ["sent", "no-news", "sent"]


def test_a_warning_first_seen_as_continuing_or_after_a_missed_lift_goes(kanagawa):
    assert outcomes(kanagawa, sagami("warning", 0, "warning"), sagami("warning", 5, "advisory")) == [
        "sent",
        "sent",
    ]


def test_the_fourth_mail_in_an_hour_is_held_but_a_raise_never_is(kanagawa):
    arrivals = [sagami("warning", n, "warning", arrival=at(30 + n)) for n in range(5)]
    raises = sagami("warning", 6, "warning", height="高い"), sagami("major-warning", 7, "warning")
    later = sagami("major-warning", 68, "major-warning", arrival=at(90))
    assert outcomes(kanagawa, *arrivals, *raises, later) == ["sent"] * 3 + ["repeats"] * 2 + ["sent"] * 3
    assert sum("承認待ち" in notice.subject for notice in kanagawa.staff.read()) == 2


def test_information_that_arrives_after_the_lift_is_not_sent(kanagawa):
    late = sagami("warning", 5, write=information, height="高い")
    assert outcomes(kanagawa, sagami("warning", 0), sagami("none", 10, "warning"), late) == [
        "sent",
        None,
        None,
    ]


@pytest.mark.parametrize(("minute", "status"), [(30, "sent"), (31, "suppressed")])
def test_an_old_telegram_is_not_sent_and_staff_are_told(kanagawa, jma, minute, status):
    kanagawa.clock.set(at(minute))
    receipt = jma.post("/messages", sagami("warning", 0))
    kanagawa.settle()
    assert [mail["status"] for mail in jma.get(f"/messages/{receipt['id']}")["mails"]] == [status]
    assert len(kanagawa.staff.read()) == 1


def test_a_pause_holds_even_a_raise_once_and_the_next_telegram_after_it_goes(kanagawa, admin):
    admin.call("PUT", "/modes/live/pause", {"reason": "点検"})
    assert outcomes(kanagawa, sagami("warning", 0), sagami("warning", 1, "warning")) == ["pause", "no-news"]
    admin.call("DELETE", "/modes/live/pause")
    assert outcomes(kanagawa, sagami("warning", 2, "warning"), sagami("warning", 3, "warning")) == [
        "sent",
        "no-news",
    ]


def test_after_the_review_only_a_rise_above_the_first_forecast_makes_a_draft_for_the_coastal_wards(stack):
    stack.activate(load("kanagawa-2022"), Mode.LIVE)
    heights = ["5m", "10m", "5m", "5m"]
    traces = [
        stack.play(forecast(coast(TOKYO_BAY, "major-warning", height=h), minute=n))
        for n, h in enumerate(heights)
    ]
    assert [len(trace["mails"]) for trace in traces] == [0, 1, 0, 0]
    [draft] = traces[1]["mails"]
    names = {each["name"] for each in draft["municipalities"]}
    assert (draft["status"], stack.carriers.received) == ("held", [])
    assert {"横浜市中区", "川崎市川崎区", "横須賀市"} <= names
    assert not {"横浜市", "川崎市"} & names


def test_a_sediment_warning_in_both_formats_makes_one_mail_each_time_it_is_issued(kanagawa):
    old, new = telegrams.sediment, sediment_2026
    messages = (
        old("発表", 0),
        new("発表", 1),
        old("継続", 90),
        new("解除", 100),
        old("解除", 101),
        new("発表", 110),
        old("発表", 111),
    )
    assert outcomes(kanagawa, *messages) == ["sent", None, None, None, None, "sent", None]


def test_a_level_that_cannot_be_read_is_put_to_staff(kanagawa):
    unreadable = edited(
        edited(sagami("warning", 0), "<Code>51<", "<Code>99<"), "<Name>津波警報<", "<Name>新種<"
    )
    assert kanagawa.play(unreadable)["mails"] == []
    assert "判定できません" in kanagawa.staff.read()[0].subject


def test_an_order_is_mailed_when_issued_or_raised_and_a_double_entry_is_not(documented):
    messages = [
        report(),
        report(document="again", minute=1),
        report(evacuation(district(people=5)), 2, 2),
        report(evacuation(district(order="緊急安全確保")), 3, 3),
        report(evacuation(lifted()), 2, 4, document="again"),
        report(evacuation(lifted()), 4, 4),
        report(revision=5, minute=5),
    ]
    assert outcomes(documented, *messages) == ["sent", None, None, "sent", None, None, "sent"]


def test_an_order_for_a_whole_prefecture_is_an_error_and_never_a_wider_mail(documented):
    assert documented.play(report(town="140007"))["mails"] == []
    assert "判定できません" in documented.staff.read()[0].subject


def test_a_mail_that_would_break_the_limits_is_shortened_and_still_sent(documented):
    names = [district("髙野", kana="たかの"), *(district(f"大町{n}丁目") for n in range(60))]
    [mail] = documented.play(report(evacuation(*names)))["mails"]
    assert mail["status"] == "sent"
    assert re.search(r"たかの 避難指示\n.*ほか\d+区域", mail["body"], re.DOTALL)
