// What someone types into a field for a number. Every page reads its fields with this, so that they agree.
import type { Issue } from "exploration-contracts";
import {
  isSameCurrency,
  multiply,
  parseNumber,
  reduce,
  toDouble,
  typedNumber,
  whole,
  written,
} from "exploration-contracts/internal/editor";

/** What a field can hold, with the words that ask for it. The units differ in how they read a bare number. */
const UNITS = {
  /** Any measure of value, so 1.125 is a little over one. */
  amount: "an amount like 1,200",
  /** A salary, a price or a fee. These have no third decimal, so 85.000 is in thousands. */
  money: "an amount like 45,000",
  count: "a whole number",
  chance: "a chance like 25%, 0.25 or 1/4",
  /** A bare 22 is 22%, and so is 0.22. */
  share: "a percentage like 15%",
  /** A bare 22 is 22%, and 0.5 is half of one percent. */
  percentage: "a percentage like 15%",
};

export type Unit = keyof typeof UNITS;

export interface Figure {
  /** The exact number, as the API takes it. A percentage keeps its sign. */
  plain: string;
  value: number;
  unit: Unit;
  currency?: string;
}

const PARTS: Unit[] = ["chance", "share", "percentage"];
const AMOUNTS: Unit[] = ["amount", "money"];
const SCALES: Record<string, bigint> = { "": 1n, k: 1000n, m: 1_000_000n };
const OF_THE_BASE = /(?<=%) *of +(?:\w+ +)?(?:salary|price|savings?|fee base)$/i;

/** Of the units that a field takes, the one that the number is in. */
function unitOf(units: Unit[], isPart: boolean, isAmount: boolean, value: number): Unit | undefined {
  const amount = units.find((unit) => AMOUNTS.includes(unit));
  if (isPart) return isAmount ? undefined : units.find((unit) => PARTS.includes(unit));
  if (isAmount || (amount && value > 100)) return amount;
  return units[0] === "count" && !Number.isInteger(value) ? undefined : units[0];
}

/**
 * The figure in a field, or a sentence that says why there is none. A bare number is in the first of `units`, except
 * that one above 100 is an amount if it can be. An amount in another currency than `currency` is refused.
 */
export function readTyped(typed: string, units: Unit[], currency = ""): Figure | string {
  let text = typed.trim();
  if (units.includes("share")) text = text.replace(/^(±|\+\/?-) */, "");
  if (units.includes("percentage")) text = text.replace(OF_THE_BASE, "");
  const [, digits = text, suffix = "", after = ""] = /^(.*\d) ?([km])( ?\p{Sc}| [a-z]{3})?$/iu.exec(text) ?? [];
  const mayGroup = units[0] === "money" || (text.endsWith("00") && (units.includes("money") || units[0] === "count"));
  const bare = mayGroup && /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? text.replace(".", "") : digits + after;
  const isPart = text.includes("%");
  const number = /^-?\d*\.?\d+(e[+-]?\d+|\/\d+)?%?$/.test(bare)
    ? { plain: bare }
    : typedNumber(bare, isPart || units.every((unit) => PARTS.includes(unit)));
  const exact = number && parseNumber(number.plain);
  const wanted = `Give ${units.map((unit) => UNITS[unit]).join(", or ")}.`;
  if (!number || !exact) return `“${text.slice(0, 40)}” cannot be read. ${wanted}`;
  if (typeof exact === "string") return exact;

  const scaled = reduce(multiply(exact, whole(SCALES[suffix.toLowerCase()])));
  const value = toDouble(scaled);
  const unit = unitOf(units, isPart, Boolean(number.currency || suffix), value);
  if (!unit) return `“${text.slice(0, 40)}” does not fit here. ${wanted}`;
  if (currency && number.currency && !isSameCurrency(currency, number.currency, /^[A-Z]{3}$/.test(currency)))
    return `Give it in ${currency}, like the other amounts.`;
  // A fraction such as 1/3 is a part of the whole in every field.
  const isInPercent = !isPart && ((unit === "percentage" && !text.includes("/")) || (unit === "share" && value > 1));
  if (isInPercent) return readTyped(`${number.plain}%`, [unit]);
  return { plain: suffix ? written(scaled) : number.plain, value, unit, currency: number.currency };
}

/**
 * The amounts of a list. Semicolons separate them if there are any. Otherwise spaces and commas do, unless what follows
 * can only be a group of thousands.
 */
export function entriesOf(list: string): string[] {
  const separator = /,? +(?=\p{Sc}?[1-9])|(?<=\d{4}),|,(?=\p{Sc}|\d{4})/u;
  const isAmount = (part: string): boolean => list.includes(";") && typeof readTyped(part, ["amount"]) === "object";
  const entries = list.split(";").flatMap((part) => (isAmount(part) ? part : part.split(separator)));
  return entries.flatMap((entry) => entry.trim().replace(/,$/, "") || []);
}

/** Reads the fields of one form, and gathers what is wrong with them. */
export interface Fields {
  issues: Issue[];
  /** The figure, unless the field is blank or has a fault. `pointer` is the place of the field. */
  figure(text: string, units: Unit[], pointer: string): Figure | undefined;
  /** The number as the API takes it. A blank field gives "", and one with a fault stays as it was typed. */
  plain(text: string, unit: Unit, pointer: string): string;
}

export function fieldsIn(currency?: string): Fields {
  const issues: Issue[] = [];
  const figure: Fields["figure"] = (text, units, pointer) => {
    const read = text.trim() === "" ? undefined : readTyped(text, units, currency);
    if (typeof read !== "string") return read;
    issues.push({ code: "not-a-number", pointer, detail: read });
    return undefined;
  };
  // Most cells of a large table are plain already, and all are read at every key.
  const plain: Fields["plain"] = (text, unit, pointer) =>
    (unit === "amount" || unit === "chance") && /^\d+(\.\d+)?$/.test(text)
      ? text
      : (figure(text, [unit], pointer)?.plain ?? text.trim());
  return { issues, figure, plain };
}
