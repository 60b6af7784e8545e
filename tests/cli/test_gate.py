import re

import pytest

from noroshi.model.keys import Role
from noroshi_cli.bundled import EVENTS
from tests.reference import ROOT
from tests.refusals import refused

RIGHT = (EVENTS / "policies" / "kanagawa-2018.yaml").read_text(encoding="utf-8")
MISTAKE = (
    "telegram: information\n      level: [warning, major-warning]",
    "telegram: information\n      level: [none, forecast, advisory, warning, major-warning]",
)


@pytest.fixture
def gate(noroshi, tmp_path):
    def run(old, new, text=RIGHT):
        assert old in text
        (tmp_path / "policy.yaml").write_text(text.replace(old, new), encoding="utf-8")
        ran = noroshi("policy", "test", tmp_path / "policy.yaml", "--json")
        return ran.status, {finding["path"]: finding["code"] for finding in ran.json["findings"]}

    return run


@pytest.mark.parametrize("name", ["kanagawa-2018", "kanagawa-2022"])
def test_the_built_in_policies_pass_and_print_a_sheet_to_sign(noroshi, name):
    ran = noroshi("policy", "test", name)
    assert (ran.status, ran.out.count("○"), "立会人" in ran.out) == (0, 42, True)


def test_the_policy_in_the_docs_passes(gate):
    page = (ROOT / "docs" / "mail-policy.md").read_text(encoding="utf-8")
    assert gate("", "", re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1]) == (0, {})


def test_the_mistake_of_2022_fails_and_its_two_cases_are_named(gate):
    cases = ["tsunami information under: forecast", "tsunami information under: advisory"]
    assert gate(*MISTAKE) == (1, dict.fromkeys(cases, "case-mismatch"))


def test_a_case_that_is_left_out_fails_and_no_catch_all_covers_it(gate):
    found = {"tsunami other: offshore": "case-missing", "tsunami other: default": "case-unknown"}
    assert gate("offshore: none", "default: none") == (1, found)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("title: 津波の到達と高さ", "title: 津波の到達予想時刻と高さ", "title-too-long"),
        ("予想より早く", "電話045-210-1111へ", "forbidden-text"),
    ],
)
def test_a_text_that_breaks_the_limits_fails(gate, old, new, code):
    assert gate(old, new) == (1, {"rule arrival-and-height": code})


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ("    330:", "    339:", {"place-unknown"}),
        ("    330:\n      name: 相模湾・三浦半島", "    610:\n      name: 高知県", {"not-on-the-coast"}),
        ("name: 相模湾・三浦半島", "name: 伊豆諸島", {"place-misnamed"}),
        ("142042: 鎌倉市", "142042: 藤沢市", {"place-misnamed"}),
        ("144029: 清川村", "149993: 清川村", {"place-unknown"}),
        ("（{sender}）", "（｛sender｝）", {"full-width-braces"}),
        ('title: "{level} 発表"', "title: 津波警報 発表", {"wrong-level-in-text"}),
        ("name: 相模湾・三浦半島", "name: 相模湾", set()),
        ("[141003, 141305, 142018]", "[横浜市, かわさきし, 14201]", set()),
        ("    312:\n      name: 東京湾内湾\n", "    東京湾内湾:\n", set()),
    ],
)
def test_places_and_words_are_held_to_the_gazetteer_and_the_level(gate, old, new, codes):
    status, findings = gate(old, new)
    assert (status, set(findings.values())) == (bool(codes), codes)


def test_the_sheet_names_who_is_mailed_added_and_left_out(noroshi, tmp_path):
    (tmp_path / "policy.yaml").write_bytes(RIGHT.replace("142107, 143014,", "142107,").encode("cp932"))
    ran = noroshi("policy", "test", tmp_path / "policy.yaml")
    assert ran.status == 0
    for line in ("mailed: 横浜市、川崎市、横須賀市\n", "gazetteer's: 寒川町\n", "LEFT OUT: 葉山町\n"):
        assert line in ran.out


def test_a_hub_activates_only_what_passes(noroshi, stack, admin):
    approver = stack.client(Role.APPROVER)
    wrong, right = (
        admin.post("/policies", text.encode())["version"] for text in (RIGHT.replace(*MISTAKE), RIGHT)
    )
    with refused("case-mismatch"):
        approver.call("PUT", f"/modes/live/policy/{wrong}")
    as_approver = ("--mode", "live", "--url", stack.url, "--key", approver.key)
    noroshi("policy", "activate", right, *as_approver)
    assert [each["version"] for each in noroshi("policy", "history", *as_approver, "--json").json] == [right]
