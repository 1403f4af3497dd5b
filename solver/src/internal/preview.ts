// A file as it is read under some options, for a client that shows its columns and asks about each doubt.

import { withLimits } from "../base/budget.ts";
import { InputError, type Issue, inputError, type Notice } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";
import type { Content } from "../input/content.ts";
import type { InstanceDocument } from "../input/document/schema.ts";
import type { Field } from "../input/fields/table.ts";
import { type Input, instanceOf } from "../input/instance.ts";
import { readOptions } from "../input/options/kinds.ts";
import { type Range, writtenRanges } from "../input/options/ranges.ts";
import { type Reading, readingOptions, recordReadingOptions } from "../input/options/reading.ts";
import { readWith } from "../input/options-like-table.ts";
import type { WrittenRecord } from "../input/record/document.ts";
import { needsValues } from "../input/record/values.ts";
import { readRecord } from "../input/record/written.ts";
import { sheetNames } from "../input/sheets.ts";
import type { HeadedSheet } from "../input/table/cells.ts";
import { candidatesOf, headingsOf } from "../input/table/column-candidates.ts";
import { writeContract } from "../model/contracts/index.ts";
import { FEWEST_INDIVIDUALS } from "../model/record/track-record.ts";
import { type Rational, reduce, subtract, written, ZERO } from "../numbers/rational.ts";
import { toDocument } from "../output/document.ts";

const ROWS_SHOWN = 4;
const LONGEST_SHOWN = 200;

type RemedyOptions = Record<string, string>;
type Show = (content: Content, options: Reading) => void;

/** Past results as they were written. What each is worth and today's fee may still be missing, and a missing cell is blank. */
export interface PreviewedRecord extends Pick<WrittenRecord, "labels"> {
  rows: (Record<"name" | "count" | "principalValue" | "feeBase" | "payment", string> & { reference?: string })[];
  /** Otherwise each result is worth its price or saving. */
  needsValues: boolean;
  contract?: InstanceDocument["contract"];
}

export interface Preview {
  /** The visible sheets of a workbook, and the one that was read. */
  sheets: string[];
  sheet?: string;
  /** Of a table. A column that is not read has no field. */
  table?: { headerRow: number; lastRow: number; columns: { heading: string; cells: string[]; field?: Field }[] };
  /** The instance or the record, once no error or doubt is left. */
  outcome:
    | (({ document: InstanceDocument } | { record: PreviewedRecord }) & { notices: readonly Notice[] })
    | { issues: Issue[] };
}

function tableOf(grid: HeadedSheet, options: Reading): Preview["table"] {
  const candidates = candidatesOf(headingsOf(grid, options), options.layout ?? "prizes");
  const fields = new Map([...candidates].map(([field, [best]]) => [best.index, field]));
  const columns = grid.header.cells.map((heading, index) => ({
    heading: heading.slice(0, LONGEST_SHOWN).trim(),
    cells: grid.rows.slice(0, ROWS_SHOWN).map(({ cells }) => cells[index]?.slice(0, LONGEST_SHOWN) ?? ""),
    field: fields.get(index),
  }));
  return { headerRow: grid.header.number, lastRow: grid.rows.at(-1)?.number ?? grid.header.number, columns };
}

/** Nothing, unless the layout is "record" or the input is a record in JSON. */
function recordIn(
  input: string | Uint8Array,
  { layout, ...given }: RemedyOptions,
  show: Show,
): Preview["outcome"] | undefined {
  const isJson = /^\s*\{/.test(typeof input === "string" ? input : new TextDecoder().decode(input.subarray(0, 100)));
  if (layout !== "record" && !isJson) return undefined;
  const options = readOptions(recordReadingOptions, { ...given, strict: true });
  const read = readRecord(input, options, (content, inForce) => {
    show(content, inForce);
    return true;
  });
  if (!read) return undefined;
  const rows = read.results.map(({ name = "", probability, value, feeBase, reference, payment, rebate, place }) => {
    if (rebate?.n && !payment)
      throw inputError("empty-cell", "This result has a rebate, so give the fee that was paid too.", place);
    const cell = (amount: Rational | undefined): string => (amount ? written(amount) : "");
    return {
      // Without their names, a few houses or people cannot be taken for kinds.
      name: read.hasIndividuals && read.results.length < FEWEST_INDIVIDUALS ? "" : name,
      count: cell(probability),
      principalValue: cell(value),
      feeBase: cell(feeBase),
      payment: cell(payment && reduce(subtract(payment, rebate ?? ZERO))),
      ...(reference && { reference: written(reference) }),
    };
  });
  const contract = read.contract && writeContract(read.contract, written);
  return { record: { rows, labels: read.labels, needsValues: needsValues(read), contract }, notices: read.notices };
}

function instanceIn(input: Input, { layout, ...given }: RemedyOptions, show: Show): Preview["outcome"] {
  const wanted = { ...given, strict: true, layout: layout === "record" ? undefined : layout };
  const { read } = readWith(readingOptions, wanted, (options, notices) =>
    instanceOf(input, { ...options, keepsBaseline: true }, notices, (content) => show(content, options)),
  );
  return { document: toDocument(read), notices: read.notices };
}

/** Reads strictly, and all within the limits. The option `layout` may also be "record", for a table of past results. */
export function previewOf(input: string | Uint8Array, given: RemedyOptions, limits: Partial<Limits>): Preview {
  const shown: Omit<Preview, "outcome"> = { sheets: [] };
  const show: Show = (content, options) => {
    if (content.format === "json") return;
    shown.sheet = content.sheet;
    shown.table = tableOf(content.grid, options);
  };
  try {
    return withLimits(limits, () => {
      if (input instanceof Uint8Array) shown.sheets = sheetNames(input);
      const outcome = recordIn(input, given, show) ?? instanceIn(input, given, show);
      return { ...shown, outcome };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...shown, outcome: { issues: error.issues } };
  }
}

/** The options that give one column of a preview another field, or none, and leave the other columns as they are. */
export function withColumn(
  given: RemedyOptions,
  { headerRow, columns }: Required<Preview>["table"],
  index: number,
  field: Field | undefined,
): RemedyOptions {
  const inForce = readOptions(readingOptions, { columns: given.columns, skipColumns: given.skipColumns });
  const others = Object.entries(inForce.columns ?? {}).filter(
    ([named]) => named !== columns[index].field && named !== field,
  );
  const pairs = [...others, ...(field ? [[field, `#${index + 1}`]] : [])];
  const number = index + 1;
  const skipped = (inForce.skipColumns ?? [])
    .flatMap(([first, last]): Range[] => [
      [first, Math.min(last, number - 1)],
      [Math.max(first, number + 1), last],
    ])
    .filter(([first, last]) => first <= last);
  return {
    headerRow: String(headerRow),
    columns: pairs.map((pair) => pair.join(":")).join(","),
    skipColumns: writtenRanges(field ? skipped : [...skipped, [number, number]]),
  };
}
