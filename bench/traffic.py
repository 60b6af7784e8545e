"""Every municipality, and the invented orders that they publish."""

from noroshi.gazetteer.entries import Kind, children
from noroshi.model.keys import Role
from noroshi.rules.geography import PREFECTURES
from noroshi_cli.local.stack import LocalStack

TOWNS = sorted(town.code for code in PREFECTURES for town in children(f"{code}000", Kind.MUNICIPALITY))


def publish(stack: LocalStack, town: str, revision: int, districts: int = 10) -> None:
    """Each revision is news: the orders go up and down."""
    order = ("避難指示", "高齢者等避難")[revision % 2]
    listed = [
        {"name": f"第{number}区", "kana": "く", "order": order, "people": 1200} for number in range(districts)
    ]
    content = {
        "mode": "live",
        "document": "typhoon",
        "revision": revision,
        "publisher": town,
        "issued_at": stack.clock().isoformat(),
        "areas": [town],
        "body": {"type": "evacuation", "disaster": "台風", "districts": listed},
    }
    stack.client(Role.PUBLISHER, town).post("/messages", content)
