"""Findings about a message's place among the revisions of its document."""

from http import HTTPStatus

from noroshi.model.findings import Check, Level

FUTURE_TELEGRAM = Check(
    "future-telegram",
    Level.WARNING,
    "電文の時刻 {issued_at} が未来です。後続の電文を妨げないよう、受信時刻の順に並べました。",
    "The telegram is dated {issued_at}, in the future. It is ordered by its arrival instead, "
    "so that it cannot block the telegrams that follow.",
)
MODE_CHANGED = Check(
    "mode-changed",
    Level.ERROR,
    "この文書は {mode} モードで発信されています。モードを確認するか、新しい文書として発信してください。",
    "This document was published in {mode} mode. Check the mode, or start a new document.",
    HTTPStatus.CONFLICT,
)
CATEGORY_CHANGED = Check(
    "category-changed",
    Level.ERROR,
    "この文書の種別は {category} です。別の種別は、新しい文書として発信してください。",
    "This document's category is {category}. Start a new document for another category.",
    HTTPStatus.CONFLICT,
)
REVISION_CONFLICT = Check(
    "revision-conflict",
    Level.ERROR,
    "第{revision}版は別の内容で発信済みです。最新は第{current}版（{holder}）です。確認してから次の版として送ってください。",
    "Revision {revision} has been published with other content. The current one is {current}, by {holder}. "
    "Read it, and send yours as the next.",
    HTTPStatus.CONFLICT,
)
DOCUMENT_CANCELLED = Check(
    "document-cancelled",
    Level.ERROR,
    "この文書は取り消されています。新しい文書として発信してください。",
    "This document has been cancelled. Start a new one.",
    HTTPStatus.CONFLICT,
)
REVISION_SKIPPED = Check(
    "revision-skipped",
    Level.WARNING,
    "第{current}版の次に第{revision}版が届きました。送信に失敗した版がないか確認してください。",
    "Revision {revision} follows revision {current}. Check whether one failed to be sent.",
)
FIRST_SEEN_LATE = Check(
    "first-seen-above-one",
    Level.WARNING,
    "この文書は第{revision}版で初めて届きました。文書IDが正しいか確認してください。",
    "The hub first sees this document at revision {revision}. Check the document's identifier.",
)
ONLY_RENAMES = Check(
    "correction-only-renames",
    Level.WARNING,
    "災害名だけを変える訂正です。災害名の変更は、更新として発信してください。",
    "This correction only renames the disaster. Publish a new name as an update.",
)
CANCELS_EARLIER_ORDERS = Check(
    "cancels-earlier-orders",
    Level.WARNING,
    "以前の版で発令した「{names}」も消えます。一部の誤りであれば、訂正を使ってください。",
    "This also removes {names}, which earlier revisions put in force. To mend a part, use a correction.",
)
SECOND_OPEN_DOCUMENT = Check(
    "second-open-document",
    Level.WARNING,
    "同じ災害の同じ種別の文書「{document}」が継続中です。二重入力であれば、そちらを更新してください。",
    "{document} is already open for this disaster and category. If this is a double entry, update that one.",
)
DISTRICT_MISSING = Check(
    "district-missing",
    Level.WARNING,
    "「{name}」が解除されないまま消えています。発令中なら戻し、終わったなら解除として載せてください。",
    "{name} was in force, and is now missing. Put it back, or list it as lifted.",
)
TIME_CHANGED = Check(
    "time-changed",
    Level.WARNING,
    "「{name}」は状態が同じまま日時が変わっています。人数だけの更新では、元の日時のままにしてください。",
    "The time for {name} changed, but its state did not. Keep the first time when only counts change.",
)
SAME_CONTENT = Check(
    "same-content",
    Level.WARNING,
    "前の版と同じ内容です。再周知であれば、見出しに「再送」と入れてください。",
    "The content is that of the previous revision. If you mean to repeat it, put 再送 in the headline.",
)
DISASTER_NAME_DIFFERS = Check(
    "disaster-name-differs",
    Level.WARNING,
    "継続中の文書「{document}」の災害名は「{disaster}」です。同じ災害であれば、名前をそろえてください。",
    "The open document {document} calls the disaster {disaster}. If it is the same one, use one name.",
)
REVISION_LOWER = Check(
    "revision-below-current",
    Level.WARNING,
    "第{revision}版は最新の第{current}版より小さい番号ですが、発表時刻が新しいため発信しました。版番号を確認してください。",
    "Revision {revision} is below the current {current}. It is published because it was issued later. "
    "Check the numbers.",
)
NOT_PUBLISHED = Check(
    "not-published",
    Level.WARNING,
    "第{current}版が発信済みのため、第{revision}版は発信されません。新しい内容なら、第{current}版の次の番号で送ってください。",
    "Revision {revision} is not published, because {current} already is. If yours is the newer, "
    "send it with the number after {current}.",
)
