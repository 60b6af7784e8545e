"""noroshi user"""

from typing import Annotated

import typer

from noroshi.formats.typed import json_pointer, validated
from noroshi.gazetteer.entries import name_of
from noroshi.model.keys import Role
from noroshi.model.naming import organisation_named
from noroshi.model.session import MemberRequest
from noroshi.model.terms import Mode
from noroshi.rules.powers import Act
from noroshi_cli import output
from noroshi_cli.client import Client, escaped
from noroshi_cli.commands.options import Json, Key, Organisation, Url

app = typer.Typer(help="Manage the staff who sign in to the console.", no_args_is_help=True)


@app.command()
def add(
    name: str,
    stack: Annotated[
        str, typer.Option(default_factory=str, help="Use your AWS credentials on this stack, and no key.")
    ],
    role: Annotated[Role, typer.Option()],
    organisation: Organisation,
    office: Annotated[
        str, typer.Option(default_factory=str, help="The organisation's name, if it is no government.")
    ],
    mode: Annotated[list[Mode], typer.Option(help="Repeat it for each mode that they may work in.")],
    url: Annotated[str | None, typer.Option(envvar="NOROSHI_URL", help="The hub's address.")] = None,
    key: Annotated[str | None, typer.Option(envvar="NOROSHI_KEY", help="Your admin key.")] = None,
) -> None:
    """Add a user, and print a password to be changed at the first sign-in."""
    code = organisation_named(organisation, "/organisation")
    content = {
        "holder": name,
        "role": role,
        "organisation": code,
        "modes": mode,
        "office": office or name_of(code),
    }
    asked = validated(MemberRequest, content, json_pointer)
    if stack:
        from noroshi_cli.deployed import deployed_hub, record_direct_act

        with deployed_hub(stack) as hub:
            output.say(hub.user_pool.add(asked, asked.office))
            record_direct_act(hub, Act.USERS, "noroshi user add", asked)
    elif url and key:
        output.say(Client(url, key).post("/users", asked.model_dump(mode="json"))["password"])
    else:
        raise output.CommandError("Give --url and an admin's --key, or --stack to use your AWS credentials.")


@app.command("list")
def list_users(url: Url, key: Key, as_json: Json = False) -> None:
    """List the users of your own ground."""
    columns = ["holder", "role", "organisation", "office", "modes", "enabled"]
    output.records(Client(url, key).get("/users"), columns, as_json)


@app.command()
def disable(name: str, url: Url, key: Key) -> None:
    """Stop a user from signing in. A console that is open stops within ten minutes."""
    disabled = Client(url, key).call("DELETE", f"/users/{escaped(name)}")
    output.say(f"Disabled {disabled['holder']}.")


@app.command()
def reset(name: str, url: Url, key: Key) -> None:
    """Let a user in again after a forgotten password or a lost phone, and print a password to be changed."""
    output.say(Client(url, key).post(f"/users/{escaped(name)}/reset")["password"])
