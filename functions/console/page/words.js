// The console's language, and its words for the API's terms. The English is model-written.

export const language = localStorage.getItem("language") === "en" ? "en" : "ja";

/** @param {string} ja @param {string} en */
export function t(ja, en) {
  return language === "ja" ? ja : en;
}

/** @param {{ja: string, en: string}} text */
export function said(text) {
  return text[language];
}

/** @param {Record<string, string>} words @returns {(term: string) => string} */
function glossary(words) {
  return (term) => words[term] ?? term;
}

export const modeName = glossary({
  live: t("本番", "Live"),
  drill: t("訓練", "Drill"),
  test: t("テスト", "Test"),
});

/** Only for the thresholds that an admin sets. What stands is always shown in its issuer's own words. */
export const severityName = glossary({
  Extreme: t("特別警報・緊急安全確保・大津波警報", "Emergency warnings"),
  Severe: t("警報・避難指示以上", "Warnings and evacuation orders"),
  Moderate: t("注意報以上", "Advisories"),
  Minor: t("高齢者等避難・震度4なども含む", "Also level 3 orders and intensity 4"),
});

export const hazardName = glossary({
  tsunami: t("津波", "Tsunami"),
  "heavy-rain": t("大雨", "Rain"),
  sediment: t("土砂", "Slopes"),
  flood: t("洪水", "Flood"),
  "storm-surge": t("高潮", "Surge"),
  wind: t("風", "Wind"),
  snowstorm: t("風雪", "Blizzard"),
  waves: t("波浪", "Waves"),
  "heavy-snow": t("大雪", "Snow"),
  shaking: t("震度", "Quake"),
  volcano: t("火山", "Volcano"),
  other: t("その他", "Other"),
});

/** @param {string} intensity As the API writes it, such as "5-". */
export function intensityName(intensity) {
  return `震度${intensity.replace("-", "弱").replace("+", "強")}`;
}

/** @type {Record<string, string>} */
export const NOTICE_KINDS = {
  Disaster: t("災害時", "In a disaster"),
  Ordinary: t("平時", "Ordinary"),
  Alert: t("緊急", "Urgent"),
};

/** What an order can be for, as the API names it. @type {Record<string, string>} */
export const CAUSES = {
  洪水: t("洪水", "Flood"),
  "崖崩れ・土石流及び地滑り": t("土砂災害", "Landslide"),
  高潮: t("高潮", "Storm surge"),
  津波: t("津波", "Tsunami"),
  内水氾濫: t("内水氾濫", "Inland flood"),
  地震: t("地震", "Earthquake"),
  大規模な火事: t("大規模な火事", "Fire"),
  火山現象: t("火山", "Volcano"),
};
export const causeName = glossary(CAUSES);

/** Today's orders, with their alert levels. @type {Record<string, number | null>} */
export const ORDERS = { 高齢者等避難: 3, 避難指示: 4, 緊急安全確保: 5, 警戒区域: null };

/** By path in a damage report. @type {Record<string, string>} */
export const DAMAGE = {
  "casualties/dead": t("死者", "Dead"),
  "casualties/missing": t("行方不明", "Missing"),
  "casualties/badly_injured": t("重傷", "Badly injured"),
  "casualties/slightly_injured": t("軽傷", "Slightly injured"),
  "houses/destroyed/buildings": t("全壊", "Destroyed"),
  "houses/half_destroyed/buildings": t("半壊", "Half destroyed"),
  "houses/partly_damaged/buildings": t("一部破損", "Partly damaged"),
  "houses/flooded_above_floor/buildings": t("床上浸水", "Flooded above floor"),
  "houses/flooded_below_floor/buildings": t("床下浸水", "Flooded below floor"),
};

export const roleName = glossary({
  viewer: t("閲覧者", "Viewer"),
  publisher: t("発信者", "Publisher"),
  approver: t("承認者", "Approver"),
  admin: t("管理者", "Admin"),
  jma: t("気象庁の電文", "JMA's telegrams"),
  provider: t("予報業務許可事業者", "Forecast provider"),
});

/** "Not known" is never 0. @param {number | null | undefined} count */
export function counted(count) {
  return count == null ? t("不明", "unknown") : count.toLocaleString("ja");
}

/** @param {{known: number | null, lacking: number}} total */
export function totalled({ known, lacking }) {
  if (known === null || !lacking) return counted(known);
  // "0 or more" says nothing, and reads like a count.
  return known ? t(`${counted(known)}以上`, `${counted(known)}+`) : t("判明分 0", "0 so far");
}

export const CATEGORIES = {
  EvacuationOrder: t("避難情報", "Evacuation order"),
  Shelter: t("避難所", "Shelters"),
  GeneralInformation: t("お知らせ", "Notice"),
  AntidisasterHeadquarter: t("災害対策本部", "Headquarters"),
  DamageInformation: t("被害情報", "Damage"),
  TemporaryStayFacilities: t("一時滞在施設", "Temporary stay"),
  PowerOutage: t("停電", "Power outage"),
  CivilProtection: t("国民保護", "Civil protection"),
  TsunamiForecast: t("津波警報・注意報", "Tsunami forecast"),
  EarthquakeEarlyWarning: t("緊急地震速報", "Early warning"),
  WeatherEmergencyWarningsAndWarningsAndAdvisories: t("気象警報・注意報", "Weather warnings"),
  WeatherWarningAndAdvisory: t("気象警報・注意報（旧形式）", "Weather warnings (old form)"),
  SedimentDisastersWarningFromJMA: t("土砂災害警戒情報", "Sediment warning"),
  FloodForecastingFromJMA: t("洪水予報", "Flood forecast"),
  FamiliariseRiver: t("水位周知河川", "River level"),
  SeismicIntensityInformation: t("震度速報", "Intensity flash"),
  EarthquakeAndSeismicIntensityInformation: t("震源・震度", "Intensity report"),
  VolcanicForecastsAndWarnings: t("噴火警報", "Volcanic warning"),
  TornadoWarning: t("竜巻注意情報", "Tornado advisory"),
  OtherFromJMA: t("その他の気象庁情報", "Other, from JMA"),
};
export const categoryName = glossary(CATEGORIES);

export const actionName = glossary({
  new: t("新規", "New"),
  update: t("更新", "Update"),
  lift: t("解除・閉鎖", "Lift or close"),
  correction: t("訂正", "Correction"),
  cancellation: t("取消", "Cancellation"),
  invalidation: t("無効化", "Invalidation"),
});

export const changeName = glossary({
  issued: t("新たに発表", "New"),
  raised: t("引き上げ", "Raised"),
  lowered: t("引き下げ", "Lowered"),
  updated: t("内容の変更", "Changed"),
  recounted: t("数の変更", "Counts changed"),
  unchanged: t("変更なし", "Unchanged"),
  lifted: t("解除", "Lifted"),
  cancelled: t("取消", "Cancelled"),
});

export const matchName = glossary({
  "matches-the-filter": t("条件に一致", "Matches its filter"),
  "follows-an-earlier-delivery": t("配信済みの続報", "Follows an earlier delivery"),
  "other-category": t("種別が対象外", "Other category"),
  "other-areas": t("地域が対象外", "Other areas"),
  "below-the-minimum-severity": t("深刻度が基準未満", "Below its minimum severity"),
});

export const statusName = glossary({
  draft: t("承認待ち", "Awaiting approval"),
  held: t("保留・承認待ち", "Held for approval"),
  suppressed: t("抑止", "Suppressed"),
  discarded: t("破棄", "Discarded"),
  sending: t("送信中", "Sending"),
  sent: t("配信済み", "Sent"),
  delivered: t("配信済み", "Delivered"),
  failed: t("× 失敗", "× Failed"),
  running: t("実施中", "Running"),
  finished: t("終了", "Finished"),
  stopped: t("中止", "Stopped"),
  waiting: t("予定", "Waiting"),
  "on-time": t("● 予定どおり", "● On time"),
  late: t("▲ 遅れ", "▲ Late"),
  missing: t("× 未発信", "× Missing"),
  unplanned: t("◆ 予定外", "◆ Unplanned"),
  "not-run": t("中止", "Not run"),
});

/** The API's own Japanese terms, with English beside them for those who need it. @param {string} term */
export function termName(term) {
  return language === "ja" || !(term in ENGLISH) ? term : `${term} (${ENGLISH[term]})`;
}

/** @type {Record<string, string>} */
const ENGLISH = {
  高齢者等避難: "level 3",
  避難指示: "level 4",
  緊急安全確保: "level 5",
  警戒区域: "restricted zone",
  発令: "in force",
  解除: "lifted",
  開設: "open",
  閉鎖: "closed",
  未開設: "not opened",
  空き: "room",
  混雑: "crowded",
  定員一杯: "full",
  警戒本部: "watch",
  対策本部: "response",
  設置: "set up",
  解散: "dissolved",
};

/** JMA's titles name their format, as in （Ｒ０６）, which tells a duty officer nothing. @param {string} title */
export function plainTitle(title) {
  return title.replace(/[（(](Ｒ０６|Ｈ２７|R06|H27)[）)]/, "");
}
