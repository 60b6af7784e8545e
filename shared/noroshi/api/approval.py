"""Writing and approving mail."""

from http import HTTPStatus

from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Identifier
from noroshi.api.pausing import pause_mail as pause_mail
from noroshi.api.pausing import read_pause as read_pause
from noroshi.api.pausing import resume_mail as resume_mail
from noroshi.model.entered import Reason
from noroshi.model.mail import LoneMailRequest, Mail, MailRequest, Preview
from noroshi.rules.authority import require_mode
from noroshi.rules.mail.manual import preview
from noroshi.stages import approval

router = APIGatewayRouter()


@router.post("/mails/preview", summary="What residents would get, and where")
def preview_mail(call: Authenticated) -> Preview:
    request = call.json(MailRequest)
    require_mode(call.key, request.mode)
    return preview(request, call.hub.policies.policy(request.mode), call.key)


@router.post("/mails", summary="Draft a mail", status_code=HTTPStatus.CREATED.value)
def draft_mail(call: Authenticated) -> Mail:
    attempt = call.request.headers.get("idempotency-key", "")
    return approval.draft(call.hub, call.key, call.json(MailRequest), attempt)


@router.post(
    "/mails/override",
    summary="Write a mail and send it alone, in one step",
    status_code=HTTPStatus.CREATED.value,
)
def send_alone(call: Authenticated) -> Mail:
    attempt = call.request.headers.get("idempotency-key", "")
    return approval.send_alone(call.hub, call.key, call.json(LoneMailRequest), attempt)


@router.post("/mails/<mail_id>/approval", summary="Send a draft or held mail, as the second person")
def approve_mail(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.release(call.hub, call.key, mail_id)


@router.post("/mails/<mail_id>/override", summary="Send it alone, in an emergency. Everyone is told.")
def override_approval(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.release(call.hub, call.key, mail_id, call.json(Reason).reason)


@router.delete("/mails/<mail_id>", summary="Discard a draft or held mail, or stop one that is being retried")
def discard_mail(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.discard(call.hub, call.key, mail_id)
