// What a row of a log stands for. A column that holds no field may decide that: a status, or a candidate's number.

import { quote, quotedList } from "../../base/errors.ts";
import { toDouble } from "../../numbers/double.ts";
import { ZERO } from "../../numbers/rational.ts";
import { NOTHING_FOUND } from "../document/probabilities.ts";
import type { Choice } from "../findings/findings.ts";
import type { Heading } from "../table/column-candidates.ts";
import { type Condition, conditionOf, stateOf, writtenCondition } from "../table/conditions.ts";
import { cellIn, placeOf, roughly, type TableReading, type TableRecord } from "../table/records.ts";
import { leaveOutRows } from "../table/rows.ts";

/** A column with more different texts than this is no status. */
const MOST_STATES = 12;
const FAILURE =
  /^(no?|false|0)$|\b(lost|not|reject\w*|declin\w*|fail\w*|withdr\w*|unsuccessful|dropped|cancel\w*|abgelehnt|verloren)\b/i;
const SUCCESS =
  /^(y(es)?|true|1)$|\b(hired|won|placed|sold|started|joined|accepted|signed|converted|eingestellt|gewonnen)\b/i;
const OF_STATUS = /status|stage|state|result|outcome|decision|hired|won|success|placed|sold|converted|accepted/i;
const OF_ONE_TRIAL =
  /\bid\b|^(candidate|applicant|lead|deal|opportunity|application)s?( (name|number|no\.?|#))?$|e-?mail/i;

function hasValue({ principalValue }: TableRecord): boolean {
  return roughly(principalValue) > 0;
}

function choiceOf(column: Heading, values: string[]): Choice {
  return [
    `A success has ${quotedList(values)} under ${quote(column.heading)}, and the other rows are worth 0`,
    { successIf: writtenCondition({ column, values }) },
  ];
}

interface StatusColumn {
  column: Heading;
  /** Its different texts, and those of them that sound like a success. */
  states: string[];
  values: string[];
  /** It says that some trial with a value did not succeed. */
  decides: boolean;
}

/** Nothing, if the column has too few or too many different texts. `hasFailure` says that some trial has no value. */
function asStatus(
  column: Heading,
  records: TableRecord[],
  isPrize: boolean,
  hasFailure: boolean,
): StatusColumn | undefined {
  const states = [
    ...new Map(records.map((record) => cellIn(record, column)).map((cell) => [stateOf(cell), cell])).values(),
  ];
  if (states.length < 2 || states.length > MOST_STATES || states.length === records.length) return undefined;
  const named = states.filter((state) => SUCCESS.test(state) && !FAILURE.test(state));
  const values = named.length > 0 ? named : states.filter((state) => state !== "" && !FAILURE.test(state));
  const wanted = new Set(values.map(stateOf));
  const isFlag = states.every((state) => state.length <= 1 || /^(yes|no|true|false)$/i.test(state));
  const isTelling = OF_STATUS.test(column.heading) || isPrize || !isFlag;
  const hasFailed = (record: TableRecord): boolean =>
    hasFailure ? FAILURE.test(cellIn(record, column)) : !wanted.has(stateOf(cellIn(record, column)));
  const isStatus = isTelling && values.length > 0 && (named.length > 0 || states.some((state) => FAILURE.test(state)));
  return {
    column,
    states,
    values,
    decides: isStatus && records.some((record) => hasValue(record) && hasFailed(record)),
  };
}

/** Asks which rows succeeded, if a status says that some with a value did not, or if none failed. Gives the likelier answer. */
function querySuccesses(records: TableRecord[], ignored: Heading[], table: TableReading): Condition | undefined {
  const { columns, findings } = table;
  const least = toDouble(findings.options.baseline ?? ZERO);
  const hasFailure = records.some(({ principalValue }) => !(roughly(principalValue) > least));
  const prize = columns.get("prize");
  const candidates = [...(prize ? [prize] : []), ...ignored].flatMap(
    (column) => asStatus(column, records, column === prize, hasFailure) ?? [],
  );
  const likely = candidates.find(({ decides }) => decides);
  // A log that grades its results, as good and poor, does not hold the successes alone.
  const isGraded = candidates.some(({ column }) => column === prize);
  const areSingle = records.length === new Set(records.map(({ box }) => box)).size;
  if (!likely && (hasFailure || isGraded || areSingle)) return undefined;
  const asWritten: Choice = [
    likely ? "Every row is worth what it says" : "Every trial did succeed",
    { successIf: "any" },
  ];
  const others = (likely ? [likely] : candidates)
    .flatMap(({ column, states }) =>
      states
        .filter((state) => state !== "" && !/\d\d/.test(state) && !(likely && FAILURE.test(state)))
        .map((state) => choiceOf(column, [state])),
    )
    .slice(0, MOST_STATES);
  if (!likely) {
    const finding =
      "Every trial of this log has a value, so every try would be certain to succeed. The failures may be missing, or a column may mark them.";
    findings.doubt("no-failures", { row: records[0].row }, finding, [asWritten, ...others]);
    return undefined;
  }
  const first = choiceOf(likely.column, likely.values);
  const finding = `${quote(likely.column.heading)} says that some trials did not succeed, though their rows have a value.`;
  findings.doubt("status-column", likely.column.place, finding, [
    first,
    ...others.filter(([label]) => label !== first[0]),
    asWritten,
  ]);
  return likely;
}

function withFailures(records: TableRecord[], ignored: Heading[], table: TableReading): TableRecord[] {
  const { successIf } = table.findings.options;
  if (successIf === "any") return records;
  const wanted = successIf
    ? conditionOf(successIf, "successIf", table.grid, table.findings)
    : querySuccesses(records, ignored, table);
  if (!wanted) return records;
  table.consulted.add(wanted.column.index);
  const successes = new Set(wanted.values.map(stateOf));
  const isByName = wanted.column.index === table.columns.get("prize")?.index;
  const nothing = { principalValue: "0", agentValue: undefined, feeBase: undefined, payment: undefined };
  return records.map((record) =>
    successes.has(stateOf(cellIn(record, wanted.column)))
      ? record
      : { ...record, ...nothing, prize: isByName ? record.prize : NOTHING_FOUND },
  );
}

/** A trial with no value failed, unless its result has a value in other rows. Then it is an error later on. */
function withBlanksAsZero(records: TableRecord[], table: TableReading): TableRecord[] {
  const valued = new Set(records.flatMap((record) => (hasValue(record) && record.prize) || []));
  const blank = new Set(
    records.filter(
      ({ principalValue, prize = "", cost }) => principalValue === undefined && !valued.has(prize) && (prize || cost),
    ),
  );
  const [first] = blank;
  if (!first) return records;
  const finding = `Row ${first.row} has no value, as a trial that failed may not.`;
  table.findings.doubt("trial-without-value", placeOf(table, first.row, "principalValue"), finding, [
    "Such trials are worth 0",
  ]);
  return records.map((record) => (blank.has(record) ? { ...record, principalValue: "0" } : record));
}

/** Where the rows repeat the names of their sources, a blank is an unknown source and not the one above. */
function withoutUnknownSources(records: TableRecord[], table: TableReading): TableRecord[] {
  const { isKept } = table.findings;
  const areRepeated = records.some(({ box }, k) => box !== undefined && box === records[k - 1]?.box);
  const blank = new Set(
    areRepeated
      ? records.filter(({ box, boxKey, row }) => box === undefined && boxKey === undefined && !isKept(row))
      : [],
  );
  if (blank.size === 0) return records;
  const rows = [...blank].map(({ row }) => row);
  const finding = `The source is blank in row ${rows[0]}, though other rows repeat theirs.`;
  table.findings.doubt("blank-source", placeOf(table, rows[0], "box"), finding, [
    leaveOutRows(rows),
    ["A blank is the source above it", { keepRows: rows }],
  ]);
  return records.filter((record) => !blank.has(record));
}

/** A candidate with a row for each stage is one trial, whose result is that of its best row, or else of its last. */
function withOneRowEach(records: TableRecord[], ignored: Heading[], table: TableReading): TableRecord[] {
  for (const column of ignored.filter(
    ({ heading }) =>
      OF_ONE_TRIAL.test(heading.replace(/_|(?<=[a-z])(?=I[dD]$)/g, " ")) &&
      !/job|req|post|source|campaign|recruiter|owner/i.test(heading),
  )) {
    const best = new Map<string, TableRecord>();
    for (const record of records) {
      const key = `${record.box}\0${cellIn(record, column) || `\0${record.row}`}`;
      if (!(roughly(best.get(key)?.principalValue) > (roughly(record.principalValue) || 0))) best.set(key, record);
    }
    if (best.size === records.length) continue;
    const finding = `The same ${quote(column.heading)} stands on several rows, as it would with a row for each stage.`;
    table.findings.doubt("rows-of-one-trial", column.place, finding, [
      `Each ${quote(column.heading)} is one trial`,
      ["Each row is a trial of its own", { skipColumns: [column.index + 1] }],
    ]);
    table.consulted.add(column.index);
    return [...best.values()];
  }
  return records;
}

/** One record for each trial, with the value that it really had. */
export function trialsIn(records: TableRecord[], ignored: Heading[], table: TableReading): TableRecord[] {
  const trials = withOneRowEach(withoutUnknownSources(records, table), ignored, table);
  return withBlanksAsZero(withFailures(trials, ignored, table), table);
}
