"""noroshi mail"""

from typing import Annotated, Any

import typer

from noroshi.model.findings import Finding, refuse_errors
from noroshi.model.mail import MailStatus
from noroshi.model.terms import Mode
from noroshi.rules.mail.text import LONGEST_MAIL
from noroshi_cli import output
from noroshi_cli.client import Client, escaped
from noroshi_cli.commands.options import Json, Key, Reason, Url

app = typer.Typer(help="Write, approve and pause carrier mail.", no_args_is_help=True)

InMode = Annotated[Mode, typer.Option()]


@app.command()
def draft(
    mode: InMode,
    to: Annotated[list[str], typer.Option(help="A name or a code. Repeat it for each municipality.")],
    title: Annotated[str, typer.Option()],
    body: Annotated[str, typer.Option()],
    url: Url,
    key: Key,
    preview: Annotated[bool, typer.Option("--preview", help="Show it, and store nothing.")] = False,
) -> None:
    """Write a mail for a second person to approve."""
    hub, request = Client(url, key), {"mode": mode, "municipalities": to, "title": title, "body": body}
    shown = hub.post("/mails/preview", request)
    _show_words(shown)
    output.say(f"{shown['length']} of {LONGEST_MAIL} characters", to_stderr=True)
    refuse_errors([Finding.model_validate(each) for each in shown["findings"]])
    if not preview:
        output.say(hub.post("/mails", request)["id"])


@app.command()
def approve(
    mail_id: str,
    url: Url,
    key: Key,
    emergency: Annotated[
        str | None, typer.Option(metavar="REASON", help="Send it alone. Everyone is told.")
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
) -> None:
    """Send a draft or a held mail."""
    hub = Client(url, key)
    mail = hub.get(_path(mail_id))
    _show_words(mail)
    if mail["status"] == MailStatus.SENT:
        output.say("It has been sent already, and will not go again.")
        return
    if not yes:
        typer.confirm(f"Send this {mail['mode']} mail?", abort=True, err=True)
    if emergency is None:
        hub.post(f"{_path(mail_id)}/approval")
    else:
        hub.post(f"{_path(mail_id)}/override", {"reason": emergency})
    output.say(f"Sending. 'noroshi mail show {mail_id}' has each carrier's answer.")


@app.command()
def discard(mail_id: str, url: Url, key: Key) -> None:
    """Discard a draft or a held mail, or stop one that is being retried."""
    output.say(f"Discarded {Client(url, key).call('DELETE', _path(mail_id))['title']}.")


@app.command("list")
def list_mails(url: Url, key: Key, mode: Mode = Mode.LIVE, as_json: Json = False) -> None:
    """List the newest mails."""
    output.records(
        Client(url, key).get("/mails", mode=mode)["items"],
        ["id", "created_at", "status", "guard", "title"],
        as_json,
    )


@app.command()
def show(mail_id: str, url: Url, key: Key, as_json: Json = False) -> None:
    """Show a mail and every attempt to send it."""
    mail = Client(url, key).get(_path(mail_id))
    if as_json:
        output.json_line(mail)
        return
    _show_words(mail)
    output.say(f"{mail['status']}: {mail['reason']['en']}")
    attempts = (
        [c["carrier"], a["at"], a["outcome"], a["answer"]] for c in mail["carriers"] for a in c["attempts"]
    )
    output.table(["carrier", "at", "outcome", "answer"], attempts)


@app.command()
def pause(mode: InMode, reason: Reason, url: Url, key: Key) -> None:
    """Hold the automatic mail to your own ground, including any that is being retried."""
    _show_pauses(mode, Client(url, key).call("PUT", f"/modes/{mode}/pause", {"reason": reason}))


@app.command()
def resume(
    mode: InMode,
    url: Url,
    key: Key,
    place: Annotated[str | None, typer.Option(help="End this town's pause instead of your own.")] = None,
) -> None:
    """Let automatic mail go again. What was held still waits for approval."""
    _show_pauses(mode, Client(url, key).call("DELETE", f"/modes/{mode}/pause", place=place))


def _show_pauses(mode: Mode, pause: dict[str, Any]) -> None:
    output.say(f"Automatic {mode} mail is {'paused' if pause['on'] else 'on'}.")
    for each in pause.get("local", []):
        output.say(f"{each['name']} has paused the mail to itself ({each['by']}: {each['reason']}).")


def _path(mail_id: str) -> str:
    return f"/mails/{escaped(mail_id)}"


def _show_words(mail: dict[str, Any]) -> None:
    names = "、".join(each["name"] for each in mail["municipalities"])
    output.say(f"To: {names}\n{mail['title']}\n{mail['body']}", to_stderr=True)
