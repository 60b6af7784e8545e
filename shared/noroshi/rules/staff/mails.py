"""What has happened to one occasion's mails, as notices. Each fact is told once, and like facts together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from enum import Enum, auto
from typing import NamedTuple

from noroshi.model.attempt import Outcome
from noroshi.model.base import JST
from noroshi.model.mail import DRILL_MARK, Carrier, Dispatch, Guard, Mail, MailStatus
from noroshi.model.matter import Telling
from noroshi.model.notice import TO_DO, Notice
from noroshi.rules.mail.progress import REPLACED, TOO_OLD, may_have_arrived
from noroshi.rules.staff.listing import first_of, listed
from noroshi.rules.times import short_time

_MOST_QUOTED = 3


class Followed(NamedTuple):
    """A mail as one watch sees it: with the watch's own towns only."""

    mail: Mail
    dispatches: Sequence[Dispatch] = ()
    beyond_reach: bool = False
    """It is for other towns too, so that the watch's organisation cannot approve it."""
    is_outdated: bool = False
    """Its words no longer matter, so that it is no trouble if phones never got them."""

    @property
    def was_missed(self) -> bool:
        return self.mail.guard is Guard.STALE or any(map(_has_failed, self.dispatches))


class _Event(Enum):
    """In the order in which they are told."""

    WAITING = auto()
    STALE = auto()
    ALONE = auto()
    STARTED = auto()
    APPROVED = auto()
    DROPPED = auto()


class _Trouble(Enum):
    FAILED = auto()
    RETRYING = auto()
    STOPPED = auto()
    RECOVERED = auto()


_Troubled = Sequence[tuple[Mail, Dispatch]]


def about_mails(mails: Sequence[Followed], heard: Set[str]) -> Iterator[Telling]:
    events: dict[_Event | None, list[Followed]] = defaultdict(list)
    for each in mails:
        events[_event(each)].append(each)
    if events[_Event.WAITING]:
        # Thirty held mails are approved one by one, and staff hear when the last has been.
        events[_Event.APPROVED].clear()
    for event in _Event:
        new = {fact: each for each in events[event] if (fact := f"{each.mail.id}#{event.name}") not in heard}
        if new:
            yield Telling(_about_event(event, list(new.values())), frozenset(new))


def about_carriers(mails: Sequence[Followed], heard: Set[str]) -> Iterator[Telling]:
    troubles: dict[_Trouble | None, list[tuple[Mail, Dispatch]]] = defaultdict(list)
    for each in mails:
        for dispatch in each.dispatches:
            towns = tuple(town for town in each.mail.municipalities if town.code not in dispatch.skipped)
            if towns and not (each.is_outdated and _has_failed(dispatch)):
                troubles[_trouble(dispatch, heard)].append((each.mail.but(municipalities=towns), dispatch))
    if troubles[_Trouble.RETRYING]:
        # "Done" is said once, of all the carriers.
        troubles[_Trouble.RECOVERED].clear()
        # Staff who know that a mail has failed are already using other means. The rest is told at the end.
        failed = troubles[_Trouble.FAILED]
        known = {mail.id for mail, dispatch in failed if _fact(_Trouble.FAILED, mail, dispatch) in heard}
        failed[:] = [(mail, dispatch) for mail, dispatch in failed if mail.id not in known]
    for trouble in _Trouble:
        if new := [pair for pair in troubles[trouble] if _fact(trouble, *pair) not in heard]:
            yield Telling(_about_trouble(trouble, new), frozenset(_fact(trouble, *pair) for pair in new))


def no_longer_waiting(mails: Sequence[Mail]) -> set[str]:
    """The facts that have ceased to be true, because these mails have been sent or dropped."""
    by_id = {each.id: each for each in mails}

    def waits(mail: Mail) -> bool:
        """A mail that was replaced waits in its successor."""
        if mail.replaced_by:
            return mail.replaced_by not in by_id or waits(by_id[mail.replaced_by])
        return mail.status.is_waiting

    return {f"{each.id}#{_Event.WAITING.name}" for each in mails if not waits(each)}


def retrying(carrier: Carrier) -> str:
    """The fact that a carrier is being tried again, with however many of the occasion's mails."""
    return f"{carrier}#{_Trouble.RETRYING.name}"


def notice_about(mails: Sequence[Mail], event: str, subject: str, brief: str, *advice: str) -> Notice:
    """The advice, then where the mails go and what they say."""
    distinct = list({each.id: each for each in mails}.values())
    first = max(distinct, key=lambda each: each.severity)
    distinct.sort(key=lambda each: each is not first)
    towns = [town.name for each in distinct for town in each.municipalities]
    count = max((each.cause.mails_today for each in distinct if each.cause), default=0)
    notice = Notice.of(
        f"{first.id}#{event}",
        first.mode,
        f"{subject}: {first.title.removeprefix(DRILL_MARK)} {first_of(towns, '市区町村')}",
        *advice,
        f"時刻: {short_time(first.created_at)}",
        f"配信先: {listed(towns)}",
        *[f"回数: この24時間の自動配信は、最も多い市区町村で{count}通です。"] * bool(count),
        *(line for each in distinct[:_MOST_QUOTED] for line in _quoted(each, alone=len(distinct) == 1)),
        *[f"\nほか{len(distinct) - _MOST_QUOTED}通は、画面で確認できます。"] * (len(distinct) > _MOST_QUOTED),
    )
    return notice.about((), f"mail/{first.id}" if len(distinct) == 1 else "mail", brief)


def _event(followed: Followed) -> _Event | None:
    """A mail that held no news is the one thing not worth waking anyone for."""
    mail, ended = followed.mail, [d for d in followed.dispatches if d.status is not MailStatus.SENDING]
    if mail.guard is Guard.NO_NEWS or mail.replaced_by:
        return None
    if mail.guard is Guard.OVERTAKEN:
        return _Event.DROPPED
    if mail.status.is_waiting:
        return _Event.WAITING
    if mail.status is MailStatus.SUPPRESSED:
        return None if followed.is_outdated else _Event.STALE
    is_over = mail.status is MailStatus.DISCARDED or len(ended) == len(mail.bound_for)
    if is_over and not any(map(may_have_arrived, followed.dispatches)):
        return None
    if mail.release is None:
        return _Event.STARTED
    return _Event.ALONE if mail.release.emergency_reason else _Event.APPROVED


def _about_event(event: _Event, followed: Sequence[Followed]) -> Notice:
    mails = [each.mail for each in followed]
    releases = [each.release for each in mails if each.release]
    by = listed(each.by for each in releases)
    remedy = (
        "誤りであれば、画面の「自動配信を停止」を押してください。"
        if mails[0].cause
        else "誤りであれば、作成者に連絡し、訂正のメールを配信してください。"
    )
    match event:
        case _Event.WAITING:
            advice = "画面で承認するか、破棄してください。このメールはまだ配信されていません。"
            brief = "承認か破棄を。"
            if any(each.beyond_reach for each in followed):
                advice = "都道府県に承認を依頼してください。ほかの市町村あても含むメールが、未配信です。"
                brief = "都道府県に承認の依頼を。"
            return notice_about(mails, "waiting", f"{TO_DO}緊急速報メールが承認待ち", brief, advice)
        case _Event.STALE:
            advice = "今も必要なら、画面でメールを作成してください。古い情報のため、配信していません。"
            mark = TO_DO * any(not (each.cause and each.cause.eases) for each in mails)
            notice = notice_about(
                mails, "stale", f"{mark}緊急速報メールを見送り", "周知の要否の判断を。", advice
            )
            # A mail that was passed over is on no list.
            return notice.but(screen="mail")
        case _Event.ALONE:
            why = listed(each.emergency_reason or "" for each in releases)
            alone = f"{by} が、承認なしで配信しました。緊急の理由: {why}"
            return notice_about(
                mails, "started", "緊急速報メールを単独で緊急配信", "内容の確認を。", remedy, alone
            )
        case _Event.DROPPED:
            advice = "対応は不要です。状況が変わったため、承認待ちだったメールを取り下げました。"
            return notice_about(mails, "dropped", "承認待ちのメールを取下げ", "対応は不要。", advice)
        case _:
            how = f"{by} の承認で配信しています。" if releases else "自動で配信しています。"
            advice = f"メールの内容が正しければ、対応は不要です。{remedy}"
            return notice_about(mails, "started", "緊急速報メールを配信", "誤りなら停止を。", advice, how)


def _trouble(dispatch: Dispatch, heard: Set[str]) -> _Trouble | None:
    if _has_failed(dispatch):
        return _Trouble.FAILED
    if dispatch.status is MailStatus.SENDING:
        return _Trouble.RETRYING if dispatch.attempts else None
    if dispatch.status is MailStatus.SUPPRESSED:
        return None if dispatch.reason == REPLACED else _Trouble.STOPPED
    # A stumble that was over before anyone heard of it is no news, unless phones may have rung twice.
    was_told = retrying(dispatch.carrier) in heard
    return _Trouble.RECOVERED if _went_unanswered(dispatch) or (was_told and dispatch.rounds > 1) else None


def _fact(trouble: _Trouble, mail: Mail, dispatch: Dispatch) -> str:
    match trouble:
        case _Trouble.RETRYING:
            return retrying(dispatch.carrier)
        case _Trouble.STOPPED:
            return f"{mail.id}#{trouble.name}"
        case _:
            return f"{mail.id}#{dispatch.carrier}#{trouble.name}"


def _about_trouble(trouble: _Trouble, pairs: _Troubled) -> Notice:
    mails, dispatches = [mail for mail, _ in pairs], [dispatch for _, dispatch in pairs]
    own = [each for each in Carrier if any(dispatch.carrier is each for dispatch in dispatches)]
    carriers = "全携帯会社" if len(own) == len(Carrier) else "・".join(own)
    why = listed(each.reason.ja for each in dispatches if each.reason)
    silent = listed(each.carrier for each in dispatches if _went_unanswered(each))
    answers = list(
        {d.carrier: f"{d.carrier}の応答: {d.attempts[-1].answer}" for d in dispatches if d.attempts}.values()
    )
    match trouble:
        case _Trouble.FAILED:
            lines = [
                "防災行政無線など、別の手段で周知してください。",
                f"{carriers}へのメールの配信を確認できないまま、再送を終えました（{why}）。"
                if silent
                else f"{carriers}の利用者にはメールが届いていません（{why}）。",
            ]
            subject, brief = f"{TO_DO}{carriers}へ配信できません", "別の手段で周知を。"
        case _Trouble.RETRYING:
            until = f"{max(each.send_by for each in mails).astimezone(JST):%H:%M}"
            lines = [
                "急ぐ場合は、再送を待たずに別の手段でも周知してください。",
                f"{carriers}へのメールの配信が済んでいません。{until}まで自動で再送します。",
                *[
                    f"{silent}は応答がなく、結果が不明です。同じ識別子で再送しますが、二重に届くおそれがあります。"
                ]
                * bool(silent),
            ]
            reaches_nobody = len(own) == len(Carrier) and not all(
                each.cause and each.cause.eases for each in mails
            )
            if reaches_nobody:
                lines[0] = "再送を待たずに、防災行政無線など別の手段でも周知してください。"
            subject, brief = f"{TO_DO * reaches_nobody}{carriers}へ再送中", "未達。急ぐなら別の手段で。"
        case _Trouble.STOPPED:
            lines = [
                "今も周知が必要であれば、画面でメールを作成してください。",
                f"{carriers}への{'再送' if silent else '配信'}をやめました（{why}）。",
            ]
            subject, brief, answers = "緊急速報メールの配信を中止", "周知の要否の判断を。", []
        case _Trouble.RECOVERED:
            lines = [
                "対応は不要です。再送が成功しました。",
                *[f"{silent}は途中で応答がなかったため、二重に届いたおそれがあります。"] * bool(silent),
            ]
            subject = f"{carriers}へ配信完了" + "（二重配信のおそれ）" * bool(silent)
            brief, answers = "対応は不要。", []
    return notice_about(
        mails, f"{own[0]}#{trouble.name.lower()}", subject, brief, *lines, *_towns_by_carrier(pairs), *answers
    )


def _towns_by_carrier(pairs: _Troubled) -> list[str]:
    """Only where the carriers' troubles are with different towns."""
    towns: dict[Carrier, list[str]] = defaultdict(list)
    for mail, dispatch in pairs:
        towns[dispatch.carrier] += [each.name for each in mail.municipalities]
    differ = len({frozenset(each) for each in towns.values()}) > 1
    return [f"{carrier}: {listed(names)}" for carrier, names in towns.items()] * differ


def _has_failed(dispatch: Dispatch) -> bool:
    return dispatch.status is MailStatus.FAILED or dispatch.reason == TOO_OLD


def _went_unanswered(dispatch: Dispatch) -> bool:
    return any(attempt.outcome is Outcome.UNKNOWN for attempt in dispatch.attempts)


def _quoted(mail: Mail, *, alone: bool) -> list[str]:
    return [
        "" if alone else f"\n（{first_of((each.name for each in mail.municipalities), '市区町村')}あて）",
        *[f"携帯会社: {'、'.join(mail.bound_for)}のみ"] * (len(mail.bound_for) < len(Carrier)),
        f"理由: {mail.reason.ja}" + (f"（{mail.cause.policy}）" if mail.cause else ""),
        # The mail's own words come last, so that no line of ours reads as a part of them.
        f"件名: {mail.title}",
        f"本文: {mail.body}",
    ]
