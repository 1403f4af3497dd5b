import { chanceError, chances } from "../../agent/chances.ts";
import { errorOfPicks } from "../../agent/double-count-above.ts";
import type { Market } from "../../agent/market.ts";
import { linearOffer } from "../../agent/offer.ts";
import { rank } from "../../agent/ranking.ts";
import type { Rational } from "../../numbers/rational.ts";

/** A tangent in doubles, from the exact ranking at a share that is a whole number of steps. */
interface Sketch {
  step: number;
  intercept: number;
  slope: number;
}

const STEPS: number = 2 ** 30;

function shareAt(step: number): Rational {
  return { n: BigInt(step), d: BigInt(STEPS) };
}

function sketchAt(market: Market, step: number): Sketch {
  const { probability, agentValue, principalValue, cost } = market.approximate;
  const ranking = rank(linearOffer(market, shareAt(step)), "principal");
  const { open, select } = chances(ranking, probability);
  let [intercept, slope] = [0, 0];
  for (let j = 0; j < select.length; j++) {
    intercept += select[j] * agentValue[j];
    slope += select[j] * principalValue[j];
  }
  for (let box = 0; box < open.length; box++) intercept -= open[box] * cost[box];
  return { step, intercept, slope };
}

/**
 * A range of shares that holds every optimal one, found without one exact sweep. A part of it is dropped only
 * when its ceiling is below a utility already seen by more than the doubles' error.
 */
export function narrow(market: Market): [Rational, Rational] {
  const slack = 1 + 4 * chanceError(market);
  const largest = market.approximate.principalValue.reduce((most, value) => Math.max(most, value), 0);
  const margin = 1e-150 + (market.picks > 1 ? 2 * errorOfPicks(market) * largest : 0);
  const kept = (step: number, slope: number): number => (1 - step / STEPS) * slope;
  const ceiling = ([left, right]: Sketch[]): number => kept(left.step, right.slope) * slack + margin;
  const open = [[sketchAt(market, 0), sketchAt(market, STEPS)]];
  const survivors: Sketch[][] = [];
  let best = open[0][0].slope;
  for (let range = open.pop(); range && !(ceiling(range) < best); range = open.pop()) {
    const [left, right] = range;
    const step = Math.round(((left.intercept - right.intercept) / (right.slope - left.slope)) * STEPS);
    if (!(right.slope > left.slope * slack && step > left.step && step < right.step)) {
      survivors.push(range);
      continue;
    }
    const middle = sketchAt(market, step);
    best = Math.max(best, kept(step, middle.slope));
    open.push([left, middle], [middle, right]);
    open.sort((x, y) => ceiling(x) - ceiling(y));
  }

  const ends = survivors.filter((range) => !(ceiling(range) < best)).flat();
  ends.sort((x, y) => x.step - y.step);
  return [shareAt(ends[0].step), shareAt(ends[ends.length - 1].step)];
}
