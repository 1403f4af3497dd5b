import { rationalOf, written } from "../numbers/rational.ts";
import { fieldAt, type ResultField, roundedEstimate } from "../output/table.ts";
import type { Quantity } from "../results/schemas.ts";
import { columns } from "./terminal.ts";

const LONGEST_PAYMENT = 40;

/** The paths of fields, by how they are written. */
const CHANCE = /(Probability|frequency|partKept|acceptance)$/;
const PAYMENT = /(^|\.)payment$/;

/** For each field that is to be shown, by its path, the words that stand beside or above it. */
export type Headings = Record<string, string>;

export function decimal(value: number): string {
  return String(Number(value.toPrecision(Math.abs(value) < 1e6 ? 8 : 15)));
}

export function percent(value: number): string {
  return `${Number((100 * value).toPrecision(4))}%`;
}

export function asDecimal(exact: string): string {
  return written(rationalOf(exact));
}

/** Figures as text for people. A rounded one starts with a tilde; `exact` prints fractions instead. */
export class Figures {
  readonly #exact: boolean;

  constructor(exact: boolean) {
    this.#exact = exact;
  }

  /** One line for each of these fields that the record has. */
  list(record: object, headings: Headings): string[] {
    const lines = Object.entries(headings).map(([path, label]) => [label, this.#text(fieldAt(record, path), path)]);
    return columns(lines.filter(([, text]) => text !== ""));
  }

  /** These columns of a table, but for those that are empty. Words are flush left, and figures flush right. */
  table(given: Iterable<object>, headings: Headings): string[] {
    const rows = [...given];
    const paths = Object.keys(headings).filter((path) => rows.some((row) => fieldAt(row, path) !== undefined));
    const cells = rows.map((row) => paths.map((path) => this.#text(fieldAt(row, path), path)));
    const areFigures = paths.map((path) => rows.some((row) => /number|object/.test(typeof fieldAt(row, path))));
    if (paths.length === 0) return [];
    return columns([paths.map((path) => headings[path]), ...cells], areFigures);
  }

  /** For the terms of a fee, which earn what is shown only if they are not rounded. */
  inFull({ exact }: Quantity): string {
    return this.#exact ? exact : asDecimal(exact);
  }

  amount({ exact, value }: Quantity): string {
    if (this.#exact) return exact;
    // Reading a million digits back would take a second.
    const full = exact.length <= LONGEST_PAYMENT ? asDecimal(exact) : exact;
    return full.length <= 16 && !full.includes("/") ? full : `~${decimal(value)}`;
  }

  /** A designed payment is on a knife's edge, so it is rounded only if it is too long to read. */
  roundsPayment({ exact }: Quantity): boolean {
    return !this.#exact && exact.length > LONGEST_PAYMENT;
  }

  #text(field: ResultField, path: string): string {
    if (typeof field === "boolean") return field ? "yes" : "no";
    if (typeof field === "object")
      return PAYMENT.test(path) && !this.roundsPayment(field) ? this.inFull(field) : this.amount(field);
    if (typeof field !== "number") return field ?? "";
    if (CHANCE.test(path)) return percent(field);
    const estimate = roundedEstimate(path, field);
    return estimate === undefined ? decimal(field) : `~${estimate}`;
  }
}
