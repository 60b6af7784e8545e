"""Hand tsunami news to the guide's subscribers: a page of them to the queue, or one to its push service."""

from datetime import timedelta
from functools import lru_cache
from itertools import islice

from noroshi.hub import Hub
from noroshi.model.attempt import Outcome
from noroshi.model.delivery import DeliveryStatus
from noroshi.model.guide import CoastWarning
from noroshi.model.terms import Mode
from noroshi.model.web_push import PushJob
from noroshi.outlets.queue import RetryLaterError
from noroshi.outlets.web_push import EXPIRED
from noroshi.rules.guide.tsunami import notification, still_standing
from noroshi.rules.retries import after, wait_after
from noroshi.stages.guide import CACHE_SECONDS, fresh_warnings

PAGE = 200

_WORTH_SENDING_FOR = timedelta(minutes=30)
_MOST_TRIES = 5


def push(hub: Hub, job: PushJob) -> None:
    if job.subscriber:
        _send(hub, job, job.subscriber)
        return
    mode = Mode.of(job.message_id)
    page = list(islice(hub.push_subscribers.of_area(mode, job.area, job.after), PAGE))
    rest = [(job.but(after=page[-1]), f"{mode}#{job.area}")] if len(page) == PAGE else []
    hub.push_queue.send_each_in_order([*((job.but(subscriber=each), each) for each in page), *rest])


def _send(hub: Hub, job: PushJob, subscriber: str) -> None:
    # Under the subscriber, so that a message's trace need not read a whole coast's records.
    before, to = hub.deliveries.get(subscriber, job.message_id), hub.push_subscribers.get(subscriber)
    standing = _standing(hub, job.message_id, int(hub.clock().timestamp()) // CACHE_SECONDS)
    content, left = (
        to and notification(still_standing(job.news, standing), to),
        job.issued_at + _WORTH_SENDING_FOR - hub.clock(),
    )
    if not (to and content) or before.value.status is not DeliveryStatus.SENDING or left <= timedelta():
        return
    answer = hub.web_push.send(to, content, left)
    if answer.status in EXPIRED:
        hub.push_subscribers.remove(subscriber)
    hopeless = answer.outcome is Outcome.REFUSED or before.value.tries + 1 >= _MOST_TRIES
    delivery = after(before.value, answer.attempt(hub.clock()), hopeless=hopeless)
    hub.deliveries.keep(subscriber, job.message_id, delivery, before.version)
    if delivery.status is DeliveryStatus.SENDING:
        raise RetryLaterError(answer.summary, wait_after(delivery))


@lru_cache(maxsize=8)
def _standing(hub: Hub, message_id: str, _tick: int) -> tuple[CoastWarning, ...]:
    """Read afresh for each message, and then once in a tick for all of its phones."""
    return fresh_warnings(hub, Mode.of(message_id)).coasts
