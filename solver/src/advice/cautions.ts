// The notices that say when a recommendation is not worth having.

import { perBox } from "../agent/layout.ts";
import type { Notice } from "../base/errors.ts";
import { offered } from "../design/deal.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import { roughMoney, roughPercent } from "../model/amounts.ts";
import { listed } from "../model/boxes.ts";
import { basisOf, inWords, paymentsOf, paysNothing } from "../model/contracts/index.ts";
import { namesInWords } from "../model/words.ts";
import { toDouble } from "../numbers/double.ts";
import { essentialBoxes } from "../paper/essential-boxes.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { isClearlyBetter } from "../uncertainty/risk.ts";
import type { Candidate } from "./candidates.ts";
import { plainGrid, rescaled } from "./plain-fees.ts";
import type { Assessed } from "./reason.ts";
import type { Reversal } from "./reversal.ts";
import { largestReversal } from "./reversal.ts";
import { sourceInWords } from "./search-words.ts";
import type { Advising } from "./task.ts";

/** Another fee must be ahead by this many times what counts as near, before a changed number is pointed out. */
const REVERSAL_MARGINS = 2;

/** About the numbers, whatever the fee. */
export function instanceCautions({ boxes, market, rivals, labels, outsideOption }: Advising): Notice[] {
  const cautions: Notice[] = [];
  if (essentialBoxes(listed(boxes)).length === 0) {
    const detail =
      "No search pays for itself: each source costs at least what it is expected to bring, so no fee can help. " +
      "Check that a cost is for one try, and that costs and values are in the same unit.";
    cautions.push({ code: "no-search-pays", detail });
  }
  if (market.prizeCount === listed(boxes).length) {
    const detail =
      "Every chance is 100%, so there is nothing to search for and a price would do in place of a fee. " +
      "If a try can fail or turn out in several ways, give each result with its chance.";
    cautions.push({ code: "every-chance-is-certain", detail });
  }
  if (rivals.length === 0) {
    const agent = `the ${labels.agent ?? "agent"}`;
    const detail =
      `Today's fee was not given, so this one may be far from what is usual${outsideOption ? "" : `, and may leave ${agent} too little to sign`}. ` +
      "Give what you pay today, or the going rate.";
    cautions.push({ code: "current-contract-missing", parameter: "contract", detail });
  }
  return cautions;
}

/** About today's fee, and the recommended one beside it. */
export function currentCautions(today: Assessed, recommended: Assessed, { labels, outsideOption }: Advising): Notice[] {
  const agent = `the ${labels.agent ?? "agent"}`;
  const cautions: Notice[] = [];
  if (today.principalUtility.value < 0) {
    const loss = roughMoney(-today.principalUtility.value, labels);
    const isHeld = outsideOption?.contract !== undefined;
    const detail =
      `At these numbers today's fee loses you about ${loss}. Check what each result is worth to you.` +
      (isHeld
        ? ` If the numbers are right, ending the contract may be better than matching what ${agent} nets from it.`
        : "");
    const remedies = [{ label: `Do not match what ${agent} nets today`, options: { agentMinimum: "0", floor: "0" } }];
    cautions.push({ code: "current-loses-money", detail, ...(isHeld && { remedies }) });
  }
  if (today.agentUtility.exact === "0") {
    const detail =
      `At these numbers today's fee leaves ${agent} nothing. ` +
      `If ${agent} does work for that fee, then a cost is too high here, or a chance too low.`;
    cautions.push({ code: "current-leaves-agent-nothing", detail });
  }
  const isGain = recommended.risk.mean > today.risk.mean;
  if (isGain && !isClearlyBetter(recommended.risk, today.risk)) {
    const detail = "The gain over today's fee is within the error of the estimates, so there may be none.";
    cautions.push({ code: "gain-within-error", detail });
  }
  return cautions;
}

const TERMS_AGAINST: Record<keyof WantedDeal, string> = {
  retainer: "it does not have the retainer that you asked for",
  maximum: "it pays more than your maximum for some result",
  agentMinimum: "it leaves less than the minimum that you asked for",
};

/** Where a term has ruled today's fee out, the best of the rest may be worse for her, or for the agent. */
export function termCautions(
  fee: Assessed,
  today: Assessed | undefined,
  term: keyof WantedDeal | undefined,
  { labels }: Advising,
): Notice[] {
  const cautions: Notice[] = [];
  if (today && term) {
    // Today's mean counts the cases in which the agent would not sign it. Then only the stated numbers compare.
    const loss =
      today.risk.acceptance < 1
        ? today.principalUtility.value - fee.principalUtility.value
        : today.risk.mean - fee.risk.mean;
    const ruledOut = `Today's fee could not be recommended, since ${TERMS_AGAINST[term]}.`;
    cautions.push(
      loss > 0
        ? {
            code: "worse-than-current",
            parameter: term,
            detail: `You keep about ${roughMoney(loss, labels, 2)} less than today. ${ruledOut}`,
          }
        : { code: "current-ruled-out", parameter: term, detail: ruledOut },
    );
  }
  if (fee.risk.acceptance < 1 / 2) {
    const detail =
      `Allowing for wrong numbers, the ${labels.agent ?? "agent"} would decline this fee in ${roughPercent(1 - fee.risk.acceptance)} of the cases. ` +
      "The terms that you set leave little room for a fee that suits both sides.";
    cautions.push({ code: "mostly-declined", detail });
  }
  return cautions;
}

/** A new fee that rests on something which the agent has to take on trust. */
export function trustCautions(
  { fee, search, agentUtility }: Candidate,
  today: Assessed | undefined,
  task: Advising,
): Notice[] {
  const { boxes, labels, names } = task;
  const { agent = "agent", result = "result" } = labels;
  if (basisOf(fee) === "base") {
    const hasBase = labels.feeBase || settingOf(task).prizes.some(({ feeBase }) => feeBase);
    const detail =
      `This fee is a percentage of what the ${result} is worth to you, which the ${agent} may not be able to check. ` +
      "If that is a price or a saving that both can see, give your word for the fee base. Otherwise add a fee base that both can see, or pay by the name of the result.";
    const remedies = [{ label: "Pay by the name of the result", options: { payOn: "result" } }];
    return hasBase || paysNothing(fee) ? [] : [{ code: "no-fee-base", detail, remedies }];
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
  if (basisOf(fee) !== "name" || !(loss > 0)) return [];
  const against = today ? `, against ${roughMoney(today.agentUtility.value, labels)} today` : "";
  const detail =
    `This fee pays by a grade. If you always gave the lowest, ${namesInWords([lowest.name], labels)}, the ${agent} would lose about ` +
    `${roughMoney(loss, labels)}, and net ${roughMoney(agentUtility.value - loss, labels)}${against}. Agree on a test for each grade that both of you can check.`;
  return [
    { code: "pays-by-grade", detail, remedies: [{ label: "Do not pay by a grade", options: { payOn: "base" } }] },
  ];
}

function reversalCaution({ box, number, change, better, gain }: Reversal, task: Advising): Notice {
  const changed = perBox(task.boxes, task.market)[box];
  const source = sourceInWords(changed, task.boxes);
  const what = number === "cost" ? `the cost of ${source} were` : `the odds of success with ${source} were`;
  const detail =
    `If ${what} ${roughPercent(Math.abs(change))} ${change > 0 ? "higher" : "lower"}, you would keep an estimated ` +
    `${roughMoney(gain, task.labels, 2)} more with another fee (${inWords(better, task)}). Check that number before you sign.`;
  const pointer = `/boxes/${box}/${number === "cost" ? "cost" : "prizes"}`;
  return { code: "advice-is-sensitive", detail, pointer };
}

/** Tests the chosen fee against the other candidates, and against itself much higher and much lower. */
export function reversalCautions(task: Advising, chosen: Candidate, candidates: Candidate[], margin: number): Notice[] {
  const others = candidates.filter((other) => other !== chosen).map(({ fee }) => fee);
  if (chosen.shape !== "current") {
    const grid = plainGrid(task, chosen.shape);
    others.push(...rescaled(grid, chosen.fee).map((fee) => offered(fee, task)));
  }
  const sources = listed(task.boxes);
  const opened = new Set([chosen, ...candidates].flatMap(({ search }) => [...search.tries.keys()]));
  const boxes = [...opened].map((box) => sources.indexOf(box));
  const reversal = margin > 0 ? largestReversal(task, chosen.fee, others, boxes) : undefined;
  return reversal && reversal.gain > REVERSAL_MARGINS * margin ? [reversalCaution(reversal, task)] : [];
}
