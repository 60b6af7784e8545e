from contextlib import suppress
from urllib.parse import quote

import pytest

from noroshi.formats import xml
from noroshi.formats.reading import read
from noroshi.model.findings import RefusalError
from noroshi.model.keys import Role
from noroshi.model.terms import Mode
from noroshi_cli.policies import load
from tests.telegrams import KAMAKURA


class Outside:
    """A hub as phones, subscribers and staff see it."""

    def __init__(self, stack):
        self.stack, self.admin = stack, stack.client(Role.ADMIN)

    def under(self, policy):
        self.stack.activate(load(policy) if isinstance(policy, str) else policy, Mode.LIVE)
        return self

    def play(self, *messages):
        return [self.stack.play(data) for data in messages][-1]

    def post(self, *messages):
        """Nothing runs until the stack is told to."""
        for data in messages:
            header = read(data).message.header
            self.stack.clock.set(header.issued_at)
            by = (Role.PUBLISHER, header.publisher_code) if header.publisher_code else (Role.JMA,)
            self.stack.client(*by).post("/messages", data)

    def pause(self):
        self.admin.call("PUT", "/modes/live/pause", {"reason": "点検"})

    def resume(self):
        self.admin.call("DELETE", "/modes/live/pause")

    def held(self):
        return [mail for mail in self.admin.get("/mails")["items"] if mail["status"] == "held"]

    def approve(self, mail):
        with suppress(RefusalError):
            self.admin.post(f"/mails/{mail['id']}/approval")
        self.stack.settle()

    def phone(self, town=KAMAKURA, carrier="au"):
        own = (m for m in self.stack.carriers.received if m.carrier == carrier and town in m.municipalities)
        return [f"{mail.title}\n{mail.body}" for mail in own]

    def titles(self, town=KAMAKURA, carrier="au"):
        return [mail.partition("\n")[0] for mail in self.phone(town, carrier)]

    def subjects(self):
        return [notice.subject.partition(":")[0] for notice in self.stack.staff.read()]

    def follow(self, *areas, **terms):
        return self.admin.post("/subscriptions", {"name": "app", "outlet": "feed", "areas": areas, **terms})[
            "id"
        ]

    def entries(self, feed):
        return self.admin.get(f"/feeds/{feed}")["items"]

    def pushes(self, feed):
        return [entry["push"]["reason"] for entry in self.entries(feed) if entry["push"]["deserved"]]

    def situation(self, place=KAMAKURA):
        return self.admin.get(f"/places/{quote(place, safe='')}/situation")

    def states(self, place=KAMAKURA):
        return [hazard["state"] for hazard in self.situation(place)["hazards"]]

    def form(self, entry, name):
        return self.admin.request("GET", f"{entry['path']}/{name}").data.decode()

    def cap(self, entry):
        return xml.parse(self.form(entry, "cap"))


@pytest.fixture
def hub(stack):
    return Outside(stack)
