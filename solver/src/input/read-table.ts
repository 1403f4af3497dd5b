// From the cells of a table to an instance, step by step.

import { InputError, type Issue, quote } from "../base/errors.ts";
import type { Labels } from "../model/boxes.ts";
import { MAX_LABEL_LENGTH } from "./document/schema.ts";
import { HEADINGS, type TableLayout } from "./fields/table.ts";
import type { Findings } from "./findings/findings.ts";
import type { HowRead } from "./findings/how-read.ts";
import { remedyFor } from "./findings/remedies.ts";
import { fromEstimates } from "./layouts/estimates.ts";
import { fromFunnel } from "./layouts/funnel.ts";
import { trialsIn } from "./layouts/log-rows.ts";
import { fromTrials } from "./layouts/trials.ts";
import { readContractOption } from "./options/contract.ts";
import type { HeadedSheet } from "./table/cells.ts";
import type { Heading } from "./table/column-candidates.ts";
import { chooseColumns } from "./table/columns.ts";
import { documentOf, type Gathered, gathered, located } from "./table/document.ts";
import { rowsByBox } from "./table/group.ts";
import { nounIn } from "./table/name-and-units.ts";
import { placeOf, readRecords, roughly, type TableReading, type TableRecord } from "./table/records.ts";
import { selectRows } from "./table/rows.ts";
import { checkSpellings } from "./table/spellings.ts";
import { withoutTotals } from "./table/totals.ts";
import { applyUnitColumns } from "./table/unit-columns.ts";
import { withUnits } from "./table/units.ts";
import { accountForUnread } from "./table/unread.ts";
import { type Validated, validate } from "./validate.ts";

/** Each turns the rows of every box into one row for each prize. */
const AS_PRIZES: Record<
  Exclude<TableLayout, "record">,
  (boxes: TableRecord[][], table: TableReading) => TableRecord[][]
> = {
  prizes: (boxes) => boxes,
  trials: fromTrials,
  estimates: fromEstimates,
  funnel: fromFunnel,
};

/** The words that a table's own headings give. */
export function labelsOf({ grid, columns, findings }: TableReading, currency: string | undefined): Labels {
  // With a baseline, the value as written is the fee base.
  const base = columns.get("feeBase") ?? (findings.options.baseline && columns.get("principalValue"));
  const heading = base && grid.header.cells[base.index];
  // Under a standard heading the fee base has no word of hers. A record knows some, such as "Salary" and "Sold for".
  const isOwnWord =
    base && (base.match?.name === undefined || (base.match.field === "feeBase" && !/base$/.test(base.match.name)));
  const feeBase =
    heading && isOwnWord
      ? nounIn(base.match?.name ? heading.toLowerCase() : heading).replace(/^sold for$/, "price")
      : "";
  // A known heading of successes, such as "Hires", is a plain plural.
  const plural = (columns.get("successes") ?? columns.get("occurrences"))?.match?.name ?? "";
  const known = HEADINGS.get(plural);
  const result = known?.field === "successes" && known.rank > 0 ? plural.slice(0, -1) : "";
  const labels = Object.entries({ currency, feeBase, result });
  return Object.fromEntries(labels.filter(([, label]) => label && label.length <= MAX_LABEL_LENGTH));
}

/** Probabilities that sum to more than 1 may be percentages without their sign. */
function withPercentRemedy(issue: Issue, { groups }: Gathered, { columns, findings }: TableReading): Issue {
  if (issue.code !== "sum-above-one" || columns.get("probability")?.factor) return issue;
  const { prizes } = groups[Number(issue.pointer.split("/")[2])];
  const chances = prizes.map(({ probability = "" }) => (probability.endsWith("%") ? 0 : roughly(probability)));
  if (!chances.some((chance) => chance > 1) || chances.reduce((x, y) => x + y) > 100 + 1e-9) return issue;
  const remedy = remedyFor(findings.options, "The chances are percentages", { scales: { probability: "0.01" } });
  return { ...issue, remedies: [remedy, ...(issue.remedies ?? [])] };
}

function validated(all: Gathered, table: TableReading): Validated {
  try {
    const read = validate(documentOf(all), table.findings.options);
    const given = all.once.get("contract")?.contract;
    const contract =
      given === undefined ? read.contract : readContractOption(given, read.written.unrefused, { pointer: "/contract" });
    return { ...read, contract, notices: read.notices.map((notice) => located(notice, all, table)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.kind,
      error.issues.map((issue) => located(withPercentRemedy(issue, all, table), all, table)),
    );
  }
}

/** A value stands in for a missing fee base. That is plainly meant only under the heading that we write ourselves. */
function checkFeeBases(prizes: TableRecord[], table: TableReading): void {
  const { heading = "feeBase" } = table.columns.get("feeBase") ?? {};
  const blank = prizes.find(({ feeBase, principalValue }) => feeBase === undefined && roughly(principalValue) > 0);
  if (!blank || heading === "feeBase") return;
  const finding = `Row ${blank.row} has a value but no ${quote(heading)}, which a percentage would be taken of.`;
  table.findings.doubt("blank-fee-base", placeOf(table, blank.row, "feeBase"), finding, [
    "Where it is blank, take a percentage of the value",
  ]);
}

/** The steps that every layout shares: from the cells to the rows that hold data, with their numbers in plain form. */
export function tableOf(
  whole: HeadedSheet,
  findings: Findings,
): {
  table: TableReading;
  records: TableRecord[];
  ignored: Heading[];
  notation: Pick<HowRead, "decimal" | "currency">;
} {
  const { chosen, ignored } = chooseColumns(whole, findings);
  const grid = selectRows(whole, chosen, findings);
  const table = { grid, columns: withUnits(chosen, grid, findings), consulted: new Set<number>(), findings };
  const { records: all, ...notation } = readRecords(table);
  // In a record, rows go together by the name of their result, as those of an instance do by their box.
  const isRecord = findings.layout === "record";
  const records = withoutTotals(isRecord ? all.map(({ prize, ...record }) => ({ ...record, box: prize })) : all, table);
  if (records.length === 0)
    throw findings.refusal("no-rows", { row: grid.header.number }, "There are no rows below the header.");
  const currency = applyUnitColumns(records, ignored, table);
  findings.finish();
  return { table, records, ignored, notation: { ...notation, currency: notation.currency ?? currency } };
}

export function readTable(whole: HeadedSheet, findings: Findings): Validated & { reading: Omit<HowRead, "format"> } {
  const layout = findings.layout as Exclude<TableLayout, "record">;
  const { table, records, ignored, notation } = tableOf(whole, findings);
  const { grid, columns } = table;
  const rows = layout === "trials" ? trialsIn(records, ignored, table) : records;
  const boxes = checkSpellings(rowsByBox(rows, table), table);
  const asPrizes = AS_PRIZES[layout](boxes, table);
  checkFeeBases(asPrizes.flat(), table);
  const unread = accountForUnread(table, records, ignored);
  findings.finish();
  const all = gathered(asPrizes, records, table);
  findings.finish();

  const read = validated(all, table);
  const reading = {
    delimiter: grid.delimiter,
    layout,
    headerRow: grid.header.number,
    columns: Object.fromEntries([...columns].map(([field, { heading }]) => [field, heading])),
    ignoredColumns: unread.flatMap(({ heading }) => heading || []),
    ...notation,
  };
  return { ...read, labels: { ...labelsOf(table, notation.currency), ...read.labels }, reading };
}
