// Whether a small change in one number would call for a much different fee.
import { prizesOf } from "../agent/layout.ts";
import type { Notice } from "../base/errors.ts";
import { offered } from "../design/deal.ts";
import { roughMoney, roughPercent } from "../model/amounts.ts";
import { listed } from "../model/boxes.ts";
import { type Contract, inWords, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { randomFrom } from "../numbers/random.ts";
import { compare, min, ZERO } from "../numbers/rational.ts";
import { Sample } from "../uncertainty/sample.ts";
import { ScenarioAgent } from "../uncertainty/scenario-agent.ts";
import { type Scenario, Scenarios, uncertaintyOf } from "../uncertainty/scenarios.ts";
import { fallbacksOf } from "../uncertainty/signing.ts";
import { plainGrid } from "./forms.ts";
import type { Assessed } from "./reason.ts";
import { sourceInWords } from "./search-words.ts";
import type { Advising } from "./task.ts";

/** A number is moved by its uncertainty, and by no more than this part. */
const LARGEST_CHANGE = 0.1;
const SCENARIOS = 24;
/** Only so many boxes are looked at, and fewer in an instance of more than `prizes` prizes. */
const MOST = { boxes: 8, prizes: 500 };
/** Factors that make a fee much lower and much higher. */
const MUCH = [0.75, 4 / 3];
/** Another fee must be ahead by this many times what counts as near, before a changed number is pointed out. */
const MARGINS = 2;

/** A box of the market, its cost or the odds of finding anything but its worst prize, and the part by which that moves. */
type Nudge = [box: number, number: "cost" | "prizes", change: number];

function movesOf({ boxes, market, uncertain }: Advising, candidates: Assessed[]): Nudge[] {
  const opened = [...new Set(candidates.flatMap(({ search }) => [...search.tries.keys()]))];
  return opened.slice(0, Math.ceil(MOST.boxes * Math.min(1, MOST.prizes / market.prizeCount))).flatMap((source) => {
    const box = listed(boxes).indexOf(source);
    const size = Math.min(LARGEST_CHANGE, toDouble(uncertaintyOf(source, uncertain)));
    const changes = size > 0 ? [size, -size] : [];
    return (["cost", "prizes"] as const).flatMap((number) => changes.map((change): Nudge => [box, number, change]));
  });
}

function rescaled(task: Advising, { shape, fee }: Assessed): Contract[] {
  if (shape === "current") return [];
  const grid = plainGrid(task, shape);
  const terms = grid.form.termsOf(fee);
  if (!terms) return [];
  return MUCH.map((factor) => offered(grid.contractAt(grid.usual(grid.scaled(grid.countsOf(terms), factor))), task));
}

/**
 * Moves each number alone, with all numbers as uncertain as before. It names the move after which another fee is furthest
 * ahead of the chosen one: one of the `others`, or the chosen one made much higher or much lower.
 */
export function reversalOf(task: Advising, chosen: Assessed, others: Assessed[], margin: number): Notice | undefined {
  const { boxes, uncertain, market, ties, labels } = task;
  const scenarios = new Scenarios(uncertain, randomFrom(task.seed, 2));
  const drawn = scenarios.stratified(SCENARIOS);
  const moved = scenarios.blanks(SCENARIOS);
  const fallbackIn = fallbacksOf(uncertain, ties, task.outsideOption);
  const agent = new ScenarioAgent(uncertain, ties);
  const contracts = [chosen.fee, ...others.map(({ fee }) => fee), ...rescaled(task, chosen)];
  const tables = contracts.map((contract) => paymentsOf(boxes, contract));
  const values = prizesOf(boxes, market).map(({ principalValue }) => principalValue);

  const apply = (scenario: Scenario, [box, number, change]: Nudge): void => {
    if (number === "cost") {
      scenario.cost[box] *= 1 + change;
      return;
    }
    const own = values.slice(market.start[box], market.start[box + 1]);
    const worst = own.reduce(min);
    const chances = scenario.probability.subarray(market.start[box], market.start[box + 1]);
    const weights = chances.map((chance, j) => (compare(own[j], worst) > 0 ? chance * (1 + change) : chance));
    const total = weights.reduce((sum, weight) => sum + weight);
    chances.set(weights.map((weight) => weight / total));
  };

  const gains = movesOf(task, [chosen, ...others]).flatMap((move) => {
    for (const [k, scenario] of moved.entries()) {
      for (const field of ["probability", "agentValue", "cost"] as const) scenario[field].set(drawn[k][field]);
      apply(scenario, move);
    }
    const fallbacks = moved.map(fallbackIn);
    const means = contracts.map(({ retainer = ZERO }, k) =>
      new Sample(moved, agent, fallbacks, toDouble(retainer)).meanOf(tables[k]),
    );
    return means.map((mean, k) => ({ move, better: contracts[k], gain: mean - means[0] }));
  });
  const [largest] = gains.filter(({ gain }) => gain > MARGINS * margin).sort((x, y) => y.gain - x.gain);
  if (!largest) return undefined;
  const [box, number, change] = largest.move;
  const what = `${number === "cost" ? "the cost of" : "the odds of success with"} ${sourceInWords(listed(boxes)[box], boxes)}`;
  const detail =
    `If ${what} were ${roughPercent(Math.abs(change))} ${change > 0 ? "higher" : "lower"}, you would keep an estimated ` +
    `${roughMoney(largest.gain, labels, 2)} more with another fee (${inWords(largest.better, task)}). Check that number before you sign.`;
  return { code: "advice-is-sensitive", detail, pointer: `/boxes/${box}/${number}` };
}
