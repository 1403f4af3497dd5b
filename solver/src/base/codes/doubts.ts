import type { Entry } from "./entry.ts";

function doubt(meaning: string): Entry & { kind: "notice" } {
  return { kind: "notice", isDoubt: true, meaning };
}

/**
 * A table that can be read in several ways. Each has a remedy for each reading, and is an error unless the option strict
 * is false. Then the first remedy is taken, with a notice. Each entry ends with what that remedy does.
 */
export const DOUBT_CODES = {
  "other-sheet": doubt("Another sheet holds a table too. The sheet whose headings fit best is read."),
  "rival-columns": doubt(
    "Two columns could both be one field. The one with the standard heading is read, or else the first.",
  ),
  "unread-columns": doubt(
    "Some columns hold no known field, but could change the answer: they hold numbers that neither number the rows " +
      "nor follow from the other columns. They are left out.",
  ),
  "cost-or-spend": doubt(
    "The cost in a funnel may be that of one try, or of all of them. It is read as that of one try.",
  ),
  "copies-or-times": doubt(
    "A count in a log may be the copies of the box, or how often the row happened. It is read as the copies.",
  ),
  "hidden-column": doubt("A column that gives a field is hidden. It is read."),
  "hidden-rows": doubt("Some rows are hidden. They are read."),
  "struck-rows": doubt(
    "Some rows are struck out. A row is left out if all of it is struck out, and is read if only a part is.",
  ),
  "formula-stores-zero": doubt(
    "A formula stores 0 in a workbook that asks to be calculated, so that may not be its result. It is read as 0.",
  ),
  "row-above-header": doubt("A row with numbers stands above the header. It is left out."),
  "second-table": doubt(
    "The header is repeated, so another table may start there. All the rows are read as one table.",
  ),
  "possible-total": doubt(
    'A row may sum up others. One that has a label such as Max, Average or "North total", or that could not be data, ' +
      "is left out. One whose numbers merely add up is read.",
  ),
  "similar-names": doubt(
    "Two names of boxes are almost the same. They are read as one box if they differ only in case, accents or " +
      "spacing, or if each lacks a part of its chances. Otherwise they are read as two.",
  ),
  "one-or-all": doubt(
    "An amount in a funnel may be for one success, or for all those of its row. It is read as for one.",
  ),
  "rows-of-one-source": doubt("A source of a funnel has several rows. They are added up."),
  "status-column": doubt(
    "A column of a log says that some trials failed, though their rows have a value. They are read as worth 0.",
  ),
  "no-failures": doubt(
    "Every trial of a log has a value, so the failures may be missing. The log is read as it stands.",
  ),
  "trial-without-value": doubt("A trial of a log has no value. It is read as worth 0."),
  "blank-source": doubt("A row of a log names no source, though other rows repeat theirs. It is left out."),
  "rows-of-one-trial": doubt(
    "One candidate or lead stands on several rows of a log. They are read as one trial, by the best row.",
  ),
  "blank-fee-base": doubt(
    "A column gives the fee base, but not for some result that has a value. Its value is taken as its fee base.",
  ),
  "mixed-periods": doubt(
    "A column says that some pay is monthly and some yearly. All is brought to a year, unless some is hourly or daily.",
  ),
  "thousands-in-option": doubt(
    "An option has a number like `30.000`, and the table has decimal commas. The point is read as separating thousands.",
  ),
  "ditto-marks": doubt("A cell holds a mark that may stand for the cell above it. It is read as that cell."),
  "error-as-name": doubt("A name is a spreadsheet's error, such as `#N/A`. It is read as a name."),
  "unclear-scale": doubt(
    "A heading may give a scale or a unit. A word for a scale, as in `(thousands, net)` or `(m)`, is applied. " +
      "A remark such as `(x100)`, `(per month)` or `(B)` is not.",
  ),
  "scale-without-column": doubt("The option `scales` names a field that no column holds. It changes nothing."),
  "scale-in-format": doubt(
    "A number format shows a scale, or hides the one that the heading gives. A cell that holds 9 and shows 9k " +
      "is read as 9,000, unless the formats in its column disagree.",
  ),
  "scale-above-header": doubt(
    "A scale stands outside the headings. One right above a heading is applied to that column. One in a title, a footer " +
      "or in a column of units is not applied, so the results are in that scale too.",
  ),
  "percent-or-fraction": doubt(
    "A heading has a percent sign, and no number below it is above 1. The numbers are read as fractions, so " +
      "that 0.5 is a half. With `remainder` they are read as percentages.",
  ),
  "percentage-as-money": doubt("A column of money holds percentages. 20% is read as 0.2."),
  "time-as-money": doubt(
    "One column of amounts is in hours or days, and others are not. `scales` can give an hour its price. " +
      "The numbers are taken as money.",
  ),
  "unclear-decimal-mark": doubt(
    "Nothing settles whether the mark in a number like `1,234` is a decimal one, or `9.000` stands beside `0.25`. " +
      "The decimal mark is the one that a currency or the other numbers suggest, or else a comma between semicolons, or else a point.",
  ),
  "trial-without-cost": doubt(
    "Some trials of a box have a cost, and others a dash or nothing. Those are left out of the mean cost, " +
      "except that a dash is read as 0 if a box has several costs beside it.",
  ),
  "single-trials": doubt(
    "Each box of a log has one trial, so its result would be certain. The log is read as it stands.",
  ),
} as const satisfies Record<string, Entry>;
