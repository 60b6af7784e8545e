"""Reading mail."""

from typing import Annotated

from aws_lambda_powertools.event_handler.openapi.params import Query
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Identifier, found
from noroshi.api.paging import Limit, Page
from noroshi.model.mail import MailReport
from noroshi.model.terms import Mode
from noroshi.rules.authority import require_mode
from noroshi.stores.mails import StoredMail

router = APIGatewayRouter()


class MailPage(Page[MailReport]):
    pass


@router.get("/mails", summary="Mail that was sent, held or drafted, newest first")
def mails(
    call: Authenticated,
    mode: Annotated[Mode, Query()] = Mode.LIVE,
    cursor: Annotated[str, Query(pattern=r"^[a-z0-9.#-]{0,100}$")] = "",
    limit: Limit = 20,
) -> MailPage:
    require_mode(call.key, mode)
    return MailPage.of(
        ((position, report_of(each)) for position, each in call.hub.mails.newest(mode, cursor)), limit
    )


@router.get("/mails/<mail_id>", summary="One mail, with each carrier's attempts")
def mail(call: Authenticated, mail_id: Identifier) -> MailReport:
    call.may_see(mail_id)
    return report_of(found(call.hub.mails.get(mail_id), mail_id))


def report_of(stored: StoredMail) -> MailReport:
    return stored.report()
