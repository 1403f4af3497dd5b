/** One thing wrong with the input, and where it is. */
export interface Issue {
  /** JSON pointer into the instance; empty when the issue concerns no single value in it. */
  pointer: string;
  detail: string;
  /** Row of a table, counted from 1 as a spreadsheet does. */
  row?: number;
  /** Heading of a table's column. */
  column?: string;
  /** Name of an option. */
  parameter?: string;
}

/** `unreadable`: neither JSON nor a table. `invalid`: read, but wrong. `limit`: too large for the limits in force. */
export type InputErrorKind = "unreadable" | "invalid" | "limit";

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

export function inputError(kind: InputErrorKind, detail: string, place: Partial<Issue> = {}): InputError {
  return new InputError(kind, [{ pointer: "", ...place, detail }]);
}

function describeIssue({ pointer, row, column, parameter, detail }: Issue): string {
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
