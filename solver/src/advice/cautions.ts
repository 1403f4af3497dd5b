// The notices that say when a recommendation is not worth having.

import type { Notice } from "../base/errors.ts";
import { roughMoney, roughPercent } from "../model/amounts.ts";
import { listed } from "../model/boxes.ts";
import { basisOf, paymentsOf, paysNothing } from "../model/contracts/index.ts";
import { namesInWords } from "../model/words.ts";
import { toDouble } from "../numbers/double.ts";
import { essentialBoxes } from "../paper/essential-boxes.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { isClearlyBetter } from "../uncertainty/risk.ts";
import type { Assessed } from "./reason.ts";
import type { Advising } from "./task.ts";

/** About the numbers, whatever the fee. */
export function* instanceCautions({ boxes, market, rivals, labels, outsideOption }: Advising): Iterable<Notice> {
  if (essentialBoxes(listed(boxes)).length === 0) {
    const detail =
      "No search pays for itself: each source costs at least what it is expected to bring, so no fee can help. " +
      "Check that a cost is for one try, and that costs and values are in the same unit.";
    yield { code: "no-search-pays", detail };
  }
  if (market.prizeCount === listed(boxes).length) {
    const detail =
      "Every chance is 100%, so there is nothing to search for and a price would do in place of a fee. " +
      "If a try can fail or turn out in several ways, give each result with its chance.";
    yield { code: "every-chance-is-certain", detail };
  }
  if (rivals.length === 0) {
    const agent = `the ${labels.agent ?? "agent"}`;
    const detail =
      `Today's fee was not given, so this one may be far from what is usual${outsideOption ? "" : `, and may leave ${agent} too little to sign`}. ` +
      "Give what you pay today, or the going rate.";
    yield { code: "current-contract-missing", parameter: "contract", detail };
  }
}

/** About today's fee, and the recommended one beside it. */
export function* currentCautions(today: Assessed, chosen: Assessed, task: Advising): Iterable<Notice> {
  const { labels, outsideOption } = task;
  const agent = `the ${labels.agent ?? "agent"}`;
  if (today.principalUtility.value < 0) {
    const loss = roughMoney(-today.principalUtility.value, labels);
    const isHeld = outsideOption?.contract !== undefined;
    const detail =
      `At these numbers today's fee loses you about ${loss}. Check what each result is worth to you.` +
      (isHeld
        ? ` If the numbers are right, ending the contract may be better than matching what ${agent} nets from it.`
        : "");
    const remedies = [{ label: `Do not match what ${agent} nets today`, options: { agentMinimum: "0", floor: "0" } }];
    yield { code: "current-loses-money", detail, ...(isHeld && { remedies }) };
  }
  if (today.agentUtility.exact === "0") {
    const detail =
      `At these numbers today's fee leaves ${agent} nothing. ` +
      `If ${agent} does work for that fee, then a cost is too high here, or a chance too low.`;
    yield { code: "current-leaves-agent-nothing", detail };
  }
  if (chosen.risk.mean > today.risk.mean && !isClearlyBetter(chosen.risk, today.risk)) {
    const detail = "The gain over today's fee is within the error of the estimates, so there may be none.";
    yield { code: "gain-within-error", detail };
  }
}

const TERMS_AGAINST: Record<keyof WantedDeal, string> = {
  retainer: "it does not have the retainer that you asked for",
  maximum: "it pays more than your maximum for some result",
  agentMinimum: "it leaves less than the minimum that you asked for",
};

/** Where a term has ruled today's fee out, the best of the rest may be worse for her. */
export function termCaution(today: Assessed, fee: Assessed, parameter: keyof WantedDeal, { labels }: Advising): Notice {
  // Today's mean counts the cases in which the agent would not sign it. Then only the stated numbers compare.
  const loss =
    today.risk.acceptance < 1
      ? today.principalUtility.value - fee.principalUtility.value
      : today.risk.mean - fee.risk.mean;
  const ruledOut = `Today's fee could not be recommended, since ${TERMS_AGAINST[parameter]}.`;
  if (loss <= 0) return { code: "current-ruled-out", parameter, detail: ruledOut };
  const detail = `You keep about ${roughMoney(loss, labels, 2)} less than today. ${ruledOut}`;
  return { code: "worse-than-current", parameter, detail };
}

/** A new fee that the agent may well decline, or that rests on something which it has to take on trust. */
export function* newFeeCautions(chosen: Assessed, today: Assessed | undefined, task: Advising): Iterable<Notice> {
  const { fee, risk, search, agentUtility } = chosen;
  const { boxes, prizes, labels, names } = task;
  const { agent = "agent", result = "result" } = labels;
  if (risk.acceptance < 1 / 2) {
    const detail =
      `Allowing for wrong numbers, the ${agent} would decline this fee in ${roughPercent(1 - risk.acceptance)} of the cases. ` +
      "The terms that you set leave little room for a fee that suits both sides.";
    yield { code: "mostly-declined", detail };
  }
  const hasBase = labels.feeBase || prizes.some(({ feeBase }) => feeBase);
  if (basisOf(fee) === "base" && !hasBase && !paysNothing(fee)) {
    const detail =
      `This fee is a percentage of what the ${result} is worth to you, which the ${agent} may not be able to check. ` +
      "If that is a price or a saving that both can see, give your word for the fee base. Otherwise add a fee base that both can see, or pay by the name of the result.";
    const remedies = [{ label: "Pay by the name of the result", options: { payOn: "result" } }];
    yield { code: "no-fee-base", detail, remedies };
  }
  const payments = paymentsOf(boxes, fee);
  const grades = names.groups.flatMap(({ name, most, places: [[i, j]] }) =>
    most.n > 0n ? { name, paid: toDouble(payments[i][j]) } : [],
  );
  const lowest = grades.reduce((low, next) => (next.paid < low.paid ? next : low), grades[0]);
  const loss = grades.reduce(
    (sum, { name, paid }) => sum + (search.results.get(name)?.count ?? 0) * (paid - lowest.paid),
    0,
  );
  if (basisOf(fee) !== "name" || !(loss > 0)) return;
  const against = today ? `, against ${roughMoney(today.agentUtility.value, labels)} today` : "";
  const detail =
    `This fee pays by a grade. If you always gave the lowest, ${namesInWords([lowest.name], labels)}, the ${agent} would lose about ` +
    `${roughMoney(loss, labels)}, and net ${roughMoney(agentUtility.value - loss, labels)}${against}. Agree on a test for each grade that both of you can check.`;
  yield { code: "pays-by-grade", detail, remedies: [{ label: "Do not pay by a grade", options: { payOn: "base" } }] };
}
