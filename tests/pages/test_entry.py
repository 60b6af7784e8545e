import re

import pytest
from playwright.sync_api import expect

from noroshi.model.keys import Role
from noroshi.model.mail import Carrier
from tests.pages.console import (
    NASTY,
    PREFECTURE,
    choose,
    click,
    confirm,
    lapse,
    publish,
)
from tests.pages.screens import check_screen
from tests.receivers import until
from tests.reports import district, evacuation, report
from tests.telegrams import KAMAKURA

COAST = (
    "材木座",
    "由比ガ浜",
    "長谷",
    "坂ノ下",
    "極楽寺",
    "稲村ガ崎",
    "七里ガ浜",
    "腰越",
    "津4",
    "大町",
    "小町",
    "御成町",
)
SCHOOLS = ("見本中央小学校", "見本東小学校", "見本西小学校", "見本高台中学校", "見本北中学校")
COUNTING = """() => {
    window.effort = { clicks: 0, keys: 0 };
    addEventListener("pointerdown", () => effort.clicks++, true);
    for (const typing of ["keydown", "beforeinput"]) addEventListener(typing, () => effort.keys++, true);
}"""


def row(viewer):
    return viewer.get(f"/places/{KAMAKURA}/board")["towns"][0]


def begin(page, *districts):
    click(page, "発令・解除", "link")
    choose(page, "洪水", "警戒レベル4", *districts)


@pytest.mark.usefixtures("registered")
@pytest.mark.parametrize(("by_groups", "clicks"), [(False, 24), (True, 9)], ids=["singly", "groups"])
def test_twelve_districts_their_mail_and_five_shelters_take_few_clicks_and_no_typing(
    sign_in, stack, viewer, viewport, by_groups, clicks
):
    page = sign_in("publisher", viewport=viewport)
    page.evaluate(COUNTING)
    begin(page)
    if by_groups:
        click(page, "沿岸部（12）")
        click(page, "第一次開設（5）")
    else:
        choose(page, *COAST, *SCHOOLS)
    check_screen(page, "entry")
    click(page, "内容を確認")
    dialog = page.get_by_role("dialog", name="【本番】発信する")
    for words in ("鎌倉市にいる全員の携帯電話が鳴ります", "/ 200 文字", "ざいもくざ", "住民向けページ"):
        expect(dialog).to_contain_text(words)
    assert dialog.evaluate("own => own.scrollTop") == 0
    check_screen(page, "entry-confirmation")
    choose(page, "承認者が不在")
    confirm(page)
    expect(page.get_by_role("cell", name="配信済み")).to_have_count(len(Carrier))
    effort = page.evaluate("effort")
    assert effort == {"clicks": clicks, "keys": 0}
    expect(page.get_by_role("heading", name="避難所: 発信済み")).to_be_visible()
    expect(page.get_by_text("承認なしで配信", exact=True)).to_be_visible()
    check_screen(page, "entry-results")
    town = row(viewer)
    assert (town["districts"], town["ordered_people"]["known"], len(town["shelters"])) == (12, 44_800, 5)
    assert len(stack.carriers.received) == len(Carrier)


@pytest.mark.usefixtures("registered")
def test_districts_are_ticked_on_the_map_and_some_are_lifted_by_ticking(sign_in, viewer):
    page = sign_in("publisher")
    begin(page, "材木座", "長谷")
    page.locator("[data-district=大船]").click()
    publish(page, "承認待ち: 鎌倉市")
    before = {each["name"]: each for each in row(viewer)["orders"]}
    click(page, "発令・解除", "link")
    click(page, "解除・閉鎖", "link")
    expect(page.get_by_role("checkbox")).to_have_count(3)
    assert page.get_by_role("checkbox", checked=True).count() == 0
    choose(page, "長谷")
    check_screen(page, "lift")
    click(page, "内容を確認")
    expect(page.get_by_role("dialog")).to_contain_text("材木座、大船の避難指示は、引き続き発令中です")
    check_screen(page, "lift-confirmation")
    confirm(page)
    expect(page.get_by_text("避難情報: 発信済み")).to_be_visible()
    assert row(viewer)["orders"] == [before["材木座"], before["大船"]]
    expect(page.locator(".waits").first).to_contain_text("1件は作り直しが必要")


def test_a_town_with_no_register_types_and_its_text_stays_text(sign_in, admin):
    admin.post("/subscriptions", {"name": "湘南放送", "outlet": "feed", "areas": ["14"]})
    admin.post("/subscriptions", {"name": "岩手放送", "outlet": "feed", "areas": ["03"]})
    page = sign_in("publisher")
    begin(page)
    page.get_by_label("一覧にない地区").fill(NASTY)
    click(page, "内容を確認")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("湘南放送")
    expect(dialog).not_to_contain_text("岩手放送")
    choose(page, "メールは送らない")
    dialog.locator(".primary").click()
    assert (dialog.is_visible(), admin.get("/current")["items"]) == (True, [])
    confirm(page)
    click(page, "避難情報の文書を開く", "link")
    expect(page.get_by_role("cell", name=NASTY)).to_be_visible()
    expect(page.get_by_role("row", name="岩手放送")).to_contain_text("地域が対象外")
    check_screen(page, "document")
    assert page.locator("img").count() == 0
    click(page, "訂正", "link")
    page.get_by_label("何が誤りでしたか").fill("地区名の誤り")
    page.get_by_label("地区名").fill("材木座")
    check_screen(page, "editor")
    publish(page, "第2版 ・ 訂正")
    assert [each["name"] for each in row(admin)["orders"]] == ["材木座"]


@pytest.mark.usefixtures("registered")
def test_if_a_colleague_publishes_while_the_confirmation_is_open_it_is_shown_again(sign_in, stack, viewer):
    page = sign_in("publisher")
    begin(page, "材木座")
    click(page, "内容を確認")
    expect(page.get_by_role("dialog")).to_be_visible()
    worse = evacuation(district(order="緊急安全確保"), hazard="洪水")
    stack.client(Role.PUBLISHER, KAMAKURA, holder="同僚").post("/messages", report(worse))
    until(lambda: row(viewer)["orders"])
    confirm(page)
    expect(page.get_by_role("dialog")).to_contain_text("まだ何も発信していません")
    expect(page.get_by_role("dialog")).to_contain_text("引き下げになります")
    assert [each["order"] for each in row(viewer)["orders"]] == ["緊急安全確保"]


@pytest.mark.usefixtures("registered")
def test_answers_that_are_lost_on_the_way_publish_once_and_mail_once(sign_in, stack, viewer):
    page, lost = sign_in("publisher"), set()

    def lose_the_first_answer(route):
        answer = route.fetch()
        if route.request.method != "POST" or route.request.url in lost:
            return route.fulfill(response=answer)
        lost.add(route.request.url)
        return route.abort()

    page.route(re.compile("/(messages|mails|override)$"), lose_the_first_answer)
    begin(page, "材木座")
    click(page, "内容を確認")
    choose(page, "承認者が不在")
    confirm(page)
    expect(page.get_by_role("cell", name="配信済み")).to_have_count(len(Carrier))
    expect(page.locator(".error")).to_have_count(0)
    assert (len(lost), len(viewer.get("/mails")["items"]), len(stack.carriers.received)) == (
        2,
        1,
        len(Carrier),
    )
    assert [each["revision"]["number"] for each in viewer.get("/current")["items"]] == [1]


@pytest.mark.usefixtures("registered")
def test_neither_leaving_the_screen_nor_a_lapsed_sign_in_loses_an_entry(sign_in, viewer, viewport):
    page = sign_in("publisher", viewport=viewport)
    begin(page, "材木座")
    page.get_by_label("理由").fill("滑川が増水")
    click(page, "現況", "link")
    page.go_back()
    page.reload()
    expect(page.get_by_text("入力途中の内容を戻しました")).to_be_visible()
    lapse(page)
    dialog = page.get_by_role("dialog", name="もう一度サインインしてください")
    expect(dialog).to_be_visible()
    check_screen(page, "lapsed")
    dialog.get_by_label("パスワード", exact=True).fill(page.password)
    page.keyboard.press("Enter")
    expect(dialog).to_be_hidden()
    publish(page, "避難情報: 発信済み")
    [standing] = row(viewer)["orders"]
    assert (
        viewer.get(f"/documents/{standing['document_id']}/revisions/1")["body"]["districts"][0]["reason"]
        == "滑川が増水"
    )


@pytest.mark.usefixtures("registered")
def test_an_order_can_be_issued_by_keyboard_alone_after_the_token_has_expired(sign_in, viewer):
    page = sign_in("publisher")
    page.evaluate(
        "sessionStorage.session = JSON.stringify({...JSON.parse(sessionStorage.session), token: 'a.b.c'})"
    )
    page.reload()

    def press_on(target, *keys):
        expect(target).to_be_visible()
        until(lambda: page.keyboard.press("Tab") or target.evaluate("own => own === document.activeElement"))
        for key in keys:
            page.keyboard.press(key)

    press_on(page.get_by_role("link", name="発令・解除", exact=True), "Enter")
    press_on(page.get_by_role("radio", name="洪水"), "Space")
    press_on(page.get_by_role("radio", name="警戒レベル3"), "ArrowRight")
    press_on(page.get_by_role("checkbox", name="材木座"), "Space", "Tab", "Space")
    press_on(page.get_by_role("button", name="内容を確認"), "Enter")
    press_on(page.get_by_role("dialog").get_by_role("checkbox"), "Space", "Tab", "Tab", "Enter")
    standing = until(lambda: row(viewer)["orders"])
    assert [(e["name"], e["order"]) for e in standing] == [("材木座", "避難指示"), ("由比ガ浜", "避難指示")]


@pytest.mark.usefixtures("registered")
def test_a_prefecture_enters_by_proxy_only_once_entry_has_been_handed_over(sign_in, viewer, viewport):
    page = sign_in("approver", PREFECTURE, viewport)
    click(page, "発令・解除", "link")
    click(page, "鎌倉市", "link")
    expect(page.get_by_role("button", name="入力を都道府県に引き継ぐ")).to_be_visible()
    assert page.get_by_role("button", name="内容を確認").count() == 0
    click(page, "入力を都道府県に引き継ぐ")
    page.get_by_label("理由").fill("庁舎が浸水")
    confirm(page)
    choose(page, "洪水", "警戒レベル4", "材木座")
    expect(page.get_by_text("都道府県が代行しています")).to_be_visible()
    check_screen(page, "proxy")
    publish(page, "避難情報: 発信済み")
    click(page, "避難情報の文書を開く", "link")
    expect(page.get_by_text("approver（代行入力）")).to_be_visible()
    assert [each["publisher"] for each in row(viewer)["orders"]] == [KAMAKURA]


@pytest.mark.usefixtures("registered")
def test_a_mails_own_words_and_way_outlast_a_second_confirmation(sign_in, stack, viewer):
    page = sign_in("publisher")
    begin(page, "材木座")
    click(page, "内容を確認")
    choose(page, "承認者が不在")
    page.get_by_text("文面を直す", exact=True).click()
    page.get_by_label("本文").fill("材木座に避難指示。橋は渡らないでください。")
    expect(page.locator(".phone")).to_contain_text("橋は渡らないで")
    stack.client(Role.ADMIN).call(
        "PUT",
        f"/registers/{KAMAKURA}/wordings",
        {"items": [{"use": "announcement", "text": "{districts}の方へ"}]},
    )
    confirm(page)
    expect(page.get_by_role("dialog")).to_contain_text("まだ何も発信していません")
    expect(page.locator(".phone")).to_contain_text("橋は渡らないで")
    confirm(page)
    expect(page.get_by_role("cell", name="配信済み")).to_have_count(len(Carrier))
    assert "橋は渡らないで" in viewer.get("/mails")["items"][0]["body"]


@pytest.mark.usefixtures("registered")
def test_a_mail_that_has_not_gone_stays_in_sight_after_the_next_entry(sign_in):
    page = sign_in("publisher")
    begin(page, "材木座")
    page.route(re.compile("/mails/override$"), lambda route: route.abort())
    click(page, "内容を確認")
    choose(page, "承認者が不在")
    confirm(page)
    expect(page.get_by_text("避難情報: 発信済み")).to_be_visible()
    click(page, "発令・解除", "link")
    click(page, "消して最初から")
    choose(page, SCHOOLS[0])
    publish(page, "避難所: 発信済み")
    click(page, "発信の結果を開く", "link")
    page.unroute(re.compile("/mails/override$"))
    expect(page.get_by_role("cell", name="配信済み")).to_have_count(len(Carrier))


@pytest.mark.usefixtures("registered")
def test_an_entry_that_a_reload_cuts_short_goes_on_from_any_screen(sign_in):
    page = sign_in("publisher")
    begin(page, "材木座")
    page.route(re.compile("/messages$"), lambda route: route.abort())
    click(page, "内容を確認")
    confirm(page)
    expect(page.get_by_text("避難情報: 送信中")).to_be_visible()
    click(page, "現況", "link")
    page.reload()
    expect(page.get_by_text("まだ終わっていません")).to_be_visible()
    page.unroute(re.compile("/messages$"))
    expect(page.get_by_text("承認待ちのメールが1件あります")).to_be_visible()
    expect(page.get_by_text("まだ終わっていません")).to_have_count(0)


@pytest.mark.usefixtures("registered")
def test_a_confirmation_that_cannot_reach_the_hub_says_that_nothing_has_gone(sign_in):
    page = sign_in("publisher")
    begin(page, "材木座")
    click(page, "内容を確認")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.route(re.compile("/entries/preview$"), lambda route: route.abort())
    confirm(page)
    expect(page.get_by_text("まだ何も発信していません。ハブに接続できません")).to_be_visible()


@pytest.mark.usefixtures("registered")
def test_an_order_that_a_colleague_forestalled_is_not_read_out_and_can_be_entered_again(sign_in, stack):
    page = sign_in("publisher")

    def a_colleague_is_quicker(route):
        theirs = route.request.post_data_json
        theirs["body"]["districts"][0] |= {"name": "長谷", "kana": "はせ"}
        stack.client(Role.PUBLISHER, KAMAKURA, holder="同僚").post("/messages", theirs)
        route.continue_()

    page.route(re.compile("/messages$"), a_colleague_is_quicker, times=1)
    begin(page, "材木座")
    click(page, "内容を確認")
    confirm(page)
    expect(page.get_by_text("ほかの職員が先に発信したため")).to_be_visible()
    expect(page.get_by_text("この文を読み上げてください")).to_be_hidden()
    click(page, "入力に戻る", "link")
    publish(page, "避難情報: 発信済み")
    expect(page.get_by_text("この文を読み上げてください")).to_be_visible()
    expect(page.get_by_text("まだ終わっていません")).to_have_count(0)
