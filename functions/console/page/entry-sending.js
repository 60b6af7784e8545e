// Carrying out a confirmed entry. Every step can be repeated, so a lost answer or a reload loses nothing.

import { call, get, getIfAny, Refusal, sleep } from "./api.js";
import { forgetKept } from "./kept.js";
import { t } from "./words.js";

/**
 * @typedef {{status: number, message: string, findings: any[]}} Trouble
 * @typedef {{message: any, id?: string, done?: boolean, trouble?: Trouble}} Report
 * @typedef {{how: string, request: any, key: string, id?: string, done?: boolean, trouble?: Trouble}} Mail
 * @typedef {{id: string, mode: string, at: number, entry: string, memory: string, reports: Report[], mail: Mail | null,
 *   page: string, announcement: any[], givenUp?: boolean}} Sending
 */

// After this a person must say that an order which never left is still wanted.
const PATIENCE = 120e3;
const SENT_ALONE = "承認者が不在のため、避難情報の発信と同時に配信";
const FORESTALLED = t(
  "ほかの職員が先に発信したため、発信されていません。「入力に戻る」からやり直してください。",
  "A colleague published first, so this was not published. Go back to the entry and try again.",
);

/** The latest entry, and after it any earlier one of which a part has not gone. @type {Sending[]} */
export let sendings = JSON.parse(sessionStorage.getItem("sendings") ?? "[]");
/** @type {Set<Sending>} */
const underWay = new Set();

/** @param {string} mode @param {any} plan @param {import("./entry-confirmation.js").MailChoice} choice @param {string} memory */
export function startSending(mode, plan, { how, title, body }, memory) {
  const mail =
    how === "none" ? null : { how, request: { ...plan.mail.request, title, body }, key: crypto.randomUUID() };
  const reports = plan.reports.map((/** @type {any} */ { message }) => ({ message }));
  const sending = {
    id: crypto.randomUUID(),
    mode,
    at: Date.now(),
    entry: location.hash,
    memory,
    reports,
    mail,
    page: plan.page,
    announcement: plan.announcement,
  };
  // An entry whose report was refused stays in its form, so the next one from that form takes its place.
  const isRedone = (/** @type {Sending} */ each) => each.memory === memory && each.reports.some(wasRefused);
  sendings = [sending, ...sendings.filter((each) => partsLeft(each).length && !isRedone(each))];
  carryOut(sending);
  location.hash = `#/${mode}/results/${sending.id}`;
}

/** @param {Sending} own */
export function partsLeft(own) {
  return own.givenUp ? [] : [...own.reports, ...(own.mail ? [own.mail] : [])].filter((each) => !each.done);
}

/** Whether trying again cannot help. @param {Report | Mail} part */
export function wasRefused({ trouble }) {
  return Boolean(trouble && !refusalOf(trouble).passes);
}

/** @param {Trouble} trouble */
export function refusalOf({ status, message, findings }) {
  // The hub speaks of revision numbers, which the desk never shows.
  if (findings.some((each) => each.code === "revision-conflict")) return new Refusal(status, FORESTALLED);
  return new Refusal(status, message, findings);
}

/** Goes on with whatever a reload has cut short, on whichever screen is open. */
export function resume() {
  for (const own of sendings) if (partsLeft(own).length) carryOut(own);
}

/** @param {Sending} own */
export function giveUp(own) {
  own.givenUp = true;
  save();
}

/** @param {Sending} own */
export function isUnderWay(own) {
  return underWay.has(own);
}

/** @param {Sending} own @param {boolean} anew Whether a person has just asked for it again. */
export async function carryOut(own, anew = false) {
  if (anew) own.at = Date.now();
  if (own.givenUp || underWay.has(own) || Date.now() - own.at > PATIENCE) return;
  underWay.add(own);
  const published = own.reports.map((report) => step(own, report, () => publish(own, report)));
  // The mail waits for its order, and for no shelter.
  const orders = await Promise.all(
    published.filter((_, n) => own.reports[n].message.body.type === "evacuation"),
  );
  const { mail } = own;
  const mailed = !mail || (orders.every(Boolean) && (await step(own, mail, () => send(mail))));
  if ((await Promise.all(published)).every(Boolean) && mailed) forgetKept(own.memory);
  underWay.delete(own);
  save();
}

/** Whether it succeeded. @param {Sending} own @param {Report | Mail} part @param {() => Promise<void>} work */
async function step(own, part, work) {
  while (!part.done && !wasRefused(part)) {
    save();
    try {
      await work();
      Object.assign(part, { done: true, trouble: undefined });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      part.trouble = { status: error.status, message: error.message, findings: error.findings };
      if (!error.passes || Date.now() - own.at > PATIENCE) break;
      await sleep(2e3);
    }
  }
  save();
  return Boolean(part.done);
}

/** @param {Sending} own @param {Report} report */
async function publish(own, report) {
  report.id ??= (await call("POST", "/messages", report.message)).id;
  save();
  for (;;) {
    const trace = (await getIfAny(`/messages/${report.id}`)) ?? {};
    if (["refused", "stale"].includes(trace.status))
      throw new Refusal(409, t("発信されませんでした。", "It was not published."), trace.findings);
    if (trace.status === "duplicate")
      report.id = (
        await get(`/documents/${trace.document_id}/revisions/${trace.revision}`)
      ).revision.message_id;
    else if (trace.steps?.some((/** @type {any} */ each) => each.stage === "score")) return;
    if (Date.now() - own.at > PATIENCE)
      throw new Refusal(
        504,
        t(
          "受け付けられましたが、処理がまだ終わりません。",
          "It was accepted, but has not been dealt with yet.",
        ),
      );
    await sleep(300);
  }
}

/** @param {Mail} mail */
async function send(mail) {
  const [path, request] =
    mail.how === "alone"
      ? ["/mails/override", { ...mail.request, reason: SENT_ALONE }]
      : ["/mails", mail.request];
  mail.id = (await call("POST", path, request, { "Idempotency-Key": mail.key })).id;
}

function save() {
  sessionStorage.setItem("sendings", JSON.stringify(sendings));
  dispatchEvent(new Event("sent"));
}

/** Whether leaving the page now would leave something unsent. */
addEventListener("beforeunload", (event) => underWay.size && event.preventDefault());
