import { limitsInForce } from "../../budget.ts";
import { InputError, type Issue, inputError, quote } from "../../errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { type Validated, validate } from "../validate.ts";
import { BOX_FIELDS, type Column, type Columns, type Field, readHeader } from "./columns.ts";
import { type Grid, readGrid } from "./grid.ts";
import { agreed, type Group, groupByBox } from "./group.ts";
import type { DecimalMark } from "./numbers.ts";
import { Faults, readRecords, type TableRecord } from "./records.ts";

function warningsFor({ title, rows }: Grid, ignored: Column[]): string[] {
  const isIndex = ({ index, heading }: Column): boolean => index === 0 && /^(Unnamed: 0)?$/.test(heading);
  const names = ignored
    .filter((column) => !isIndex(column) && (column.heading || rows.some(({ cells }) => cells[column.index]?.trim())))
    .map(({ heading, index }) => (heading ? quote(heading) : `number ${index + 1}, which has no heading`));
  const warnings = names.length > 0 ? [`Ignored the column${names.length > 1 ? "s" : ""} ${names.join(", ")}.`] : [];
  const wide = title.filter(({ cells }) => cells.filter((cell) => cell.trim()).length > 3);
  return [...warnings, ...wide.map(({ number }) => `Ignored row ${number}, which stands above the header.`)];
}

/** Each group once per copy. A count that is wrong or too large is left for `validate` to report. */
function expanded(groups: Group[]): Group[] {
  let room = limitsInForce().boxes;
  return groups.flatMap((group) => {
    const count = parseNumber(group.count?.count ?? 1);
    const copies = typeof count === "string" || count.n < 1n || count.n > room ? 1 : Number(count.n);
    room -= copies;
    return new Array<Group>(copies).fill(group);
  });
}

function documentOf(groups: Group[], paid: boolean, share: string | undefined): unknown {
  const boxes = groups.map(({ first, cost, count, uncertainty, trials, prizes }) => ({
    name: first.box,
    cost: cost?.cost,
    count: count?.count,
    uncertainty: uncertainty?.uncertainty,
    trials: trials?.trials,
    prizes: prizes.map(({ prize, probability, principalValue, agentValue, feeBase }) => ({
      name: prize,
      probability,
      principalValue,
      agentValue,
      feeBase,
    })),
  }));
  if (!paid) return { boxes, contract: share === undefined ? undefined : { type: "linear", share } };
  const rows = new Map(groups.map((group) => [group, group.prizes.map((prize) => prize.payment ?? 0)]));
  return { boxes, contract: { type: "general", payments: expanded(groups).map((group) => rows.get(group)) } };
}

/** The cell that a pointer into the document came from. */
function cellOf(pointer: string, groups: Group[], share: TableRecord | undefined): [TableRecord | undefined, Field] {
  const [, top, box, key, prize, field] = pointer.split("/");
  if (top === "contract")
    return box === "share"
      ? [share, "commissionShare"]
      : [expanded(groups)[Number(key)]?.prizes[Number(prize)], "payment"];
  const group: Group | undefined = groups[Number(box)];
  const ofBox = BOX_FIELDS.find((name) => name === key);
  if (ofBox) return [group?.[ofBox], ofBox];
  if (key !== "prizes") return [group?.first, "box"];
  if (prize === undefined) return [group?.prizes[0], "probability"];
  return [group?.prizes[Number(prize)], field === "name" ? "prize" : (field as Field)];
}

function locate(issue: Issue, groups: Group[], share: TableRecord | undefined, columns: Columns): Issue {
  const [record, field] = cellOf(issue.pointer, groups, share);
  return record ? { ...issue, row: record.row, column: columns[field]?.heading } : issue;
}

/** Reads CSV, or cells pasted from a spreadsheet, with one row per prize. */
export function readTable(text: string, normalize: boolean, decimal: DecimalMark | undefined): Validated {
  const grid = readGrid(text);
  const { columns, ignored } = readHeader(grid.header, grid.rows);
  const faults = new Faults(columns);
  const records = readRecords(grid, columns, decimal, faults);
  if (records.length === 0)
    throw inputError("invalid", "There are no rows below the header.", { row: grid.header.number });
  const groups = groupByBox(records, faults);
  const paid = records.find((record) => record.payment !== undefined);
  let share: TableRecord | undefined;
  for (const record of records) share = agreed(share, record, "commissionShare", "The table", faults);
  if (paid && share) faults.add(paid.row, "payment", "A table holds payments or a commissionShare, not both.");
  faults.finish();

  try {
    const read = validate(documentOf(groups, paid !== undefined, share?.commissionShare), normalize);
    return { ...read, warnings: [...warningsFor(grid, ignored), ...read.warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.kind,
      error.issues.map((issue) => locate(issue, groups, share, columns)),
    );
  }
}
