from datetime import timedelta

import pytest

from noroshi.model.keys import Role
from noroshi.model.mail import Carrier
from noroshi.model.terms import Mode
from tests.desk.duty import codes, lift, order, spoken
from tests.policies import orders
from tests.refusals import refused
from tests.reports import district, evacuation, report
from tests.telegrams import KAMAKURA


def test_one_entry_words_every_channel_and_a_preview_stores_nothing(desk):
    plan = desk.plan(**order("材木座", "由比ガ浜", shelters=["高台小学校"]))
    assert [each["outcome"]["status"] for each in plan["reports"]] == ["published", "published"]
    assert plan["mail"]["request"]["body"].splitlines() == [
        "警戒レベル4 避難指示（洪水）",
        "対象:材木座、由比ガ浜",
        "危険な場所から全員避難してください。",
        "避難所:高台小学校",
        "（鎌倉市）",
    ]
    assert {"text": "由比ガ浜", "kana": "ゆいがはま"} in plan["announcement"]
    assert "材木座、由比ガ浜に、警戒レベル4 避難指示を発令しました。" in plan["page"]
    desk.stack.settle()
    assert (desk.row()["orders"], desk.officer.get("/mails")["items"]) == ([], [])


def test_a_partial_lift_leaves_the_other_districts_exactly_as_they_were(desk):
    before = desk.enter(**order("材木座", "由比ガ浜"))["reports"][0]["outcome"]["body"]["districts"]
    plan = desk.enter(**lift("材木座"))
    outcome = plan["reports"][0]["outcome"]
    assert outcome["body"]["districts"][1] == before[1]
    assert [(e["name"], e["change"]) for e in outcome["areas"]] == [
        ("材木座", "lifted"),
        ("由比ガ浜", "unchanged"),
    ]
    assert (plan["mail"]["request"]["title"], plan["mail"]["advised"]) == ("避難指示 一部解除", False)
    assert "由比ガ浜の避難指示は継続中です。" in plan["mail"]["request"]["body"]
    assert desk.row()["ordered_people"] == {"known": 90, "lacking": 0}


def test_a_towns_own_wording_cannot_make_a_partial_lift_read_as_an_all_clear(desk):
    own = [{"use": "announcement", "lifts": True, "text": "{order}を解除しました。"}]
    desk.stack.client(Role.ADMIN, KAMAKURA).call("PUT", f"/registers/{KAMAKURA}/wordings", {"items": own})
    desk.enter(**order("材木座", "長谷"))
    assert spoken(desk.plan(**lift("長谷"))) == "避難指示を解除しました。\n材木座の避難指示は継続中です。"


def test_a_wording_cannot_state_a_level_that_it_may_not_be_used_at(desk):
    own = [{"use": "mail", "title": "避難指示", "text": "{districts}に避難指示"}]
    with refused("wording-misstates"):
        desk.stack.client(Role.ADMIN, KAMAKURA).call("PUT", f"/registers/{KAMAKURA}/wordings", {"items": own})


def test_an_entry_continues_a_document_that_the_towns_own_system_began(desk):
    desk.stack.play(report(evacuation(district(order="高齢者等避難"), hazard="洪水")))
    [planned] = desk.enter(**order("材木座"))["reports"]
    assert (planned["message"]["document"], planned["message"]["revision"]) == ("typhoon", 2)
    assert [each["order"] for each in desk.row()["orders"]] == ["避難指示"]


def test_lifting_one_hazards_order_is_no_all_clear_while_anothers_stands(desk):
    desk.enter(**order("材木座"))
    desk.enter(**order("材木座", hazard="高潮"))
    plan = desk.enter(**lift("材木座"))
    assert (codes(plan["findings"]), plan["mail"]) == (["under-another-order"], None)
    assert "解除しました" not in spoken(plan)
    assert [each["hazard"] for each in desk.row()["orders"]] == ["高潮"]


def test_an_order_that_already_stands_sends_no_report_and_advises_no_second_mail(desk):
    desk.approver.post(f"/mails/{desk.draft(desk.enter(**order('材木座')))}/approval")
    plan = desk.plan(**order("材木座"))
    assert (plan["reports"], plan["mail"]["advised"], codes(plan["findings"])) == (
        [],
        False,
        ["already-standing", "already-mailed"],
    )
    assert codes(desk.plan(**order("材木座", order="高齢者等避難"))["findings"]) == ["lowers-an-order"]
    with refused("not-standing", 409):
        desk.plan(**lift("長谷"))


def test_nobody_is_directed_to_a_shelter_that_the_hazard_can_reach(desk):
    plan = desk.plan(**order("材木座", shelters=["高台小学校", "浜公民館"]))
    assert codes(plan["findings"]) == ["unfit-shelter"]
    assert "浜公民館" not in plan["mail"]["request"]["body"] + spoken(plan) + plan["page"]


def test_of_two_colleagues_entering_at_once_the_second_overwrites_nothing(desk):
    second = desk.plan(**order("長谷"))
    desk.enter(**order("材木座"))
    assert desk.plan(**order("長谷"))["basis"] != second["basis"]
    with refused("revision-conflict", 409):
        desk.officer.post("/messages", second["reports"][0]["message"])
    assert [each["name"] for each in desk.row()["orders"]] == ["材木座"]


def test_the_passing_of_time_alone_does_not_ask_for_a_second_confirmation(desk):
    basis = desk.plan(**order("長谷"))["basis"]
    desk.stack.clock.advance(timedelta(minutes=3))
    assert desk.plan(**order("長谷"))["basis"] == basis


def test_where_the_policy_mails_an_order_the_entry_makes_no_second_mail(desk):
    desk.stack.activate(orders(), Mode.LIVE)
    assert desk.enter(**order("材木座"))["mail"] is None
    assert len(desk.stack.carriers.received) == len(Carrier)


def test_a_tsunami_order_that_the_policy_passes_over_beside_a_flood_order_is_offered_as_a_mail(desk):
    desk.stack.activate(orders(), Mode.LIVE)
    desk.enter(**order("材木座"))
    mail = desk.enter(**order("材木座") | {"hazard": "津波"})["mail"]
    assert len(desk.stack.carriers.received) == len(Carrier)
    assert (mail["advised"], "津波" in mail["request"]["body"]) == (True, True)


@pytest.mark.parametrize("mode", ["live", "drill"])
def test_a_long_order_is_shortened_to_a_mail_that_can_go(desk, mode):
    plan = desk.plan(**order(*(f"見本町{n}丁目" for n in range(1, 81)), shelters=["高台小学校"]), mode=mode)
    assert plan["mail"]["preview"]["findings"] == []
    assert "ほか" in plan["mail"]["request"]["body"]
    assert "見本町80丁目" in spoken(plan)
    assert spoken(plan).startswith("これは訓練です。") is (mode == "drill")


@pytest.mark.parametrize("meanwhile", [lift("材木座"), order("材木座", order="緊急安全確保")])
def test_a_waiting_mail_cannot_go_once_its_order_has_changed(desk, meanwhile):
    mail = desk.draft(desk.enter(**order("材木座")))
    desk.enter(**meanwhile)
    [waiting] = desk.approver.get("/desk", place=KAMAKURA)["mails"]
    assert waiting["cannot_go"]["ja"] == "今の発令内容と合いません"
    assert desk.approver.request("POST", f"/mails/{mail}/approval").status == 409
    desk.stack.settle()
    assert desk.stack.carriers.received == []


def test_a_mail_cannot_announce_an_order_that_was_never_published(desk):
    mail = desk.draft(desk.plan(**order("材木座")))
    assert desk.approver.request("POST", f"/mails/{mail}/approval").status == 409


def test_two_drafts_of_one_order_ring_the_phones_once(desk):
    plan = desk.enter(**order("材木座"))
    first = desk.draft(plan)
    plan["mail"]["request"]["title"] = "避難指示"
    second = desk.draft(plan)
    assert [desk.approver.request("POST", f"/mails/{e}/approval").status for e in (first, second)] == [
        200,
        409,
    ]
    desk.stack.settle()
    assert len(desk.stack.carriers.received) == len(Carrier)


def test_a_draft_whose_answer_was_lost_is_made_once(desk):
    request = desk.enter(**order("材木座"))["mail"]["request"]
    for _ in range(2):
        assert (
            desk.officer.request("POST", "/mails", request, headers={"Idempotency-Key": "once"}).status < 300
        )
    assert len(desk.officer.get("/mails")["items"]) == 1


def test_a_town_cannot_enter_for_another(desk):
    elsewhere = desk.stack.client(Role.PUBLISHER, "142085")
    plan = elsewhere.post("/entries/preview", {"mode": "live", "municipality": KAMAKURA} | order("長谷"))
    [planned] = plan["reports"]
    assert planned["outcome"]["status"] == "refused"
    assert elsewhere.request("POST", "/messages", planned["message"]).status == 403


LANDSLIDE = "崖崩れ・土石流及び地滑り"


def approved(desk, mail):
    return desk.approver.request("POST", f"/mails/{mail}/approval").status == 200


@pytest.mark.parametrize(("hazard", "is_told"), [("津波", True), ("洪水", False)])
def test_a_graver_order_for_a_landslide_hides_one_on_its_own_scale_and_never_a_tsunami(desk, hazard, is_told):
    desk.enter(**order("材木座", order="緊急安全確保", hazard=LANDSLIDE))
    plan = desk.enter(**order("材木座", hazard=hazard))
    assert ("材木座" in spoken(plan)) is is_told
    assert bool(plan["mail"] and approved(desk, desk.draft(plan))) is is_told


def test_a_tsunami_order_is_no_repeat_of_a_flood_orders_mail(desk):
    mails = [desk.draft(desk.enter(**order("材木座", hazard=each))) for each in ("洪水", "津波")]
    assert [approved(desk, each) for each in mails] == [True, True]


@pytest.mark.parametrize("hazard", ["津波", "洪水"])
def test_another_hazards_order_does_not_keep_a_lifted_ones_mail_true(desk, hazard):
    desk.enter(**order("材木座", hazard=LANDSLIDE))
    mail = desk.draft(desk.enter(**order("材木座", hazard=hazard)))
    desk.enter(**lift("材木座", hazard=hazard))
    assert not approved(desk, mail)


def test_an_order_that_names_no_hazard_is_not_taken_for_a_tsunami_order(desk):
    desk.stack.play(report(evacuation(district())))
    assert desk.enter(**order("材木座", hazard="津波"))["mail"]["advised"]
    assert {each["hazard"] for each in desk.row()["orders"]} == {None, "津波"}


def test_the_towns_own_system_cannot_drop_a_district_that_the_desk_added(desk):
    desk.stack.play(report(evacuation(district(), hazard="洪水")))
    desk.enter(**order("長谷"))
    desk.stack.play(report(evacuation(district(order="緊急安全確保"), hazard="洪水"), revision=2, minute=20))
    assert [each["name"] for each in desk.row()["orders"]] == ["材木座", "長谷"]


def test_a_later_entry_directs_nobody_to_a_shelter_that_a_standing_orders_hazard_can_reach(desk):
    desk.enter(**order("材木座", "長谷", shelters=["高台小学校", "浜公民館"]))
    for entry in (lift("長谷"), {"close": [{"name": "高台小学校"}]}):
        assert "浜公民館" not in spoken(desk.plan(**entry))


@pytest.mark.parametrize(("closed", "goes"), [("高台小学校", False), ("浜公民館", True)])
def test_a_waiting_mail_cannot_direct_people_to_a_shelter_that_has_closed(desk, closed, goes):
    mail = desk.draft(desk.enter(**order("材木座", shelters=["高台小学校", "浜公民館"])))
    desk.enter(close=[{"name": closed}])
    assert approved(desk, mail) is goes
