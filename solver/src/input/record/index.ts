// The input of `improve`: a record of past results in any form, or else an ordinary instance.

import type { Notice } from "../../base/errors.ts";
import { inputError } from "../../base/errors.ts";
import { Checker } from "../../model/checker.ts";
import { type Contract, readContract, usesBase } from "../../model/contracts/index.ts";
import { feeShownBy } from "../../model/record/today.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { asBoxes, paymentsTo, requireBases } from "../../model/record/track-record.ts";
import { ONE, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import type { Frozen } from "../document/schema.ts";
import type { HowRead } from "../findings/how-read.ts";
import type { Input } from "../instance.ts";
import { CONTRACT_REPLACED, Instance, instanceOf } from "../instance.ts";
import { readContractOption } from "../options/contract.ts";
import type { Reading } from "../options/reading.ts";
import type { RecordDocument } from "./document.ts";
import { describesSearch } from "./table.ts";
import { valuesOf } from "./values.ts";
import { type ReadRecord, readRecord } from "./written.ts";

/** These describe the agent's search, which a record does not need. */
const OF_SEARCHES = ["picks", "remainder", "normalize", "mostCopies", "blankCost"] as const;

/** To pass over any of these would be to answer another question. */
const MISPLACED: [options: (keyof Reading)[], on: string[], advice: string][] = [
  [["baseline"], ["table", "json"], "is for a search. In a record, give each result a reference."],
  [["successValue"], ["table", "json"], "is for a search. For a record, use values."],
  [["successIf", "refuseBelow"], ["table", "json"], "is for a search. To read only some rows of a record, use where."],
  [["where", "stay", "asOf", "dateOrder"], ["json", "search"], "is only for a record that is a table."],
  [["values"], ["search"], "is for a record, and this input describes a search."],
];

function refuseMisplaced(options: Reading, input: "table" | "json" | "search"): void {
  for (const [names, on, advice] of MISPLACED) {
    const parameter = on.includes(input) && names.find((name) => options[name] !== undefined);
    if (parameter) throw inputError("invalid-option", `This option ${advice}`, { parameter });
  }
}

/** It may name a kind whose rows were left out. */
function contractOf({ written, options, notices }: ReadRecord, results: PastResult[]): Contract | undefined {
  const leftOut = (written.otherNames ?? []).map((name) => ({ ...results[0], name, probability: ONE }));
  const boxes = asBoxes([...results, ...leftOut]);
  const checker = new Checker();
  const own = written.contract === undefined ? undefined : readContract(written.contract, { checker, boxes });
  checker.finish();
  const given = options.contract === undefined ? undefined : readContractOption(options.contract, boxes);
  if (given && own) notices.push(CONTRACT_REPLACED);
  return given ?? own;
}

function completed(read: ReadRecord): TrackRecord {
  const { rows, labels, hasIndividuals, hasShares, baseRemedies } = read.written;
  const values = valuesOf(read.written, read.options);
  const results = rows.map(
    ({ name, count, feeBase, reference, payment = ZERO, place }, index): PastResult => ({
      name,
      probability: count,
      agentValue: ZERO,
      principalValue: values[index],
      feeBase,
      reference,
      isPast: true,
      index,
      place,
      paid: payment,
    }),
  );
  const contract = contractOf(read, results);
  const isCounted = !hasShares && rows.every(({ count }) => count.d === 1n);
  const record = { results, contract, labels, isCounted, hasIndividuals, baseRemedies };
  const unpaid = results.filter(({ index }) => !rows[index].payment);
  if (contract) {
    const onBase = unpaid.filter((result) => usesBase(contract, result));
    requireBases(onBase, record, "Today's fee is a percentage");
    const payments = paymentsTo(results, contract);
    for (const result of unpaid) result.paid = payments[result.index];
  } else if (unpaid.length > 0) {
    const detail =
      "Nothing says what today's fee is. Give it as the contract, such as commission:20% or flat:5000, or give the payment for every result.";
    const place = unpaid.length < rows.length && unpaid[0].place;
    throw inputError("no-current-contract", detail, { ...place, parameter: "contract" });
  }
  for (const result of results) {
    result.paid = reduce(subtract(result.paid, rows[result.index].rebate ?? ZERO));
    if (result.paid.n < 0n) throw inputError("negative-number", "The rebate is more than the fee.", result.place);
  }
  return { ...record, contract: contract ?? feeShownBy(results, hasIndividuals) };
}

/** A table is a record unless `layout` or its headings say that it describes a search. */
export function recordOrInstanceOf(
  input: Input | Frozen<RecordDocument>,
  options: Reading,
  notices: Notice[],
): Instance | { record: TrackRecord; notices: Notice[]; reading: Pick<HowRead, "decimal"> } {
  const mayBeRecord = !(input instanceof Instance || options.layout);
  const read = mayBeRecord && readRecord(input, options, ({ grid }) => !describesSearch(grid, options));
  refuseMisplaced(options, !read ? "search" : read.format === "json" ? "json" : "table");
  if (!read) return instanceOf(input as Input, options, notices);
  const record = completed(read);
  const ignored = OF_SEARCHES.filter((name) => options[name] !== undefined).map(
    (parameter): Notice => ({
      code: "option-ignored",
      parameter,
      detail: `The option ${parameter} was ignored, since this is a record of past results.`,
    }),
  );
  return { record, notices: [...notices, ...read.notices, ...ignored], reading: { decimal: read.written.decimal } };
}
