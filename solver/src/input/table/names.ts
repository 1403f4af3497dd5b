// A spreadsheet runs a cell that starts with = + - or @, and the reader trims cells. A leading apostrophe stops both.
const FRAGILE = /^[=+\-@＝＋－＠'\s]|\s$/;

export function escapeName(name: string): string {
  return FRAGILE.test(name) ? `'${name}` : name;
}

export function unescapeName(cell: string): string {
  return cell.startsWith("'") && FRAGILE.test(cell.slice(1)) ? cell.slice(1) : cell.trim();
}

/** Words for a total. */
const TOTALS = [
  "(grand |sub[- ]?|sous[- ])?tot(al[esi]?|aal|alt|aux)s?( g[eé]n[eé]ral| geral| complessivo)?|eindtotaal|subtotaal|sum",
  "(zwischen|gesamt|end|del)?summ[ea]|(gesamt|teil)?ergebnis|(ins)?gesamt|somme|somma|soma|suma|som|razem|celkem|spolu|összesen|toplam",
  "yhteensä|i alt|jumlah|tổng( cộng)?|итого?|всего|разом|σύνολο|المجموع|الإجمالي|סה.?כ|कुल|รวม",
].join("|");
/** These stand in a name with no space around them. */
const UNSPACED = "合計|合计|小計|小计|総計|总计|總計|集計|汇总|합계|소계|총계|요약";
const ONLY_TOTAL = new RegExp(`^(${TOTALS}|${UNSPACED}|Σ)\\s*[:.]?$`, "iu");
const WITH_TOTAL = new RegExp(`(?<!\\p{L})(${TOTALS})(?!\\p{L})|${UNSPACED}`, "iu");

export function isTotal(name: string): boolean {
  return ONLY_TOTAL.test(name.trim());
}

/** Such a row may sum up others, but a prize may well be called "Average". */
export function isSummary(name: string): boolean {
  return isTotal(name) || /^(check|average|mean|overall|all|expected( value)?|ev):?$/i.test(name.trim());
}

export function mentionsTotal(name: string): boolean {
  return WITH_TOTAL.test(name);
}

/** Equal for names that differ only in case, accents, spacing or punctuation. */
export function folded(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{Mn}\p{Z}\p{Cf}\s'’‘ʼ`´"“”.,\-–—_]/gu, (mark, at, all) =>
      /[.,-]/.test(mark) && /\d/.test(all[at + 1] ?? "") ? mark : "",
    );
}
