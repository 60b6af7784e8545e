"""What a key may do."""

from noroshi.gazetteer.entries import GOVERNMENTS
from noroshi.gazetteer.names import named
from noroshi.model.areas import is_government_code
from noroshi.model.checks.access import (
    AREA_NOT_YOURS,
    MODE_NOT_ALLOWED,
    NO_AUTHORITY,
    NOT_LIVE,
    OWN_WORK,
    ROLE_NOT_ALLOWED,
)
from noroshi.model.handover import Handover
from noroshi.model.keys import Key, Role
from noroshi.model.message import Message
from noroshi.model.terms import Mode
from noroshi.rules.in_force import RUNNING
from noroshi.rules.places import governs

APPROVERS = (Role.APPROVER, Role.ADMIN)
PUBLISHERS = (Role.PUBLISHER, *APPROVERS)


def require_role(key: Key, *roles: Role) -> None:
    if key.role not in roles:
        raise ROLE_NOT_ALLOWED.refusal(role=key.role, needed=" / ".join(roles))


def require_mode(key: Key, *modes: Mode) -> None:
    for mode in modes:
        if mode not in key.modes:
            raise MODE_NOT_ALLOWED.refusal(mode=mode, allowed=", ".join(key.modes))


def require_live_admin(key: Key) -> None:
    require_role(key, Role.ADMIN)
    require_mode(key, Mode.LIVE)


def require_second_person(key: Key, author: str) -> None:
    if "".join(key.holder.casefold().split()) == "".join(author.casefold().split()):
        raise OWN_WORK.refusal(author=author)


def require_right_to_publish(key: Key, message: Message, handover: Handover | None) -> None:
    """`handover` is the publisher's latest, in the message's mode."""
    publisher = message.header.publisher_code
    require_role(key, *(PUBLISHERS if publisher else [Role.JMA]))
    require_mode(key, message.header.mode)
    if publisher is None:
        return
    by_proxy = handover and handover.handed_back_at is None and is_prefecture_of(key.organisation, publisher)
    if key.organisation != publisher and not by_proxy and not _is_named_for(key, publisher):
        raise NO_AUTHORITY.refusal("/publisher", organisation=key.organisation, publisher=publisher)
    places = {target.code for target in message.targets} | {area.municipality or "" for area in message.areas}
    for place in sorted(places):
        allowed = (
            governs(publisher, place)
            if is_government_code(publisher)
            else message.header.category not in RUNNING
        )
        if not allowed:
            raise AREA_NOT_YOURS.refusal("/areas", publisher=publisher, area=place)


def _is_named_for(key: Key, publisher: str) -> bool:
    """An older key may hold its town's name, which a message's publisher now loses for the code."""
    return [each.code for each in named(key.organisation, GOVERNMENTS)] == [publisher]


def require_party_to_handover(key: Key, mode: Mode, municipality: str) -> None:
    """A town that has had to leave its office may be able to ask only by telephone."""
    require_role(key, *PUBLISHERS)
    require_mode(key, mode)
    if key.organisation != municipality and not is_prefecture_of(key.organisation, municipality):
        raise NO_AUTHORITY.refusal(organisation=key.organisation, publisher=municipality)


def has_ground(organisation: str, place: str) -> bool:
    return is_government_code(organisation) and governs(organisation, place)


def is_prefecture_of(organisation: str, municipality: str) -> bool:
    both_governments = is_government_code(organisation) and is_government_code(municipality)
    return both_governments and organisation[:5] == f"{municipality[:2]}000"


def played_in(mode: Mode, message: Message) -> Message:
    """A recorded live message may be played as a drill or a test. Nothing is ever played as live."""
    if mode is Mode.LIVE and message.header.mode is not Mode.LIVE:
        raise NOT_LIVE.refusal(mode=message.header.mode)
    return message.but(header=message.header.but(mode=mode))
