"""Managing the staff who sign in to the console."""

from http import HTTPStatus
from typing import Annotated
from urllib.parse import unquote

from aws_lambda_powertools.event_handler.openapi.params import Path
from aws_lambda_powertools.event_handler.router import APIGatewayRouter

from noroshi.api.call import Authenticated, Call, found
from noroshi.api.keys import require_power_over
from noroshi.api.paging import Cursor, LimitIfAny, part_of
from noroshi.model.naming import organisation_named
from noroshi.model.session import Member, MemberRequest, NewMember
from noroshi.rules.ground import ground_of_grant

router = APIGatewayRouter()

_Name = Annotated[str, Path(max_length=1200)]


@router.post("/users", summary="Add a user", status_code=HTTPStatus.CREATED.value)
def add_user(call: Authenticated) -> NewMember:
    asked = call.json(MemberRequest)
    asked = asked.but(organisation=organisation_named(asked.organisation, "/organisation"))
    require_power_over(call, asked)
    return NewMember(**dict(asked), password=call.hub.user_pool.add(asked, asked.office))


@router.get("/users", summary="List the users of one's own ground")
def list_users(call: Authenticated, cursor: Cursor = "", limit: LimitIfAny = None) -> list[Member]:
    own = (each for each in call.hub.user_pool.members() if call.reaches(ground_of_grant(each)))
    return part_of(call, own, lambda each: each.holder, cursor, limit)


@router.delete("/users/<name>", summary="Stop a user from signing in")
def disable_user(call: Authenticated, name: _Name) -> Member:
    member = _own(call, name)
    call.hub.user_pool.disable(member.holder)
    return member.but(enabled=False)


@router.post("/users/<name>/reset", summary="Let a user in again, with a new password and no second factor")
def reset_user(call: Authenticated, name: _Name) -> NewMember:
    member = _own(call, name)
    return NewMember(**dict(member, enabled=True), password=call.hub.user_pool.reset(member.holder))


def _own(call: Call, name: str) -> Member:
    members = {each.holder.casefold(): each for each in call.hub.user_pool.members()}
    member = found(members.get(unquote(name).casefold()), unquote(name))
    require_power_over(call, member)
    return member
