import { ofKind } from "./entry.ts";

/**
 * A table that can be read in several ways. Each has a remedy for each reading, and is an error unless the option strict
 * is false. Then the first remedy is taken, with a notice. Each entry ends with what that remedy does.
 */
export const DOUBT_CODES = ofKind("doubt", {
  "other-sheet": "Another sheet holds a table too. The sheet whose headings fit best is read.",
  "rival-columns": "Two columns could both be one field. The one with the standard heading is read, or else the first.",
  "unread-columns":
    "Some columns hold no known field, but could change the answer: they hold numbers that neither number the rows " +
    "nor follow from the other columns. They are left out.",
  "cost-or-spend": "The cost in a funnel may be that of one try, or of all of them. It is read as that of one try.",
  "copies-or-times":
    "A count in a log may be the copies of the box, or how often the row happened. It is read as the copies.",
  "hidden-column": "A column that gives a field is hidden. It is read.",
  "hidden-rows": "Some rows are hidden. They are read.",
  "struck-rows":
    "Some rows are struck out. A row is left out if all of it is struck out, and is read if only a part is.",
  "formula-stores-zero":
    "A formula stores 0 in a workbook that asks to be calculated, so that may not be its result. It is read as 0.",
  "row-above-header": "A row with numbers stands above the header. It is left out.",
  "second-table": "The header is repeated, so another table may start there. All the rows are read as one table.",
  "possible-total":
    'A row may sum up others. One that has a label such as Max, Average or "North total", or that could not be data, ' +
    "is left out. One whose numbers merely add up is read.",
  "similar-names":
    "Two names of boxes are almost the same. They are read as one box if they differ only in case, accents, " +
    "spacing or markup, or if each lacks a part of its chances. Otherwise they are read as two.",
  "one-or-all": "An amount in a funnel may be for one success, or for all those of its row. It is read as for one.",
  "rows-of-one-source": "A source of a funnel has several rows. They are added up.",
  "status-column":
    "A column of a log says that some trials failed, though their rows have a value. They are read as worth 0.",
  "no-failures": "Every trial of a log has a value, so the failures may be missing. The log is read as it stands.",
  "trial-without-value": "A trial of a log has no value. It is read as worth 0.",
  "blank-source": "A row of a log names no source, though other rows repeat theirs. It is left out.",
  "rows-of-one-trial":
    "One candidate or lead stands on several rows of a log. They are read as one trial, by the best row.",
  "blank-fee-base":
    "A column gives the fee base, but not for some result that has a value. Its value is taken as its fee base.",
  "mixed-periods":
    "A column says that some pay is monthly and some yearly. All is brought to a year, unless some is hourly or daily.",
  "thousands-in-option":
    "An option has a number like `30.000`, and the table has decimal commas. The point is read as separating thousands.",
  "ditto-marks": "A cell holds a mark that may stand for the cell above it. It is read as that cell.",
  "error-as-name": "A name is a spreadsheet's error, such as `#N/A`. It is read as a name.",
  "unclear-scale":
    "A heading may give a scale or a unit. A word for a scale, as in `(thousands, net)` or `(m)`, is applied. " +
    "A remark such as `(x100)`, `(per month)` or `(B)` is not.",
  "scale-without-column": "The option `scales` names a field that no column holds. It changes nothing.",
  "scale-in-format":
    "A number format shows a scale, or hides the one that the heading gives. A cell that holds 9 and shows 9k " +
    "is read as 9,000, unless the formats in its column disagree.",
  "scale-above-header":
    "A scale stands outside the headings. One right above a heading is applied to that column. One in a title, a footer " +
    "or in a column of units is not applied, so the results are in that scale too.",
  "percent-or-fraction":
    "A heading has a percent sign, and no number below it is above 1. The numbers are read as fractions, so " +
    "that 0.5 is a half. With `remainder` they are read as percentages.",
  "percentage-as-money": "A column of money holds percentages. 20% is read as 0.2.",
  "time-as-money":
    "One column of amounts is in hours or days, and others are not. `scales` can give an hour its price. " +
    "The numbers are taken as money.",
  "unclear-decimal-mark":
    "Nothing settles whether the mark in a number like `1,234` is a decimal one, or `9.000` stands beside `0.25`. " +
    "The decimal mark is the one that a currency or the other numbers suggest, or else a comma between semicolons, or else a point.",
  "trial-without-cost":
    "Some trials of a box have a cost, and others a dash or nothing. Those are left out of the mean cost, " +
    "except that a dash is read as 0 if a box has several costs beside it.",
  "single-trials": "Each box of a log has one trial, so its result would be certain. The log is read as it stands.",
});
