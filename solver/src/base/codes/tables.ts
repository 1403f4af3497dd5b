import type { Entry } from "./entry.ts";

/** About the rows and columns of a table. */
export const TABLE_CODES = {
  "no-table": { kind: "unreadable", meaning: "The input is not JSON, and no row of it is a row of headings." },
  "unclosed-quote": { kind: "unreadable", meaning: "A quote opens a cell, and no quote ends it." },
  "row-too-wide": { kind: "limit", meaning: "A row has more cells than the limit." },
  "unknown-sheet": {
    kind: "invalid",
    meaning: "No sheet has the name that `sheet` gives. There is a remedy for each sheet.",
  },
  "no-header": { kind: "invalid", meaning: "The first row holds numbers. Add a row of headings above it." },
  "unknown-headings": {
    kind: "invalid",
    meaning:
      "The table cannot be read as it stands, but its headings plainly suggest `columns` or a `layout`. The remedy has them.",
  },
  "missing-column": {
    kind: "invalid",
    meaning: "No column is plainly the field that `column` names. Add one, or name it with `columns`.",
  },
  "success-value-missing": {
    kind: "invalid",
    meaning: "A funnel does not say what a success is worth. Add a column, or give `successValue`.",
  },
  "misspelt-heading": {
    kind: "invalid",
    meaning: "A heading is close to that of a needed field which has no column. The remedy uses it.",
  },
  "column-not-found": {
    kind: "invalid",
    meaning: "`columns` or `successIf` names a heading that is not there, or a field that the layout does not use.",
  },
  "wrong-layout": {
    kind: "invalid",
    meaning:
      "The table does not fit its `layout`: a log has probabilities, or a box has two rows where it may have one.",
  },
  "no-rows": { kind: "invalid", meaning: "There are no rows below the header." },
  "too-many-cells": {
    kind: "invalid",
    meaning: "A row has more cells than the header, as when `1,200` is not in quotes.",
  },
  "nested-cell": { kind: "invalid", meaning: "A row in JSON holds a list or an object." },
  "empty-cell": { kind: "invalid", meaning: "A cell that is needed is empty." },
  "formula-not-calculated": {
    kind: "invalid",
    meaning: "A formula has no stored value. Open the workbook in a spreadsheet program, and save it.",
  },
  "mixed-currencies": {
    kind: "invalid",
    meaning: "The amounts are in two currencies, or a currency stands in a column that is not money.",
  },
  "wrong-decimal-mark": { kind: "invalid", meaning: "A number does not have the mark that `decimal` gives." },
  "row-without-box": { kind: "invalid", meaning: "A row names no box, and there is none above it to continue." },
  "box-without-prizes": { kind: "invalid", meaning: "A row names a box that has no prizes. It may be a note." },
  "conflicting-cells": {
    kind: "invalid",
    meaning: "Two cells disagree about something that a box, or the table, has only once.",
  },
  "estimates-not-rising": { kind: "invalid", meaning: "The three estimates must rise from low to high." },
  "more-successes-than-tries": { kind: "invalid", meaning: "A source of a funnel has more successes than tries." },
  "columns-ignored": {
    kind: "notice",
    meaning: "Some columns hold notes or names, or follow from the others, and were not read.",
  },
  "row-ignored": { kind: "notice", meaning: "A title, a footer or a source with no tries was not read." },
  "header-of-two-rows": { kind: "notice", meaning: "The row below the headings continues them, or gives their units." },
  "scale-applied": {
    kind: "notice",
    meaning: "The numbers of a column were multiplied by the scale that its heading gives.",
  },
  "amounts-converted": {
    kind: "notice",
    meaning: "A heading says that an amount is for another unit than usual, such as a total.",
  },
  "heading-remark": {
    kind: "notice",
    meaning: "Words in a heading's brackets are a note, such as `(after tax)`. They changed nothing.",
  },
  "missing-value": { kind: "notice", meaning: "A mark such as `NA` was read as an empty cell." },
  "cell-part-left-out": { kind: "notice", meaning: "A part of a cell is struck out or raised, and was not read." },
  "total-left-out": {
    kind: "notice",
    meaning: "A row is labelled as nothing but a total, and is the sum of other rows.",
  },
} as const satisfies Record<string, Entry>;
