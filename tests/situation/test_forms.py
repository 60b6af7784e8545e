"""CAP, Atom, GeoJSON and Commons say what stands, to the right areas only."""

import json

import pytest

from noroshi.formats import xml
from noroshi.formats.jma import writer
from noroshi.formats.jma.writer import SEISMOLOGY
from noroshi.model.tsunami import Arrival
from tests.reports import district, evacuation, lifted, report
from tests.telegrams import (
    IWATE,
    KAMAKURA,
    RAIN_2026,
    SAGAMI,
    TOKYO_BAY,
    coast,
    forecast,
    heading,
    information,
    tornado,
    weather,
)


@pytest.fixture
def last(hub):
    """The feed entry of the last of these messages."""

    def play(*messages):
        hub.play(*messages)
        return hub.entries("live")[-1]

    return play


def infos(cap, *paths):
    found = xml.find_all(cap, "info")
    return [
        (*(xml.words(i, path) for path in paths), [xml.words(a) for a in xml.find_all(i, "area/areaDesc")])
        for i in found
    ]


def test_cap_tells_each_coast_its_own_level_and_only_the_warned_to_flee(hub, last):
    coasts = (
        coast(SAGAMI, "major-warning", arrival=Arrival.IMMINENT),
        coast(IWATE, "advisory"),
        coast(TOKYO_BAY, "none"),
    )
    cap = hub.cap(last(forecast(*coasts, headline="ただちに避難してください。")))
    assert infos(cap, "event", "urgency", "responseType") == [
        ("大津波警報", "Immediate", "Evacuate", ["相模湾・三浦半島"]),
        ("津波注意報", "Immediate", "Avoid", ["岩手県"]),
    ]
    major, advisory = ("".join(info.itertext()) for info in xml.find_all(cap, "info"))
    assert "高さ:10m ただちに到達" in major
    assert ("ただちに避難" in major, "避難" in advisory) == (True, False)
    assert xml.value(cap, "info/web") == f"{hub.stack.url}/guide/"
    assert xml.value(cap, "info/expires") > xml.value(cap, "sent")


def test_every_form_names_the_order(hub, last):
    entry = last(report(evacuation(district(guidance="御成小学校へ"), district("市全域", "高齢者等避難"))))
    assert infos(hub.cap(entry), "headline", "instruction")[0] == (
        "避難指示: 材木座",
        "御成小学校へ",
        ["材木座"],
    )
    atom = xml.parse(hub.admin.request("GET", "/feeds/live/atom").data.decode())
    assert xml.words(atom, "entry/summary") == "避難指示: 材木座 / 高齢者等避難: 市全域"
    features = json.loads(hub.form(entry, "geojson"))["features"]
    assert [(f["properties"]["state"], bool(f["geometry"])) for f in features] == [
        ("避難指示", False),
        ("高齢者等避難", True),
    ]
    assert xml.value(xml.parse(hub.form(entry, "commons")), "contentObject/severity") == "Severe"


@pytest.mark.parametrize(
    ("messages", "cleared"),
    [
        ([report(), report(evacuation(lifted()), 2)], ["材木座"]),
        ([report(), report(document="again", minute=1), report(evacuation(lifted()), 2)], []),
        ([report(evacuation(district(), district("長谷"))), report(revision=2)], []),
    ],
    ids=["lifted", "another document stands", "left out"],
)
def test_cap_gives_an_all_clear_only_where_it_is_one(hub, last, messages, cleared):
    found = infos(hub.cap(last(*messages)), "responseType")
    assert [area for response, areas in found if response == "AllClear" for area in areas] == cleared


@pytest.mark.parametrize(
    "messages",
    [
        [forecast(coast(SAGAMI, "major-warning")), forecast(coast(SAGAMI, "advisory"), event="B")],
        [forecast(coast(SAGAMI, "none", "warning")), information(coast(SAGAMI, "warning"), minute=1)],
        [weather(("03", "大雨警報", "解除"), title=RAIN_2026, minute=5), weather(("03", "大雨警報", "発表"))],
        [tornado("1420400"), tornado(minute=5)],
    ],
    ids=["a milder quake", "information after the lift", "a stale twin", "an advisory that runs out"],
)
def test_cap_says_nothing_to_an_area_where_the_situation_says_otherwise(hub, last, messages):
    entry = last(*messages)
    assert (infos(hub.cap(entry), "responseType"), entry.get("summary")) == ([("", [])], None)


def test_a_town_under_nothing_is_neither_named_nor_shaded(hub, last):
    entry = last(tornado("1420400"))
    assert infos(hub.cap(entry), "event") == [("竜巻注意情報", ["鎌倉市"])]
    kamakura, odawara = json.loads(hub.form(entry, "geojson"))["features"]
    longitudes = [x for polygon in kamakura["geometry"]["coordinates"] for x, _ in polygon[0]]
    assert (139.48 < min(longitudes) < max(longitudes) < 139.6, odawara["geometry"]) == (True, None)


def test_a_cap_lift_names_what_a_filtered_subscriber_last_got(hub):
    feed = hub.follow(KAMAKURA, min_severity="Severe")
    kinds = [("06", "発表"), ("12", "警報から注意報"), ("12", "継続"), ("12", "解除")]
    hub.play(*(weather((code, "大雪", status), minute=n) for n, (code, status) in enumerate(kinds)))
    *_, lowered, lift = hub.entries(feed)
    assert (lowered["revision"]["number"], lift["revision"]["number"]) == (2, 4)
    assert lowered["revision"]["message_id"] in xml.value(hub.cap(lift), "references")


def test_a_distant_eruption_keeps_the_comments_that_say_so(hub, last):
    body = SEISMOLOGY.Body(SEISMOLOGY.Comments(SEISMOLOGY.FreeFormComment("見本火山が噴火しました。")))
    cap = hub.cap(
        last(writer.telegram("震源・震度に関する情報", heading(title="遠地地震に関する情報"), body))
    )
    assert "見本火山が噴火しました。" in xml.words(cap, "info/description")


def test_the_sender_names_the_stack_its_region_and_its_account(hub, last):
    entry = last(report())
    [sender] = {
        xml.value(hub.cap(entry), "sender"),
        xml.value(xml.parse(hub.form(entry, "commons")), "senderID"),
    }
    _, _, _, region, account, _ = hub.stack.hub.settings.staff_topic.split(":")
    assert sender == f"noroshi.{region}.{account}.noroshi"
