"""Building blocks of every model."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta, timezone
from enum import StrEnum
from functools import cache
from typing import Any, Self
from unicodedata import normalize

from pydantic import BaseModel, ConfigDict, Field

JST = timezone(timedelta(hours=9), "JST")

Clock = Callable[[], datetime]


class Frozen(BaseModel):
    # A function uses few of the models, so each is built on first use rather than at cold start.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def but(self, **changes: object) -> Self:
        return self.model_copy(update=changes)


def optional(default: Any, description: str | None = None) -> Any:
    """A field that is written only when it has a value, so that what lacks one keeps its stored form."""
    return Field(default, exclude_if=lambda value: value == default, description=description)


class Text(Frozen):
    """Words for people, in Japanese and English."""

    ja: str
    en: str

    def format(self, **values: object) -> "Text":
        """Fill in the placeholders. A value that is itself a Text gives each language its own words."""
        ja = {name: value.ja if isinstance(value, Text) else value for name, value in values.items()}
        en = {name: value.en if isinstance(value, Text) else value for name, value in values.items()}
        return Text(ja=self.ja.format_map(ja), en=self.en.format_map(en))

    @classmethod
    def join(cls, texts: Sequence["Text"]) -> "Text":
        return cls(ja="、".join(text.ja for text in texts), en="; ".join(text.en for text in texts))


class Term(StrEnum):
    """One of a fixed list of words, however it is padded, and in any width or case."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        wanted = normalize("NFKC", str(value)).strip().casefold()
        return next((term for term in cls if normalize("NFKC", term).casefold() == wanted), None)


class Ranked(Term):
    """Ordered as declared, lowest first. As plain strings, intensity 5+ would sort below 5-."""

    @property
    def rank(self) -> int:
        return _ranks(type(self))[self]

    def __lt__(self, other: str) -> bool:
        return self.rank < type(self)(other).rank

    def __le__(self, other: str) -> bool:
        return self.rank <= type(self)(other).rank

    def __gt__(self, other: str) -> bool:
        return self.rank > type(self)(other).rank

    def __ge__(self, other: str) -> bool:
        return self.rank >= type(self)(other).rank


@cache
def _ranks(scale: type[Ranked]) -> dict[Ranked, int]:
    return {member: rank for rank, member in enumerate(scale)}
