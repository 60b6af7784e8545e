"""The noroshi command."""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from noroshi.model.findings import RefusalError
from noroshi_cli import output
from noroshi_cli.commands import (
    audit,
    backups,
    check,
    demo,
    drill,
    eew,
    facilities,
    importing,
    keys,
    mail,
    policy,
    publish,
    redrive,
    replay,
    serve,
    situation,
    subscriptions,
    users,
    watches,
)

app = typer.Typer(
    help="Noroshi, an open disaster-information hub for Japan.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        output.say(f"noroshi {version('noroshi')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


app.command()(demo.demo)
app.command()(check.check)
app.command()(replay.replay)
app.command()(serve.serve)
app.command()(situation.situation)
app.command()(publish.publish)
app.command()(publish.invalidate)
app.add_typer(subscriptions.app, name="subscription")
app.add_typer(drill.app, name="drill")
app.command()(redrive.redrive)
app.command()(backups.backup)
app.command()(backups.restore)
app.command()(backups.standby)
app.command()(backups.promote)
app.command()(eew.eew)
app.add_typer(facilities.app, name="facility")
app.add_typer(users.app, name="user")
app.add_typer(watches.app, name="watch")
app.command()(audit.audit)
app.add_typer(importing.app, name="import")
app.add_typer(keys.app, name="key")
app.add_typer(mail.app, name="mail")
app.add_typer(policy.app, name="policy")


def main(arguments: Sequence[str] | None = None) -> None:
    output.allow_japanese()
    try:
        app(arguments, prog_name="noroshi")
    except RefusalError as refusal:
        for finding in refusal.findings:
            output.say(output.finding(finding), to_stderr=True)
        sys.exit(1)
    except (output.CommandError, OSError) as error:
        output.say(output.text(f"error: {error}", "red"), to_stderr=True)
        sys.exit(1)
