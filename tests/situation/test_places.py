"""The gazetteer, and names wherever a place is given."""

import pytest

from noroshi.formats.reading import read
from noroshi.gazetteer.entries import Kind, coasts_of, entries, ground
from noroshi.gazetteer.outlines import outline
from noroshi.model.areas import Place, Scheme, is_government_code
from noroshi.model.keys import Role
from noroshi.rules.geography import city_of, prefectures_of
from noroshi.rules.places import Selector, code_of
from tests.refusals import refused
from tests.reports import report
from tests.telegrams import KAMAKURA, SAGAMI, coast, edited, forecast, weather


def of_kind(*kinds):
    return [each for each in entries().values() if each.kind in kinds]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *(
            (text, KAMAKURA)
            for text in ["鎌倉市", "神奈川県 鎌倉市", "鎌倉", "かまくらし", "かまくら", "ｶﾏｸﾗｼ", "kamakura"]
        ),
        *((text, KAMAKURA) for text in ["14204", "１４２０４２", "1420400"]),
        ("茅ケ崎市", "142077"),
        ("三浦郡葉山町", "143014"),
        ("山梨県南都留郡山中湖村", "194255"),
        ("京都郡苅田町", "406210"),
        ("五条市", "292079"),
        ("広島県府中市", "342084"),
        ("横浜市中区", "141046"),
        ("横浜市北部", "1410011"),
        ("11002", "011002"),
        ("高知県", "390003"),
        ("相模湾・三浦半島", "tsunami:330"),
    ],
)
def test_a_place_is_found_however_it_is_written(text, code):
    assert code_of(text) == code


def test_an_ambiguous_name_gets_its_candidates():
    with pytest.raises(Exception, match="東京都府中市 132063、広島県府中市 342084"):
        code_of("府中市")


@pytest.mark.parametrize("text", ["149993", "142043", "tsunami:999", "見本市"])
def test_a_subscription_to_a_place_that_does_not_exist_is_refused(hub, text):
    with refused("bad-area", path="/areas/0"):
        hub.follow(text)


def test_the_table_is_whole_and_agrees_with_what_the_codes_tell():
    counts = [
        len(of_kind(kind))
        for kind in (Kind.PREFECTURE, Kind.MUNICIPALITY, Kind.WARD, Kind.SEISMIC, Kind.TSUNAMI)
    ]
    assert counts == [47, 1747, 171, 188, 66]
    for each in of_kind(Kind.MUNICIPALITY, Kind.WARD):
        assert all([is_government_code(each.code), each.kana, each.romanised, outline(each.code)]), each
    for ward in of_kind(Kind.WARD):
        assert city_of(ward.code[:5]) == ward.parent[:5]
    for each in of_kind(Kind.REGION, Kind.SEISMIC, Kind.TSUNAMI):
        scheme, _, code = each.code.partition(":")
        prefectures = prefectures_of(Place(scheme=Scheme(scheme), code=code, name=""))
        assert {town[:2] for town in ground(each.code)} == set(prefectures), each


@pytest.mark.parametrize(
    ("place", "area", "touches"),
    [
        ("横浜市鶴見区", "municipality:1410011", True),
        ("横浜市中区", "municipality:1410011", False),
        ("鎌倉市", "region:140010", True),
        ("小田原市", "region:140010", False),
        ("小田原市", "region:149990", True),
        ("小田原市", "seismic:360", False),
        ("神奈川県", "municipality:1499900", True),
        ("横浜市", "tsunami:312", True),
        ("横浜市", "tsunami:330", False),
    ],
)
def test_what_lies_in_what(place, area, touches):
    scheme, _, code = area.partition(":")
    assert Selector.parse(place).touches(Place(scheme=Scheme(scheme), code=code, name="")) == touches


def test_yokosuka_is_on_two_coasts_and_hamamatsus_new_ward_on_one():
    assert (coasts_of("142018"), coasts_of("221384")) == ({"312", "330"}, {"380"})


def test_a_telegram_with_an_unknown_town_is_relayed_with_a_finding():
    reading = read(edited(weather(("03", "大雨警報", "発表")), "1420400", "1499900"))
    assert ([area.code for area in reading.message.areas], reading.findings[0].code) == (
        ["1499900"],
        "unknown-place",
    )


def test_a_key_a_report_a_mail_and_a_handover_take_names(hub):
    grant = {"holder": "a", "role": "publisher", "organisation": "鎌倉市", "modes": ["live"]}
    assert hub.admin.post("/keys", grant)["organisation"] == KAMAKURA
    trace = hub.under("kanagawa-2018").play(report(publisher="かまくらし", areas=[14204]))
    assert (trace["title"], trace["findings"], hub.states()) == ("鎌倉市 避難情報", [], ["避難指示"])
    mail = {"mode": "live", "municipalities": ["鎌倉市"], "title": "避難", "body": "高台へ"}
    assert hub.admin.post("/mails/preview", mail)["municipalities"] == [{"code": KAMAKURA, "name": "鎌倉市"}]
    assert (
        hub.admin.call("PUT", "/modes/live/handovers/Kamakura", {"reason": "退避"})["municipality"]
        == KAMAKURA
    )


def test_places_are_searched_a_page_at_a_time(viewer):
    first = viewer.get("/places", q="府中", limit=2)
    rest = viewer.get("/places", q="府中", cursor=first["next"])
    assert [each["full_name"] for each in first["items"] + rest["items"]][:3] == [
        "東京都府中市",
        "広島県府中市",
        "広島県府中町",
    ]


def test_the_situation_has_each_hazard_once_with_all_its_sources_the_worst_first(hub, noroshi):
    quakes = (forecast(coast(SAGAMI, level), event=level) for level in ("advisory", "major-warning"))
    hub.play(report(), *quakes)
    tsunami, order = hub.situation("鎌倉市")["hazards"]
    assert [source["state"] for source in tsunami["sources"]] == ["大津波警報", "津波注意報"]
    assert (tsunami["severity"], order["area"]["name"], order["alert_level"]) == ("Extreme", "材木座", 4)
    assert hub.states("神奈川県") == ["大津波警報", "避難指示"]
    as_viewer = ("--url", hub.stack.url, "--key", hub.stack.client(Role.VIEWER).key)
    assert "大津波警報 高さ:10m" in noroshi("situation", "鎌倉市", *as_viewer).out
    assert "knows of nothing" in noroshi("situation", "鎌倉市", "--mode", "drill", *as_viewer).out
    assert "広島県府中市" in noroshi("situation", "府中市", *as_viewer).err
