"""noroshi key"""

from datetime import UTC, datetime
from typing import Annotated, Any

import typer

from noroshi.formats.typed import json_pointer, validated
from noroshi.model.keys import Grant, Role
from noroshi.model.naming import organisation_named
from noroshi.model.terms import Mode
from noroshi.rules.powers import Act
from noroshi_cli import output
from noroshi_cli.client import Client, escaped
from noroshi_cli.commands.options import Json, Key, Organisation, Stack, Url

app = typer.Typer(help="Create, list and revoke keys.", no_args_is_help=True)

Holder = Annotated[str, typer.Option(help="The person or system that will use the key.")]


@app.command()
def create(
    holder: Holder,
    role: Annotated[Role, typer.Option()],
    organisation: Organisation,
    mode: Annotated[list[Mode], typer.Option(help="Repeat it for each mode that the key may be used in.")],
    url: Url,
    key: Key,
    as_json: Json = False,
) -> None:
    """Create a key. Its token is shown this once."""
    grant = {"holder": holder, "role": role, "organisation": organisation, "modes": mode}
    _show_new(Client(url, key).post("/keys", grant), as_json)


@app.command("list")
def list_keys(url: Url, key: Key, as_json: Json = False) -> None:
    """List the keys of your own ground, without their tokens."""
    output.records(
        Client(url, key).get("/keys"),
        ["id", "holder", "role", "organisation", "modes", "revoked_at"],
        as_json,
    )


@app.command()
def revoke(key_id: str, url: Url, key: Key) -> None:
    """Revoke a key, from its next request on."""
    revoked = Client(url, key).call("DELETE", f"/keys/{escaped(key_id)}")
    output.say(f"Revoked {revoked['id']} ({revoked['holder']}).")


@app.command()
def bootstrap(
    stack: Stack,
    holder: Holder,
    organisation: Organisation,
    as_json: Json = False,
) -> None:
    """Create a deployed hub's first admin key, with your AWS credentials."""
    from noroshi_cli.deployed import deployed_hub, record_direct_act

    code = organisation_named(organisation, "/organisation")
    content = {"holder": holder, "role": Role.ADMIN, "organisation": code, "modes": list(Mode)}
    grant = validated(Grant, content, json_pointer)
    with deployed_hub(stack) as hub:
        _show_new(hub.keys.create(grant, datetime.now(UTC)).model_dump(mode="json"), as_json)
        record_direct_act(hub, Act.KEYS, "noroshi key bootstrap", grant)


def _show_new(key: dict[str, Any], as_json: bool) -> None:
    if as_json:
        output.json_line(key)
    else:
        output.say(f"Key {key['id']} for {key['holder']}. Its token is shown this once:", to_stderr=True)
        output.say(key["token"])
        if key["soap_password"]:
            output.say(f"For SOAP: user name {key['id']}, password {key['soap_password']}", to_stderr=True)
