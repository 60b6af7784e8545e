"""A duty officer, who works through the API as the console does."""

from datetime import timedelta

from noroshi.model.keys import Role
from tests.telegrams import KAMAKURA

DISTRICTS = [
    {"name": "材木座", "kana": "ざいもくざ", "households": 100, "people": 250, "code": "142040010000"},
    {"name": "由比ガ浜", "kana": "ゆいがはま", "households": 40, "people": 90},
    {"name": "長谷", "kana": "はせ"},
]
SHELTERS = [
    {"name": "高台小学校", "kana": "たかだいしょうがっこう", "id": "E1420400001111", "capacity": 600},
    {"name": "浜公民館", "unfit_for": ["洪水"]},
]


class Desk:
    def __init__(self, stack):
        self.stack = stack
        self.officer = stack.client(Role.PUBLISHER, KAMAKURA, holder="当直")
        self.approver = stack.client(Role.APPROVER, KAMAKURA, holder="課長")

    def plan(self, **entry):
        return self.officer.post("/entries/preview", {"mode": "live", "municipality": KAMAKURA} | entry)

    def enter(self, minutes=10, **entry):
        self.stack.clock.advance(timedelta(minutes=minutes))
        plan = self.plan(**entry)
        for each in plan["reports"]:
            self.officer.post("/messages", each["message"])
        self.stack.settle()
        return plan

    def draft(self, plan):
        return self.officer.post("/mails", plan["mail"]["request"])["id"]

    def row(self, **query):
        return self.officer.get(f"/places/{KAMAKURA}/board", **query)["towns"][0]


def order(*districts, order="避難指示", hazard="洪水", shelters=()):
    return {"hazard": hazard, "order": order, "issue": districts, "open": [{"name": e} for e in shelters]}


def lift(*districts, hazard="洪水"):
    return {"lift": [{"name": each, "hazard": hazard} for each in districts]}


def codes(findings):
    return [each["code"] for each in findings]


def spoken(plan):
    return "".join(each["text"] for each in plan["announcement"])
