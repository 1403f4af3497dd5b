// The input of `improve`: a record of past results in any form, or else an ordinary instance.

import { inputError, type Notice } from "../../base/errors.ts";
import { type Contract, usesBase } from "../../model/contracts/index.ts";
import { feeShownBy } from "../../model/record/today.ts";
import { asBoxes, paymentsTo, requireBases, type TrackRecord } from "../../model/record/track-record.ts";
import { ONE, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import type { Frozen } from "../document/schema.ts";
import type { HowRead } from "../findings/how-read.ts";
import { CONTRACT_REPLACED, type Input, Instance, instanceOf } from "../instance.ts";
import { readContractOption } from "../options/contract.ts";
import type { Reading } from "../options/reading.ts";
import type { RecordDocument } from "./document.ts";
import { describesSearch } from "./table.ts";
import { settleValues } from "./values.ts";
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

/** The option `contract` may name a kind whose rows were left out. */
function contractOf({ results, contract, otherNames = [], options, notices }: ReadRecord): Contract | undefined {
  if (options.contract === undefined) return contract;
  if (contract) notices.push(CONTRACT_REPLACED);
  const leftOut = otherNames.map((name) => ({ ...results[0], name, probability: ONE }));
  return readContractOption(options.contract, asBoxes([...results, ...leftOut]));
}

/** Settles what each result was paid: by its own cell or else by today's fee, less any rebate. */
function settlePayments(record: ReadRecord): void {
  const { results } = record;
  const contract = contractOf(record);
  const unpaid = results.filter(({ payment }) => !payment);
  if (!contract && unpaid.length > 0) {
    const detail =
      "Nothing says what today's fee is. Give it as the contract, such as commission:20% or flat:5000, or give the payment for every result.";
    const place = unpaid.length < results.length && unpaid[0].place;
    throw inputError("no-current-contract", detail, { ...place, parameter: "contract" });
  }
  const onBase = contract ? unpaid.filter((result) => usesBase(contract, result)) : [];
  requireBases(onBase, record, "Today's fee is a percentage");
  const due = contract ? paymentsTo(results, contract) : [];
  for (const result of results) {
    result.paid = reduce(subtract(result.payment ?? due[result.index], result.rebate ?? ZERO));
    if (result.paid.n < 0n) throw inputError("negative-number", "The rebate is more than the fee.", result.place);
  }
  record.contract = contract ?? feeShownBy(results, record.hasIndividuals);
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
  settleValues(read);
  settlePayments(read);
  const ignored = OF_SEARCHES.filter((name) => options[name] !== undefined).map(
    (parameter): Notice => ({
      code: "option-ignored",
      parameter,
      detail: `The option ${parameter} was ignored, since this is a record of past results.`,
    }),
  );
  return { record: read, notices: [...notices, ...read.notices, ...ignored], reading: read };
}
