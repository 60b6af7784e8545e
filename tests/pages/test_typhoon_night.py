"""One invented night in Kamakura, from the first warning to the morning report, as each person sees it."""

from datetime import timedelta

import pytest
from playwright.sync_api import expect
from standardwebhooks import Webhook

from noroshi.formats.jma.writer import weather_warning
from noroshi.model.keys import Role
from noroshi.model.mail import Carrier
from noroshi.model.terms import Mode
from tests.pages.console import DESKTOP, PHONE, TOWN, choose, click, confirm, give_password
from tests.pages.screens import check_screen
from tests.telegrams import KAMAKURA, START, heading

OFFICER, BROADCASTER = "当直", "見本テレビ"
DISTRICTS, SHELTER = "材木座、由比ガ浜", "見本中央小学校"
# The hazard in the telegram's title, JMA's code for the warning, and its name.
RAIN = ("大雨", "03", "レベル３大雨警報")
DANGEROUS_RAIN = ("大雨", "43", "レベル４大雨危険警報")
VIOLENT_WIND = ("暴風", "35", "暴風特別警報")


@pytest.fixture
def portal_parameter():
    return ""


@pytest.mark.usefixtures("registered")
def test_an_order_and_its_lift_reach_every_channel_once_and_the_night_is_on_record(
    kanagawa, new_page, receiver
):
    night = Night(kanagawa, new_page, receiver)
    night.at("20:00").jma_issues(RAIN)
    night.at("20:30").jma_issues(VIOLENT_WIND)
    night.at("20:32").officer_follows_the_notice()
    night.officer_acknowledges_it()
    night.at("21:00").jma_issues(DANGEROUS_RAIN)

    night.at("21:05").officer_orders_two_districts_out_and_opens_a_shelter()
    night.each_carrier_got_one_mail("避難指示 発令", "警戒レベル4 避難指示（洪水）", DISTRICTS, SHELTER)
    night.broadcaster_got_signed_news("issued", f"{DISTRICTS}に避難指示を発令しました。")
    night.broadcaster_got_signed_news("issued", f"{SHELTER}を開設しました。")
    night.staff_were_told(f"警戒レベル4 避難指示: 鎌倉市 {DISTRICTS}")
    night.at("21:06").resident_sees_the_order_and_the_shelter()

    night.at("05:00").jma_lifts(DANGEROUS_RAIN, VIOLENT_WIND)
    night.at("05:30").officer_lifts_the_order_and_closes_the_shelter()
    night.each_carrier_got_one_mail("避難指示 解除", f"解除:{DISTRICTS}")
    night.broadcaster_got_signed_news("lifted", f"{DISTRICTS}の避難情報を解除しました。")
    night.broadcaster_got_signed_news("lifted", f"{SHELTER}を閉鎖しました。")
    night.staff_were_told(f"警戒レベル4 避難指示 解除: 鎌倉市 {DISTRICTS}")
    night.at("05:31").resident_sees_that_the_order_is_over()

    night.at("06:00").officer_reads_the_timeline()
    night.officer_reads_the_situation_report_for_now_and_for_ten_last_night()
    assert len(kanagawa.carriers.received) == 2 * len(Carrier)
    assert not [each.subject for each in kanagawa.watches.read() if "承認待ち" in each.subject]
    assert not kanagawa.dead_letters()


class Night:
    """The hub, a duty officer at a desk, a resident with a phone, and a broadcaster with a webhook."""

    def __init__(self, stack, new_page, receiver):
        self.stack, self.receiver = stack, receiver
        self.desk, self.phone = new_page(viewport=DESKTOP), new_page(viewport=PHONE)
        self.at("19:00")
        self.password = stack.user(OFFICER, Role.PUBLISHER, *TOWN)
        watch = {"name": OFFICER, "channel": "email", "address": "duty@example.jp"}
        stack.client(Role.ADMIN, KAMAKURA).post("/watches", watch)
        hook = {"name": BROADCASTER, "outlet": "webhook", "url": receiver.url, "areas": ["鎌倉市"]}
        self.secret = stack.client(Role.ADMIN).post("/subscriptions", hook)["secret"]

    def at(self, time):
        """Sets every clock and runs what the hub does each minute. A time before noon is the next day."""
        hour, minute = map(int, time.split(":"))
        now = START.replace(hour=hour, minute=minute) + timedelta(days=1 if hour < 12 else 0)
        self.stack.clock.set(now)
        for page in (self.desk, self.phone):
            page.clock.set_fixed_time(now)
        for function in ("RefreshFunction", "ChaseFunction"):
            self.stack.tick(function)
        return self

    def jma_issues(self, warning, status="発表"):
        hazard, code, name = warning
        now = heading((self.stack.clock() - START) / timedelta(minutes=1), event="")
        self.stack.play(weather_warning(now, hazard, [("1420400", "鎌倉市", code, name)], status))

    def jma_lifts(self, *warnings):
        for warning in warnings:
            self.jma_issues(warning, "解除")

    def officer_follows_the_notice(self):
        page, notices = self.desk, self.stack.watches.read()
        assert [each.subject for each in notices] == ["レベル3大雨警報 鎌倉市", "暴風特別警報 鎌倉市"]
        what_to_do, link, *_ = notices[-1].message.splitlines()
        assert "ただちに初動対応" in what_to_do
        page.goto(link)
        give_password(page, OFFICER, self.password)
        expect(page.get_by_role("heading", level=1)).to_have_text("気象警報・注意報（暴風）")
        expect(page.locator(".change")).to_contain_text("新たに発表 暴風特別警報")
        expect(page.locator(".unanswered")).to_contain_text("暴風特別警報 鎌倉市")
        check_screen(page, "night-notice")

    def officer_acknowledges_it(self):
        page = self.desk
        click(page, "確認しました")
        expect(page.locator(".unanswered")).to_have_count(0)
        click(page, "現況", "link")
        expect(page.get_by_text(f"確認済み: {OFFICER} 11/05 20:32")).to_be_visible()
        expect(page.locator(".silent")).to_contain_text("鎌倉市")
        check_screen(page, "night-board")

    def officer_orders_two_districts_out_and_opens_a_shelter(self):
        page = self.desk
        click(page, "発令・解除", "link")
        choose(page, "洪水", "警戒レベル4", *DISTRICTS.split("、"), SHELTER)
        expect(page.get_by_text("2地区（11,100人）・避難所1か所")).to_be_visible()
        check_screen(page, "night-order")
        self._reviews_and_sends("order", f"{DISTRICTS}に、警戒レベル4 避難指示を発令しました。")

    def officer_lifts_the_order_and_closes_the_shelter(self):
        page = self.desk
        click(page, "発令・解除", "link")
        click(page, "解除・閉鎖", "link")
        expect(page.get_by_role("group", name="解除する地区")).to_be_visible()
        choose(page, *DISTRICTS.split("、"), SHELTER)
        check_screen(page, "night-lift")
        self._reviews_and_sends("lift", f"{DISTRICTS}の避難指示を解除しました。")

    def _reviews_and_sends(self, screen, public_words):
        page = self.desk
        click(page, "内容を確認")
        choose(page, "承認者が不在")
        for words in (public_words, BROADCASTER, "鎌倉市にいる全員の携帯電話が鳴ります"):
            expect(page.get_by_role("dialog")).to_contain_text(words)
        check_screen(page, f"night-{screen}-confirmation")
        # The browser waits for the order to be published before it sends the mail.
        with self.stack.running():
            confirm(page)
            expect(page.get_by_role("article").get_by_role("cell", name="配信済み")).to_have_count(
                len(Carrier)
            )
        self.stack.settle()
        expect(page.get_by_role("row", name=f"{BROADCASTER} 配信済み")).to_have_count(2)
        check_screen(page, f"night-{screen}-results")

    def each_carrier_got_one_mail(self, title, *phrases):
        mails = [each for each in self.stack.carriers.received if each.title == title]
        assert sorted(each.carrier for each in mails) == sorted(Carrier)
        assert {(each.route, each.municipalities) for each in mails} == {(Mode.LIVE, (KAMAKURA,))}
        [body] = {each.body for each in mails}
        assert [phrase for phrase in phrases if phrase not in body] == []

    def broadcaster_got_signed_news(self, reason, headline):
        alerts = [Webhook(self.secret).verify(each.body, each.headers) for each in self.receiver.requests]
        pushes = [each["push"] for each in alerts if each["revision"]["header"]["headline"] == headline]
        assert pushes == [{"deserved": True, "reason": reason}]

    def staff_were_told(self, news):
        assert sum(news in each.message for each in self.stack.watches.read()) == 1

    def resident_sees_the_order_and_the_shelter(self):
        page = self.phone
        page.goto(f"{self.stack.url}/portal/")
        page.get_by_role("link", name="鎌倉市").click()
        order = page.locator(".banner", has_text="警戒レベル4 避難指示")
        for words in ("危険な場所から全員避難してください。", DISTRICTS):
            expect(order.get_by_text(words)).to_be_in_viewport()
        assert page.locator("#orders").inner_text().count("全員避難してください") == 1
        expect(page.locator("#shelters")).to_contain_text(SHELTER)
        expect(page.locator("#warnings")).to_contain_text("大雨危険警報")
        check_screen(page, "night-portal-order")

    def resident_sees_that_the_order_is_over(self):
        page = self.phone
        page.reload()
        for words in ("避難指示: 解除", DISTRICTS):
            expect(page.locator("#ended")).to_contain_text(words)
        expect(page.locator("#ended").get_by_text("避難指示: 解除")).to_be_in_viewport(ratio=1)
        expect(page.locator("#orders")).not_to_contain_text(DISTRICTS)
        expect(page.locator("#shelters")).not_to_contain_text(SHELTER)
        expect(page.get_by_text("全員避難してください")).to_have_count(0)
        check_screen(page, "night-portal-lifted")

    def officer_reads_the_timeline(self):
        page = self.desk
        click(page, "記録", "link")
        expect(page.locator(".timeline td:last-child")).to_have_count(11)
        times, gists = (
            page.locator(f".timeline td:{end}-child").all_inner_texts() for end in ("first", "last")
        )
        assert times == sorted(times, reverse=True)
        assert set(zip(times, gists, strict=True)) == {
            ("11/05 20:00", "レベル3 大雨警報: 鎌倉市"),
            ("11/05 20:30", "暴風特別警報: 鎌倉市"),
            ("11/05 21:00", "レベル4 大雨危険警報: 鎌倉市"),
            ("11/05 21:05", f"レベル4 避難指示: {DISTRICTS}"),
            ("11/05 21:05", f"開設: {SHELTER}"),
            ("11/05 21:05", "「避難指示 発令」鎌倉市あて（配信済み）"),
            ("11/06 05:00", "レベル4大雨危険警報 解除: 鎌倉市"),
            ("11/06 05:00", "暴風特別警報 解除: 鎌倉市"),
            ("11/06 05:30", f"避難指示 解除: {DISTRICTS}"),
            ("11/06 05:30", f"閉鎖: {SHELTER}"),
            ("11/06 05:30", "「避難指示 解除」鎌倉市あて（配信済み）"),
        }
        check_screen(page, "night-timeline")

    def officer_reads_the_situation_report_for_now_and_for_ten_last_night(self):
        page = self.desk
        click(page, "被害報", "link")
        expect(page.get_by_role("heading", name="2026-11-06 06:00 時点")).to_be_visible()
        expect(page.locator(".tile", has_text="発令対象").locator("strong")).to_have_text("0")
        page.get_by_label("時点").fill("2026-11-05T22:00")
        town = page.get_by_role("row", name="警戒レベル4 避難指示").get_by_role("cell")
        expect(town).to_have_text(["鎌倉市", "", "警戒レベル4 避難指示", "2", "5,400", "11,100", "1", "不明"])
        expect(page.get_by_role("row", name="暴風特別警報 鎌倉市")).to_be_visible()
        check_screen(page, "night-situation-report")
