// The notices that say when a recommendation is not worth having.
import { perBox } from "../agent/layout.ts";
import { remaining, UNITS_PER_MS } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { offered } from "../design/deal.ts";
import { SHAPES } from "../design/fees/shapes/index.ts";
import { roughMoney, roughPercent } from "../model/amounts.ts";
import { listed } from "../model/boxes.ts";
import { inWords } from "../model/contracts/index.ts";
import { isClearlyBetter } from "../uncertainty/risk.ts";
import type { Candidate } from "./candidates.ts";
import { plainGrid, rescaled } from "./plain-fees.ts";
import type { Assessed } from "./reason.ts";
import type { Reversal } from "./reversal.ts";
import { largestReversal } from "./reversal.ts";
import { sourceInWords } from "./search-words.ts";
import type { Advising } from "./task.ts";

/** Another fee must be ahead by this many times what counts as near, before a changed number is pointed out. */
const REVERSAL = { margins: 2, work: 100 * UNITS_PER_MS };

/** About the numbers, whatever the fee. */
export function instanceCautions({ boxes, market, baselines }: Advising): Notice[] {
  const cautions: Notice[] = [];
  if (baselines.firstBest.n === 0n) {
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
    const remedies = [{ label: `Do not match what ${agent} nets today`, options: { agentMinimum: "0" } }];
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
    const grid = plainGrid(task, task.names, SHAPES[chosen.shape]);
    others.push(...rescaled(grid, chosen.fee).map((fee) => offered(fee, task)));
  }
  const sources = listed(task.boxes);
  const opened = new Set([chosen, ...candidates].flatMap(({ search }) => [...search.tries.keys()]));
  const boxes = [...opened].map((box) => sources.indexOf(box));
  const allowance = Math.min(task.effort * REVERSAL.work, PLAN.recommend.reversal * remaining());
  const reversal = margin > 0 ? largestReversal({ ...task, allowance }, chosen.fee, others, boxes) : undefined;
  return reversal && reversal.gain > REVERSAL.margins * margin ? [reversalCaution(reversal, task)] : [];
}
