// One town of the board in full, and the documents in force.

import { h, shortTime } from "./dom.js";
import { TONES, toneOf, worstTone } from "./levels.js";
import { facts, levelChip, section, table } from "./parts.js";
import { governs } from "./proxy.js";
import { mayPublish, user } from "./session.js";
import { causeName, counted, DAMAGE, plainTitle, t, termName } from "./words.js";

const AREAS_LISTED = 6;

/** @param {import("./board-table.js").Town} town @param {string} mode */
export function townDetail(town, mode) {
  /** @param {{document_id: string}} source @param {import("./dom.js").Child} words */
  const cited = ({ document_id }, words) => h("a", { href: `#/${mode}/document/${document_id}` }, words);
  const mayEnter = mayPublish() && (user().organisation === town.code || governs(town.code));
  const damage = Object.entries(DAMAGE).map(([path, name]) => `${name} ${counted(town.damage[path].known)}`);
  /** @type {any[]} */
  const shelters = town.shelters;
  return h(
    "section",
    { class: "card" },
    h(
      "div",
      { class: "heading" },
      h("h2", { tabindex: -1, "data-key": "town" }, town.name),
      mayEnter &&
        h(
          "a",
          { class: "button", href: `#/${mode}/entry/${town.code}` },
          t("この市町村で発令・解除", "Orders for this town"),
        ),
      h(
        "a",
        { class: "button", href: `#/${mode}/timeline/${town.code}` },
        t("この市町村の記録", "Its history"),
      ),
    ),
    facts([
      [
        t("警報など", "Warnings"),
        town.hazards.length ? town.hazards.map((each) => [levelChip(each), " "]) : t("発表なし", "None"),
      ],
      [
        t("本部", "Headquarters"),
        town.headquarters && cited(town.headquarters, termName(town.headquarters.words)),
      ],
      [
        t("被害", "Damage"),
        town.damage_report
          ? cited(town.damage_report, `${damage.join("、")}（${shortTime(town.damage_report.at)}）`)
          : t("報告なし", "No report"),
      ],
    ]),
    h(
      "div",
      { class: "split" },
      table(
        [
          t("地区", "District"),
          t("避難情報", "Order"),
          t("災害", "Hazard"),
          t("発令", "Since"),
          t("人数", "People"),
        ],
        town.orders.map((each) => [
          cited(each, each.name),
          levelChip(each, true),
          causeName(each.hazard),
          shortTime(each.since),
          counted(each.people),
        ]),
        "dense",
      ),
      table(
        [t("避難所", "Shelter"), t("避難者", "Evacuees"), t("定員", "Capacity"), t("混雑", "Crowding")],
        shelters.map((each) => [
          cited(each, each.name),
          counted(each.people),
          counted(each.capacity),
          each.crowding && termName(each.crowding),
        ]),
        "dense",
      ),
    ),
  );
}

/** @param {any[]} entries @param {string} mode @param {string | undefined} town */
export function documentList(entries, mode, town) {
  const rank = (/** @type {any} */ entry) => TONES.indexOf(worstTone(entry.areas));
  const rows = [...entries]
    .sort((a, b) => rank(a) - rank(b) || b.revision.received_at.localeCompare(a.revision.received_at))
    .map((entry) => {
      const { header, document_id } = entry.revision;
      /** @type {any[]} */
      const areas = entry.areas;
      const worst = areas.find((each) => toneOf(each) === TONES[rank(entry)]),
        more = areas.length + entry.areas_left_out - AREAS_LISTED;
      const names = areas.slice(0, AREAS_LISTED).map((each) => each.name);
      return [
        h(
          "a",
          { href: `#/${mode}/document/${document_id}`, "data-key": document_id },
          plainTitle(header.title),
        ),
        worst && levelChip(worst, worst.scheme === "district"),
        [names.join("、"), more > 0 && t(` ほか${more}件`, ` and ${more} more`)],
        shortTime(header.issued_at),
      ];
    });
  return section(
    town ? t(`${town}に発表中の情報`, `In force in ${town}`) : t("発表中の情報", "In force"),
    table(
      [t("情報", "Document"), t("最も高いレベル", "At worst"), t("地域・施設", "Where"), t("発表", "Issued")],
      rows,
    ) || h("p", {}, t("発表中の情報はありません。", "Nothing is in force.")),
  );
}
