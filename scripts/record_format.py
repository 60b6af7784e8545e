"""Records what a release stores, for the test that later releases open it.

Run it on the release's own code: python scripts/record_format.py tests/released/format-N.json.gz
It stops under a major warning that au has not yet taken, with an order's mail held for staff.
"""

import base64
import gzip
import json
import sys
from pathlib import Path
from typing import Any

from noroshi.formats.reading import read
from noroshi.model.keys import Role
from noroshi.model.policy import Policy, PolicyVersion
from noroshi.model.terms import Mode
from noroshi_cli import policies
from noroshi_cli.bundled import EVENTS
from noroshi_cli.local.carriers import Trouble
from noroshi_cli.local.stack import LocalStack, local_stack

_HELD_ORDER = {"name": "order", "previous": ["none"], "level": ["level-4"], "hold": True}


def _live(name: str) -> bytes:
    text = (EVENTS / name).read_text(encoding="utf-8")
    return text.replace("<Status>訓練<", "<Status>通常<").replace('"drill"', '"live"').encode()


def _play(stack: LocalStack) -> dict[str, Any]:
    messages = {
        "sediment": _live("messages/sediment-warning.xml"),
        "tsunami": _live("messages/tsunami-major-warning.xml"),
    }
    stack.clock.set(read(messages["tsunami"]).message.header.issued_at)
    messages["order"] = json.dumps(
        json.loads(_live("reports/evacuation.json")) | {"issued_at": stack.clock().isoformat()}
    ).encode()
    content = policies.load("kanagawa-2018").policy.model_dump(mode="json")
    content["evacuation"] = [_HELD_ORDER | {"title": "{level}", "body": "{areas}"}]
    stack.activate(PolicyVersion.of(Policy.model_validate(content), "author", stack.clock()), Mode.LIVE)
    admin = stack.client(Role.ADMIN)
    feed = admin.post("/subscriptions", {"name": "app", "outlet": "feed", "areas": ["142042"]})["id"]
    traces = [stack.play(messages[name]) for name in ("sediment", "order")]
    stack.carriers.trouble["au"] = Trouble.DOWN
    traces.append(stack.client(Role.JMA).post("/messages", messages["tsunami"]))
    stack.deliver()
    paths = ["/current", "/mails", "/subscriptions", "/modes/live/policy", f"/feeds/{feed}"]
    return {
        "clock": stack.clock().isoformat(),
        "feed": feed,
        "messages": {name: data.decode() for name, data in messages.items()},
        "answers": {path: admin.get(path) for path in [*paths, *(f"/messages/{t['id']}" for t in traces)]},
    }


def _stored(stack: LocalStack) -> dict[str, Any]:
    dynamodb, s3, bucket = (
        stack.aws.client("dynamodb"),
        stack.aws.client("s3"),
        stack.hub.settings.archive_bucket,
    )
    tables = stack.deployment.of_type("AWS::DynamoDB::Table")
    objects = {
        each["Key"]: s3.get_object(Bucket=bucket, Key=each["Key"])
        for each in s3.list_objects_v2(Bucket=bucket)["Contents"]
    }
    return {
        "tables": {each.logical_id: dynamodb.scan(TableName=each.ref)["Items"] for each in tables},
        "objects": {
            key: [base64.b64encode(each["Body"].read()).decode(), each["ContentType"], each["Metadata"]]
            for key, each in objects.items()
        },
    }


if __name__ == "__main__":
    with local_stack() as running:
        record = _play(running) | _stored(running)
    Path(sys.argv[1]).write_bytes(gzip.compress(json.dumps(record).encode(), mtime=0))
