"""Staff hear what matters, once, and in words that are still true."""

import pytest

from noroshi.formats.jma import writer
from noroshi.model.keys import Role
from noroshi.model.mail import Carrier
from noroshi.model.terms import Action
from noroshi_cli.local.carriers import Trouble
from noroshi_cli.local.stack import local_stack
from noroshi_cli.policies import load
from tests.policies import orders
from tests.reports import district, evacuation, lifted, report
from tests.telegrams import (
    IWATE,
    KAMAKURA,
    SAGAMI,
    TOKYO_BAY,
    at,
    coast,
    forecast,
    heading,
    information,
    intensity,
    nankai,
    sediment,
    tornado,
    weather,
)

MAJOR = forecast(coast(SAGAMI, "major-warning"), coast(TOKYO_BAY, "major-warning"))
WARNING = forecast(coast(SAGAMI, "warning"))


def in_every_town(status, minute=0):
    towns = load("kanagawa-2018").policy.municipalities
    areas = [(f"{code[:5]}00", name, status) for code, name in towns.items()]
    return writer.sediment_warning(heading(minute, event="神奈川県"), areas)


def test_news_that_makes_no_automatic_mail_says_so_and_an_order_allows_for_one_sent_by_hand(kanagawa):
    kanagawa.play(intensity("6-"))
    kanagawa.play(report(evacuation(district())))
    quake, order = (each.message.splitlines()[-1] for each in kanagawa.staff.read())
    assert quake == "この情報による緊急速報メールの自動配信はありません。"
    assert order == "緊急速報メールは自動では配信されません。職員が配信したメールは、別にお知らせします。"


def test_grave_news_on_the_hubs_ground_is_told_though_no_mail_goes_and_milder_news_is_not(desk):
    desk.under(orders())
    desk.play(
        intensity("5+", event="1"),
        forecast(coast(SAGAMI, "advisory"), coast(IWATE, "major-warning"), minute=1),
        tornado("1420400", minute=2),
        nankai("巨大地震注意", minute=3),
        intensity("7", area=("210", "岩手県沿岸北部"), minute=4, event="2"),
    )
    assert desk.headlines() == []
    desk.play(
        intensity("6-", minute=5, event="3"),
        forecast(coast(SAGAMI, "warning", "advisory"), coast(IWATE, "major-warning"), minute=6),
        nankai("巨大地震警戒", minute=7),
        weather(("33", "大雨特別警報", "発表"), minute=8),
    )
    assert desk.headlines() == [
        "震度6弱 神奈川県東部",
        "津波警報 相模湾・三浦半島",
        "南海トラフ地震臨時情報（巨大地震警戒） 神奈川県",
        "大雨特別警報 鎌倉市",
    ]
    assert desk.phone() == []


@pytest.mark.parametrize(("ground", "told"), [("", 0), ("神奈川県", 1), ("03", 0), ("どこか,142042", 1)])
def test_with_no_policy_the_stacks_parameter_gives_the_ground(ground, told):
    with local_stack(Ground=ground) as stack:
        stack.play(intensity("7"))
        assert len(stack.staff.read()) == told
        stack.tick("WatchFunction")
        assert ("どこか" in ground) == any("どこか" in each.message for each in stack.staff.read())


def test_a_notice_begins_with_what_to_do_links_to_its_document_and_has_an_sms_of_its_own(desk):
    desk.watch("09012345678", KAMAKURA)
    trace = desk.under(orders()).play(MAJOR)
    [notice] = desk.told()
    to_do, link, *rest = notice.message.splitlines()
    assert to_do.endswith("ください。")
    assert link == f"{desk.stack.url}/console/index.html#/live/document/{trace['document_id']}"
    assert "該当する市町村: 鎌倉市" in rest
    assert (
        desk.told("09012345678")[0].message
        == f"大津波警報 相模湾・三浦半島\n11/05 10:00 ただちに初動対応を。\n{link}"
    )


def test_the_same_warning_in_another_format_or_a_restatement_is_no_second_notice(desk):
    desk.under(orders()).play(
        WARNING,
        information(coast(SAGAMI, "warning", arrival=at(40)), minute=1),
        forecast(coast(SAGAMI, "warning"), minute=2, event="another quake"),
    )
    assert desk.headlines() == ["津波警報 相模湾・三浦半島"]
    desk.play(forecast(coast(SAGAMI, "major-warning", "warning", height="5m"), minute=3))
    desk.play(information(coast(SAGAMI, "major-warning", "warning", height="10m"), minute=4))
    assert desk.headlines()[1:] == [
        "大津波警報 相模湾・三浦半島",
        "大津波警報 予想高さ引上げ 相模湾・三浦半島",
    ]


def test_whoever_heard_a_warning_hears_each_step_of_its_end(desk):
    desk.under(orders()).play(
        WARNING,
        forecast(coast(SAGAMI, "advisory", "warning"), minute=60),
        forecast(coast(SAGAMI, "none", "advisory"), minute=120),
    )
    assert desk.headlines()[1:] == [
        "津波注意報に切替（津波警報から） 相模湾・三浦半島",
        "津波注意報 解除 相模湾・三浦半島",
    ]


def test_the_lift_of_one_district_names_it_and_says_what_still_stands(desk):
    desk.under("kanagawa-2022").play(
        report(evacuation(district(), district("由比ガ浜"))),
        report(evacuation(lifted(), district("由比ガ浜")), revision=2),
    )
    assert (
        desk.headlines()[-1]
        == "警戒レベル4 避難指示 解除 鎌倉市 材木座（他区域で警戒レベル4 避難指示は継続）"
    )
    assert "ほかに発表中の警戒レベル4 避難指示: 鎌倉市 由比ガ浜" in desk.told()[-1].message


def test_an_order_for_the_whole_town_is_told_as_that_and_not_as_its_districts(desk):
    desk.under("kanagawa-2022").play(
        report(evacuation(district(order="高齢者等避難"), district("長谷", "高齢者等避難"))),
        report(evacuation(district(), district("長谷"), district("市内全域")), revision=2),
    )
    assert desk.headlines() == ["警戒レベル4 避難指示 鎌倉市 市内全域"]


def test_a_notice_that_was_delayed_never_reports_a_warning_that_has_since_been_lifted(desk):
    def down(call, proceed):
        if (call.function, call.service) == ("TellFunction", "dynamodb"):
            raise ConnectionError
        return proceed()

    desk.under(orders()).stack.aws.hooks.append(down)
    for message in (WARNING, forecast(coast(SAGAMI, "none", "warning"), minute=10)):
        desk.post(message)
        desk.stack.deliver()
    desk.stack.aws.hooks.remove(down)
    desk.stack.settle()
    assert desk.headlines() == ["津波警報 解除 相模湾・三浦半島"]


def test_one_telegram_for_33_towns_is_one_notice_that_names_them_all(desk):
    desk.under("kanagawa-2018").play(in_every_town("発表"))
    [notice] = desk.told()
    assert notice.subject.startswith("土砂災害警戒情報 横浜市ほか32区域／緊急速報メールを配信")
    assert all(name in notice.message for name in load("kanagawa-2018").policy.municipalities.values())
    assert "noroshi" not in notice.message


def test_33_held_mails_and_their_withdrawal_are_a_notice_each(desk):
    desk.under("kanagawa-2018").pause()
    desk.play(in_every_town("発表"), in_every_town("解除", minute=10))
    held, withdrawn = desk.told()[1:]
    assert held.subject.startswith("要対応 土砂災害警戒情報 横浜市ほか32区域／緊急速報メールが承認待ち")
    assert "解除 横浜市ほか32区域／承認待ちのメールを取下げ" in withdrawn.subject


def test_messages_that_come_together_are_paced_merged_and_none_is_lost(desk):
    desk.under(orders())
    desk.post(
        *(intensity("6-", minute=n, event=str(n)) for n in range(7)), intensity("7", minute=7, event="7")
    )
    desk.stack.settle()
    assert len(desk.told()) <= 4
    assert sum(each.message.count("・震度") for each in desk.told()) == 8
    assert desk.headlines()[-1].startswith("震度7")


def test_a_drill_never_shares_a_notice_with_the_real_thing(desk):
    desk.under(orders())
    for number in range(6):
        desk.post(intensity("6-", minute=number, event=str(number), mode="drill" if number % 2 else "live"))
    desk.stack.settle()
    reported = {True: 0, False: 0}
    for each in desk.told():
        reported[each.subject.startswith("【訓練】")] += each.message.count("・震度")
    assert reported == {True: 3, False: 3}


def test_four_carriers_down_under_a_major_warning_make_five_notices_with_the_second_calls(desk):
    desk.under("kanagawa-2018").stack.carriers.trouble |= dict.fromkeys(Carrier, Trouble.DOWN)
    desk.post(MAJOR)
    desk.stack.deliver()
    for _ in range(2):
        desk.stack.redeliver()
    desk.stack.clock.set(at(6))
    desk.stack.schedules[[each.function.name for each in desk.stack.schedules].index("ChaseFunction")].fire()
    desk.stack.deliver()
    desk.stack.clock.set(at(31))
    desk.stack.settle()
    desk.wait(6)
    desk.wait(6)
    assert [each.partition(" 相模湾")[0].partition(":")[0] for each in desk.headlines()] == [
        "大津波警報",
        "要対応 全携帯会社へ再送中",
        "要対応 再通知 大津波警報",
        "要対応 全携帯会社へ配信できません",
        "要対応 再通知 全携帯会社へ配信できません",
    ]
    assert all(name in desk.told()[3].message for name in ("横浜市", "横須賀市", "鎌倉市"))


def test_carriers_that_come_back_one_by_one_make_one_notice_of_it(desk):
    trouble = desk.under("kanagawa-2018").stack.carriers.trouble
    trouble |= dict.fromkeys(Carrier, Trouble.DOWN)
    desk.post(sediment("発表"))
    desk.stack.deliver()
    for carrier in Carrier:
        for _ in range(2):
            desk.stack.redeliver()
        del trouble[carrier]
    desk.stack.settle()
    assert desk.subjects()[1:] == ["要対応 全携帯会社へ再送中", "全携帯会社へ配信完了"]


def test_a_warning_passed_over_as_stale_asks_for_a_decision(desk):
    desk.under("kanagawa-2018").post(WARNING)
    desk.stack.clock.set(at(45))
    desk.stack.settle()
    [subject] = desk.headlines()
    assert subject.startswith("要対応 津波警報 相模湾・三浦半島／緊急速報メールを見送り")


@pytest.mark.parametrize(
    ("recall", "verb"),
    [
        (forecast(minute=9, action=Action.CANCELLATION), "取消"),
        (forecast(coast(SAGAMI, "advisory"), minute=9, action=Action.CORRECTION), "訂正"),
    ],
    ids=["cancelled", "corrected"],
)
@pytest.mark.parametrize("mailed", [True, False])
def test_a_mailed_warning_that_is_taken_back_needs_action(desk, recall, verb, mailed):
    desk.under("kanagawa-2018" if mailed else orders())
    desk.play(WARNING, forecast(coast(SAGAMI, "warning", "warning"), minute=5), recall)
    notice = desk.told()[-1]
    assert len(desk.told()) == 2
    assert (
        notice.subject.startswith("要対応") == (f"配信済みメールの情報が{verb}" in notice.subject) == mailed
    )
    assert notice.message.startswith("住民は") == mailed


def test_a_correction_that_drops_a_mailed_district_needs_action_and_one_of_wording_does_not(desk):
    both = evacuation(district(), district("由比ガ浜"))
    desk.under(orders()).play(
        report(both), report(both, 2, 5, action="correction", reason="誤字", headline="訂正")
    )
    assert len(desk.told()) == 1
    desk.play(report(evacuation(), 3, 10, action="correction", reason="地区の誤り"))
    assert desk.subjects()[1:] == ["要対応 配信済みメールの情報が訂正"]


@pytest.mark.parametrize("order", ["高齢者等避難", "緊急安全確保"])
def test_taking_back_what_was_never_mailed_casts_no_doubt_on_a_mail_that_still_holds(desk, order):
    other = evacuation(district("由比ガ浜" if order == "高齢者等避難" else "材木座", order))
    desk.under(orders(held=["emergency"])).play(report(), report(other, minute=1, document="other"))
    desk.play(report(other, 2, 2, document="other", action="cancellation", reason="誤り"))
    assert not [each for each in desk.told() if "配信済み" in each.subject + each.message]


def test_a_recall_is_noticed_though_the_issuers_clock_runs_ahead(desk):
    desk.under("kanagawa-2018").stack.client(Role.JMA).post(
        "/messages", forecast(coast(SAGAMI, "warning"), minute=1)
    )
    desk.stack.settle()
    desk.play(forecast(minute=9, action=Action.CANCELLATION))
    assert "配信済みメールの情報が取消" in desk.headlines()[-1]


@pytest.mark.parametrize(("minute", "told"), [(30, False), (600, True)])
def test_a_new_quakes_warning_is_told_if_only_an_unconfirmed_old_one_hides_it(desk, minute, told):
    desk.under("kanagawa-2018").play(MAJOR, forecast(coast(SAGAMI, "warning"), minute=minute, event="new"))
    assert desk.headlines()[1:] == ["要対応 新たな地震で津波警報 相模湾・三浦半島"] * told


def test_carriers_that_fail_one_by_one_make_no_more_than_six_notices(desk):
    trouble = desk.under("kanagawa-2018").stack.carriers.trouble
    trouble |= dict.fromkeys(Carrier, Trouble.DOWN)
    desk.watch("duty@example.jp", KAMAKURA, deputy={"channel": "email", "address": "deputy@example.jp"})
    desk.post(forecast(coast(SAGAMI, "major-warning")))
    chase = next(each for each in desk.stack.schedules if each.function.name == "ChaseFunction")
    for minute in [*range(14), 31, 32, 38, 44]:
        trouble |= dict.fromkeys(list(Carrier)[: min(minute // 2, 3)], Trouble.REFUSES)
        desk.stack.clock.set(at(minute))
        chase.fire()
        desk.stack.deliver()
        desk.stack.redeliver()
    assert max(len(desk.told(each)) for each in ("staff-topic", "duty@example.jp", "deputy@example.jp")) <= 6
    assert "rakutenの応答" in desk.told("deputy@example.jp")[-1].message
    assert "配信できません" in desk.headlines("deputy@example.jp")[-1]
    assert all(
        any(f"{each}の応答" in n.message for n in desk.told() if "できません" in n.subject)
        for each in Carrier
    )


def test_a_matter_that_cannot_be_read_does_not_silence_the_address(desk):
    def unreadable(call, proceed):
        if call.function == "TellFunction" and call.parameters.get("Key") == f"alerts/{poison}":
            raise ValueError
        return proceed()

    poison = desk.under(orders()).stack.client(Role.JMA).post("/messages", intensity("6-"))["id"]
    desk.stack.aws.hooks.append(unreadable)
    desk.stack.deliver()
    desk.post(WARNING)
    desk.stack.deliver()
    desk.stack.redeliver()
    assert desk.headlines() == ["津波警報 相模湾・三浦半島"]
    desk.stack.aws.hooks.remove(unreadable)
    desk.stack.settle()
    assert desk.headlines()[1:] == ["震度6弱 神奈川県東部"]


def test_a_cancelled_all_clear_needs_action(desk):
    desk.under(orders()).play(report(), report(evacuation(lifted()), 2))
    desk.play(report(revision=3, action="cancellation", reason="誤り"))
    assert desk.headlines()[-1] == "要対応 配信済みメールの情報が取消: 避難情報の解除 鎌倉市"


def test_information_that_contradicts_a_standing_warning_is_told_once(desk):
    trace = desk.under(orders()).play(WARNING)
    desk.play(*(information(coast(SAGAMI, "forecast", "warning"), minute=minute) for minute in (300, 330)))
    [_, doubt] = desk.told()
    assert doubt.subject.startswith("要対応 津波警報の解除・切替を受信できていないおそれ")
    assert f"#/live/document/{trace['document_id']}" in doubt.message


def test_information_raises_no_doubt_if_the_lift_is_just_behind_or_it_is_of_another_quake(desk):
    desk.under(orders()).play(WARNING, information(coast(SAGAMI, "forecast"), minute=5, event="other"))
    desk.post(information(coast(SAGAMI, "forecast", "warning"), minute=61))
    desk.stack.deliver()
    desk.stack.client(Role.JMA).post("/messages", forecast(coast(SAGAMI, "forecast", "warning"), minute=60))
    desk.stack.settle()
    assert desk.headlines() == ["津波警報 相模湾・三浦半島", "津波警報 解除 相模湾・三浦半島"]


def test_replay_prints_each_notice_whole_with_towns_by_name(noroshi, tmp_path):
    (tmp_path / "warning.xml").write_bytes(sediment("発表"))
    printed = noroshi("replay", tmp_path, "--policy", "kanagawa-2018").out
    assert "sent: 【訓練】土砂災害警戒情報 to 鎌倉市" in printed
    assert "配信先: 鎌倉市" in printed
    assert KAMAKURA not in printed
    assert "・土砂災害警戒情報: 鎌倉市" in noroshi("replay", tmp_path, "--ground", "神奈川県").out


@pytest.mark.parametrize("flood", ["避難指示", "緊急安全確保"])
def test_an_order_for_a_tsunami_is_news_under_one_for_a_flood_and_its_lift_is_no_all_clear(desk, flood):
    feed = desk.under(load("kanagawa-2018")).follow(KAMAKURA)
    tsunami = {"document": "tsunami"}
    desk.play(
        report(evacuation(district(order=flood), hazard="洪水")),
        report(evacuation(district(), hazard="津波"), minute=5, **tsunami),
    )
    assert desk.headlines()[1:] == ["警戒レベル4 避難指示（津波） 鎌倉市 材木座"]
    assert desk.entries(feed)[-1]["summary"] == "避難指示（津波）: 材木座"
    desk.play(
        report(evacuation(district(), hazard="津波"), 2, minute=6, **tsunami),
        report(evacuation(lifted(), hazard="津波"), 3, minute=7, **tsunami),
    )
    assert (desk.pushes(feed), len(desk.headlines())) == (["issued", "issued"], 2)


def test_an_order_for_a_tsunami_that_is_lifted_before_staff_can_be_told_is_not_told(desk):
    desk.under(load("kanagawa-2018")).play(report(evacuation(district(), hazard="洪水")))
    town = desk.stack.client(Role.PUBLISHER, KAMAKURA)
    desk.stack.clock.set(at(6))
    for number, order in enumerate((district(), lifted()), start=1):
        town.post("/messages", report(evacuation(order, hazard="津波"), number, minute=5, document="tsunami"))
    desk.stack.settle()
    assert len(desk.headlines()) == 1


def test_an_order_is_not_told_again_for_leaving_out_its_hazard_or_putting_it_back(desk):
    feed = desk.under(load("kanagawa-2018")).follow(KAMAKURA)
    for number, hazard in enumerate(("津波", None, "津波"), start=1):
        desk.play(report(evacuation(district(), hazard=hazard), number, minute=number))
    desk.play(report(evacuation(district(), hazard=None), minute=4, document="another"))
    assert (desk.pushes(feed).count("issued"), len(desk.headlines())) == (1, 1)
