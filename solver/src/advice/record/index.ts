// A better fee from what today's has brought, or the verdict on one that is proposed.

import type { Notice } from "../../base/errors.ts";
import { readContractOption } from "../../input/options/contract.ts";
import type { Contract } from "../../model/contracts/index.ts";
import { inWords } from "../../model/contracts/index.ts";
import type { TrackRecord } from "../../model/record/track-record.ts";
import { asBoxes, paymentsTo, requireBases } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { subtract, ZERO } from "../../numbers/rational.ts";
import { noticed } from "../../results/notices.ts";
import type { Listing } from "../../results/quantity.ts";
import { exactContract, quantity } from "../../results/quantity.ts";
import { DEFAULT_FLOOR } from "../floor.ts";
import type { PayOn } from "../task.ts";
import { cautionsOn } from "./cautions.ts";
import type { Obstacle, RecordTerms } from "./design.ts";
import { designFromRecord } from "./design.ts";
import { breakEvenOf, type Compared, isWeak, judge, rewards } from "./judge.ts";
import type { Kinds } from "./kinds.ts";
import { baseIn, commonOf, commonShare, kindsOf } from "./kinds.ts";
import { promiseOf, reasonForNew, reasonToKeepFee, type Verdict } from "./reason.ts";
import { checkMaximum, checkProposed, checkTraits, missingReference } from "./refusals.ts";
import { rowOf, summaryOf } from "./rows.ts";
import type { Improvement } from "./schema.ts";
import { todaysFee } from "./today.ts";

export type { Improvement } from "./schema.ts";

const DEFAULT_SHARE: Rational = { n: 1n, d: 3n };
const AS_PAID = "What the record says was paid";

export interface WantedImprovement extends Partial<RecordTerms> {
  payOn?: PayOn;
  proposed?: string | object;
  differences?: boolean;
}

/** A fee other than today's. Only a designed one has a share. */
interface NewFee {
  contract: Contract;
  compared: Compared;
  share?: Rational;
}

function designed(record: TrackRecord, kinds: Kinds, wanted: WantedImprovement): NewFee | Obstacle {
  const { share = DEFAULT_SHARE, floor = DEFAULT_FLOOR, maximum } = wanted;
  const { results } = record;
  checkMaximum(record, maximum);
  checkTraits(kinds);
  if (kinds.payOn === "base" && !commonOf(results, ({ principalValue }) => principalValue))
    requireBases(results, record, "Without kinds of result, a fee can only be a percentage");
  const design = designFromRecord(record, kinds, { share, floor, maximum });
  const tellsBySize =
    kinds.payOn === "base"
      ? design !== "alike" && kinds.unit !== "reference"
      : design === "alike" &&
        !commonOf(results, baseIn) &&
        commonShare(results, ({ principalValue }) => principalValue)?.n;
  // The results of one search are alike apart from what the agent does.
  if (tellsBySize && !wanted.payOn && !record.failures) throw missingReference(record, kinds);
  if (typeof design === "string") return design;
  // Equal values need no fee base, but a fee on one does.
  if (kinds.payOn === "base") requireBases(results, record, "The new fee is a percentage");
  const contract = { ...design.fee, retainer: record.contract?.retainer };
  const compared = judge(record, kinds, paymentsTo(results, contract));
  return isWeak(compared) ? "scatter" : { contract, compared, share: design.share };
}

function judged(record: TrackRecord, kinds: Kinds, proposed: string | object): NewFee {
  const { results, failures = [] } = record;
  const contract = readContractOption(proposed, asBoxes([...results, ...failures]), { parameter: "proposed" });
  checkProposed(contract, record);
  return { contract, compared: judge(record, kinds, paymentsTo(results, contract)) };
}

/** `source` holds the boxes that today's contract was written for. */
export function answerImprove(
  record: TrackRecord,
  source: Listing,
  wanted: WantedImprovement,
  notices: readonly Notice[],
): Improvement {
  const { labels, results } = record;
  const current = todaysFee(record);
  const kinds = kindsOf(record, wanted.payOn, current);
  const found =
    wanted.proposed === undefined ? designed(record, kinds, wanted) : judged(record, kinds, wanted.proposed);
  const isKept = typeof found === "string";
  const paid = results.map((result) => result.paid);
  const { contract, compared, share }: NewFee = isKept
    ? { contract: current ?? { type: "general", payments: [paid] }, compared: judge(record, kinds, paid), share: ZERO }
    : found;
  const { today, fee } = compared;
  const breakEven = breakEvenOf(compared);
  const verdict: Verdict = {
    ...compared,
    breakEven,
    obstacle: isKept ? found : undefined,
    isProposed: share === undefined,
    areDifferences: wanted.differences ?? false,
    retainerRise: subtract(contract.retainer ?? ZERO, current?.retainer ?? ZERO),
  };
  const promise = isKept ? undefined : promiseOf(verdict);
  const listing = isKept ? source : { boxes: asBoxes(results), isGrouped: false };
  const todays = current ? inWords(current, { ...source, labels }) : AS_PAID;
  return {
    current: {
      description: todays,
      ...(current && { contract: exactContract(current, source) }),
      payment: quantity(today.payment),
      kept: quantity(today.kept),
    },
    fee: {
      description: isKept ? todays : inWords(contract, { ...listing, labels }),
      contract: exactContract(contract, listing),
      isKept,
      rewards: rewards(compared),
      payment: quantity(fee.payment),
      kept: quantity(fee.kept),
      guaranteed: quantity(fee.guaranteed),
      ...(share && { share: quantity(share) }),
      payOn: kinds.payOn,
      ...(breakEven && {
        breakEven: { ...breakEven, share: quantity(breakEven.share), recorded: quantity(breakEven.recorded) },
      }),
      ...(promise && { promise }),
      reason: isKept ? reasonToKeepFee(verdict, found) : reasonForNew(verdict),
    },
    results: results.map((result) => rowOf([result], result.name, compared)),
    kinds: summaryOf(compared),
    ...noticed(...notices, ...cautionsOn(verdict)),
  };
}
