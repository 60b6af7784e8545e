"""Carrier mail as a Commons UrgentMail."""

from datetime import datetime

from noroshi.formats.commons.writer import Distribution, write_distribution
from noroshi.formats.xml import Element
from noroshi.model.areas import check_digit
from noroshi.model.bodies.statements import Unread, UrgentMail
from noroshi.model.mail import Mail
from noroshi.model.message import Header
from noroshi.model.origin import ANONYMOUS, Origin
from noroshi.model.submission import Organisation
from noroshi.model.terms import Action, Category, Mode


def mail_as_commons(mail: Mail, carrier_code: str, origin: Origin = ANONYMOUS) -> Element:
    """Every field follows from the mail, so that a retry is the same distribution."""
    prefecture = f"{mail.municipalities[0].code[:2]}000"
    header = _header(mail.mode, mail.title, mail.sender, mail.created_at)
    header = header.but(publisher_code=prefecture + check_digit(prefecture))
    targets = [Organisation(code=each.code, name=each.name) for each in mail.municipalities]
    body = UrgentMail(title=mail.title, text=mail.body)
    editor = header.publisher_code or ""
    return write_distribution(
        Distribution(
            mail.id,
            mail.id,
            1,
            header,
            mail.created_at,
            editor,
            targets,
            body,
            carriers=[carrier_code],
            origin=origin,
        )
    )


def link_test_as_commons(identifier: str, now: datetime, origin: Origin = ANONYMOUS) -> Element:
    """It has no text, area or carrier, so there is nothing in it that could reach a phone."""
    header = _header(Mode.TEST, "回線試験", "noroshi", now)
    root = write_distribution(
        Distribution(identifier, identifier, 1, header, now, "noroshi", [], Unread(), origin=origin)
    )
    for status in root.iter("{*}distributionStatus"):
        status.text = "System"
    return root


def _header(mode: Mode, title: str, sender: str, at: datetime) -> Header:
    kind = Category.URGENT_MAIL
    return Header(
        category=kind, mode=mode, action=Action.NEW, title=title, headline="", publisher=sender, issued_at=at
    )
