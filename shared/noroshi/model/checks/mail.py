"""Findings about carrier mail and its policy."""

from http import HTTPStatus

from noroshi.model.findings import Check, Level

TITLE_TOO_LONG = Check(
    "title-too-long",
    Level.ERROR,
    "件名が{length}文字です。改行なしで{limit}文字以内にしてください。",
    "The title has {length} characters. Keep it to {limit}, on one line.",
)
MAIL_TOO_LONG = Check(
    "mail-too-long",
    Level.ERROR,
    "件名と本文で{length}文字です（改行は2文字）。{limit}文字以内にしてください。",
    "Title and body have {length} characters, with a line break as 2. Keep them to {limit}.",
)
FORBIDDEN_TEXT = Check(
    "forbidden-text",
    Level.ERROR,
    "「{found}」は使えません。URL、メールアドレス、電話番号、機種依存文字を除いてください。",
    "{found!r} is not allowed. Leave out links, addresses, phone numbers and platform-dependent characters.",
)
UNKNOWN_MUNICIPALITY = Check(
    "unknown-municipality",
    Level.ERROR,
    "「{code}」は有効なポリシーにない市区町村です。コードを確認するか、ポリシーに加えてください。",
    "{code!r} is not a municipality of the active policy. Check the code, or add it to the policy.",
)
NO_MAIL_POLICY = Check(
    UNKNOWN_MUNICIPALITY.code,
    Level.ERROR,
    "このモードには有効なポリシーがないため、どの市区町村にも配信できません。先に有効化してください。",
    "No mail policy is active in this mode, so no municipality can be mailed. Activate one first.",
)
NOT_WAITING = Check(
    "not-waiting",
    Level.ERROR,
    "このメールは承認待ちでも再送中でもありません。すでに配信されたか、破棄されています。",
    "This mail is neither waiting for approval nor being retried. It has already been sent or discarded.",
    HTTPStatus.CONFLICT,
)
OUT_OF_DATE = Check(
    "out-of-date",
    Level.ERROR,
    "このメールは配信できません: {why}。必要であれば、新しく作成してください。",
    "This mail cannot be sent: {why}. Write a new one if it is still needed.",
    HTTPStatus.CONFLICT,
)
JUST_SENT = Check(
    "just-sent",
    Level.ERROR,
    "同じ文面のメール（{mail}）を配信したばかりです。重ねて配信するなら、メールの画面で作成してください。",
    "The same words have just been sent, as {mail}. To repeat them on purpose, make a draft and send that.",
    HTTPStatus.CONFLICT,
)
MAIL_REPLACED = Check(
    "replaced",
    Level.ERROR,
    "状況が変わったため、このメールは {successor} に差し替えられています。そちらの文面を確認してください。",
    "The situation has moved, and {successor} has replaced this mail. Read that one's words.",
    HTTPStatus.CONFLICT,
)
CASE_MISSING = Check(
    "case-missing",
    Level.ERROR,
    "このケースの結果が expect にありません。規則では「{actual}」になります。正しい結果を書いてください。",
    "'expect' does not state this case. The rules give {actual!r}. State what it should be.",
)
CASE_MISMATCH = Check(
    "case-mismatch",
    Level.ERROR,
    "「{expected}」のはずが、規則では「{actual}」になります。",
    "Expected {expected!r}, but the rules give {actual!r}.",
)
CASE_UNKNOWN = Check(
    "case-unknown",
    Level.ERROR,
    "このようなケースはありません。ケースは1つずつ書いてください。まとめて書く方法はありません。",
    "There is no such case. State each case by itself: there is no catch-all.",
)
RULE_UNUSED = Check(
    "rule-unused",
    Level.ERROR,
    "規則「{rule}」はどのケースでも使われません。条件と順序を確認してください。",
    "No case reaches the rule {rule!r}. Check its conditions and its place.",
)
WRONG_LEVEL_IN_TEXT = Check(
    "wrong-level-in-text",
    Level.ERROR,
    "文面に「{found}」とありますが、{level}でも使われます。{{level}} を使うか、規則を分けてください。",
    "The text says {found}, but the rule also applies under {level}. Use {{level}}, or split the rule.",
)
FULL_WIDTH_BRACES = Check(
    "full-width-braces",
    Level.ERROR,
    "「{found}」の括弧や文字が全角です。このままでは置き換えられず、住民にそのまま届きます。半角で書いてください。",
    "{found} has full-width characters, so residents would get it as it is. Write it in half-width.",
)
PLACE_UNKNOWN = Check(
    "place-unknown",
    Level.ERROR,
    "コード {code}（{name}）は地名表にありません。",
    "The gazetteer has no place with the code {code} ({name}).",
)
PLACE_MISNAMED = Check(
    "place-misnamed",
    Level.ERROR,
    "コード {code} は{actual}ですが、名前は「{name}」です。どちらかを直してください。",
    "The code {code} is that of {actual}, but the name is {name}. Correct one of them.",
)
NOT_ON_THE_COAST = Check(
    "not-on-the-coast",
    Level.ERROR,
    "{town}は、津波予報区「{coast}」に接する都道府県にありません。",
    "{town} is not in a prefecture that the coast {coast} touches.",
)
WARD_OF_ANOTHER_CITY = Check(
    "ward-of-another-city",
    Level.ERROR,
    "{ward}は、津波予報区「{coast}」に挙げた市の区ではありません。",
    "{ward} is not a ward of a city that is listed for the coast {coast}.",
)
