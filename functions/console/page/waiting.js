// What waits for this user. It stands above every screen, and tells the others when the desk has changed.

import { get } from "./api.js";
import { byId, fill, h, shortTime } from "./dom.js";
import { partsLeft, resume, sendings } from "./entry-sending.js";
import { keepFresh } from "./fresh.js";
import { namesOf } from "./mail-card.js";
import { unanswered } from "./notices.js";
import { prefecture, user } from "./session.js";
import { chime } from "./sound.js";
import { modeName, t } from "./words.js";

const WHILE_SEEN = 1500,
  WHILE_HIDDEN = 10e3;

/** What has made its sound already. @type {Set<string>} */
const heard = new Set();
/** The last answer, so that a new screen does not open without it. @type {Record<string, any>} */
const last = {};

/** @param {import("./parts.js").Screen} screen @param {HTMLElement} band */
export function showWhatWaits(screen, band) {
  const { mode } = screen,
    own = h("div"),
    live = h("div");
  /** @param {any} desk */
  function draw(desk) {
    const count = desk.mails.length + desk.notices.length;
    document.title = `${count ? `(${count}) ` : ""}【${modeName(mode)}】Noroshi`;
    if (desk.standby)
      band.textContent = t(
        "【待機系】 このハブからは誰にも届きません。稼働中のハブを使ってください",
        "Standby: nothing sent from this hub reaches anyone. Use the hub that is on duty",
      );
    fill(
      own,
      troubles(desk),
      mails(mode, desk.mails),
      unanswered(mode, desk.notices, () => refresh()),
    );
  }
  const { trouble, refresh } = keepFresh(
    screen,
    () => deskOf(mode),
    (desk) => {
      if (JSON.stringify(desk) === JSON.stringify(last[mode])) return;
      const before = last[mode];
      last[mode] = desk;
      if (!before || JSON.stringify({ ...before, mark: desk.mark }) !== JSON.stringify(desk)) draw(desk);
      dispatchEvent(new Event("desk"));
    },
    () => (document.hidden ? WHILE_HIDDEN : WHILE_SEEN),
  );
  for (const event of ["visibilitychange", "acted"])
    addEventListener(event, refresh, { signal: screen.left });
  // A real disaster does not wait for a drill to end.
  if (mode !== "live" && user().modes.includes("live"))
    keepFresh(
      screen,
      () => deskOf("live"),
      (desk) => fill(live, inLiveMode(desk)),
      () => WHILE_HIDDEN,
    );
  draw(last[mode] ?? { mails: [], notices: [], pause: {} });
  const unsent = h("div"),
    drawUnsent = () => fill(unsent, notYetSent());
  addEventListener("sent", drawUnsent, { signal: screen.left });
  resume();
  drawUnsent();
  fill(byId("waiting"), trouble, unsent, live, own);
}

/** What was confirmed in this tab and has not gone, unless its own screen is open. */
function notYetSent() {
  const left = sendings.filter((each) => partsLeft(each).length && !location.hash.endsWith(each.id));
  return left.map(({ id, mode, at }) =>
    h(
      "p",
      { class: "error" },
      t(
        `${shortTime(at)} に確認した発信（${modeName(mode)}）が、まだ終わっていません。`,
        `What you confirmed at ${shortTime(at)} (${modeName(mode)}) has not all gone. `,
      ),
      h("a", { href: `#/${mode}/results/${id}` }, t("発信の結果を開く", "Open its results")),
    ),
  );
}

/** @param {string} mode */
async function deskOf(mode) {
  const desk = await get(`/desk?mode=${mode}&place=${prefecture()}`);
  const fresh = [...desk.mails, ...desk.notices].filter((each) => !heard.has(each.id));
  if (fresh.some((each) => each.author !== user().holder)) chime();
  for (const each of fresh) heard.add(each.id);
  return desk;
}

/** @param {{mails: any[], notices: any[]}} desk */
function inLiveMode({ mails, notices }) {
  const count = mails.length + notices.length;
  const words = t(`本番に要対応が${count}件あります。`, `${count} in live mode need you. `);
  return (
    count > 0 &&
    h("p", { class: "error" }, words, h("a", { href: "#/live/board" }, t("本番を開く", "Open live")))
  );
}

/** @param {any} desk */
function troubles({ pause, jma_silent_since }) {
  /** @type {any[]} */
  const local = (!pause.on && pause.local) || [];
  const since = shortTime(jma_silent_since),
    towns = local.map((each) => each.name).join("、");
  return [
    pause.on &&
      t(
        `緊急速報メールの自動配信は停止中です（${pause.by}: ${pause.reason}）`,
        `Automatic mail is paused (${pause.by}: ${pause.reason})`,
      ),
    towns && t(`${towns}あての自動配信は停止中です。`, `Automatic mail to ${towns} is paused.`),
    since &&
      t(
        `${since} から気象庁の情報を受信できていません。気象庁のサイトを直接確認してください。`,
        `Nothing has come from JMA since ${since}. Look at JMA's own site.`,
      ),
  ].map((words) => words && h("p", { class: "error" }, words));
}

/** @param {string} mode @param {any[]} waiting */
function mails(mode, waiting) {
  const towns = namesOf({ municipalities: waiting.flatMap((each) => each.municipalities) }, 6);
  const stale = waiting.filter((each) => each.cannot_go).length;
  return (
    waiting.length > 0 &&
    h(
      "p",
      { class: "waits" },
      h(
        "strong",
        {},
        t(`承認待ちのメールが${waiting.length}件あります`, `${waiting.length} mail waiting for approval`),
      ),
      h(
        "span",
        {},
        towns,
        stale > 0 && t(`（${stale}件は作り直しが必要）`, ` (${stale} must be written again)`),
      ),
      !location.hash.startsWith(`#/${mode}/mail`) &&
        h("a", { class: "button", href: `#/${mode}/mail` }, t("メールを確認", "See the mail")),
    )
  );
}
