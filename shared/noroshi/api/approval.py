"""Writing, approving and pausing mail."""

from http import HTTPStatus

from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Call, Identifier
from noroshi.model.entered import Reason
from noroshi.model.mail import Mail, MailRequest, Preview
from noroshi.model.policy import Pause
from noroshi.model.terms import Mode
from noroshi.rules.authority import APPROVERS, require_mode, require_role
from noroshi.rules.mail.manual import preview
from noroshi.rules.mail.notices import pause_changed
from noroshi.stages import approval

router = APIGatewayRouter()


@router.post("/mails/preview", summary="What residents would get, and where")
def preview_mail(call: Authenticated) -> Preview:
    request = call.json(MailRequest)
    require_mode(call.key, request.mode)
    active = call.hub.policies.active(request.mode)
    return preview(request, active.policy if active else None, call.key)


@router.post("/mails", summary="Draft a mail", status_code=HTTPStatus.CREATED.value)
def draft_mail(call: Authenticated) -> Mail:
    return approval.draft(call.hub, call.key, call.json(MailRequest))


@router.post("/mails/<mail_id>/approval", summary="Send a draft or held mail, as the second person")
def approve_mail(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.release(call.hub, call.key, mail_id)


@router.post("/mails/<mail_id>/override", summary="Send it alone, in an emergency. Everyone is told.")
def override_approval(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.release(call.hub, call.key, mail_id, call.json(Reason).reason)


@router.delete("/mails/<mail_id>", summary="Discard a draft or held mail, or stop one that is being retried")
def discard_mail(call: Authenticated, mail_id: Identifier) -> Mail:
    return approval.discard(call.hub, call.key, mail_id)


@router.get("/modes/<mode>/pause", summary="Whether automatic mail is paused")
def read_pause(call: Authenticated, mode: Mode) -> Pause:
    require_mode(call.key, mode)
    return call.hub.policies.pause(mode)


@router.put("/modes/<mode>/pause", summary="Hold all automatic mail")
def pause_mail(call: Authenticated, mode: Mode) -> Pause:
    return _switch(call, mode, call.json(Reason).reason)


@router.delete("/modes/<mode>/pause", summary="Let automatic mail go again")
def resume_mail(call: Authenticated, mode: Mode) -> Pause:
    return _switch(call, mode, None)


def _switch(call: Call, mode: Mode, reason: str | None) -> Pause:
    require_role(call.key, *APPROVERS)
    require_mode(call.key, mode)
    pause = call.hub.policies.pause(mode)
    if pause.on != bool(reason):
        pause = Pause(on=bool(reason), by=call.key.holder, at=call.hub.clock(), reason=reason)
        call.hub.policies.set_pause(mode, pause)
    if pause.at:
        call.hub.notify_queue.send(pause_changed(mode, pause))
    return pause
