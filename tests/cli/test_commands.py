import re
import subprocess
import sys

import pytest

from noroshi_cli.bundled import EVENTS
from noroshi_cli.client import Client
from tests.telegrams import SAGAMI, coast, forecast, ungraded

SAMPLE = EVENTS / "messages" / "tsunami-major-warning.xml"
COMMAND = [sys.executable, "-c", "from noroshi_cli.main import main; main()"]


def test_check_gives_a_line_for_each_file_of_a_folder_and_fails_if_one_is_refused(noroshi, tmp_path):
    (tmp_path / "b.xml").write_bytes(b"<Report>")
    (tmp_path / "a.xml").write_bytes(forecast(coast(SAGAMI, "warning")))
    ran = noroshi("check", tmp_path, "--json")
    good, bad = ran.lines
    assert ran.status == 1
    assert (good["accepted"], good["category"], good["mode"]) == (True, "TsunamiForecast", "live")
    assert good["areas"] == [
        {"scheme": "tsunami", "code": "330", "name": "相模湾・三浦半島", "severity": "Severe"}
    ]
    assert (bad["accepted"], bad["findings"][0]["code"]) == (False, "malformed")


def test_a_messages_words_are_printed_as_text(noroshi, tmp_path):
    (tmp_path / "a.xml").write_bytes(ungraded("[/bold]:smile:\u009b"))
    assert noroshi("check", tmp_path).out.rstrip().endswith("[/bold]:smile:")


def test_check_does_not_import_boto3():
    done = subprocess.run(
        [COMMAND[0], "-X", "importtime", *COMMAND[1:], "check", SAMPLE], capture_output=True, text=True
    )
    assert "Extreme" in done.stdout
    assert "lxml" in done.stderr
    assert "boto" not in done.stderr


def test_replay_gives_each_message_a_status(noroshi, tmp_path):
    warning, earlier = forecast(coast(SAGAMI, "warning"), minute=5), forecast(coast(SAGAMI, "advisory"))
    for name, data in zip("abcd", (warning, warning, earlier, b"?"), strict=True):
        (tmp_path / name).write_bytes(data)
    result = noroshi("replay", tmp_path, "--policy", "kanagawa-2018", "--json").json
    assert [each["status"] for each in result["messages"]] == ["published", "duplicate", "stale", "refused"]
    assert [(mail["status"], mail["title"]) for mail in result["mails"]] == [
        ("sent", "【訓練】津波警報 発表")
    ]


def test_an_unknown_policy_is_answered_with_the_known_ones(noroshi):
    ran = noroshi("replay", SAMPLE, "--policy", "kanagawa")
    assert (ran.status, ran.out) == (1, "")
    assert "kanagawa-2018" in ran.err


def test_the_demo_tells_its_stories(noroshi):
    ran = noroshi("demo")
    assert (ran.status, ran.err) == (0, "")
    assert len(re.findall(r"^\d\d:\d\d +update ", ran.out, re.MULTILINE)) == 21
    assert "23 telegrams, 0 mails" in ran.out
    assert re.search(r"横浜市 +20 +1 +20", ran.out)
    assert "16 municipalities" in ran.out
    assert re.search("quake B: advisory +大津波警報 +no mail", ran.out)
    assert re.search("quake A: lifted +津波注意報 +【訓練】津波警報等の切替", ran.out)


def test_a_key_is_created_used_and_revoked_by_command(noroshi, stack, admin):
    as_admin = ("--url", stack.url, "--key", admin.key)
    grant = ("--holder", "feed", "--role", "jma", "--organisation", "気象庁", "--mode", "drill")
    key = noroshi("key", "create", *grant, *as_admin, "--json").json
    publish = ("publish", SAMPLE, "--url", stack.url, "--key", key["token"])
    assert "accepted as drill-" in noroshi(*publish).out
    assert key["id"] in noroshi("key", "list", *as_admin).out
    noroshi("key", "revoke", key["id"], *as_admin)
    ran = noroshi(*publish)
    assert (ran.status, "revoked" in ran.err) == (1, True)


@pytest.mark.parametrize(
    "command",
    [
        "key create --holder x --role publisher --mode drill",
        "user add x --role publisher --mode drill",
        "watch add x --to email:duty@example.jp --place 鎌倉市",
        "subscription add x --outlet feed",
    ],
)
def test_a_mistyped_code_does_not_pass_for_an_organisations_name(noroshi, stack, admin, command):
    asked = [*command.split(), "--url", stack.url, "--key", admin.key, "--organisation"]
    assert "check digit" in noroshi(*asked, "142043").err
    assert noroshi(*asked, "142042").status == 0


def test_a_policys_name_in_place_of_its_version_is_explained(noroshi, stack, admin):
    ran = noroshi(
        "policy", "activate", "kanagawa-2018", "--mode", "drill", "--url", stack.url, "--key", admin.key
    )
    assert (ran.status, "policy submit" in ran.err) == (1, True)


def test_the_command_gives_its_version(noroshi):
    assert re.fullmatch(r"noroshi \d+\.\d+\.\d+\n", noroshi("--version").out)


def test_serve_prints_keys_that_work_and_stops_cleanly():
    with subprocess.Popen([*COMMAND, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            key = next(line.split()[1] for line in server.stdout if line.startswith("jma"))
            assert Client(url, key).post("/messages", SAMPLE.read_bytes())["severity"] == "Extreme"
        finally:
            server.terminate()
            server.communicate()
    assert server.returncode == 0


def test_an_ascii_locale_still_gets_japanese():
    done = subprocess.run([*COMMAND, "check", SAMPLE], capture_output=True, env={"PYTHONIOENCODING": "ascii"})
    assert "大津波警報" in done.stdout.decode()
