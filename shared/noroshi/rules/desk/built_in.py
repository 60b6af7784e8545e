"""The wordings that every town starts with. They are model-written."""

from noroshi.model.bodies.evacuation import EvacuationHazard, Order
from noroshi.model.register import Wording, WordingUse

_SHELTERS = "開設している避難所は、{shelters}です。\n{closed}は閉鎖しました。"
_LIFT = "{districts}の{order}を解除しました。\n{remaining}は、引き続き発令中です。\n{guidance}\n" + _SHELTERS
_ORDER = "{hazard}の危険があるため、{districts}に、{level} {order}を発令しました。\n{guidance}\n" + _SHELTERS


def _guidance(text: str, order: Order | None = None, hazard: EvacuationHazard | None = None) -> Wording:
    return Wording(use=WordingUse.GUIDANCE, order=order, hazard=hazard, text=text)


def _notice(title: str, text: str) -> Wording:
    return Wording(use=WordingUse.NOTICE, title=title, text=text)


BUILT_IN = (
    _guidance(
        "高齢の方や障害のある方など、避難に時間のかかる方は、避難を始めてください。", Order.ELDERLY_EVACUATE
    ),
    _guidance("危険な場所から全員避難してください。", Order.EVACUATE),
    _guidance("命の危険があります。直ちに身の安全を確保してください。", Order.EMERGENCY_SAFETY),
    _guidance("区域から退去し、立ち入らないでください。", Order.RESTRICTED_ZONE),
    _guidance(
        "命の危険があります。直ちに近くの建物の高い階へ移ってください。",
        Order.EMERGENCY_SAFETY,
        EvacuationHazard.FLOOD,
    ),
    _guidance(
        "命の危険があります。直ちに崖から離れた部屋や、近くの頑丈な建物へ移ってください。",
        Order.EMERGENCY_SAFETY,
        EvacuationHazard.LANDSLIDE,
    ),
    _guidance("今すぐ海や川から離れ、高台や避難ビルへ逃げてください。", hazard=EvacuationHazard.TSUNAMI),
    Wording(
        use=WordingUse.GUIDANCE,
        lifts=True,
        text="解除した地区でも、周りの安全を確かめてから行動してください。",
    ),
    Wording(
        use=WordingUse.MAIL,
        title="{order} 発令",
        text="{level} {order}（{hazard}）\n対象:{districts}\n{guidance}\n避難所:{shelters}\n（{town}）",
    ),
    # At level 5 it is too late to go out, so no shelter is named.
    Wording(
        use=WordingUse.MAIL,
        order=Order.EMERGENCY_SAFETY,
        title="{order} 発令",
        text="{level} {order}（{hazard}）\n対象:{districts}\n{guidance}\n（{town}）",
    ),
    Wording(
        use=WordingUse.MAIL,
        lifts=True,
        title="{order} {lift}",
        text="解除:{districts}\n{remaining}は継続中です。\n{guidance}\n（{town}）",
    ),
    Wording(use=WordingUse.ANNOUNCEMENT, text="こちらは、{town}です。\n" + _ORDER),
    Wording(use=WordingUse.ANNOUNCEMENT, lifts=True, text="こちらは、{town}です。\n" + _LIFT),
    Wording(use=WordingUse.PAGE, text="{time} {town}\n" + _ORDER),
    Wording(use=WordingUse.PAGE, lifts=True, text="{time} {town}\n" + _LIFT),
    _notice(
        "早めの備えをお願いします",
        "{town}からのお知らせです。明るいうちに、避難先と持ち物を確かめてください。",
    ),
    _notice(
        "給水所を開設しました", "{town}は給水所を開設しました。容器を持ってお越しください。\n場所:\n時間:"
    ),
    _notice("通行止めのお知らせ", "{town}内の次の道路は通行止めです。近づかないでください。\n区間:"),
)
