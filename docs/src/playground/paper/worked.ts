// What a fee pays for each result, with nothing from which the agent could work out a private value of hers.

import type { Quantity } from "exploration-contracts";
import { cellValue } from "../../format.ts";
import { type Advice, type Detailed, todayBeside } from "../answer/use-advice.ts";
import { resultName, sourceName } from "../answer/words.ts";
import type { DraftPrize } from "../state/draft.ts";
import { runHolding, runsOf } from "../state/runs.ts";

export interface WorkedPayment {
  result: string;
  /** Only where a fee depends on it. */
  source?: string;
  /** What a percentage is taken of, if the fee is one. */
  base?: number;
  payment: Quantity;
  today?: Quantity;
}

export interface Worked {
  lines: WorkedPayment[];
  /** Some payments are left out, since they follow from what a result is worth to her. */
  isWithheld: boolean;
}

/** Whether the fee's very terms rest on her own valuation, as "9,000 or more" or a share of the value do. */
export function isByPrivateValue({ whyNotPlain }: Advice): boolean {
  return whyNotPlain.some(({ code }) => code === "pays-by-private-value");
}

function isPercentage({ contract }: Advice): boolean {
  if (contract.type === "outcome") return contract.payments.some(({ share }) => share);
  return contract.type === "tiered" || contract.type === "linear";
}

/** Each line once, from the highest payment down. */
export function workedPayments(detailed: Detailed): Worked {
  const { draft, words, fee, response } = detailed;
  const today = todayBeside(detailed);
  // A value is hers alone, unless she made it a price by giving a baseline, or named it as what percentages are of.
  const areValuesKnown = draft.baseline.trim() !== "" || draft.labels.feeBase.trim() !== "";
  const isBaseKnown = ({ feeBase, principalValue }: DraftPrize): boolean =>
    areValuesKnown || feeBase.trim() !== "" || cellValue(principalValue) === 0;
  const mayShow = (advice: Advice, prize: DraftPrize): boolean =>
    !isByPrivateValue(advice) && (!isPercentage(advice) || isBaseKnown(prize));
  const isBySource = [fee, today].some((advice) => advice?.contract.type === "general");

  const lines = new Map<string, WorkedPayment>();
  let isWithheld = false;
  // The two fees may group the copies differently.
  const responses = detailed.today ? [response, detailed.today] : [response];
  for (const { box, index, first } of responses.flatMap((each) => runsOf(draft, each))) {
    const [paid, paidToday] = responses.map((each) => each.boxes[runHolding(each, first)].prizes);
    for (const [j, prize] of box.prizes.entries()) {
      if (!mayShow(fee, prize)) {
        isWithheld = true;
        continue;
      }
      const showsToday = today && mayShow(today, prize);
      const hasBase = isPercentage(fee) || (showsToday && isPercentage(today));
      const line: WorkedPayment = {
        result: resultName(prize.name, cellValue(prize.principalValue) === 0, words),
        source: isBySource ? sourceName(draft, index) : undefined,
        base: (hasBase && cellValue(prize.feeBase.trim() || prize.principalValue)) || undefined,
        payment: paid[j].payment,
        today: showsToday ? paidToday?.[j].payment : undefined,
      };
      lines.set(JSON.stringify(line), line);
    }
  }
  const byPayment = (x: WorkedPayment, y: WorkedPayment): number =>
    y.payment.value - x.payment.value || (y.base ?? 0) - (x.base ?? 0);
  return { lines: [...lines.values()].sort(byPayment), isWithheld };
}
