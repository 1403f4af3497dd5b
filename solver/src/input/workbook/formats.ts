// A workbook stores a number, and its format says whether that is a percentage, money or a date.
import { currencyOf } from "../table/currency.ts";
import { parseXml } from "./archive.ts";

export interface Format {
  kind: "plain" | "percent" | "date";
  currency?: string;
}

export const PLAIN: Format = { kind: "plain" };

/** Day 0 of a spreadsheet, in days before 1970. Some workbooks count from 1904 instead. */
const [EPOCH, EPOCH_1904, DAY] = [25_569, 24_107, 86_400_000];

function builtIn(id: number): Format {
  if (id === 9 || id === 10) return { kind: "percent" };
  const isDate = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([first, last]) => id >= first && id <= last);
  return isDate ? { kind: "date" } : PLAIN;
}

function custom(code: string): Format {
  const [positive] = code.slice(0, 255).split(";");
  const symbols = positive.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
  if (symbols.includes("%")) return { kind: "percent" };
  if (/[ymdhs]/i.test(symbols) && !/[0#]/.test(symbols)) return { kind: "date" };
  const marks = positive.replace(/\[\$-[^\]]*\]/g, "").matchAll(/\[\$([^\]-]+)|"([^"]+)"|(\p{Sc})/gu);
  const [currency] = [...marks].flatMap(
    ([, inBrackets, quoted, sign]) => currencyOf((inBrackets ?? quoted ?? sign).trim()) ?? [],
  );
  return { kind: "plain", currency };
}

/** The format of each cell style. */
export function formatsOf(styles: string): Format[] {
  const defined = new Map<string, string>();
  const ids: string[] = [];
  let section = "";
  parseXml(styles, {
    open(tag, attribute) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) section = tag;
      if (tag === "numFmt" && section === "numFmts")
        defined.set(attribute("numFmtId") ?? "", attribute("formatCode") ?? "");
      if (tag === "xf" && section === "cellXfs") ids.push(attribute("numFmtId") ?? "0");
    },
  });
  const formats = new Map(
    [...new Set(ids)].map((id) => [id, defined.has(id) ? custom(defined.get(id) ?? "") : builtIn(Number(id))]),
  );
  return ids.map((id) => formats.get(id) ?? PLAIN);
}

/** A stored number as the text of a cell. Excel stores 17 digits and means 15, so 0.20000000000000007 is 0.2. */
export function shown(stored: string, { kind, currency }: Format, isFrom1904: boolean): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (kind === "date" && Math.abs(value) < 3e6)
    return new Date((value - (isFrom1904 ? EPOCH_1904 : EPOCH)) * DAY).toISOString().slice(0, 10);
  const [digits, exponent] = value.toExponential(14).split("e");
  const times = (places: number): number => Number(`${digits}e${Number(exponent) + places}`);
  return kind === "percent" ? `${times(2)}%` : `${times(0)}${currency ? ` ${currency}` : ""}`;
}
