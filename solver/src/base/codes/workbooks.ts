import type { Entry } from "./entry.ts";

/** About the file of a workbook, before any of its cells is understood. */
export const WORKBOOK_CODES = {
  "not-a-workbook": {
    kind: "unreadable",
    meaning: "The input is a ZIP archive, but not an `.xlsx` workbook. Save the table as `.xlsx` or as CSV.",
  },
  "damaged-workbook": {
    kind: "unreadable",
    meaning: "The workbook is cut short, or a part of it breaks the format. Open it and save it again.",
  },
  "unsupported-archive": {
    kind: "unreadable",
    meaning:
      "The workbook was packed again with a password, or with a method of compression that `.xlsx` does not use.",
  },
  "workbook-too-large": {
    kind: "limit",
    meaning:
      "The workbook inflates too far, or holds more text, cells or nesting than the " +
      "[limits](/reference/errors-and-limits/#limits) allow. Save the table alone, as CSV.",
  },
} as const satisfies Record<string, Entry>;
