// The one confirmation: what each channel will say, side by side.

import { call, Refusal } from "./api.js";
import { confirmed } from "./dialogs.js";
import { fill, h } from "./dom.js";
import { startSending } from "./entry-sending.js";
import { phone, reachOf } from "./mail-card.js";
import { complaint, field, findingList } from "./parts.js";
import { audience, bodyOf, changeTable } from "./report-body.js";
import { said, statusName, t } from "./words.js";

/** @typedef {{how: string, title: string, body: string, chosen?: string}} MailChoice */

/** The mail of a confirmation that could not be carried out. @type {{entry: string, about: string, mail: MailChoice, edited: object} | null} */
let unsent = null;

/** If the world has moved while the confirmation was open, it is shown again. @param {any} entry @param {string} memory */
export async function confirmAndSend(entry, memory) {
  let plan = await planOf(entry),
    hasMoved = false;
  const decided = JSON.stringify(entry);
  for (;;) {
    const earlier = unsent?.entry === decided ? unsent : null;
    /** @type {MailChoice} */
    const mail = { ...plan.mail?.request, how: "none" };
    // A person's own words and choice outlast a second look, unless the mail has come to be about something else.
    const about = JSON.stringify([plan.mail?.request.announces, plan.mail?.advised]);
    if (earlier?.about === about) Object.assign(mail, earlier.edited, { chosen: earlier.mail.how });
    const stock = plan.mail?.request;
    if (!(await confirmed(entry.mode, t("発信する", "Publish"), channels(entry, plan, mail, hasMoved))))
      return void (unsent = null);
    const isEdited = mail.title !== stock?.title || mail.body !== stock?.body;
    unsent = { entry: decided, about, mail, edited: isEdited ? { title: mail.title, body: mail.body } : {} };
    const seen = plan.basis;
    plan = await planOf(entry).catch(nothingHasGone);
    if (plan.basis === seen) {
      unsent = null;
      return startSending(entry.mode, plan, mail, memory);
    }
    hasMoved = true;
  }
}

/** The dialog has closed, which a tired person takes for success. @param {unknown} error @returns {never} */
function nothingHasGone(error) {
  if (error instanceof Refusal)
    error.message = `${t("まだ何も発信していません。", "Nothing has been sent. ")}${error.message}`;
  throw error;
}

/** @param {any} entry */
async function planOf(entry) {
  const plan = await call("POST", "/entries/preview", entry);
  const refused = plan.reports.find((/** @type {any} */ each) => each.outcome.status !== "published");
  if (refused)
    throw new Refusal(
      409,
      t("この内容は発信できません。", "This cannot be published."),
      refused.outcome.findings,
    );
  return plan;
}

/** @param {any} entry @param {any} plan @param {MailChoice} mail @param {boolean} hasMoved */
function channels(entry, plan, mail, hasMoved) {
  /** @type {any[]} */
  const outcomes = plan.reports.map((/** @type {any} */ each) => each.outcome);
  /** @param {string} title @param {import("./dom.js").Child[]} content */
  const channel = (title, ...content) => h("section", {}, h("h3", {}, title), content);
  return [
    hasMoved &&
      h(
        "p",
        { class: "error" },
        t(
          "確認している間に状況が変わりました。まだ何も発信していません。メールの文面と送り方も含めて、新しい内容を確認してください。",
          "The situation moved while you were reading, and nothing has been sent. Read this again, with the mail and how it goes.",
        ),
      ),
    findingList([...plan.findings, ...outcomes.flatMap((each) => each.findings)]),
    h(
      "div",
      { class: "channels" },
      channel(
        t("報告（報道機関・アプリなど）", "The report"),
        outcomes.length
          ? [outcomes.map((each) => changeTable(each.areas)), audience(outcomes)]
          : h(
              "p",
              {},
              t("発令内容は変わらないため、報告は送りません。", "Nothing changes, so no report is sent."),
            ),
        outcomes.length > 0 &&
          h(
            "details",
            {},
            h("summary", {}, t("報告の全文", "The whole report")),
            outcomes.map((each) => bodyOf(each.body)),
          ),
      ),
      channel(
        t("緊急速報メール", "Carrier mail"),
        mailChannel(
          entry.mode,
          plan.mail,
          outcomes.flatMap((each) => each.mails),
          mail,
        ),
      ),
      channel(
        t("住民向けページ", "The public page"),
        h("p", { class: "paper prose", lang: "ja" }, plan.page),
      ),
      channel(t("防災行政無線の放送文", "For the loudspeakers"), announcement(plan.announcement)),
    ),
  ];
}

/** @param {{text: string, kana: string | null}[]} phrases */
export function announcement(phrases) {
  const spoken = phrases.map(({ text, kana }) =>
    kana ? h("ruby", {}, text, h("rp", {}, "（"), h("rt", {}, kana), h("rp", {}, "）")) : text,
  );
  return h("p", { class: "paper prose spoken", lang: "ja" }, spoken);
}

/** @param {string} mode @param {any} planned @param {any[]} automatic @param {MailChoice} choice */
function mailChannel(mode, planned, automatic, choice) {
  const byPolicy = automatic.filter((each) => each.status !== "suppressed");
  if (byPolicy.length)
    return byPolicy.map((each) => [
      h(
        "p",
        { class: "warning" },
        each.status === "sending"
          ? [t("自動で配信されます。", "It goes by itself. "), reachOf(each)]
          : `${statusName(each.status)}: ${said(each.reason)}`,
      ),
      phone(each),
    ]);
  if (!planned) return h("p", {}, t("この入力では、メールは配信されません。", "This entry makes no mail."));
  /** @type {any[]} */
  const findings = planned.preview.findings;
  if (findings.some((each) => each.code === "unknown-municipality"))
    return h(
      "p",
      { class: "warning grave" },
      t(
        "この市町村はメールの配信条件に登録されていないため、メールは配信されません。",
        "The mail policy does not list this town, so no mail will go.",
      ),
    );
  choice.how = choice.chosen ?? (planned.advised ? "ask" : "none");
  const reach = h(
    "p",
    { class: "warning" },
    reachOf({ mode, municipalities: planned.preview.municipalities }),
  );
  const editing = mailEditor(planned, choice);
  const show = () => ((reach.hidden = choice.how === "none"), editing.check());
  const ways = [
    ["ask", t("承認を依頼する", "Ask for approval")],
    ["alone", t("承認者が不在のため、すぐに配信する", "No approver is here: send it at once")],
    ["none", t("メールは送らない", "Send no mail")],
  ].map(([how, name]) =>
    h(
      "label",
      { class: "inline" },
      h("input", {
        type: "radio",
        name: "how",
        checked: how === choice.how,
        onchange: () => ((choice.how = how), show()),
      }),
      name,
    ),
  );
  show();
  return [
    editing.shown,
    h(
      "div",
      { class: "ways", role: "radiogroup", "aria-label": t("メールの送り方", "How the mail goes") },
      ways,
    ),
    reach,
    editing.fields,
  ];
}

/** @param {any} planned @param {MailChoice} choice */
function mailEditor(planned, choice) {
  const title = h("input", { value: choice.title }),
    body = h("textarea", { rows: 7 }, choice.body),
    shown = h("div", {}, phone(planned.preview), findingList(planned.preview.findings));
  let isSound = planned.preview.findings.length === 0,
    timer = 0;
  const fields = h(
    "details",
    { open: !isSound, oninput: edited },
    h("summary", {}, t("文面を直す", "Change the words")),
    field(t("件名", "Title"), title),
    field(t("本文", "Text"), body),
  );

  function check() {
    const blocks = !isSound && choice.how !== "none";
    body.setCustomValidity(
      blocks
        ? t("文面を直すか、「メールは送らない」を選んでください。", "Mend the words, or send no mail.")
        : "",
    );
    if (blocks) fields.open = true;
  }

  function edited() {
    isSound = false;
    check();
    clearTimeout(timer);
    timer = window.setTimeout(async () => {
      const words = { title: title.value, body: body.value };
      const answer = await call("POST", "/mails/preview", { ...planned.request, ...words }).catch(
        (error) => error,
      );
      if (words.title !== title.value || words.body !== body.value) return;
      isSound = answer.findings?.length === 0 && !(answer instanceof Error);
      fill(
        shown,
        answer instanceof Error ? complaint(answer) : [phone(answer), findingList(answer.findings)],
      );
      Object.assign(choice, words);
      check();
    }, 300);
  }
  if (choice.title !== planned.request.title || choice.body !== planned.request.body) edited();
  return { shown, fields, check };
}
