import * as z from "zod";
import { DEFAULT_FLOOR } from "../advice/floor.ts";
import { cautionsOn } from "../advice/record/cautions.ts";
import { type CauseToKeep, designFromRecord } from "../advice/record/design.ts";
import { recordOfSearch } from "../advice/record/from-search.ts";
import { isWeak, type JudgedFee, judge, rewards } from "../advice/record/judge.ts";
import { baseIn, type GroupedRecord, inKinds, paidFor, valueIn } from "../advice/record/kinds.ts";
import { reasonForNew, reasonToKeepFee } from "../advice/record/reason.ts";
import { checkMaximum, checkProposed, checkTraits, missingReference } from "../advice/record/refusals.ts";
import { rowOf, rowsOfKinds } from "../advice/record/rows.ts";
import { type Improvement, improvementSchema } from "../advice/record/schema.ts";
import { withLimits } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import type { Frozen } from "../input/document/schema.ts";
import { type Input, Instance, withTerms } from "../input/instance.ts";
import { readContractOption } from "../input/options/contract.ts";
import { exact, flag } from "../input/options/kinds.ts";
import { contractValue, reading, recordOptions } from "../input/options/reading.ts";
import { dealOptions, floorOption, payOnOption } from "../input/options/terms.ts";
import { readWith } from "../input/options-like-table.ts";
import type { RecordDocument } from "../input/record/document.ts";
import { recordOrInstanceOf } from "../input/record/index.ts";
import { SHARE_RANGE } from "../model/checker.ts";
import { inWords } from "../model/contracts/index.ts";
import { asBoxes, commonOf, commonShare, requireBases, type TrackRecord } from "../model/record/track-record.ts";
import { type Rational, ZERO } from "../numbers/rational.ts";
import { within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, type Listing, quantity } from "../results/quantity.ts";
import type { Operation } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";

const optionsSchema = z.strictObject({
  share: exact(
    (x) => x.n >= 0n && x.n <= x.d,
    SHARE_RANGE,
    "The most of each gain or loss that passes to the agent (default 1/3).",
  ),
  floor: floorOption("By default 1/2."),
  maximum: dealOptions.maximum,
  payOn: payOnOption("By default the name. Without a reference, base says that the results were alike."),
  proposed: contractValue.optional().meta({
    description: "A contract to judge on the record, in place of designing one. It is written as `contract` is.",
  }),
  differences: flag("The values say only how much more one result is worth than another, so speak only of that."),
  ...recordOptions,
  ...reading,
});

export type ImproveOptions = z.input<typeof optionsSchema>;
export type RecordInput = Input | Frozen<RecordDocument>;
type Wanted = z.output<typeof optionsSchema>;

const DEFAULT_SHARE: Rational = { n: 1n, d: 3n };

function designed(record: GroupedRecord, wanted: Wanted): JudgedFee | CauseToKeep {
  const { share = DEFAULT_SHARE, floor = DEFAULT_FLOOR, maximum } = wanted;
  const { results, payOn } = record;
  checkMaximum(record, maximum);
  checkTraits(record);
  if (payOn === "base" && !commonOf(results, valueIn))
    requireBases(results, record, "Without kinds of result, a fee can only be a percentage");
  const design = designFromRecord(record, { share, floor, maximum });
  const tellsBySize =
    payOn === "base"
      ? design !== "alike" && record.unit !== "reference"
      : design === "alike" && !commonOf(results, baseIn) && commonShare(results, valueIn)?.n;
  // The results of one search are alike apart from what the agent does.
  if (tellsBySize && !wanted.payOn && !record.failures) throw missingReference(record);
  if (typeof design === "string") return design;
  // Equal values need no fee base, but a fee on one does.
  if (payOn === "base") requireBases(results, record, "The new fee is a percentage");
  return isWeak(design) ? "scatter" : design;
}

function judged(record: GroupedRecord, proposed: string | object): JudgedFee {
  const { results, failures = [] } = record;
  const contract = readContractOption(proposed, asBoxes([...results, ...failures]), { parameter: "proposed" });
  checkProposed(contract, record);
  return judge(record, contract);
}

/** `source` holds the boxes that today's contract was written for, if those are not the results. */
function answer(given: TrackRecord, wanted: Wanted, notices: readonly Notice[], source?: Listing): Improvement {
  const record = inKinds(given, wanted.payOn, wanted.differences ?? false);
  const { labels, results, contract: current, today } = record;
  const found = wanted.proposed === undefined ? designed(record, wanted) : judged(record, wanted.proposed);
  const isKept = typeof found === "string";
  const paid = results.map(paidFor);
  const verdict = isKept ? judge(record, current ?? { type: "general", payments: [paid] }, paid) : found;
  const { contract, payment, kept, guaranteed, share = isKept ? ZERO : undefined } = verdict.fee;
  const ofResults = { boxes: asBoxes(results), isGrouped: false };
  const ofToday = source ?? ofResults;
  const todays = current ? inWords(current, { ...ofToday, labels }) : "What the record says was paid";
  return {
    current: {
      description: todays,
      ...(current && { contract: exactContract(current, ofToday) }),
      payment: quantity(today.payment),
      kept: quantity(today.kept),
    },
    fee: {
      description: isKept ? todays : inWords(contract, { ...ofResults, labels }),
      contract: exactContract(contract, isKept ? ofToday : ofResults),
      isKept,
      rewards: rewards(verdict),
      payment: quantity(payment),
      kept: quantity(kept),
      guaranteed: quantity(guaranteed),
      ...(share && { share: quantity(share) }),
      payOn: record.payOn,
      ...(isKept ? { reason: reasonToKeepFee(verdict, found) } : reasonForNew(verdict)),
    },
    results: results.map((result) => rowOf([result], result.name, verdict)),
    kinds: rowsOfKinds(verdict),
    ...noticed(...notices, ...cautionsOn(verdict, isKept ? found : undefined)),
  };
}

/** LaTeX prints the kinds, since a page has no room for every result. */
function tableOf({ results, kinds }: Improvement): Table {
  const measured = results[0].reference ? ["reference"] : [];
  const columns = ["name", "count", "principalValue", "feeBase", ...measured, "currentPayment", "payment"];
  const overall = [
    ...within("fee", ["description", "payment", "kept", "guaranteed", "reason"]),
    ...within("current", ["payment", "kept"]),
  ];
  const once = within("fee", ["description", "reason"]);
  return { rows: results, columns, overall, once, inPrint: { rows: kinds, columns, overall } };
}

export const improveOperation: Operation<Improvement> = {
  name: "improve",
  designs: false,
  readsRecord: true,
  summary: "Improve a fee from its past results",
  description:
    "A fee under which, if the record is typical, the agent cannot lose and the principal keeps as much for each result. " +
    "It needs only what today's fee has brought.",
  options: optionsSchema,
  example: { floor: "75%" },
  result: improvementSchema,
  table: tableOf,
  run: (input, options, { limits, onRead }) =>
    withLimits(limits, () => {
      const { read, options: wanted } = readWith(optionsSchema, options ?? {}, (checked, notices) =>
        recordOrInstanceOf(input, checked, notices),
      );
      if (!(read instanceof Instance)) return answer(read.record, wanted, read.notices);
      onRead?.(read);
      const { record, notices } = recordOfSearch(read);
      return answer(record, withTerms(optionsSchema, wanted, read), [...read.notices, ...notices], read);
    }),
};

/**
 * A better fee from a record of what today's has brought, with what it guarantees. It needs no costs and no chances.
 * @example improve("Outcome,Count,Value\nLeft,2,1000\nStayed,10,54000", { contract: "flat:9000" }).fee.description
 */
export const improve: WithFormat<ImproveOptions, Improvement, RecordInput> = withFormat(improveOperation);
