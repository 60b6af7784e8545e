"""A place as a person gives it: by its name, its kana, or a code of five, six or seven digits."""

from collections.abc import Collection

from noroshi.gazetteer.entries import GOVERNMENTS, Entry, Kind
from noroshi.gazetteer.names import full_name, named
from noroshi.model.areas import is_government_code
from noroshi.model.checks.access import AMBIGUOUS_PLACE
from noroshi.model.checks.content import BAD_CHECK_DIGIT

_MOST_CANDIDATES = 12


def one_place(text: str, path: str = "", kinds: Collection[Kind] = tuple(Kind)) -> Entry | None:
    """None if the text names no place. It is refused if it could name several."""
    found = named(text, kinds)
    if len(found) > 1:
        candidates = "、".join(f"{full_name(each)} {each.code}" for each in found[:_MOST_CANDIDATES])
        raise AMBIGUOUS_PLACE.refusal(path, value=text, candidates=candidates)
    return found[0] if found else None


def government_code(text: str, path: str = "") -> str:
    """The six-digit code of the government that the text names. Any other text comes back as it is."""
    if is_government_code(text):
        return text
    place = one_place(text, path, GOVERNMENTS)
    return place.code if place else text


def organisation_named(text: str, path: str) -> str:
    """A government's code, or a company's name. A mistyped code must not pass for a name."""
    named_as = government_code(text, path)
    if len(named_as) == 6 and named_as.isdecimal() and not is_government_code(named_as):
        raise BAD_CHECK_DIGIT.refusal(path, code=text)
    return named_as
