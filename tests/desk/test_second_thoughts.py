"""Entries that come on top of earlier ones, and of their mails."""

from datetime import timedelta

import pytest

from noroshi.model.mail import Carrier
from noroshi.model.terms import Mode
from noroshi_cli.local.carriers import Trouble
from tests.desk.duty import codes, lift, order, spoken
from tests.policies import orders
from tests.refusals import refused
from tests.reports import district, evacuation, report
from tests.telegrams import KAMAKURA

LANDSLIDE, LEVEL_5 = "崖崩れ・土石流及び地滑り", "緊急安全確保"


def headline(plan):
    return plan["reports"][0]["message"]["headline"]


def send(desk, plan):
    desk.officer.post("/mails/override", plan["mail"]["request"] | {"reason": "当直が1人"})
    desk.stack.settle()


def test_the_headline_of_a_lift_says_what_still_stands(desk):
    desk.enter(**order("材木座", "長谷", order=LEVEL_5))
    desk.enter(**order("材木座", hazard=LANDSLIDE))
    assert [
        headline(desk.enter(**each))
        for each in (lift("長谷"), lift("材木座"), lift("材木座", hazard=LANDSLIDE))
    ] == [
        "長谷の避難情報を解除しました。材木座の緊急安全確保は継続中です。",
        "材木座の避難情報の一部を解除しました。材木座の避難指示は継続中です。",
        "材木座の避難情報を解除しました。",
    ]


def test_an_all_clear_that_waited_cannot_follow_a_new_order_in_another_district(desk):
    desk.enter(**order("材木座"))
    all_clear = desk.draft(desk.enter(**lift("材木座")))
    desk.enter(**order("長谷", order=LEVEL_5))
    with refused("out-of-date"):
        desk.approver.post(f"/mails/{all_clear}/approval")
    desk.enter(**lift("長谷"))
    assert desk.approver.post(f"/mails/{all_clear}/approval")["status"] == "sending"


def test_a_mail_that_waited_cannot_direct_people_to_a_shelter_that_a_new_order_has_made_unsafe(desk):
    mail = desk.draft(desk.enter(**order("材木座", hazard=LANDSLIDE, shelters=["浜公民館"])))
    desk.enter(**order("長谷"))
    [waiting] = desk.approver.get("/desk", place=KAMAKURA)["mails"]
    assert "浜公民館は、発令中の災害に対応していません" in waiting["cannot_go"]["ja"]
    with refused("out-of-date"):
        desk.approver.post(f"/mails/{mail}/approval")
    desk.enter(**lift("長谷"))
    assert desk.approver.post(f"/mails/{mail}/approval")["status"] == "sending"


def test_the_mail_of_a_standing_order_is_advised_until_one_has_gone_and_is_then_called_a_repeat(desk):
    blocked = desk.draft(desk.enter(**order("材木座", "長谷")))
    desk.enter(**order("長谷", order=LEVEL_5))
    desk.officer.call("DELETE", f"/mails/{blocked}")
    again = desk.plan(**order("材木座"))
    assert (again["mail"]["advised"], codes(again["findings"])) == (True, ["already-standing"])
    send(desk, again)
    third = desk.plan(**order("材木座"))
    assert (third["mail"]["advised"], codes(third["findings"])[-1]) == (False, "already-mailed")
    assert third["basis"] != again["basis"]


def test_an_order_that_was_mailed_before_its_all_clear_is_not_called_mailed(desk):
    send(desk, desk.enter(**order("材木座")))
    send(desk, desk.enter(**lift("材木座")))
    desk.enter(**order("材木座"))
    again = desk.plan(**order("材木座"))
    assert (again["mail"]["advised"], codes(again["findings"])) == (True, ["already-standing"])


def test_a_mail_that_every_carrier_refused_is_advised_again(desk):
    desk.stack.carriers.trouble = dict.fromkeys(Carrier, Trouble.REFUSES)
    send(desk, desk.enter(**order("材木座")))
    assert desk.plan(**order("材木座"))["mail"]["advised"]


def test_a_lowering_reads_as_one_and_rings_no_phone_by_default(desk):
    raised = desk.enter(**order("材木座", order=LEVEL_5, shelters=["高台小学校"]))
    assert (raised["mail"]["advised"], "高台小学校" in raised["mail"]["request"]["body"]) == (True, False)
    mixed = desk.plan(**order("材木座", "長谷", order="高齢者等避難"))
    assert (mixed["mail"]["advised"], "引き下げ" in spoken(mixed)) == (True, False)
    lowered = desk.enter(**order("材木座", order="高齢者等避難"))
    assert headline(lowered) == "材木座の避難情報を高齢者等避難に引き下げました。"
    assert not lowered["mail"]["advised"]
    assert all(
        "引き下げ" in each for each in (spoken(lowered), lowered["page"], lowered["mail"]["request"]["body"])
    )


def cancel(desk, plan):
    message = plan["reports"][0]["message"]
    desk.stack.clock.advance(timedelta(minutes=1))
    taken_back = {
        "revision": message["revision"] + 1,
        "action": "cancellation",
        "reason": "誤入力",
        "issued_at": desk.stack.clock().isoformat(),
    }
    desk.officer.post("/messages", message | taken_back)
    desk.stack.settle()
    return [each.subject for each in desk.stack.staff.read() if "配信済みメールの情報が取消" in each.subject]


def test_staff_are_told_that_residents_still_believe_their_mail_of_a_cancelled_order(desk):
    plan = desk.enter(**order("材木座"))
    send(desk, plan)
    [subject] = cancel(desk, plan)
    assert "要対応" in subject


def test_a_cancelled_order_whose_mail_never_went_needs_no_correction(desk):
    plan = desk.enter(**order("材木座"))
    desk.draft(plan)
    assert cancel(desk, plan) == []


def test_a_lowering_names_the_tsunami_order_that_continues_and_its_headline_allows_for_a_graver_one(desk):
    desk.enter(**order("材木座", "長谷"))
    desk.enter(**order("材木座", hazard="津波"))
    desk.enter(**order("長谷", order=LEVEL_5, hazard=LANDSLIDE))
    plan = desk.plan(**order("材木座", order="高齢者等避難"))
    for words in (headline(plan), spoken(plan), plan["page"]):
        assert words.endswith("津波の避難指示は継続中です。")
    assert plan["mail"]["request"]["body"].startswith("津波の避難指示は継続中です。\n")
    assert headline(desk.plan(**order("長谷", order="高齢者等避難"))) == (
        "長谷の避難情報（洪水）を高齢者等避難に引き下げました。より重い避難情報が出ている地区があります。"
    )


@pytest.mark.parametrize("between", [lift("材木座"), order("材木座", order="高齢者等避難")])
def test_an_order_that_is_issued_anew_is_not_called_mailed_nor_refused_as_a_twin(desk, between):
    send(desk, desk.enter(**order("材木座")))
    for entry in (between, order("材木座")):
        desk.enter(minutes=2, **entry)
    again = desk.plan(**order("材木座"))
    assert (again["mail"]["advised"], codes(again["findings"])) == (True, ["already-standing"])
    send(desk, again)
    assert len(desk.stack.carriers.received) == 2 * len(Carrier)


def test_an_order_that_the_policy_has_mailed_is_not_advised_again(desk):
    desk.stack.activate(orders(), Mode.LIVE)
    desk.enter(**order("材木座"))
    assert not desk.plan(**order("材木座"))["mail"]["advised"]


def test_a_mail_that_one_carrier_refused_is_not_said_to_have_reached_everyone(desk):
    desk.stack.carriers.trouble = {"au": Trouble.REFUSES}
    send(desk, desk.enter(**order("材木座")))
    finding = desk.plan(**order("材木座"))["findings"][-1]
    assert (finding["code"], "auには届いていません" in finding["message"]["ja"]) == ("partly-mailed", True)


def test_a_district_under_an_order_for_the_whole_town_gets_no_all_clear_however_that_is_spelt(desk):
    desk.stack.play(report(evacuation(district("鎌倉市全域", "高齢者等避難"))))
    desk.enter(**order("材木座"))
    plan = desk.plan(**lift("材木座"))
    assert (plan["mail"], "市全域の高齢者等避難は継続中" in headline(plan)) == (None, True)


@pytest.mark.parametrize("name", ["材木座", "鎌倉市全域"])
def test_the_cancellation_of_a_mailed_tsunami_order_is_told_though_a_flood_order_stands(desk, name):
    desk.stack.play(report(evacuation(district(name), hazard="洪水")))
    plan = desk.enter(**order(name, hazard="津波"))
    send(desk, plan)
    assert len(cancel(desk, plan)) == 1


def test_the_cancellation_of_a_mailed_all_clear_is_told(desk):
    desk.enter(**order("材木座"))
    plan = desk.enter(**lift("材木座"))
    send(desk, plan)
    assert len(cancel(desk, plan)) == 1


def test_the_mail_of_an_earlier_order_needs_no_correction_when_a_later_one_is_cancelled(desk):
    send(desk, desk.enter(**order("材木座")))
    send(desk, desk.enter(**lift("材木座")))
    assert cancel(desk, desk.enter(**order("材木座", hazard=LANDSLIDE))) == []
