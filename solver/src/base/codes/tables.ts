import { ofKind } from "./entry.ts";

/** About the rows and columns of a table. */
export const TABLE_CODES = {
  ...ofKind("unreadable", {
    "no-table": "The input is not JSON, and no row of it is a row of headings.",
    "unclosed-quote": "A quote opens a cell, and no quote ends it.",
  }),
  ...ofKind("limit", {
    "row-too-wide": "A row has more cells than the limit.",
  }),
  ...ofKind("invalid", {
    "unknown-sheet": "No sheet has the name that `sheet` gives. There is a remedy for each sheet.",
    "no-header": "The first row holds numbers. Add a row of headings above it.",
    "unknown-headings":
      "The table cannot be read as it stands, but its headings plainly suggest `columns` or a `layout`. The remedy has them.",
    "missing-column": "No column is plainly the field that `column` names. Add one, or name it with `columns`.",
    "success-value-missing": "A funnel does not say what a success is worth. Add a column, or give `successValue`.",
    "misspelt-heading": "A heading is close to that of a needed field which has no column. The remedy uses it.",
    "column-not-found":
      "`columns` or `successIf` names a heading that is not there, or a field that the layout does not use.",
    "wrong-layout":
      "The table does not fit its `layout`: a log has probabilities, or a box has two rows where it may have one.",
    "no-rows": "There are no rows below the header.",
    "too-many-cells": "A row has more cells than the header, as when `1,200` is not in quotes.",
    "nested-cell": "A row in JSON holds a list or an object.",
    "empty-cell": "A cell that is needed is empty.",
    "formula-not-calculated": "A formula has no stored value. Open the workbook in a spreadsheet program, and save it.",
    "mixed-currencies": "The amounts are in two currencies, or a currency stands in a column that is not money.",
    "wrong-decimal-mark": "A number does not have the mark that `decimal` gives.",
    "row-without-box": "A row names no box, and there is none above it to continue.",
    "box-without-prizes": "A row names a box that has no prizes. It may be a note.",
    "conflicting-cells": "Two cells disagree about something that a box, or the table, has only once.",
    "estimates-not-rising": "The three estimates must rise from low to high.",
    "more-successes-than-tries": "A source of a funnel has more successes than tries.",
  }),
  ...ofKind("notice", {
    "columns-ignored": "Some columns hold notes or names, or follow from the others, and were not read.",
    "row-ignored": "A title, a footer or a source with no tries was not read.",
    "header-of-two-rows": "The row below the headings continues them, or gives their units.",
    "scale-applied": "The numbers of a column were multiplied by the scale that its heading gives.",
    "amounts-converted": "A heading says that an amount is for another unit than usual, such as a total.",
    "heading-remark": "Words in a heading's brackets are a note, such as `(after tax)`. They changed nothing.",
    "missing-value": "A mark such as `NA` was read as an empty cell.",
    "cell-part-left-out": "A part of a cell is struck out or raised, and was not read.",
    "total-left-out": "A row is labelled as nothing but a total, and is the sum of other rows.",
  }),
};
