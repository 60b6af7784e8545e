"""noroshi policy"""

import re
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from noroshi.gate.places import left_out_of
from noroshi.model.policy import Policy, PolicyVersion
from noroshi.model.terms import Mode
from noroshi.rules.mail.text import LONGEST_MAIL
from noroshi_cli import files, output, policies
from noroshi_cli.bundled import named_or_file
from noroshi_cli.client import Client, escaped
from noroshi_cli.commands.options import POLICY_HELP, Json, Key, Url

if TYPE_CHECKING:
    from noroshi.gate.judging import GateResult

app = typer.Typer(help="Manage the mail policy.", no_args_is_help=True)

PolicyName = Annotated[str, typer.Argument(metavar="NAME|FILE", help=POLICY_HELP)]


@app.command()
def test(policy: PolicyName, as_json: Json = False) -> None:  # noqa: PT028 - a command, not a test
    """Run every case, and print a sheet for a witness to sign. Exit 1 on a gap or mismatch."""
    from noroshi.gate.judging import run_gate

    version = policies.load(policy)
    result = run_gate(version)
    if as_json:
        cells = [
            {"case": cell.case, "expected": cell.expected, "actual": cell.actual} for cell in result.cells
        ]
        findings = [{"code": f.code, "path": f.path, "message": f.message.en} for f in result.findings]
        output.json_line(
            {
                "version": version.version,
                "passed": not findings,
                "cells": cells,
                "findings": findings,
                "coasts": [asdict(each) for each in result.coverage],
            }
        )
    else:
        _witness_sheet(version, result)
    raise typer.Exit(int(bool(result.findings)))


def _witness_sheet(version: PolicyVersion, result: "GateResult") -> None:
    output.say(output.text(f"緊急速報メール 配信条件確認書 (witness sheet): {version.label}", "bold"))
    rows = (
        [c.case, c.expected or "-", c.actual, "○" if c.expected == c.actual else "×"] for c in result.cells
    )
    output.table(["ケース case", "期待 expected", "結果 actual", "判定"], rows)
    _who_is_mailed(version.policy, result)
    output.heading("文面（最も長い場合） The longest text of each rule")
    for sample in result.samples:
        notes = ["保留 held"] * sample.rule.hold + ["短縮 shortened"] * sample.shortened
        output.say(f"[{sample.rule.name}] {sample.words.length}/{LONGEST_MAIL}", *notes)
        output.say(f"  {sample.words.title}\n  " + sample.words.body.replace("\n", "\n  "))
    output.heading("不合格 FAILED" if result.findings else f"合格 PASSED: {len(result.cells)} cases")
    for finding in result.findings:
        output.say(output.finding(finding))
    if not result.findings:
        output.say("\n作成者 author ______________  立会人 witness ______________  日付 date __________")


def _who_is_mailed(policy: Policy, result: "GateResult") -> None:
    output.heading("配信先 Who is mailed")
    for coast in result.coverage:
        output.say(f"津波 {coast.code} {coast.name}")
        output.say(f"  配信する mailed: {'、'.join(coast.mailed) or 'なし none'}")
        if coast.added:
            output.say(f"  沿岸表にないが配信する added to the gazetteer's: {'、'.join(coast.added)}")
        if coast.left_out:
            output.say(output.text(f"  沿岸だが配信しない LEFT OUT: {'、'.join(coast.left_out)}", "yellow"))
    if policy.sediment or policy.evacuation:
        rules = {"土砂災害 sediment": policy.sediment, "避難情報 evacuation": policy.evacuation}
        kinds = [kind for kind, own in rules.items() if own]
        output.say(f"{', '.join(kinds)}\n  配信する mailed: {'、'.join(policy.municipalities.values())}")
        if left_out := left_out_of(policy):
            output.say(f"  県内で配信しない left out: {'、'.join(left_out)}")


@app.command()
def history(mode: Annotated[Mode, typer.Option()], url: Url, key: Key, as_json: Json = False) -> None:
    """List the activations, the active one first."""
    found = [
        each | {"name": each["policy"]["name"]} for each in Client(url, key).get(f"/modes/{mode}/activations")
    ]
    output.records(found, ["activated_at", "name", "version", "author", "approver"], as_json)


@app.command()
def submit(policy: PolicyName, url: Url, key: Key) -> None:
    """Store a version of the policy. It does nothing until a second person activates it."""
    stored = Client(url, key).post("/policies", files.content(named_or_file("policies", policy)))
    output.say(f"Stored {stored['policy']['name']}. A second person can now activate version", to_stderr=True)
    output.say(stored["version"])


@app.command()
def activate(version: str, mode: Annotated[Mode, typer.Option()], url: Url, key: Key) -> None:
    """Make a version that someone else submitted the active one for a mode."""
    if not re.fullmatch("[0-9a-f]{12}", version):
        raise output.CommandError(
            f"{version} is not a version. Give the one that 'noroshi policy submit' printed."
        )
    active = Client(url, key).call("PUT", f"/modes/{mode}/policy/{escaped(version)}")
    output.say(f"{active['policy']['name']}@{active['version']} is active in {mode} mode.")
