// Every error and notice has a code. Programs read the code, so a released one keeps its meaning and its spelling.
import { ADVICE_CODES } from "./advice.ts";
import { DOUBT_CODES } from "./doubts.ts";
import type { CodeEntry } from "./entry.ts";
import { READING_CODES } from "./reading.ts";
import { RECORD_CODES, RECORD_DOUBTS } from "./records.ts";
import { SOLVING_CODES } from "./solving.ts";
import { TABLE_CODES } from "./tables.ts";
import { WORKBOOK_CODES } from "./workbooks.ts";

export const CODES = {
  ...READING_CODES,
  ...TABLE_CODES,
  ...DOUBT_CODES,
  ...WORKBOOK_CODES,
  ...SOLVING_CODES,
  ...ADVICE_CODES,
  ...RECORD_CODES,
  ...RECORD_DOUBTS,
} satisfies Record<string, CodeEntry>;

/** A stable word for a kind of error or notice, such as `not-a-number`. */
export type Code = keyof typeof CODES;
