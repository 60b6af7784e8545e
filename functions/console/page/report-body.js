// What a report says, what it changed, and where it goes.

import { placeName } from "./api.js";
import { h, shortTime } from "./dom.js";
import { namesOf } from "./mail-card.js";
import { chip, facts, levelChip, table } from "./parts.js";
import {
  causeName,
  changeName,
  counted,
  DAMAGE,
  intensityName,
  matchName,
  NOTICE_KINDS,
  ORDERS,
  said,
  statusName,
  t,
  termName,
} from "./words.js";

/** @type {Record<string, string>} */
const TSUNAMI = {
  "major-warning": "大津波警報",
  warning: "津波警報",
  advisory: "津波注意報",
  forecast: "津波予報",
};

/** Everything in it that a reader could act on. @param {any} body */
export function bodyOf(body) {
  const prose = (/** @type {string | undefined} */ text) =>
    text && h("span", { class: "prose", lang: "ja" }, text);
  const {
    districts = [],
    sites = [],
    gauges = [],
    totals = {},
  } = /** @type {Record<string, any[]> & {totals: any}} */ (body);
  const kind = NOTICE_KINDS[body.kind] ?? body.kind;
  return [
    facts([
      [t("災害名", "Disaster"), body.disaster],
      [t("件名", "Title"), body.title ?? body.name],
      [t("区分", "Kind"), kind && termName(kind)],
      [
        t("状態", "State"),
        (body.status && termName(body.status)) ??
          body.stage ??
          (body.restored && t("復旧", "Restored")) ??
          (body.lifted && t("解除", "Lifted")),
      ],
      [t("日時", "Time"), shortTime(body.time)],
      [t("本文", "Text"), prose(body.text)],
      [t("気象庁の呼びかけ", "JMA's comments"), prose(body.comments)],
      [t("世帯数", "Households"), body.households != null && counted(body.households)],
      [t("原因", "Cause"), prose(body.cause)],
      [t("復旧見込み", "Expected back"), shortTime(body.expected_restoration)],
      ["URL", body.url],
      [t("災害の種類", "Hazard"), body.hazard && causeName(body.hazard)],
      ...advice([body, ...districts.filter((each) => each.status === "発令")]),
      [
        t("合計", "Totals"),
        [totals.sites != null && t(`${totals.sites}か所`, `${totals.sites} sites`), headcount(totals)]
          .filter(Boolean)
          .join(" "),
      ],
      [t("補足情報", "Remarks"), prose(body.supplement)],
    ]),
    body.type === "damage" && damageTable(body),
    table(
      [
        t("地区", "District"),
        t("避難情報", "Order"),
        t("災害", "Hazard"),
        t("日時", "Time"),
        t("対象", "For"),
      ],
      districts.map((each) => [
        each.name,
        stateOf(each),
        causeName(each.hazard ?? ""),
        shortTime(each.time),
        headcount(each),
      ]),
    ),
    table(
      [
        t("施設", "Site"),
        t("状態", "State"),
        t("日時", "Time"),
        t("避難者", "Evacuees"),
        t("所在地", "Address"),
      ],
      sites.map((each) => [each.name, stateOf(each), shortTime(each.time), headcount(each), each.address]),
    ),
    table(
      [t("観測所", "Gauge"), t("日時", "Time"), t("値", "Value")],
      gauges.map((each) => [each.name, shortTime(each.time), counted(each.value)]),
    ),
  ];
}

/** Each distinct piece once, with its districts where they differ. @param {any[]} parts @returns {[string, import("./dom.js").Child][]} */
function advice(parts) {
  const names = {
    guidance: t("とるべき行動", "What to do"),
    reason: t("理由", "Reason"),
    destination: t("避難先", "Where to go"),
  };
  return Object.entries(names).map(([key, label]) => {
    const texts = [...new Set(parts.map((each) => each[key]).filter(Boolean))];
    const where = (/** @type {string} */ text) =>
      parts
        .filter((each) => each[key] === text && each.name)
        .map((each) => each.name)
        .join("、");
    return [
      label,
      texts.length > 0 &&
        texts.map((text) =>
          h(
            "p",
            { class: "prose" },
            text,
            texts.length > 1 && where(text) && h("small", {}, `（${where(text)}）`),
          ),
        ),
    ];
  });
}

/** @param {any} body */
function damageTable(body) {
  const figure = (/** @type {any} */ losses, /** @type {string} */ path) =>
    path.split("/").reduce((part, step) => part?.[step], losses);
  const parts = [body, ...(body.breakdown ?? [])];
  return table(
    [
      t("被害", "Damage"),
      t("人・棟", "Count"),
      ...parts.slice(1).map((each) => placeName(each.municipality)),
    ],
    Object.entries(DAMAGE).map(([path, name]) => [
      name,
      ...parts.map((each) =>
        figure(each, path)
          ? h("strong", { class: "harm" }, counted(figure(each, path)))
          : counted(figure(each, path)),
      ),
    ]),
    "narrow-table",
  );
}

/** @param {{households?: number | null, people?: number | null}} counts */
function headcount({ households, people }) {
  return [
    households != null && t(`${counted(households)}世帯`, `${counted(households)} households`),
    people != null && t(`${counted(people)}人`, `${counted(people)} people`),
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {any} detail @param {number | null} [level] */
function stateOf(detail, level) {
  if (!detail) return null;
  if (detail.order)
    return detail.status === "解除"
      ? chip(t(`${detail.order} 解除`, `${detail.order} lifted`), "none")
      : levelChip({ order: detail.order, alert_level: ORDERS[detail.order] }, true);
  if (detail.warnings)
    return detail.warnings
      .filter((/** @type {any} */ each) => !["lifted", "none"].includes(each.standing))
      .map((/** @type {any} */ each) => [levelChip({ state: each.name }), " "]);
  const intensity = detail.intensity && intensityName(detail.intensity);
  const state =
    TSUNAMI[detail.level] ?? intensity ?? detail.stage ?? (detail.type === "site" ? null : detail.name);
  const words = [detail.status, detail.crowding, detail.height].filter(Boolean).map(termName).join(" ");
  return [
    state
      ? levelChip({ state, alert_level: level })
      : level && chip(t(`レベル${level}相当`, `As level ${level}`), String(level)),
    " ",
    words,
  ];
}

/** Areas that changed alike share a row, and those that did not are only counted. @param {any[]} areas */
export function changeTable(areas) {
  /** @type {Map<string, {names: string[], area: any}>} */
  const alike = new Map();
  const told = areas.filter(
    (each) => (each.detail ?? each.previous_detail)?.type !== "statement" && each.change !== "unchanged",
  );
  for (const area of told) {
    const key =
      h(
        "p",
        {},
        changeOf(area),
        stateOf(area.previous_detail),
        "→",
        stateOf(area.detail, area.alert_level),
        area.detail?.hazard,
      ).textContent ?? "";
    alike.set(key, { area, names: [...new Set([...(alike.get(key)?.names ?? []), area.name])] });
  }
  const same = areas.filter((each) => each.change === "unchanged" && each.severity !== "None").length;
  return [
    [...alike.values()].map(({ area, names }) =>
      h(
        "div",
        { class: "change" },
        h(
          "p",
          {},
          !chipSaysLifted(area) && [h("strong", {}, changeOf(area)), " "],
          ["raised", "lowered"].includes(area.change) && [stateOf(area.previous_detail), " → "],
          stateOf(area.detail ?? area.previous_detail, area.alert_level),
          " ",
          causeName(area.detail?.hazard ?? ""),
        ),
        h(
          "p",
          {},
          names.join("、"),
          names.length > 1 && h("small", {}, t(`（${names.length}件）`, ` (${names.length})`)),
        ),
      ),
    ),
    same > 0 &&
      told.length > 0 &&
      h(
        "p",
        { class: "quiet" },
        t(`ほかの${same}件は、そのまま続きます。`, `${same} more stay as they are.`),
      ),
  ];
}

/** @param {any} area */
function chipSaysLifted({ change, detail }) {
  return change === "lifted" && detail?.order && detail.status === "解除";
}

/** @param {any} area */
function changeOf({ change, scheme, detail }) {
  if (change === "lifted" && !detail) return t("一覧から外れました", "Left out");
  if (scheme === "site" && ["issued", "lifted"].includes(change)) return t("避難所", "Shelters");
  return scheme === "district" && change === "issued" ? t("発令", "Issued") : changeName(change);
}

/** @param {any[]} outcomes Dry runs. */
export function audience(outcomes) {
  const names = [
    ...new Set(outcomes.flatMap((each) => each.subscribers)),
    t("全件を受け取る連携先", "Those who take everything"),
  ];
  return [
    h("p", {}, h("strong", {}, t("届く先", "Who will be alerted"))),
    h(
      "ul",
      {},
      names.map((name) => h("li", {}, name)),
    ),
  ];
}

/** @param {Record<string, any[]> & {not_delivered: Record<string, string[]>, subscriber_names: any}} trace */
export function destinations({ deliveries, not_delivered, subscriber_names, mails, mail_decisions }) {
  const notSent = t("配信せず", "Not sent"),
    byMail = t("メール: ", "Mail: ");
  const passedOver = Object.entries(not_delivered).flatMap(([match, ids]) =>
    ids.filter((id) => id in subscriber_names).map((id) => [subscriber_names[id], notSent, matchName(match)]),
  );
  const rows = [
    ...deliveries.map((each) => [
      subscriber_names[each.subscription_id] ?? t("終了した連携先", "A former subscriber"),
      statusName(each.status),
      matchName(each.match),
    ]),
    ...mails.map((each) => [byMail + namesOf(each), statusName(each.status), each.title]),
    ...mail_decisions
      .filter((each) => !each.rule)
      .map((each) => [byMail + each.name, notSent, said(each.reason)]),
    ...passedOver,
  ];
  return table([t("配信先", "To"), t("結果", "Result"), t("理由", "Why")], rows);
}
