import base64
import json

import http_ece
import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from noroshi.model.terms import Mode
from noroshi_cli import night
from noroshi_cli.client import Client
from tests.refusals import refused
from tests.telegrams import IWATE, SAGAMI, TOKYO_BAY, at, coast, edited, forecast

BROWSER, AUTH = ec.derive_private_key(12345, ec.SECP256R1()), b"sixteen bytes!!!"
_PUBLIC = BROWSER.public_key().public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)
KEYS = {
    name: base64.urlsafe_b64encode(key).decode().rstrip("=")
    for name, key in {"p256dh": _PUBLIC, "auth": AUTH}.items()
}


@pytest.fixture
def subscribe(stack, receiver):
    def browser(path, *areas, **facts):
        return Client(stack.url, "").post(
            "/guide/api/push", {"endpoint": receiver.url + path, "keys": KEYS, "areas": areas, **facts}
        )

    return browser


def opened(receiver, path):
    return [
        json.loads(http_ece.decrypt(r.body, private_key=BROWSER, auth_secret=AUTH)) for r in receiver.at(path)
    ]


def shown(receiver, path):
    return [(each["title"], each["loud"]) for each in opened(receiver, path)]


def test_a_coast_hears_the_issue_and_the_raise_aloud_and_the_rest_quietly(stack, subscribe, receiver, viewer):
    subscribe("/sagami", SAGAMI, TOKYO_BAY, language="en")
    subscribe("/iwate", IWATE)
    subscribe("/japan")
    subscribe("/drill", mode="drill")
    for minute, level in enumerate(["advisory", "advisory", "major-warning", "warning", "forecast"]):
        stack.play(forecast(coast(SAGAMI, level), coast(TOKYO_BAY, level), minute=minute))
    assert shown(receiver, "/sagami") == [
        ("Tsunami Advisory Leave the shore", True),
        ("Major Tsunami Warning Go to high ground now", True),
        ("Tsunami Warning: lowered to this", False),
        ("Tsunami alert: Lifted", False),
    ]
    assert [len(shown(receiver, path)) for path in ("/iwate", "/japan", "/drill")] == [0, 4, 0]
    token, key = (
        part.partition("=")[2] for part in receiver.requests[0].headers["authorization"].split(", ")
    )
    signer = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), base64.urlsafe_b64decode(key + "="))
    assert jwt.decode(token, signer, ["ES256"], audience=receiver.url)["sub"] == f"{stack.url}/guide/"
    assert viewer.get("/guide/api/push") == {"key": key}


def test_a_night_of_information_sounds_once(stack, subscribe, receiver):
    subscribe("/sagami", SAGAMI, mode="drill")
    for telegram in night.telegrams()[:5]:
        stack.play(telegram, Mode.DRILL)
    assert len(shown(receiver, "/sagami")) == 1
    stack.play(
        edited(
            night.telegrams()[5],
            "<Category>",
            "<FirstHeight><ArrivalTime>2022-01-16T01:30:00+09:00</ArrivalTime></FirstHeight><Category>",
        ),
        Mode.DRILL,
    )
    assert shown(receiver, "/sagami") == [
        ("【訓練】津波注意報 海岸から離れて", True),
        ("【訓練】津波注意報の続報", False),
    ]
    assert len({each["tag"] for each in opened(receiver, "/sagami")}) == 2


def test_every_page_of_subscribers_is_reached_and_expired_ones_are_removed(
    stack, subscribe, receiver, monkeypatch
):
    monkeypatch.setattr("noroshi.stages.push.PAGE", 2)
    for path in ("/well", "/gone", "/unknown", "/busy", "/left", "/moved"):
        subscribe(path, SAGAMI)
    subscribe("/moved", IWATE)
    Client(stack.url, "").post("/guide/api/push/end", {"endpoint": f"{receiver.url}/left"})
    receiver.answers |= {"/gone": 410, "/unknown": 404, "/busy": 503}
    stack.play(forecast(coast(SAGAMI, "warning")))
    receiver.answers.clear()
    stack.play(forecast(coast(SAGAMI, "major-warning"), minute=10))
    heard = [len(receiver.at(path)) for path in ("/well", "/gone", "/unknown", "/busy", "/left", "/moved")]
    assert (heard, stack.dead_letters()) == ([2, 1, 1, 6, 0, 0], {})


def test_an_old_warning_that_arrives_now_is_not_pushed(stack, jma, subscribe, receiver):
    subscribe("/a")
    jma.post("/messages", forecast(coast(SAGAMI, "warning"), minute=-(10**6)))
    stack.settle()
    assert receiver.requests == []


def test_an_endpoint_is_checked_like_a_webhook(subscribe):
    with refused("address-not-allowed", path="/endpoint"):
        subscribe("", endpoint="https://192.168.0.1/push")
    with refused("invalid-value", path="/keys/p256dh"):
        subscribe("/a", keys=KEYS | {"p256dh": "B" * 87})


def test_another_quakes_advisory_and_lift_do_not_reach_a_coast_under_a_major_warning(
    stack, subscribe, receiver
):
    subscribe("/a", SAGAMI)
    for minute, (event, level) in enumerate(
        [("1", "major-warning"), ("2", "advisory"), ("2", "none"), ("1", "none")]
    ):
        stack.play(forecast(coast(SAGAMI, level), minute=minute, event=event))
    assert [title[:5] for title, _ in shown(receiver, "/a")] == ["大津波警報", "津波警報・"]


@pytest.mark.parametrize(
    ("second", "title"), [("none", "津波警報・"), ("warning", "津波警報 "), ("advisory", "津波注意報")]
)
def test_a_push_that_has_waited_goes_only_if_its_level_still_stands(
    stack, jma, subscribe, receiver, second, title
):
    subscribe("/a", SAGAMI)
    stack.clock.set(at(1))
    receiver.answers["/a"] = 503
    for minute, level in enumerate(["warning", second]):
        jma.post("/messages", forecast(coast(SAGAMI, level), minute=minute))
        stack.deliver()
    receiver.answers.clear()
    receiver.requests.clear()
    stack.settle()
    first, loud = shown(receiver, "/a")[0]
    assert (first[:5], loud) == (title, second != "none")
