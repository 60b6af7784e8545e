"""The guides' examples, run as a reader would run them."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import Workbook

from noroshi.model.keys import Role
from noroshi.model.mail import Carrier
from noroshi_cli.bundled import EVENTS
from tests.guide.test_place import flooded
from tests.reference import ROOT
from tests.telegrams import KAMAKURA

# These take AWS credentials and a deployed stack. `make deploy-check` takes their steps on an emulator.
FOR_AWS = re.compile(r"^(sam|aws) | --stack ")
# The tests have installed the command already, and bring their own hub and keys.
SET_UP = re.compile(r"make |\. \.venv|export NOROSHI_URL=|export \w+=nrs_")


def examples(page, language):
    found = re.findall(
        rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL
    )
    assert found
    return "\n".join(found)


def commands(page):
    """`serve` runs until it is stopped and has its own tests, so here it only has its options parsed."""
    lines = examples(page, "sh").splitlines()
    script = "\n".join(each for each in lines if not (FOR_AWS.search(each) or SET_UP.match(each)))
    return script.replace("noroshi serve", "noroshi serve --help")


def run(command, stack, folder=ROOT, **variables):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {"PATH": path, "NOROSHI_URL": stack.url, **variables}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    stack.settle()
    return done.stdout


def test_the_publishers_guide(stack, admin):
    key = admin.post(
        "/keys", {"holder": "town", "role": "publisher", "organisation": KAMAKURA, "modes": ["drill"]}
    )
    run(["bash", "-ec", commands("publishers.md")], stack, PUBLISHER_KEY=key["token"])
    script = [sys.executable, "-c", examples("publishers.md", "python")]
    run(script, stack, SOAP_USER=key["id"], SOAP_PASSWORD=key["soap_password"])
    assert sorted(each["severity"] for each in admin.get("/feeds/drill")["items"]) == [
        "Moderate",
        "None",
        "Severe",
        "Unknown",
    ]


def test_the_subscribers_guide(stack, admin, receiver):
    script = commands("subscribers.md").replace("http://127.0.0.1:9000", receiver.url)
    with stack.running():
        keys = {"NOROSHI_KEY": admin.key, "PUBLISHER_KEY": stack.client(Role.PUBLISHER, KAMAKURA).key}
        run(["bash", "-ec", script], stack, **keys)
    example = {}
    exec(examples("subscribers.md", "python"), example)
    [secret] = [each.secret for each in stack.hub.subscriptions.all() if each.secret]
    [request] = [each for each in receiver.requests if each.headers["noroshi-push"] == "true"]
    assert example["receive"](secret, request.body, request.headers) == "鎌倉市 避難情報"


def test_the_scenario_in_the_drill_guide(noroshi, tmp_path):
    (tmp_path / "s.yaml").write_text(examples("drills.md", "yaml"), encoding="utf-8")
    assert noroshi("drill", "check", tmp_path / "s.yaml", "--json").json == {
        "passed": True,
        "steps": 4,
        "findings": [],
        "advice": [],
    }


def test_the_deployment_guide_takes_a_hub_with_no_policy_to_its_first_mail(stack, admin):
    run(["bash", "-ec", commands("deployment.md")], stack, NOROSHI_KEY=admin.key)
    assert [each["status"] for each in admin.get("/mails", mode="drill")["items"]] == ["sent"]
    assert sorted(each.carrier for each in stack.carriers.received) == sorted(Carrier)


def test_the_duty_officers_page_quotes_the_consoles_own_words():
    scripts = (ROOT / "functions/console/page").glob("*.js")
    console = "".join(each.read_text(encoding="utf-8") for each in scripts)
    quoted = re.findall("「(.*?)」", (ROOT / "docs/duty.md").read_text(encoding="utf-8"))
    assert quoted
    assert [each for each in quoted if each not in console] == []


RUN_ABOVE = {"publishers.md", "subscribers.md", "deployment.md"}
WITH_COMMANDS = {each.name for each in ROOT.glob("docs/*.md") if "```sh" in each.read_text(encoding="utf-8")}


@pytest.fixture
def readers_folder(tmp_path):
    """With the files that the pages ask a reader to bring."""
    for name in ("events", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    for name, own in {
        "AreaTsunami.geojson": "guide/invented-coast.geojson",
        "mergeFromCity_2.csv": "guide/invented-sites.csv",
        "town.csv": "guide/invented-sites.csv",
    }.items():
        shutil.copy(EVENTS / own, tmp_path / name)
    (tmp_path / "warning.geojson").write_text(json.dumps({"features": [flooded(1)]}))
    (tmp_path / "our-drill.yaml").write_text(examples("drills.md", "yaml"), encoding="utf-8")
    (tmp_path / "my-policy.yaml").write_text(examples("mail-policy.md", "yaml"), encoding="utf-8")
    book = Workbook()
    for row in (["建物", "住所"], ["見本小学校", "鎌倉市見本町1"]):
        book.active.append(row)
    book.save(tmp_path / "避難所一覧.xlsx")
    return tmp_path


@pytest.mark.parametrize("page", sorted(WITH_COMMANDS - RUN_ABOVE))
def test_every_command_of_a_page_runs(kanagawa, admin, readers_folder, page):
    keys = {
        "NOROSHI_KEY": admin.key,
        "SECOND_PERSONS_KEY": kanagawa.client(Role.APPROVER).key,
        "PUBLISHER_KEY": kanagawa.client(Role.PUBLISHER, KAMAKURA).key,
        "KEY_ID": kanagawa.client(Role.VIEWER).key.split("_")[1],
    }
    with kanagawa.running():
        assert run(["bash", "-ec", commands(page)], kanagawa, readers_folder, **keys)


def test_the_readmes_commands_run(stack, readers_folder):
    assert "大津波警報" in run(["bash", "-ec", commands("../README.md")], stack, readers_folder)


def test_the_example_receiver_hears_the_example_publisher_twice(stack, admin):
    subscription = {"name": "見本", "outlet": "webhook", "modes": ["drill"], "url": "http://127.0.0.1:1/"}
    made = admin.post("/subscriptions", subscription)
    command, secret = [sys.executable, ROOT / "examples/receiver.py", "0"], {"NOROSHI_SECRET": made["secret"]}
    with (
        subprocess.Popen(command, env=secret, stdout=subprocess.PIPE, encoding="utf-8") as receiver,
        stack.running(),
    ):
        try:
            port = receiver.stdout.readline().split()[-1]
            admin.call(
                "PUT", f"/subscriptions/{made['id']}", subscription | {"url": f"http://127.0.0.1:{port}/"}
            )
            key = stack.client(Role.PUBLISHER, KAMAKURA).key
            for number, districts in enumerate((["材木座"], ["材木座", "長谷"]), start=1):
                said = run([sys.executable, "examples/publisher.py", *districts], stack, NOROSHI_KEY=key)
                assert re.match(rf"published drill-\w+ {number}", said)
                assert receiver.stdout.readline() == "[drill] 鎌倉市 避難情報: notify residents\n"
        finally:
            receiver.terminate()
