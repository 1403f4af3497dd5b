// A spreadsheet runs a cell that starts with = + - or @, and the reader trims cells. A leading apostrophe stops both.
const FRAGILE = /^[=+\-@＝＋－＠'\s]|\s$/;
// A spreadsheet that splits at another separator than ours disregards our quotes, so a cell may start after any of them.
const SEPARATOR = "(?<=[,;|\\t\\r\\n])";
const FORMULA = `(?='*[ "]*[=+\\-@＝＋－＠])`;
const BEFORE_FORMULA = new RegExp(SEPARATOR + FORMULA, "g");
const GUARD_OF_FORMULA = new RegExp(`${SEPARATOR}'${FORMULA}`, "g");
/** A spreadsheet would take 1/3 for a date. */
const FRACTION = /^\d+\/\d+$/;

/** Text with an apostrophe wherever a spreadsheet could start a formula. */
export function escapeName(name: string): string {
  return (FRAGILE.test(name) ? "'" : "") + name.replace(BEFORE_FORMULA, "'");
}

/** The same for a cell that may also be an exact number. */
export function escapeCell(text: string): string {
  return FRACTION.test(text) ? `'${text}` : escapeName(text);
}

export function unescapeName(cell: string): string {
  const isEscaped = cell.startsWith("'") && (FRAGILE.test(cell.slice(1)) || FRACTION.test(cell.slice(1)));
  return (isEscaped ? cell.slice(1) : cell.trim()).replace(GUARD_OF_FORMULA, "");
}

/** Words for a total. */
const TOTALS: ReadonlySet<string> = new Set(
  `total totals totale totali totaal totalt totaux totales subtotal subtotals subtotaal eindtotaal sum summe summa zwischensumme
  gesamtsumme endsumme delsumma ergebnis gesamtergebnis teilergebnis gesamt insgesamt somme somma soma suma som razem celkem spolu
  összesen toplam yhteensä jumlah tổng итог итого всего разом σύνολο σ المجموع الإجمالي סה כ कुल รวม`.split(/\s+/),
);
/** Words that go with one for a total and add nothing to it. */
const QUALIFIERS: ReadonlySet<string> = new Set("grand sub sous général general geral complessivo cộng".split(" "));
/** These are no single words between spaces. */
const UNSPACED = /合計|合计|小計|小计|総計|总计|總計|集計|汇总|합계|소계|총계|요약|^i alt\b/g;
const STATISTICS: ReadonlySet<string> = new Set(
  `average avg mean median max maximum min minimum highest lowest expected ev check overall all mittelwert durchschnitt moyenne
  promedio media gemiddelde`.split(/\s+/),
);

/** What a name says of its row: that it is a total or another statistic, and nothing else or among other words. */
export interface TotalLabel {
  kind: "total" | "statistic";
  isWhole: boolean;
}

export function labelOf(name: string): TotalLabel | undefined {
  const words = name
    .slice(0, 200)
    .toLowerCase()
    .replace(UNSPACED, " total ")
    .split(/[\s!-/:-@[-`{-~״–—：]+/)
    .filter((word) => word !== "" && !QUALIFIERS.has(word));
  if (words.some((word) => TOTALS.has(word)))
    return { kind: "total", isWhole: words.every((word) => TOTALS.has(word)) };
  if (/^(st(d|andard)?dev(iation)?)$/.test(words.join(""))) return { kind: "statistic", isWhole: true };
  const isWhole =
    words.some((word) => STATISTICS.has(word)) && words.every((word) => STATISTICS.has(word) || word === "value");
  return isWhole || words.some((word) => /^(average|avg|mean|median)$/.test(word))
    ? { kind: "statistic", isWhole }
    : undefined;
}

/** Emphasis or a link in Markdown, HTML's tags and a terminal's colours. A lone mark stays, since "A*" is a grade. */
const MARKUP =
  /(?<![\p{L}\d*~])([*~]+)([^*~]+)\1|\[([^[\]]+)\]\([^()]*\)|<\/?(?:[abiu]|em|strong|span|font|mark|code|p|br)\b[^<>]*>|\p{Cc}\[[\d;]*m/giu;

/** Equal for names that differ only in case, accents, spacing, punctuation or markup. */
export function folded(name: string): string {
  return name
    .replace(MARKUP, "$2$3")
    .replace(/&(amp|nbsp);/g, (_, entity) => (entity === "amp" ? "&" : ""))
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{Mn}\p{Z}\p{Cf}\s'’‘ʼ`´"“”–—_]|[.,-](?!\d)/gu, "");
}
