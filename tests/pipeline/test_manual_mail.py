import pytest

from noroshi.model.keys import Role
from noroshi.model.mail import Carrier, LoneMailRequest
from noroshi.model.terms import Mode
from noroshi.stages.approval import send_alone
from noroshi_cli.local.carriers import Trouble
from tests.refusals import refused
from tests.reports import district, evacuation, report
from tests.telegrams import KAMAKURA, SAGAMI, YOKOHAMA, at, coast, forecast

MAIL = {
    "mode": "live",
    "municipalities": [KAMAKURA],
    "title": "避難指示",
    "body": "材木座に避難指示を発令しました。",
}


@pytest.fixture
def author(kanagawa):
    kanagawa.clock.set(at(0))
    return kanagawa.client(Role.APPROVER, holder="Author")


def sent(stack):
    stack.settle()
    return [(each.route, each.title, each.municipalities) for each in stack.carriers.received]


def test_a_draft_goes_once_and_only_when_a_second_person_approves(stack, author, admin):
    approval = f"/mails/{author.post('/mails', MAIL)['id']}/approval"
    for same_person in (author, stack.client(Role.ADMIN, holder="ａｕｔｈｏｒ")):
        with refused("own-work", 403):
            same_person.post(approval)
    with refused("role-not-allowed"):
        stack.client(Role.PUBLISHER).post(approval)
    with refused("mode-not-allowed"):
        stack.client(Role.APPROVER, modes=[Mode.DRILL]).post(approval)
    with refused("area-not-yours"):
        stack.client(Role.APPROVER, YOKOHAMA).post(approval)
    assert sent(stack) == []
    admin.post(approval)
    admin.post(approval)
    assert sent(stack) == [("live", "避難指示", (KAMAKURA,))] * 4


def test_one_person_may_send_in_an_emergency_even_during_a_pause_and_everyone_is_told(noroshi, stack, author):
    as_author = ("--url", stack.url, "--key", author.key)
    noroshi("mail", "pause", "--mode", "drill", "--reason", "点検", *as_author)
    drafted = noroshi(
        "mail",
        "draft",
        "--mode",
        "drill",
        "--to",
        KAMAKURA,
        "--title",
        "避難",
        "--body",
        "高台へ",
        *as_author,
    )
    assert "鎌倉市" in drafted.err
    assert (
        noroshi("mail", "approve", drafted.out.strip(), "--emergency", " ", "--yes", *as_author).status == 1
    )
    noroshi("mail", "approve", drafted.out.strip(), "--emergency", "当直が1人", "--yes", *as_author)
    assert set(sent(stack)) == {("drill", "【訓練】避難", (KAMAKURA,))}
    assert any("当直が1人" in notice.message and "Author" in notice.message for notice in stack.staff.read())
    assert noroshi("mail", "show", drafted.out.strip(), *as_author).out.count("accepted") == 4
    assert "sent" in noroshi("mail", "list", "--mode", "drill", *as_author).out
    assert "sent already" in noroshi("mail", "approve", drafted.out.strip(), "--yes", *as_author).out
    noroshi("mail", "resume", "--mode", "drill", *as_author)
    assert not author.get("/modes/drill/pause")["on"]


def test_a_mail_that_is_written_and_sent_in_one_step_asks_nobody_for_approval(stack, author):
    request = MAIL | {"reason": "当直が1人"}
    sends = [
        send_alone(stack.hub, stack.hub.keys.issued_as(author.key), LoneMailRequest(**request), "try")
        for _ in range(2)
    ]
    assert sends[0] == sends[1]
    assert sent(stack) == [("live", "避難指示", (KAMAKURA,))] * 4
    [notice] = stack.staff.read()
    assert notice.subject == "緊急速報メールを単独で緊急配信: 避難指示 鎌倉市"
    assert "当直が1人" in notice.message
    assert notice.message.endswith(f"本文: {MAIL['body']}")


def test_a_mail_that_cannot_be_sent_in_one_step_leaves_no_draft(stack, author):
    request = MAIL | {"reason": "当直が1人", "announces": {"材木座": "避難指示"}}
    with refused("out-of-date", 409):
        author.post("/mails/override", request)
    with refused("missing-value"):
        author.post("/mails/override", request | {"reason": " "})
    assert (sent(stack), author.get("/mails")["items"], stack.staff.read()) == ([], [], [])
    stack.play(report(evacuation(district())))
    author.post("/mails/override", request)
    assert len(sent(stack)) == 4


ALONE = MAIL | {"reason": "当直が1人"}


def test_words_that_have_just_gone_are_not_sent_alone_again_until_ten_minutes_have_passed(
    stack, author, admin
):
    author.post("/mails/override", ALONE)
    for minute in (0, 9):
        stack.clock.set(at(minute))
        with refused("just-sent", 409):
            admin.post("/mails/override", ALONE | {"municipalities": [YOKOHAMA, KAMAKURA]})
        assert len(sent(stack)) == 4
    stack.clock.set(at(10))
    admin.post("/mails/override", ALONE)
    assert len(sent(stack)) == 8


def test_the_same_words_go_again_after_an_all_clear_and_to_another_town(stack, author):
    for minute, changes in enumerate([{}, {"title": "解除"}, {}, {"municipalities": [YOKOHAMA]}]):
        stack.clock.set(at(minute))
        author.post("/mails/override", ALONE | changes)
    assert len(sent(stack)) == 16


def test_words_that_every_carrier_refused_can_be_sent_again_at_once(stack, author):
    stack.carriers.trouble = dict.fromkeys(Carrier, Trouble.REFUSES)
    author.post("/mails/override", ALONE)
    assert sent(stack) == []
    stack.carriers.trouble = {}
    author.post("/mails/override", ALONE)
    assert len(sent(stack)) == 4


def test_the_audit_log_names_the_towns_of_a_mail_that_was_refused(admin):
    with refused("unknown-municipality"):
        admin.post("/mails/override", ALONE)
    assert admin.get("/audit")["items"][0]["details"]["municipalities"] == KAMAKURA
    assert "No mail policy is active" in admin.post("/mails/preview", MAIL)["findings"][0]["message"]["en"]


def test_a_discarded_or_forgotten_draft_cannot_be_sent(stack, author, admin):
    discarded, forgotten = (f"/mails/{author.post('/mails', MAIL)['id']}" for _ in range(2))
    author.call("DELETE", discarded)
    with refused("not-waiting", 409):
        admin.post(f"{discarded}/approval")
    stack.clock.set(at(181))
    with refused("out-of-date", 409):
        admin.post(f"{forgotten}/approval")


@pytest.mark.parametrize("municipality", ["140007", "999999", "131016"])
def test_an_unknown_area_is_an_error(author, municipality):
    with refused("unknown-municipality"):
        author.post("/mails", MAIL | {"municipalities": [municipality]})


@pytest.mark.parametrize("lifted", [False, True])
def test_a_held_mail_can_be_approved_until_its_warning_is_lifted(stack, author, lifted):
    author.call("PUT", "/modes/live/pause", {"reason": "点検"})
    [held] = stack.play(forecast(coast(SAGAMI, "warning")))["mails"]
    author.call("DELETE", "/modes/live/pause")
    if lifted:
        stack.play(forecast(coast(SAGAMI, "none", "warning"), minute=1))
        with refused("out-of-date"):
            author.post(f"/mails/{held['id']}/approval")
    else:
        author.post(f"/mails/{held['id']}/approval")
        stack.play(forecast(coast(SAGAMI, "warning", "warning"), minute=1))
    assert len(sent(stack)) == (0 if lifted else 4)


def test_staff_are_not_told_to_pause_automatic_mail_over_one_written_by_hand(kanagawa, admin):
    mail = admin.post(
        "/mails", {"mode": "live", "municipalities": ["142042"], "title": "避難", "body": "高台へ"}
    )
    admin.post(f"/mails/{mail['id']}/override", {"reason": "急ぎ"})
    kanagawa.settle()
    told = kanagawa.staff.read()[-1].message
    assert ("訂正のメール" in told, "pause" in told) == (True, False)
