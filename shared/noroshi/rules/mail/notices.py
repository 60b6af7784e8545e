"""What staff are told about mail. They may be reading it at 3 a.m., so what to do comes first."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from noroshi.model.attempt import Outcome
from noroshi.model.base import JST, Text
from noroshi.model.mail import DRILL_MARK, Carrier, Dispatch, Guard, Mail, MailStatus
from noroshi.model.notice import Notice
from noroshi.model.policy import ActivePolicy, Pause
from noroshi.model.terms import Mode
from noroshi.rules.mail.progress import REPLACED, may_have_arrived


def about_mail(mail: Mail) -> Notice | None:
    """A mail that held no news is the one thing not worth waking anyone for."""
    if mail.guard is Guard.NO_NEWS or mail.status is MailStatus.DISCARDED or mail.replaced_by:
        return None
    if mail.guard is Guard.OVERTAKEN:
        advice = "状況が変わったため、承認待ちだったメールを取り下げました。対応は不要です。"
        return _notice(mail, "dropped", "承認待ちのメールを取下げ", advice)
    if mail.status.is_waiting:
        return _notice(
            mail,
            "waiting",
            "要対応 緊急速報メールが承認待ち",
            "このメールはまだ配信されていません。配信するか、破棄してください。",
            f"配信: noroshi mail approve {mail.id}",
            f"破棄: noroshi mail discard {mail.id}",
        )
    if mail.status is MailStatus.SUPPRESSED:
        advice = "古い情報のため配信していません。今も周知が必要であれば、手動で配信してください。"
        return _notice(mail, "stale", "緊急速報メールを見送り", advice)
    if mail.release and mail.release.emergency_reason:
        alone = f"{mail.release.by} が、承認なしで配信しました。緊急の理由: {mail.release.emergency_reason}"
        return _notice(mail, "started", "緊急速報メールを単独で緊急配信", alone, _remedy(mail))
    how = (
        f"{mail.release.by} の承認で配信しています。"
        if mail.release
        else "自動で配信しています。正しければ、対応は不要です。"
    )
    return _notice(mail, "started", "緊急速報メールを配信", how, _remedy(mail))


def about_dispatch(mail: Mail, dispatch: Dispatch) -> Iterator[Notice]:
    """Each is sent once, however often the carrier is tried."""
    carrier, status = dispatch.carrier, dispatch.status
    answer = [f"応答: {attempt.answer}" for attempt in dispatch.attempts[-1:]]
    why = dispatch.reason.ja if dispatch.reason else ""
    if any(attempt.outcome is Outcome.UNKNOWN for attempt in dispatch.attempts):
        advice = f"{carrier}から応答がなく、同じ識別子で再送します。二重に届くおそれがあります。"
        yield _notice(mail, f"{carrier}#unknown", f"{carrier}への配信結果が不明", advice)
    elif status is MailStatus.SENDING and dispatch.attempts:
        advice = f"{carrier}の利用者にはまだ届いていません。{_clock(mail.send_by)}まで自動で再送します。"
        yield _notice(mail, f"{carrier}#retrying", f"{carrier}へ再送中", advice, *answer)
    if status is MailStatus.FAILED:
        advice = (
            f"{carrier}の利用者には届いていません（{why}）。防災行政無線など、別の手段で周知してください。"
        )
        yield _notice(mail, f"{carrier}#failed", f"要対応 {carrier}へ配信できません", advice, *answer)
    elif status is MailStatus.SUPPRESSED and dispatch.reason != REPLACED:
        what = (
            "応答のなかった携帯会社への再送" if may_have_arrived(dispatch) else "未配信だった携帯会社への配信"
        )
        advice = f"{what}をやめました（{why}）。今も必要であれば、手動で配信してください。"
        yield _notice(mail, "stopped", "緊急速報メールの配信を中止", advice)
    elif status is MailStatus.SENT and dispatch.rounds > 1:
        yield _notice(
            mail, f"{carrier}#recovered", f"{carrier}へ配信完了", "再送が成功しました。対応は不要です。"
        )


def unjudged(message_id: str, title: str, errors: Sequence[Text]) -> Notice:
    return Notice.of(
        f"{message_id}#unjudged",
        Mode.of(message_id),
        f"要対応 メールの要否を判定できません: {title}",
        "次の区域にはメールを配信していません。原文を確認し、必要であれば手動で配信してください。",
        *(f"・{error.ja}" for error in errors),
        f"原文: /messages/{message_id}/original",
    )


def pause_changed(mode: Mode, pause: Pause) -> Notice:
    state = "停止" if pause.on else "再開"
    advice = (
        f"再開: noroshi mail resume --mode {mode}"
        if pause.on
        else "保留中のメールは、再開しただけでは配信されません。同じ内容の続報が届くと、自動で配信されます。"
    )
    lines = [
        f"{pause.by} が自動配信を{state}しました。",
        *([f"理由: {pause.reason}"] if pause.reason else []),
        advice,
    ]
    return Notice.of(
        f"{mode}#pause#{pause.on}#{pause.at}", mode, f"緊急速報メールの自動配信を{state}", *lines
    )


def policy_changed(mode: Mode, active: ActivePolicy) -> Notice:
    who = f"作成: {active.author}、承認: {active.approver}"
    return Notice.of(
        f"{mode}#policy#{active.version}#{active.activated_at}",
        mode,
        f"メールのポリシーを変更: {active.label}",
        who,
    )


def link_down(mode: Mode, route: str, answer: str, now: datetime) -> Notice:
    return Notice.of(
        f"{mode}#link#{route}#{now.astimezone(JST):%Y-%m-%d}",
        mode,
        f"要対応 回線試験に失敗: {route}",
        "この経路では緊急速報メールを配信できないおそれがあります。保守事業者に連絡してください。",
        f"応答: {answer}",
        "この経路についての通知は、1日1回だけです。",
    )


def _notice(mail: Mail, event: str, subject: str, *advice: str) -> Notice:
    first, *others = mail.municipalities
    where = first.name + (f"ほか{len(others)}市区町村" if others else "")
    cause = mail.cause
    return Notice.of(
        f"{mail.id}#{event}",
        mail.mode,
        f"{subject}: {mail.title.removeprefix(DRILL_MARK)} {where}",
        *advice,
        f"時刻: {mail.created_at.astimezone(JST):%Y/%m/%d %H:%M}",
        f"配信先: {'、'.join(municipality.name for municipality in mail.municipalities)}",
        *([f"携帯会社: {'、'.join(mail.bound_for)}のみ"] if len(mail.bound_for) < len(Carrier) else []),
        f"理由: {mail.reason.ja}" + (f"（{cause.policy}）" if cause else ""),
        *([f"回数: この24時間の自動配信は{cause.mails_today}通です。"] if cause else []),
        f"件名: {mail.title}",
        f"本文: {mail.body}",
        f"記録: noroshi mail show {mail.id}",
    )


def _remedy(mail: Mail) -> str:
    if mail.cause is None:
        return "誤りであれば、作成者に連絡し、訂正のメールを配信してください。"
    return f"誤りであれば、自動配信を止めてください: noroshi mail pause --mode {mail.mode} --reason 誤配信"


def _clock(moment: datetime) -> str:
    return f"{moment.astimezone(JST):%H:%M}"
