import json

from noroshi.formats import xml
from noroshi.formats.cap import alert_as_cap
from noroshi.formats.geojson import alert_as_geojson
from noroshi.formats.reading import read
from noroshi.model.jobs import ValidateJob
from noroshi.model.keys import Person
from noroshi.model.revision import Head
from noroshi.model.terms import Category
from noroshi.rules.changes import assess
from noroshi.rules.series import propose
from tests.reference import jma_telegrams, schema_errors
from tests.reports import EXAMPLES, district, evacuation, lifted, report
from tests.telegrams import at


def alerts(*series):
    heads, before = [], []
    for number, data in enumerate(series):
        message, person = read(data).message, Person(holder="a", organisation="b")
        job = ValidateJob(
            message_id=f"live-{number}", received_at=at(number), fingerprint="", entered_by=person
        )
        revision = propose(message, job, heads)
        yield assess(revision, message, before)
        heads, before = [Head(document_id=revision.document_id, latest=revision)], [message]


def test_cap_for_every_category_validates_against_the_oasis_schema():
    unread = report({"type": "unread", "name": "Avalanche"})
    cancelled = report(revision=3, action="cancellation", reason="誤り")
    series = [[path.read_bytes()] for path in (*EXAMPLES, *jma_telegrams())]
    series += [[unread], [report(), report(evacuation(lifted()), 2), cancelled]]
    everything = [alert for each in series for alert in alerts(*each)]
    assert {alert.revision.header.category for alert in everything} == set(Category)
    assert [
        e for a in everything for e in schema_errors(alert_as_cap(a), "commons/data/cap-library/cap12.xsd")
    ] == []


def test_cap_updates_and_cancellations_refer_to_what_they_follow():
    series = (
        report(),
        report(evacuation(lifted()), 2),
        report(revision=3, action="cancellation", reason="誤り"),
    )
    caps = [xml.parse(alert_as_cap(alert).decode()) for alert in alerts(*series)]
    names = [",".join(xml.value(cap, part) for part in ("sender", "identifier", "sent")) for cap in caps]
    assert [xml.value(cap, "msgType") for cap in caps] == ["Alert", "Update", "Cancel"]
    assert [xml.value(cap, "references") for cap in caps] == ["", *names[:2]]
    assert [xml.value(cap, "info/responseType") for cap in caps] == ["Evacuate", "AllClear", ""]


def test_cap_keeps_each_area_under_its_own_severity():
    [alert] = alerts(report(evacuation(district("長谷", "高齢者等避難"), district())))
    infos = xml.find_all(xml.parse(alert_as_cap(alert).decode()), "info")
    assert [(xml.value(i, "severity"), xml.value(i, "area/areaDesc")) for i in infos] == [
        ("Severe", "材木座"),
        ("Minor", "長谷"),
    ]


def test_geojson_rings_are_closed_anticlockwise_and_longitude_first():
    clockwise = [{"latitude": y, "longitude": x} for x, y in [(139, 35), (139, 36), (140, 35)]]
    [alert] = alerts(report(evacuation(district(polygon=clockwise), district("長谷"))))
    shaped, shapeless = json.loads(alert_as_geojson(alert))["features"]
    assert shaped["geometry"]["coordinates"] == [[[139, 35], [140, 35], [139, 36], [139, 35]]]
    assert shapeless["geometry"] is None
