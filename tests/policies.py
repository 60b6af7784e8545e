"""Small policies for Kamakura."""

from noroshi.model.policy import Policy, PolicyVersion
from tests.telegrams import KAMAKURA, START


def _rule(name, previous, level, title, advice):
    return {
        "name": name,
        "previous": previous,
        "level": level,
        "title": title,
        "body": f"{{areas}}\n{advice}",
    }


ORDER_RULES = [
    _rule("order", ["none", "level-3"], ["level-4"], "{level}", "全員避難してください。"),
    _rule(
        "emergency", ["none", "level-3", "level-4"], ["level-5"], "{level}", "身の安全を確保してください。"
    ),
    _rule("lift", ["level-4", "level-5"], ["none"], "避難情報の解除", "解除しました。"),
]


def orders(held=(), town=KAMAKURA):
    """`held` names the rules that make a draft for staff."""
    rules = [rule | {"hold": rule["name"] in held} for rule in ORDER_RULES]
    content = {"name": "orders", "sender": "市", "municipalities": [town], "evacuation": rules}
    return PolicyVersion.of(Policy.model_validate(content), "author", START)
