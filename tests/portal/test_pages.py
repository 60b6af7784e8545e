import re
from datetime import timedelta
from typing import get_args

from noroshi.formats.jma.writer import Heading, weather_warning
from noroshi.model.keys import Role
from noroshi.model.terms import Mode
from noroshi.model.web_push import Language
from noroshi.portal.frame import LARGEST_PAGE
from noroshi.portal.speaking import LANGUAGES, Speaker, terms
from tests.pages.console import NASTY
from tests.reference import reference
from tests.reports import district, evacuation, lifted, report, shelters
from tests.telegrams import KAMAKURA, SAGAMI, at, coast, forecast

YOKOHAMA, NAKA_WARD, KIYOKAWA = "141003", "141046", "144029"


def rain(name="レベル３大雨警報", code="03", minute=0, status="発表"):
    return weather_warning(
        Heading(at(minute), "", Mode.LIVE), "大雨", [("1420400", "鎌倉市", code, name)], status
    )


def notice(kind="Disaster", **facts):
    return {
        "type": "notice",
        "kind": kind,
        "title": "給水所のお知らせ",
        "text": "市役所で給水します。",
        **facts,
    }


def test_every_term_is_in_every_language():
    assert set(LANGUAGES) == set(get_args(Language))
    for row in terms().values():
        assert {row[each].count("{}") for each in LANGUAGES if row[each]} == {row["ja"].count("{}")}
        assert all(row.values())


def test_the_top_line_is_the_worst_thing_and_what_to_do_about_it(stack, resident):
    stack.play(rain())
    assert resident.banners()[0][0] == "警戒レベル3相当 大雨警報"
    stack.play(
        report(evacuation(district(kana="ざいもくざ"), district("長谷", "高齢者等避難"), hazard="洪水"))
    )
    assert resident.banners() == [("警戒レベル4 避難指示 洪水", "危険な場所から全員避難してください。")]
    assert "Zaimokuza 材木座" in resident.text("orders", f"{KAMAKURA}.en")
    assert "Heavy Rain Warning" in resident.text("warnings", f"{KAMAKURA}.en")
    stack.play(forecast(coast(SAGAMI, "warning"), minute=5))
    assert [title for title, _ in resident.banners()] == ["津波警報", "警戒レベル4 避難指示 洪水"]
    assert resident.banners(f"{KIYOKAWA}.en")[0][0] == "On this prefecture's coast: Tsunami Warning"
    assert "鎌倉市 津波警報" in resident.page("14").text_content()


def test_a_lift_is_told_apart_from_a_district_that_was_only_left_out(stack, resident):
    stack.play(report(evacuation(district(), district("長谷"), district("大町"))))
    stack.play(report(evacuation(lifted(), district("大町")), revision=2))
    assert [(e["area"]["name"], e["ending"]) for e in resident.data()["ended"]] == [
        ("材木座", "lifted"),
        ("長谷", "left-out"),
    ]
    assert "解除されたかどうかは市区町村に確認" in resident.text("ended")
    assert "材木座" not in resident.text("orders")


def test_one_documents_lift_is_not_shown_while_anothers_order_stands_there(stack, resident):
    stack.play(report())
    stack.play(report(evacuation(district("全域")), document="other", minute=1))
    stack.play(report(evacuation(lifted()), revision=2))
    assert (resident.data()["ended"], len(resident.banners())) == ([], 1)


def test_a_ward_sees_its_own_orders_and_its_city_says_whose_they_are(stack, resident):
    stack.play(report(evacuation(district("全域", municipality=NAKA_WARD)), town=YOKOHAMA, areas=[NAKA_WARD]))
    assert "横浜市中区 全域" in resident.text("orders", YOKOHAMA)
    assert (len(resident.banners(NAKA_WARD)), resident.banners("141011")) == (1, [])


def test_shelters_show_their_crowding_and_the_newest_word_on_each(stack, resident):
    body = shelters("開設", "開設", "開設")
    body["sites"][1]["crowding"] = "定員一杯"
    stack.play(report(body, document="a"))
    stack.play(
        report(
            shelters("閉鎖") | {"sites": [*shelters("閉鎖")["sites"], {"name": "公民館", "status": "開設"}]},
            minute=5,
            document="b",
        )
    )
    listed = [each.text_content() for each in resident.page().xpath("//*[@id='shelters']//li")]
    assert listed == ["公民館", "第3小学校", "第2小学校 満員"]


def test_a_shelter_is_marked_and_listed_last_while_an_order_stands_that_it_is_unfit_for(stack, resident):
    register = {"items": [{"name": "第1小学校", "unfit_for": ["洪水", "高潮"]}, {"name": "第2小学校"}]}
    stack.client(Role.ADMIN, KAMAKURA).call("PUT", f"/registers/{KAMAKURA}/shelters", register)
    stack.play(report(shelters("開設", "開設"), document="shelters"))

    def listed(address=KAMAKURA):
        return [each.text_content() for each in resident.page(address).xpath("//*[@id='shelters']//li")]

    stack.play(report(evacuation(district(), hazard="洪水")))
    assert listed() == ["第2小学校", "第1小学校この災害には使えません: 洪水"]
    assert "Not safe in this hazard: Flood" in listed(f"{KAMAKURA}.en")[1]
    stack.play(report(evacuation(lifted(), hazard="洪水"), revision=2))
    assert listed() == ["第1小学校", "第2小学校"]


def test_a_town_that_has_never_reported_is_not_said_to_have_no_orders(stack, resident):
    stack.play(report())
    stack.play(report(evacuation(lifted()), revision=2))
    assert "発令中の避難情報は届いていません" in resident.text("orders")
    assert "届いたことがありません" in resident.text("orders", "142085")


def test_an_expiry_changes_the_page_with_no_new_message(stack, resident):
    stack.play(report(notice("Alert"), valid_until=at(30)))
    assert (resident.banners()[0][0], "市役所で給水" in resident.text("notices")) == (
        "給水所のお知らせ",
        True,
    )
    assert "Original text, in Japanese" in resident.text("notices", f"{KAMAKURA}.en")
    stack.clock.advance(timedelta(minutes=31))
    stack.tick("RefreshFunction")
    assert (resident.banners(), resident.text("notices")) == ([], "")


def test_a_publishers_text_stays_text(stack, resident):
    stack.play(report(evacuation(district(NASTY, guidance=NASTY, destination=NASTY))))
    stack.play(
        report(shelters() | {"sites": [{"name": NASTY, "address": NASTY, "status": "開設"}]}, document="s")
    )
    stack.play(
        report(notice("Alert", title=NASTY, text=NASTY, url='https://example.org/"><script>'), document="n")
    )
    for language in ("", ".en", ".ja-easy"):
        page = resident.page(KAMAKURA + language)
        assert page.text_content().count(NASTY) == 9
        assert [each.get("src") for each in page.xpath("//script|//img")] == ["main.js"]


def test_drills_drafts_and_staffs_details_never_appear(kanagawa, resident):
    secrets = [
        "訓練の地区",
        "試験の地区",
        "下書きの本文",
        "当直の山田",
        "内線9999",
        "取消の内情",
        "防災課長",
        "被害の内訳",
    ]
    staff = kanagawa.client(Role.PUBLISHER, KAMAKURA, holder="当直の山田")
    kanagawa.play(report(evacuation(district("訓練の地区")), mode="drill"))
    kanagawa.play(report(evacuation(district("試験の地区")), mode="test"))
    staff.post(
        "/mails", {"mode": "live", "municipalities": [KAMAKURA], "title": "件名", "body": "下書きの本文"}
    )
    named = {"publisher": {"code": KAMAKURA, "name": "鎌倉市防災課長"}}
    staff.post("/messages", report(evacuation(district(), supplement="担当 内線9999"), **named))
    staff.post("/messages", report({"type": "damage", "disaster": "被害の内訳"}, document="d"))
    staff.post("/messages", report(evacuation(district("長谷")), document="wrong"))
    kanagawa.settle()
    cancelling = {"document": "wrong", "action": "cancellation", "reason": "取消の内情", "minute": 0}
    staff.post("/messages", report(evacuation(district("長谷")), revision=2, **cancelling))
    kanagawa.settle()
    public = "".join(resident.everything().values())
    assert ("材木座" in public, "<msgType>Cancel" in public) == (True, True)
    assert [each for each in secrets if each in public] == []
    drill = resident.page(f"drill/{KAMAKURA}")
    assert drill.findtext(".//title").startswith("【訓練】")
    assert re.search("これは訓練です.*訓練の地区", drill.text_content(), re.DOTALL)
    assert resident.fetch("drill/alerts.atom").status == resident.fetch(f"test/{KAMAKURA}").status == 404


def test_a_great_citys_page_is_cut_to_size_and_links_to_the_whole(stack, resident):
    many = (
        district(f"見本町{n}丁目", kana=f"みほんちょう{n}ちょうめ", reason=f"理由{n % 50}" * 40)
        for n in range(900)
    )
    sites = [{"name": f"第{n}小学校", "address": "鎌倉市見本町1-2-3", "status": "開設"} for n in range(400)]
    stack.play(report(evacuation(*many)))
    stack.play(report(shelters() | {"sites": sites}, document="s"))
    for address in (Speaker(each).address(KAMAKURA) for each in LANGUAGES):
        assert LARGEST_PAGE / 3 < len(resident.fetch(address).data) < LARGEST_PAGE
        assert resident.page(address).xpath(f"//a[@href='{address}.all']")
        whole = resident.page(f"{address}.all").text_content()
        assert ("見本町899丁目" in whole, "第399小学校" in whole) == (True, True)


def test_every_link_of_a_page_leads_somewhere_at_either_address(stack, resident):
    stack.play(forecast(coast(SAGAMI, "warning")))
    links = {
        link for address in ("", "14.en", KAMAKURA) for _, _, link, _ in resident.page(address).iterlinks()
    }
    for prefix in ("", "/v1"):
        addresses = (
            f"{prefix}/portal/{each}".replace("/portal/../", "/").removesuffix("./") for each in links
        )
        assert [e for e in addresses if resident.client.request("GET", e).status != 200] == []


def test_a_prefectures_shelter_is_shown_where_it_lies(stack, resident):
    sites = [
        {"name": "県立高校", "status": "開設", "address": "神奈川県鎌倉市七里ガ浜2"},
        {"name": "県の体育館", "status": "開設", "centre": {"latitude": 35.23, "longitude": 139.03}},
    ]
    stack.play(report(shelters() | {"sites": sites}, town="140007"))
    names = [
        [e["name"] for e in resident.data(f"{code}.json")["shelters"]]
        for code in (KAMAKURA, "143821", YOKOHAMA)
    ]
    assert names == [["県立高校"], ["県の体育館"], []]


def test_an_everyday_notice_is_not_public(stack, resident):
    stack.play(report(notice("Ordinary")))
    assert "給水" not in "".join(resident.everything().values())


def test_a_volcano_at_level_5_is_translated_and_says_to_evacuate(stack, resident):
    [sample] = reference("jma/data/samples").rglob("45_02_01*.xml")
    stack.play(sample.read_bytes())
    [(title, action)] = resident.banners("143821.en")
    assert title.startswith("Volcanic Warning (Volcanic Alert Level 5) 箱根山")
    assert action.startswith("Evacuate")
