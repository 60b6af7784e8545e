"""Every case that a policy's triggers can meet, each as the messages that lead up to it."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import product

from noroshi.formats.jma import writer
from noroshi.formats.jma.writer import CoastFacts, Heading
from noroshi.model.base import JST
from noroshi.model.policy import OrderLevel, Policy, TsunamiPolicy
from noroshi.model.terms import Action
from noroshi.model.tsunami import TsunamiHeight, TsunamiLevel
from noroshi.rules.mail.districts import ORDERS

_START = datetime(2026, 1, 16, 10, 0, tzinfo=JST)
_WARNING, _MAJOR = TsunamiLevel.WARNING, TsunamiLevel.MAJOR_WARNING
_HEIGHTS = {
    TsunamiLevel.FORECAST: TsunamiHeight.UNDER_20_CM,
    TsunamiLevel.ADVISORY: TsunamiHeight.ONE_METRE,
    _WARNING: TsunamiHeight.THREE_METRES,
    _MAJOR: TsunamiHeight.TEN_METRES,
}
_HIGHER = {_WARNING: TsunamiHeight.HIGH, _MAJOR: TsunamiHeight.OVER_TEN_METRES}


@dataclass(frozen=True)
class Trial:
    row: str
    column: str
    messages: Sequence[bytes]
    """The last one is the case."""


def trials(policy: Policy) -> Iterator[Trial]:
    if policy.tsunami:
        yield from _tsunami(_Coasts(policy.tsunami))
    if policy.sediment:
        yield from _sediment(policy)
    if policy.evacuation:
        yield from _evacuation(policy)


@dataclass(frozen=True)
class _Coasts:
    policy: TsunamiPolicy

    def forecasts(self, *levels: TsunamiLevel) -> list[bytes]:
        moves = enumerate(zip((TsunamiLevel.NONE, *levels), levels, strict=False))
        return [writer.tsunami_forecast(_heading(n), self.facts(*move)) for n, move in moves]

    def facts(self, previous: TsunamiLevel, level: TsunamiLevel, higher: bool = False) -> list[CoastFacts]:
        height, arrival = (_HIGHER if higher else _HEIGHTS).get(level), _START.replace(hour=23, minute=59)
        own = [
            CoastFacts(code, c.name, previous, level, height, arrival)
            for code, c in self.policy.areas.items()
        ]
        # A major warning stands elsewhere in every case, as warnings did on 16 January 2022.
        elsewhere = next(str(code) for code in range(100, 900) if str(code) not in self.policy.areas)
        return [CoastFacts(elsewhere, "他の予報区", TsunamiLevel.NONE, _MAJOR, TsunamiHeight.HUGE), *own]


def _tsunami(coasts: _Coasts) -> Iterator[Trial]:
    for previous, level in product(TsunamiLevel, repeat=2):
        yield Trial(f"tsunami from {previous}", level, coasts.forecasts(previous, level))
    for level in list(TsunamiLevel)[1:]:
        information = writer.tsunami_information(_heading(1), coasts.facts(TsunamiLevel.NONE, level))
        yield Trial("tsunami information under", level, [*coasts.forecasts(level), information])
    writers = {"forecast": writer.tsunami_forecast, "information": writer.tsunami_information}
    for (kind, write), level in product(writers.items(), _HIGHER):
        higher = write(_heading(1), coasts.facts(level, level, higher=True))
        yield Trial(f"tsunami higher wave in {kind}", level, [*coasts.forecasts(level), higher])
    cancellation = writer.tsunami_forecast(Heading(_heading(1).at, "1", action=Action.CANCELLATION), [])
    offshore = writer.offshore_observations(_heading(1), coasts.facts(_MAJOR, _MAJOR))
    yield Trial("tsunami other", "back-to-major-warning", coasts.forecasts(_MAJOR, _WARNING, _MAJOR))
    yield Trial("tsunami other", "offshore", [*coasts.forecasts(_MAJOR), offshore])
    yield Trial("tsunami other", "cancelled", [*coasts.forecasts(_MAJOR), cancellation])


def _sediment(policy: Policy) -> Iterator[Trial]:
    towns = [(f"{code[:5]}00", name) for code, name in policy.municipalities.items()]
    for column, statuses in {
        "issued": ["発表"],
        "continuing": ["発表", "継続"],
        "lifted": ["発表", "解除"],
    }.items():
        old = [
            writer.sediment_warning(_heading(n), [(*town, s) for town in towns])
            for n, s in enumerate(statuses)
        ]
        new = [writer.sediment_warning_2026(_heading(n), towns, status) for n, status in enumerate(statuses)]
        yield Trial("sediment", column, old)
        yield Trial("sediment 2026", column, new)


def _evacuation(policy: Policy) -> Iterator[Trial]:
    town = next(iter(policy.municipalities))

    def revision(number: int, level: OrderLevel, lifts: OrderLevel = OrderLevel.NONE) -> bytes:
        state = {"order": ORDERS.get(level) or ORDERS[lifts], "status": "発令" if level in ORDERS else "解除"}
        # More districts than any mail can list.
        districts = [{"name": f"中央{n}丁目", "kana": "ちゅうおう", **state} for n in range(1, 31)]
        content = {
            "mode": "drill",
            "document": "gate",
            "revision": number,
            "publisher": town,
            "areas": [town],
        }
        body = {"type": "evacuation", "districts": districts}
        return json.dumps(content | {"issued_at": _heading(number).at.isoformat(), "body": body}).encode()

    for level in ORDERS:
        yield Trial("evacuation from none", level, [revision(1, level)])
    for previous, level in product(ORDERS, OrderLevel):
        yield Trial(
            f"evacuation from {previous}", level, [revision(1, previous), revision(2, level, previous)]
        )


def _heading(minute: int) -> Heading:
    return Heading(_START + timedelta(minutes=minute), event="1")
