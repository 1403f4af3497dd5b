// The options that say how an input is read. Every operation takes them.

import * as z from "zod";
import { DOUBT_CODES } from "../../base/codes/doubts.ts";
import type { Code } from "../../base/codes/index.ts";
import { RECORD_DOUBTS } from "../../base/codes/records.ts";
import { grouped, quote } from "../../base/errors.ts";
import { MAX_PICKS } from "../../base/limits.ts";
import { parseNumber } from "../../numbers/parse.ts";
import type { Rational } from "../../numbers/rational.ts";
import {
  type ContractDocument,
  type Frozen,
  labelsSchema,
  MAX_LABEL_LENGTH,
  PICKS_MEANING,
  REFUSAL_MEANING,
} from "../document/schema.ts";
import { FIELDS, isName, LAYOUT_NAMES, type TableLayout } from "../fields/table.ts";
import { anyText, bounded, choice, exact, flag, isAmount, list, pairs, refuse, textOr, textOrList } from "./kinds.ts";
import { type Range, rangeOf } from "./ranges.ts";

const MAX_HEADING_LENGTH = 1000;
const MAX_FACTOR_LENGTH = 40;
const MAX_ROW = 1e9;
const MAX_STAY = 1200;

/** How --help writes an option's value, where that is neither a number nor a choice. */
export const PLACEHOLDERS: Readonly<Record<string, string>> = {
  columns: "FIELD:HEADING,...",
  labels: "LABEL:WORD,...",
  scales: "FIELD:FACTOR,...",
  skipRows: "N,N-N,...",
  keepRows: "N,N-N,...",
  skipColumns: "N,N-N,...",
  joinRows: "N:N,...",
  accept: "CODE,...",
  sheet: "NAME",
  per: "FIELD:UNIT,...",
  successIf: "HEADING:VALUE|...",
  where: "HEADING:VALUE|...,...",
  asOf: "YYYY-MM-DD",
  contract: "FEE",
  proposed: "FEE",
  values: "NAME=VALUE,...",
  tiers: "N,N,...",
};

export const contractValue = textOr<Frozen<ContractDocument>>();

function atMost(length: number): (text: string) => string | undefined {
  return (text) =>
    text.length > length ? `${quote(text)} is longer than the limit of ${grouped(length)} characters.` : undefined;
}

function faultOfFactor(text: string): string | undefined {
  const factor = text.length <= MAX_FACTOR_LENGTH && parseNumber(text);
  return typeof factor === "object" && factor.n > 0n ? undefined : `${quote(text)} is not a number above 0.`;
}

function ranges(description: string): ReturnType<typeof list<Range>> {
  return list(rangeOf, "Write numbers from 1, like 4,7-9.", description);
}

function rowPairOf(text: string): [row: number, other: number] | undefined {
  const [, row, other] = /^(\d{1,9}):(\d{1,9})$/.exec(text) ?? [];
  return row ? [Number(row), Number(other)] : undefined;
}

/** What a success is worth: an amount, or a share of its fee base. */
function readSuccessValue(value: number | string, context: z.RefinementCtx): { amount: Rational; isShare: boolean } {
  const amount = parseNumber(value);
  if (typeof amount === "object" && amount.n >= 0n) return { amount, isShare: String(value).includes("%") };
  return refuse(context, typeof amount === "string" ? amount : "Use a number, 0 or more.");
}

/** These mean nothing to an instance in JSON. */
export const tableOptions = {
  layout: choice(
    LAYOUT_NAMES,
    "What a row of a table is: a prize (default), one past trial, a box with low, likely and high estimates, " +
      "or a source with its tries and successes.",
  ),
  columns: pairs(
    FIELDS,
    ["field", "heading"],
    atMost(MAX_HEADING_LENGTH),
    "box:Supplier,probability:Odds",
    "Which heading of a table holds which field, such as box:Supplier,probability:Odds. #3 is column 3.",
  ),
  successValue: z.union([z.number(), z.string()], "Use a number.").transform(readSuccessValue).optional().meta({
    description:
      "What a success of a funnel is worth to you, where no cell says so. A percentage is taken of the fee base.",
  }),
  headerRow: bounded("whole number", 1, MAX_ROW, "The row of a table that holds its headings. By default it is found."),
  skipRows: ranges("Rows of a table to leave out, such as 4,7-9."),
  keepRows: ranges("Rows of a table to read as they are written, even if they are hidden or look like totals."),
  joinRows: list(
    rowPairOf,
    "Write pairs of rows, like 5:2,9:7.",
    "Names that are one box: 5:2 says that the box named in row 5 is the one in row 2.",
  ),
  skipColumns: ranges("Columns of a table to leave out, counted from 1."),
  scales: pairs(
    FIELDS.filter((field) => !isName(field)),
    ["field", "factor"],
    faultOfFactor,
    "cost:1000",
    "What to multiply the numbers of a field by, in place of any scale in the table, such as cost:1000. " +
      "1 takes them as they are written.",
  ),
  per: pairs(
    ["cost", "spend", "principalValue", "agentValue", "feeBase", "payment"],
    ["field", "unit"],
    (text) =>
      ["try", "success", "row"].includes(text) ? undefined : `${quote(text)} is none of try, success and row.`,
    "principalValue:row",
    "What an amount of a funnel or a record is for: one try, one success, or all of its row, such as principalValue:row.",
  ),
  successIf: anyText(
    "Which trials of a log succeeded, by a column and its values, such as Status:Hired|Started. The others are worth 0. The word any takes every row as it is written.",
  ),
  blankCost: choice(["zero", "unknown"], "What a dash or an empty cell means for the cost of one trial in a log."),
  accept: list(
    (text) => (Object.hasOwn(DOUBT_CODES, text) || Object.hasOwn(RECORD_DOUBTS, text) ? (text as Code) : undefined),
    "Use the codes of doubts, such as ditto-marks.",
    "The codes of doubts whose first remedy is right.",
  ),
};

export const reading = {
  contract: contractValue.optional().meta({
    description:
      "A contract to use as the instance's own: JSON, or like flat:2200, flat:2200@9000, commission:1.5%, " +
      "tiered:5%,4%@1000000, outcome:Hire=2200,Star=5000 or linear:20%,maximum=9000,retainer=500.",
  }),
  picks: exact((x) => x.d === 1n && x.n > 0n, `Use a whole number from 1 to ${MAX_PICKS}.`, PICKS_MEANING),
  baseline: exact(
    isAmount,
    "Use an amount, 0 or more.",
    "What you have if nothing is found. It is taken off each value, and a result worth no more is refused.",
  ),
  refuseBelow: exact(isAmount, "Use an amount, 0 or more.", REFUSAL_MEANING),
  labels: pairs(
    labelsSchema.keyof().options,
    ["label", "word"],
    atMost(MAX_LABEL_LENGTH),
    "currency:EUR,result:hire",
    "The words for descriptions of a fee, such as currency:EUR,feeBase:salary,result:hire,agent:recruiter.",
  ),
  copies: choice(
    ["listed", "grouped"],
    "Whether the answer lists each copy of a box (default), or each run of copies that are paid alike once, with its count.",
  ),
  mostCopies: bounded("whole number", 1, MAX_ROW, "Take at most this many copies of each box."),
  strict: flag("Refuse while a doubt about the reading is open (default). false takes the first remedy of each."),
  normalize: flag("Rescale each box's probabilities to sum to 1, whatever their sum."),
  remainder: flag('Give a box whose probabilities fall short of 1 a prize "Nothing found", worth 0.'),
  decimal: choice(["point", "comma"], "The decimal mark of a table whose numbers leave it open."),
  sheet: anyText("The sheet of a workbook. By default it is the only one that holds a table."),
  ...tableOptions,
};

/** Only a record of past results takes these. */
export const recordOptions = {
  values: textOr<Record<string, string | number>>().optional().meta({
    description:
      "What each result is worth to you, as an amount or a percentage of its fee base: Stayed=60%,Left=0. One value alone is for every row that has none.",
  }),
  where: textOrList(
    String,
    "Read only the rows of a table that have these values, such as Source:Agency,Status:Sold|Let.",
  ),
  stay: bounded("whole number", 1, MAX_STAY, "With dates, the months that count as staying (default 12)."),
  asOf: z.iso
    .date("Write a day like 2025-12-31.")
    .optional()
    .meta({ description: "With dates, the day of the export. By default it is the latest in the table." }),
  dateOrder: choice(["dmy", "mdy"], "Whether a date such as 01/02/2025 has the day first, or the month."),
};

export const readingOptions = z.strictObject(reading);
export const recordReadingOptions = z.strictObject({ ...reading, ...recordOptions });

export type ReadOptions = z.input<typeof readingOptions>;
export type Reading = Omit<z.output<typeof recordReadingOptions>, "refuseBelow" | "layout"> & {
  refuseBelow?: Rational | "best";
  layout?: TableLayout;
  payOn?: "result" | "base";
};
