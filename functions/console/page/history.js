// The timeline (クロノロジー) and the situation report (被害報), for now or for any past moment.

import { get, getAll, openFile, query, townsOf } from "./api.js";
import { totals } from "./board-table.js";
import { fill, h, jst, shortTime } from "./dom.js";
import { followDesk, refill } from "./fresh.js";
import { toneOf, TONES } from "./levels.js";
import { alerts, attempt, chip, field, levelChip, select, table, tabs } from "./parts.js";
import { prefecture } from "./session.js";
import { DAMAGE, modeName, plainTitle, t, totalled } from "./words.js";

/** @typedef {import("./parts.js").Screen} Screen */

const DAYS_SHOWN = 3;

/** @param {Screen} screen */
export async function timeline(screen) {
  const { mode } = screen,
    list = h("div");
  const place = await placeChooser(screen);
  const since = h("input", {
      type: "datetime-local",
      value: jst(Date.now() - DAYS_SHOWN * 864e5).slice(0, 16),
    }),
    until = h("input", { type: "datetime-local" });
  const everything = h("input", { type: "checkbox" }),
    words = h("input", { type: "search", oninput: draw });
  const address = (form = "") =>
    `/places/${place.value}/timeline${form}?${query({ mode, since: since.value, until: endOf(until), everything: everything.checked })}`;
  /** @type {any[]} */
  let lines = [];

  function draw() {
    const found = lines.filter((each) =>
      `${each.source} ${each.title} ${each.gist}`.includes(words.value.trim()),
    );
    const rows = found.map((each) => [
      shortTime(each.at),
      each.source,
      h(
        "a",
        { href: `#/${mode}/${each.mail_id ? `mail/${each.mail_id}` : `document/${each.document_id}`}` },
        plainTitle(each.title),
      ),
      [
        each.alert_level > 1 && [
          chip(t(`レベル${each.alert_level}`, `Level ${each.alert_level}`), each.alert_level),
          " ",
        ],
        withoutLevel(each),
      ],
    ]);
    refill(
      list,
      table(
        [t("日時", "Time"), t("発信元", "From"), t("種別", "What"), t("内容", "Gist")],
        rows,
        "timeline",
      ) ||
        h("p", { class: "card" }, t("この条件に当たる記録はありません。", "Nothing is recorded that fits.")),
    );
  }
  const fresh = followDesk(
    screen,
    () => getAll(address()),
    (loaded) => ((lines = loaded), draw()),
  );
  const filters = [
    field(t("地域", "Place"), place),
    field(t("いつから", "From"), since),
    field(t("いつまで（空欄は現在）", "Until (blank for now)"), until),
    field(t("語句で探す", "Search"), words),
    h("label", { class: "inline" }, everything, t("変化のない電文も", "Also telegrams with no news")),
  ];
  frame(screen, "timeline", t("クロノロジー", "Timeline"), filters, fresh, () => address("/csv"), list);
}

/** JMA's names begin with their level, which the chip has just said. @param {{gist: string, alert_level: number}} line */
function withoutLevel({ gist, alert_level }) {
  return alert_level > 1 ? gist.replace(new RegExp(`^レベル${alert_level}`), "") : gist;
}

/** @param {Screen} screen */
export async function report(screen) {
  const { mode } = screen,
    sheet = h("div");
  const place = await placeChooser(screen),
    at = h("input", { type: "datetime-local", max: jst(Date.now() + 864e5).slice(0, 16) });
  const address = (form = "") => `/places/${place.value}/board${form}?${query({ mode, at: endOf(at) })}`;
  const fresh = followDesk(
    screen,
    () => get(address()),
    (board) => refill(sheet, reportOf(board)),
  );
  const filters = [
    field(t("地域", "Place"), place),
    field(t("時点（空欄は現在）", "As of (blank for now)"), at),
  ];
  frame(screen, "report", t("被害報", "Situation report"), filters, fresh, () => address("/csv"), sheet);
}

/** @param {any} board */
function reportOf(board) {
  /** @type {import("./board-table.js").Town[]} */
  const towns = board.towns;
  const heard = towns.filter((each) => !each.silent || each.districts || each.damage_report);
  const silent = towns.filter((each) => !heard.includes(each));
  /** @param {any} own */
  const response = (own) => [
    own.districts,
    ...[own.ordered_households, own.ordered_people, own.open_shelters, own.evacuees].map(totalled),
  ];
  const damage = (/** @type {any} */ own) => Object.keys(DAMAGE).map((path) => totalled(own.damage[path]));
  const sum = () => h("strong", {}, t("合計", "Total")),
    time = jst(board.as_of).slice(0, 16).replace("T", " ");
  const states = [...new Set(towns.flatMap((town) => town.hazards.map((each) => each.state)))];
  const under = (/** @type {string} */ state) =>
    towns.filter((town) => town.hazards.some((each) => each.state === state));
  const hazards = states.map((state) => under(state)[0].hazards.find((each) => each.state === state));
  return [
    h(
      "h2",
      {},
      `【${modeName(board.mode)}】${board.place.name} `,
      t(`被害・対応状況（${time} 時点）`, `as of ${time}`),
    ),
    board.recorded_since &&
      h(
        "p",
        { class: "warning" },
        t(
          `このハブの記録は ${shortTime(board.recorded_since)} からです。それより前のことは、一部しか分かりません。`,
          `The hub's record begins at ${shortTime(board.recorded_since)}. It may know only a part of what came before.`,
        ),
      ),
    totals(board),
    h("h3", {}, t("避難情報と避難所", "Orders and shelters")),
    table(
      [
        t("市町村", "Town"),
        t("本部", "Headquarters"),
        t("避難情報", "Order"),
        t("地区数", "Districts"),
        t("対象世帯", "Households"),
        t("対象人数", "People"),
        t("避難所", "Shelters"),
        t("避難者", "Evacuees"),
      ],
      [
        ...heard.map((each) => [
          each.name,
          each.headquarters?.words,
          each.orders[0] && levelChip(each.orders[0], true),
          ...response(each),
        ]),
        [sum(), "", "", ...response(board.totals)],
      ],
      "dense figures-from-4",
    ),
    h("h3", {}, t("被害（人・棟）", "Damage (people and buildings)")),
    table(
      [t("市町村", "Town"), t("災害名", "Disaster"), t("報告", "Reported"), ...Object.values(DAMAGE)],
      [
        ...towns
          .filter((each) => each.damage_report)
          .map((each) => [
            each.name,
            each.damage_report.words,
            shortTime(each.damage_report.at),
            ...damage(each),
          ]),
        [sum(), "", "", ...damage(board.totals)],
      ],
      "dense figures-from-4",
    ),
    h(
      "p",
      { class: "quiet" },
      t(
        "「以上」と「判明分」は、不明や未報告の分を含まない数です。",
        'A plus sign or "so far" marks a total that lacks what is unknown or unreported.',
      ),
    ),
    silent.length > 0 && [
      h("h3", {}, t("報告のない市町村", "Towns that have not reported")),
      h("p", {}, silent.map((each) => each.name).join("、")),
    ],
    h("h3", {}, t("警報など", "Warnings")),
    table(
      [t("種類", "Warning"), t("市町村", "Towns")],
      hazards
        .sort((a, b) => TONES.indexOf(toneOf(a)) - TONES.indexOf(toneOf(b)))
        .map((each) => [
          levelChip(each),
          under(each.state)
            .map((town) => town.name)
            .join("、"),
        ]),
    ) || h("p", {}, t("発表なし", "None")),
  ];
}

/** What a screen shows at 21:30 happened at any second of that minute. @param {HTMLInputElement} input */
function endOf(input) {
  return input.value && `${input.value.slice(0, 16)}:59.999`;
}

/** @param {Screen} screen */
async function placeChooser({ path }) {
  const towns = (await townsOf(prefecture())).map(({ properties }) => [properties.code, properties.name]);
  return select([[prefecture(), t("都道府県全体", "Whole prefecture")], ...towns], path[0]);
}

/**
 * @param {Screen} screen @param {string} name @param {string} title @param {HTMLElement[]} filters
 * @param {ReturnType<typeof followDesk>} fresh @param {() => string} csv @param {HTMLElement} content
 */
function frame({ mode, root }, name, title, filters, fresh, csv, content) {
  const trouble = alerts();
  const save = attempt(trouble, () =>
    openFile(csv(), { download: `${title}-${jst(Date.now()).slice(0, 10)}.csv` }),
  );
  const links = [
    [`#/${mode}/timeline`, t("クロノロジー", "Timeline")],
    [`#/${mode}/report`, t("被害報", "Situation report")],
  ];
  fill(
    root,
    tabs(t("記録", "History"), links, `#/${mode}/${name}`),
    h(
      "div",
      { class: "heading" },
      h("h1", {}, mode !== "live" && `【${modeName(mode)}】`, title),
      fresh.time,
      h("button", { onclick: () => print() }, t("印刷", "Print")),
      h("button", { onclick: save }, t("CSV で保存", "Save as CSV")),
    ),
    h("div", { class: "row filters", onchange: fresh.refresh }, filters),
    fresh.trouble,
    trouble,
    content,
  );
}
