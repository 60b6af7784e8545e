// One document: what each revision says, what it changed, and where it went.

import { call, get, getAll } from "./api.js";
import { reasonGiven } from "./dialogs.js";
import { fill, h, shortTime } from "./dom.js";
import { formOf } from "./forms.js";
import { keepFresh } from "./fresh.js";
import { alerts, attempt, facts, findingList } from "./parts.js";
import { governs, handoverPanel, mayEnterFor } from "./proxy.js";
import { bodyOf, changeTable, destinations } from "./report-body.js";
import { isTown, mayPublish, user } from "./session.js";
import { actionName, plainTitle, t } from "./words.js";

/** Staff confuse these, so each is explained wherever it is offered. @type {Record<string, string>} */
export const MEANINGS = {
  update: t(
    "状況が変わったとき。前の版の内容から始めます。",
    "The situation has changed. Starts from the last revision.",
  ),
  lift: t(
    "危険が去り、避難情報・避難所・本部を終えるとき。",
    "The danger has passed, and the order, shelter or headquarters ends.",
  ),
  correction: t(
    "発信した内容の一部が誤っていたとき。解除には使いません。",
    "Part of what was sent was wrong. Never for a lift.",
  ),
  cancellation: t(
    "文書そのものが誤りだったとき。すべての版が無効になり、元に戻せません。解除には使いません。",
    "The whole document was a mistake. Every revision is withdrawn, for good. Never for a lift.",
  ),
};

/** @param {import("./parts.js").Screen} screen */
export async function documentScreen(screen) {
  const path = `/documents/${screen.path[0]}`,
    [offers, content] = [h("div"), h("div")],
    title = h("h1", {}, t("文書", "Document"));
  const { time, trouble } = keepFresh(
    screen,
    () => getAll(`${path}/revisions?`),
    (revisions) => {
      const latest = revisions.at(-1);
      fill(title, plainTitle(latest.header.title));
      attempt(offers, async () => fill(offers, await choices(latest, screen.mode)))(new Event("load"));
      fill(
        content,
        [...revisions].reverse().map((each) => revisionCard(path, each, each === latest)),
        invalidation(path, latest.header, screen.mode),
      );
    },
  );
  fill(screen.root, h("div", { class: "heading" }, title, time), trouble, offers, content);
}

/** @param {string} path @param {any} header @param {string} mode */
function invalidation(path, header, mode) {
  if (user().role !== "admin" || ["cancellation", "invalidation"].includes(header.action)) return null;
  const verb = t("この文書を無効化", "Invalidate this document"),
    trouble = alerts();
  const meaning = t(
    "終わったはずの文書が残っていて、発信元が対応できないときに使います。すべての区域で終了し、解除のメールは配信されません。",
    "For a document that was left in force, when its publisher cannot end it. It ends in every area, and no all-clear is mailed.",
  );
  const onclick = attempt(trouble, async () => {
    const reason = await reasonGiven(mode, verb, h("p", { class: "warning" }, meaning));
    return reason && call("POST", `${path}/invalidation`, { reason });
  });
  return h("div", { class: "card" }, h("p", {}, meaning), trouble, h("button", { onclick }, verb));
}

/** Only what the hub would take from this user. @param {any} latest @param {string} mode */
async function choices({ header, document_id, number }, mode) {
  const form = formOf(header.category),
    town = header.publisher_code;
  if (!form || !mayPublish() || header.action === "cancellation") return null;
  if (!(await mayEnterFor(mode, town))) return governs(town) && handoverPanel(mode, town);
  const { body } = await get(`/documents/${document_id}/revisions/${number}`);
  const isListed = Boolean(form.list && body[form.list.key].length);
  // Districts and shelters are lifted by ticking them. A prefecture's own are lifted row by row, as an update.
  const lift = isListed
    ? isTown(town) && `#/${mode}/entry/${town}/lift`
    : form.ending && `#/${mode}/edit/${document_id}/lift`;
  const card = (/** @type {string} */ action) =>
    h(
      "div",
      { class: "card" },
      h(
        "a",
        {
          class: "button",
          href: action === "lift" ? lift : `#/${mode}/edit/${document_id}/${action}`,
          "aria-describedby": action,
        },
        actionName(action),
      ),
      h("p", { id: action }, MEANINGS[action]),
    );
  return h(
    "div",
    { class: "choices" },
    Object.keys(MEANINGS)
      .filter((action) => action !== "lift" || lift)
      .map(card),
  );
}

/** @param {string} path @param {any} revision @param {boolean} open */
function revisionCard(path, revision, open) {
  const { header, entered_by, number } = revision,
    details = h("div"),
    trouble = alerts();
  const byProxy = header.publisher_code && entered_by.organisation !== header.publisher_code;
  const load = attempt(trouble, async () => {
    const [alert, trace] = await Promise.all([
      get(`${path}/revisions/${number}`),
      get(`/messages/${revision.message_id}`),
    ]);
    const changes = h("div", {}, changeTable(alert.areas));
    fill(
      details,
      facts([
        [t("見出し", "Headline"), header.headline],
        [t("誤りの内容", "What was wrong"), header.reason],
      ]),
      header.action !== "cancellation" && bodyOf(alert.body),
      changes.hasChildNodes() && [h("h2", {}, t("変わったところ", "What changed")), changes],
      findingList(trace.findings),
      h("h2", {}, t("配信先と理由", "Where it went, and why")),
      destinations(trace) || h("p", {}, t("個別の配信先はありません。", "No subscriber follows it.")),
    );
    if (card.isConnected && card.open && isUnderWay(trace))
      setTimeout(() => card.dispatchEvent(new Event("toggle")), 3e3);
  });
  const summary = [
    t(`第${number}版`, `Revision ${number}`),
    actionName(header.action),
    shortTime(header.issued_at),
    // A telegram's key is only the feed that it came by.
    (header.publisher_code ? entered_by.holder : header.publisher) +
      (byProxy ? t("（代行入力）", " (by proxy)") : ""),
  ];
  const card = h(
    "details",
    { class: "card", open, ontoggle: load },
    h("summary", {}, h("strong", {}, summary.join(" ・ "))),
    trouble,
    details,
  );
  return card;
}

/** @param {any} trace */
function isUnderWay({ steps, deliveries, mails }) {
  return (
    steps.at(-1).stage !== "route" || [...deliveries, ...mails].some((each) => each.status === "sending")
  );
}
