import csv

import pytest

from noroshi.model.areas import Place, Scheme, is_government_code
from noroshi.rules.geography import city_of, prefectures_of
from noroshi.rules.places import Selector, overlap
from tests.reference import reference
from tests.refusals import refused


def rows(path, delimiter=","):
    with reference(path).open(encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=delimiter))


@pytest.mark.parametrize(
    ("one", "other", "shared"),
    [
        ("142042", "1420400", True),
        ("141003", "1410011", True),
        ("141003", "141011", True),
        ("140007", "142042", True),
        ("1410011", "1410012", False),
        ("141011", "141020", False),
        ("141003", "141313", False),
    ],
)
def test_municipalities_overlap_with_their_wards_and_parts(one, other, shared):
    assert overlap(one, other) == overlap(other, one) == shared


@pytest.mark.parametrize(
    ("code", "valid"), [("141003", True), ("141004", False), ("14100", False), ("481009", False)]
)
def test_a_government_code_needs_its_check_digit(code, valid):
    assert is_government_code(code) == valid


@pytest.mark.parametrize("text", ["", "48", "141004", "tsunami:", "Atlantis"])
def test_an_unknown_area_is_an_error_and_never_a_wider_one(text):
    with refused("bad-area"):
        Selector.parse(text)


def test_every_seismic_area_lies_in_the_prefecture_of_its_towns():
    table = rows("geo/data/jma-codes/AreaForecastLocalE_AreaInformationCity_PointSeismicIntensity.csv")
    for code, town in {(row[0], row[3]) for row in table}:
        assert prefectures_of(Place(scheme=Scheme.SEISMIC, code=code, name="")) == (town[:2],), code


def test_every_ward_belongs_to_its_city():
    table = rows("geo/data/jma-codes/AreaInformationCity.csv")
    names = {row[0][:5]: row[1] for row in table if row[0].endswith("00")}
    wards = {
        code: name.partition("のうち")[0]
        for code, name in names.items()
        if "のうち" in name and name.endswith("区")
    }
    assert len(wards) > 150
    assert {code: names[city_of(code)] for code in wards} == wards
