"""Findings about an entry at the duty desk."""

from http import HTTPStatus

from noroshi.model.findings import Check, Level

NOT_STANDING = Check(
    "not-standing",
    Level.ERROR,
    "「{name}」は、この市町村の発令中・開設中の中にありません。すでに解除・閉鎖されたのかもしれません。",
    "{name} is not among this town's orders in force or open shelters. It may have been ended already.",
    HTTPStatus.CONFLICT,
)
ALREADY_STANDING = Check(
    "already-standing",
    Level.WARNING,
    "{names}は、すでに同じ内容で発令・開設されています。日時は変えません。",
    "{names}: this already stands, and keeps its time.",
)
LOWERS_AN_ORDER = Check(
    "lowers-an-order",
    Level.WARNING,
    "{names}は、{order}への引き下げになります。",
    "{names}: this lowers the order to {order}.",
)
UNDER_ANOTHER_ORDER = Check(
    "under-another-order",
    Level.WARNING,
    "{names}には別の避難情報が出ているため、メールと放送文には入れません。",
    "{names}: another order stands there, so the mail and the announcement leave it out.",
)
UNFIT_SHELTER = Check(
    "unfit-shelter",
    Level.WARNING,
    "{names}は、台帳では{hazard}に対応していません。メールと放送文では案内しません。",
    "{names}: the register says that it is not safe from {hazard}, so nobody is directed there.",
)
ALREADY_MAILED = Check(
    "already-mailed",
    Level.WARNING,
    "この発令のメールは、{time} に配信済みです。もう一度送ると、住民の携帯電話が二度鳴ります。",
    "The mail for this order went at {time}. Another would ring residents' phones a second time.",
)
PARTLY_MAILED = Check(
    "partly-mailed",
    Level.WARNING,
    "{time} に配信したメールは、{carriers}には届いていません。送り直すと、ほかの携帯会社では二度鳴ります。",
    "The mail for this order went at {time}, but not on {carriers}. Another would ring the rest twice.",
)
