// What became of the last entry, on every channel.

import { get, getIfAny, settings } from "./api.js";
import { confirmed } from "./dialogs.js";
import { fill, h, shortTime } from "./dom.js";
import { announcement } from "./entry-confirmation.js";
import { carryOut, giveUp, isUnderWay, partsLeft, refusalOf, sendings, wasRefused } from "./entry-sending.js";
import { keepFresh } from "./fresh.js";
import { mailCard } from "./mail-card.js";
import { alerts, attempt, complaint, section } from "./parts.js";
import { destinations } from "./report-body.js";
import { t } from "./words.js";

/** @typedef {import("./entry-sending.js").Sending} Sending */

/** @param {import("./parts.js").Screen} screen */
export async function results(screen) {
  const own = sendings.find((each) => each.id === screen.path[0]);
  if (own?.mode !== screen.mode) return location.replace(`#/${screen.mode}/board`);
  const outcomes = h("div"),
    texts = h("div", { class: "split" }),
    trouble = alerts();
  /** @type {import("./mail-card.js").Acting} */
  const acting = (work) => attempt(trouble, () => work().finally(fresh.refresh));
  const fresh = keepFresh(
    screen,
    () => progressOf(own),
    ({ traces, mail }) => {
      /** @type {any[]} */
      const automatic = traces
        .flatMap((trace) => trace?.mails ?? [])
        .filter((each) => each.status !== "suppressed");
      const mails = [...automatic, mail].filter(Boolean);
      // Nobody must read out an order that was refused. Orders come first, and a shelter holds none back.
      texts.hidden = own.reports.slice(0, 1).some(wasRefused);
      fill(
        outcomes,
        unfinished(own),
        h(
          "div",
          { class: "split" },
          own.reports.map((report, n) => reportResult(own, report, traces[n])),
        ),
        section(
          t("緊急速報メール", "Carrier mail"),
          troubleOf(own.mail),
          mails.map((each) => mailCard(each, acting, "h3")),
          !mails.length && !own.mail?.trouble && h("p", {}, whyNoMail(own)),
        ),
      );
    },
    () => 2e3,
  );
  addEventListener("sent", fresh.refresh, { signal: screen.left });
  const portal = h("p"),
    town = own.reports[0]?.message.publisher.code;
  settings().then((given) => {
    const href = `../portal/${own.mode === "drill" ? "drill/" : ""}${town}`;
    if (given.portal && town && own.mode !== "test")
      fill(
        portal,
        t("発信した内容は自動で載ります。", "What is published appears by itself. "),
        h("a", { href, target: "_blank" }, t("住民向けページを開く", "Open the public page")),
      );
  });
  /** @param {string} text */
  const copy = (text) =>
    h(
      "button",
      { onclick: attempt(trouble, () => navigator.clipboard.writeText(text).catch(() => {})) },
      t("文面をコピー", "Copy the text"),
    );
  fill(
    screen.root,
    h(
      "div",
      { class: "heading" },
      h("h1", {}, t(`発信の結果（${shortTime(own.at)}）`, `Results (${shortTime(own.at)})`)),
      fresh.time,
      h("button", { onclick: () => print() }, t("印刷", "Print")),
    ),
    fresh.trouble,
    trouble,
    outcomes,
    texts,
  );
  fill(
    texts,
    section(
      t("防災行政無線の放送文", "For the loudspeakers"),
      h(
        "p",
        { class: "quiet" },
        t("ハブは放送しません。この文を読み上げてください。", "The hub does not broadcast. Read this out."),
      ),
      announcement(own.announcement),
    ),
    section(
      t("住民向けページ", "The public page"),
      portal,
      h(
        "p",
        { class: "quiet" },
        t("市町村のサイトや SNS には、この文を貼り付けてください。", "Paste this into the town's own site."),
      ),
      h("p", { class: "paper prose", lang: "ja" }, own.page),
      copy(own.page),
    ),
  );
}

/** @param {Sending} own */
async function progressOf(own) {
  const traces = await Promise.all(own.reports.map(({ id }) => id && getIfAny(`/messages/${id}`)));
  const mail = own.mail?.id && (await get(`/mails/${own.mail.id}`));
  return { traces, mail, own: structuredClone(own), isUnderWay: isUnderWay(own) };
}

/** @param {Sending} own */
function unfinished(own) {
  const left = partsLeft(own);
  if (!left.length || isUnderWay(own)) return null;
  const verb = t("残りをもう一度送る", "Send the rest again");
  const again = async () =>
    (await confirmed(
      own.mode,
      verb,
      h(
        "p",
        {},
        t(
          `${shortTime(own.at)} に確認した内容を送ります。`,
          `This sends what you confirmed at ${shortTime(own.at)}.`,
        ),
      ),
    )) && carryOut(own, true);
  const isRefused = left.some(wasRefused);
  return h(
    "p",
    { class: "error" },
    t("発信できていないものがあります。", "Not everything has gone. "),
    !isRefused && [h("button", { onclick: again }, verb), " "],
    h("a", { class: "button", href: own.entry }, t("入力に戻る", "Back to the entry")),
    " ",
    h("button", { onclick: () => giveUp(own) }, t("残りは送らない", "Leave the rest unsent")),
  );
}

/** @param {Sending} own @param {import("./entry-sending.js").Report} report @param {any} trace */
function reportResult(own, report, trace) {
  const name = report.message.body.type === "evacuation" ? t("避難情報", "Orders") : t("避難所", "Shelters");
  const state = report.done
    ? t("発信済み", "published")
    : isUnderWay(own)
      ? t("送信中", "sending")
      : t("× 未完了", "× not done");
  return section(
    `${name}: ${state}`,
    troubleOf(report),
    h("p", {}, report.message.headline),
    report.done &&
      trace?.document_id && [
        destinations({ ...trace, mails: [], mail_decisions: [], not_delivered: {} }),
        h(
          "p",
          {},
          h(
            "a",
            { href: `#/${own.mode}/document/${trace.document_id}` },
            t(`${name}の文書を開く`, `Open the document: ${name}`),
          ),
        ),
      ],
  );
}

/** @param {Sending} own */
function whyNoMail(own) {
  if (!own.mail) return t("この入力では、メールを送っていません。", "This entry has sent no mail.");
  return isUnderWay(own)
    ? t("避難情報の発信を待っています。", "It waits for the order to be published.")
    : t("メールは作成されていません。", "The mail has not been made.");
}

/** @param {{trouble?: import("./entry-sending.js").Trouble} | null} part */
function troubleOf(part) {
  return part?.trouble && complaint(refusalOf(part.trouble));
}
