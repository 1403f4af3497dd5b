import type { InputErrorKind } from "./codes/entry.ts";
import { CODES, type Code } from "./codes/index.ts";

/** Where in the input something is. */
export interface Place {
  /** JSON pointer into the instance. */
  pointer?: string;
  /** Row of a table, counted from 1 as a spreadsheet does. */
  row?: number;
  /** Heading of a table's column. */
  column?: string;
  /** Name of an option. */
  parameter?: string;
}

/** Options that settle an error or a notice when they are sent with the same input. */
export interface Remedy {
  /** What the options do. It names none of them, since each client has its own way to set one. */
  label: string;
  options: Record<string, string>;
}

/** Something that the caller should know about an answer. Programs read `code`, and people read `detail`. */
export interface Notice extends Place {
  code: Code;
  detail: string;
  remedies?: Remedy[];
}

/** One thing wrong with the input, and where it is. */
export interface Issue extends Notice {
  /** JSON pointer into the instance; empty when the issue concerns no single value in it. */
  pointer: string;
}

/** The only error that input can cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly kind: InputErrorKind;
  readonly issues: Issue[];

  constructor(kind: InputErrorKind, issues: Issue[]) {
    super(issues.map(describeIssue).join("\n"));
    this.kind = kind;
    this.issues = issues;
  }
}

/** Reading stops after this many issues, which bounds the cost of a large and thoroughly wrong input. */
export const MAX_ISSUES = 20;

/** An error of one issue. Its kind follows from its code. */
export function inputError(code: Code, detail: string, more: Omit<Notice, "code" | "detail"> = {}): InputError {
  const { kind } = CODES[code];
  return new InputError(kind === "notice" ? "invalid" : kind, [{ code, pointer: "", ...more, detail }]);
}

export function describeIssue({ pointer, row, column, parameter, detail }: Issue): string {
  if (parameter !== undefined) return `Option ${quote(parameter)}: ${detail}`;
  if (row !== undefined) return `Row ${row}${column === undefined ? "" : `, column ${quote(column)}`}: ${detail}`;
  return pointer ? `${pointer}: ${detail}` : detail;
}

/** A user's text, short and escaped enough to stand inside a message. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text));
}

export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A count with thousands separators. `toLocaleString` would load locale data on a cold start. */
export function grouped(count: number | string): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Texts of the user's for a message, as far as there is room. */
export function quotedList(texts: string[], most = 20): string {
  return texts.slice(0, most).map(quote).join(", ") + (texts.length > most ? " and more" : "");
}
