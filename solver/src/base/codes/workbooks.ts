import { ofKind } from "./entry.ts";

/** About the file of a workbook, before any of its cells is understood. */
export const WORKBOOK_CODES = {
  ...ofKind("unreadable", {
    "not-a-workbook": "The input is a ZIP archive, but not an `.xlsx` workbook. Save the table as `.xlsx` or as CSV.",
    "damaged-workbook": "The workbook is cut short, or a part of it breaks the format. Open it and save it again.",
    "unsupported-archive":
      "The workbook was packed again with a password, or with a method of compression that `.xlsx` does not use.",
  }),
  ...ofKind("limit", {
    "workbook-too-large":
      "The workbook inflates too far, or holds more text, cells or nesting than the " +
      "[limits](/reference/errors-and-limits/#limits) allow. Save the table alone, as CSV.",
  }),
};
