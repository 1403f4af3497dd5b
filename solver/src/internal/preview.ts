// A file as it is read under some options, for a client that shows its columns and asks about each doubt.

import { withLimits } from "../base/budget.ts";
import { InputError, type Issue, type Notice } from "../base/errors.ts";
import type { Limits } from "../base/limits.ts";
import type { InstanceDocument } from "../input/document/schema.ts";
import type { Field } from "../input/fields/table.ts";
import { type Input, instanceOf } from "../input/instance.ts";
import { readOptions } from "../input/options/kinds.ts";
import { type Range, writtenRanges } from "../input/options/ranges.ts";
import { type Reading, readingOptions } from "../input/options/reading.ts";
import { readWith } from "../input/options-like-table.ts";
import { sheetNames } from "../input/sheets.ts";
import type { Grid } from "../input/table/cells.ts";
import { candidatesOf, headingsOf } from "../input/table/column-candidates.ts";
import { toDocument } from "../output/document.ts";

const ROWS_SHOWN = 4;
const LONGEST_SHOWN = 200;

type Options = Record<string, string>;

export interface Preview {
  /** The visible sheets of a workbook, and the one that was read. */
  sheets: string[];
  sheet?: string;
  /** Of a table. A column that is not read has no field. */
  table?: { headerRow: number; columns: { heading: string; cells: string[]; field?: Field }[] };
  /** The instance, once no error or doubt is left. */
  outcome: { document: InstanceDocument; notices: readonly Notice[] } | { issues: Issue[] };
}

function tableOf(grid: Grid, options: Reading): Preview["table"] {
  const candidates = candidatesOf(headingsOf(grid, options), options.layout ?? "prizes");
  const fields = new Map([...candidates].map(([field, [best]]) => [best.index, field]));
  const columns = grid.header.cells.map((heading, index) => ({
    heading: heading.slice(0, LONGEST_SHOWN).trim(),
    cells: grid.rows.slice(0, ROWS_SHOWN).map(({ cells }) => cells[index]?.slice(0, LONGEST_SHOWN) ?? ""),
    field: fields.get(index),
  }));
  return { headerRow: grid.header.number, columns };
}

/** Reads strictly, and all within the limits. */
export function previewOf(input: Input, given: Options, limits: Partial<Limits>): Preview {
  const shown: Omit<Preview, "outcome"> = { sheets: [] };
  try {
    return withLimits(limits, () => {
      if (input instanceof Uint8Array) shown.sheets = sheetNames(input);
      const { read: instance } = readWith(readingOptions, { ...given, strict: true }, (options, notices) =>
        instanceOf(input, { ...options, keepsBaseline: true }, notices, (content) => {
          if (content.format === "json") return;
          shown.sheet = content.sheet;
          shown.table = tableOf(content.grid, options);
        }),
      );
      return { ...shown, outcome: { document: toDocument(instance), notices: instance.notices } };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...shown, outcome: { issues: error.issues } };
  }
}

/** The options that give one column of a preview another field, or none, and leave the other columns as they are. */
export function withColumn(
  given: Options,
  { headerRow, columns }: Required<Preview>["table"],
  index: number,
  field: Field | undefined,
): Options {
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
