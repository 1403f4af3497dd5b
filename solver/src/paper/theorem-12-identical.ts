import { fairCap } from "../agent/fair-cap.ts";
import type { Payments } from "../model/boxes.ts";
import {
  accumulate,
  add,
  compare,
  divide,
  max,
  multiply,
  ONE,
  power,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../numbers/rational.ts";
import { distinct } from "../numbers/sort.ts";
import { compareBoxes, type EssentialBox, type EssentialPrize } from "./essential-boxes.ts";
import type { OutsideClass, SolvedClass } from "./solved-class.ts";

/** A payment for the valued prize, with the chance of finding another prize that the agent ranks below it. */
interface Phase {
  payment: Rational;
  /** p × (b - payment). */
  gain: Rational;
  lower: Rational;
}

const isValued = (prize: EssentialPrize): boolean => prize.principalValue.n !== 0n;

/** Payments that have the valued prize selected at once (first), and ones that leave it below the cap (second). */
function phasesOf({ prizes, cost }: EssentialBox, valued: EssentialPrize): { first: Phase[]; second: Phase[] } {
  const outcomes = prizes.map(({ probability, agentValue }) => ({ probability, value: agentValue }));
  const lowestCap = max(ZERO, fairCap(outcomes, cost));
  const others = prizes.filter((prize) => prize !== valued);
  const values = [lowestCap, valued.agentValue, ...others.map((prize) => prize.agentValue)];
  const levels = distinct(values).reverse();

  const first: Phase[] = [];
  const second: Phase[] = [];
  let higher = ZERO;
  let higherValue = ZERO;
  let next = 0;
  for (const level of levels) {
    for (; next < others.length && compare(others[next].agentValue, level) > 0; next++) {
      higher = accumulate(higher, others[next].probability);
      higherValue = accumulate(higherValue, multiply(others[next].probability, others[next].agentValue));
    }
    const liftsCap = compare(level, lowestCap) >= 0;
    const uncovered = liftsCap ? subtract(cost, subtract(higherValue, multiply(higher, level))) : ZERO;
    const payment = reduce(add(subtract(level, valued.agentValue), divide(uncovered, valued.probability)));
    if (payment.n < 0n || compare(payment, valued.principalValue) > 0) continue;
    const gain = reduce(multiply(valued.probability, subtract(valued.principalValue, payment)));
    const lower = reduce(subtract(subtract(ONE, valued.probability), higher));
    (liftsCap ? first : second).unshift({ payment, gain, lower });
  }
  return { first, second };
}

function firstUtility({ gain, lower }: Phase, k: number): Rational {
  return divide(multiply(gain, subtract(ONE, power(lower, k))), subtract(ONE, lower));
}

/** The second phase earns only if no box at all has a prize that the agent ranks higher. */
function secondUtility({ gain, lower }: Phase, p: Rational, k: number, n: number): Rational {
  const found = subtract(power(add(lower, p), n - k), power(lower, n - k));
  return multiply(divide(gain, p), multiply(power(lower, k), found));
}

/**
 * The best length of the first phase if it lies strictly between 0 and n. With r and q the phases' `lower`, one more
 * box gains g₁ rᵏ - g₂ qᵏ (q + p)ⁿ⁻ᵏ⁻¹, which changes sign at most once as k grows.
 */
function innerLength(first: Phase, second: Phase, p: Rational, n: number): number | undefined {
  const notHigher = reduce(add(second.lower, p));
  if (compare(multiply(first.lower, notHigher), second.lower) >= 0) return undefined;
  const lengthen = (k: number): boolean => {
    const loss = multiply(second.gain, multiply(power(second.lower, k), power(notHigher, n - k - 1)));
    return compare(multiply(first.gain, power(first.lower, k)), loss) > 0;
  };
  if (!lengthen(0) || lengthen(n - 1)) return undefined;
  let low = 1;
  let high = n - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lengthen(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function bestOf(phases: Phase[], utilityOf: (phase: Phase) => Rational): { phase?: Phase; utility: Rational } {
  let best: { phase?: Phase; utility: Rational } = { utility: ZERO };
  for (const phase of phases) {
    const utility = utilityOf(phase);
    if (!best.phase || compare(utility, best.utility) > 0) best = { phase, utility };
  }
  return best;
}

/** Theorem 12. The first k boxes pay one amount for the valued prize, and the rest another. */
export const identical: SolvedClass = {
  allowsPicks: false,

  obstacle(boxes: EssentialBox[]): OutsideClass | undefined {
    const different = boxes.find((box) => compareBoxes(box, boxes[0]) !== 0);
    if (different) return { box: different, condition: `differs from box ${boxes[0].index + 1} in cost or prizes` };
    if (boxes.length === 0 || boxes[0].prizes.filter(isValued).length <= 1) return undefined;
    return { box: boxes[0], condition: "has more than one prize of value to the principal" };
  },

  solve(boxes: EssentialBox[]): Payments {
    const n = boxes.length;
    const valued = boxes[0]?.prizes.find(isValued);
    let best = { utility: ZERO, k: 0, early: ZERO, late: ZERO };
    if (valued) {
      const p = valued.probability;
      const { first, second } = phasesOf(boxes[0], valued);
      const tryLength = (k: number, earlies: Phase[], lates: Phase[]): void => {
        const early = bestOf(k > 0 ? earlies : [], (phase) => firstUtility(phase, k));
        const late = bestOf(k < n ? lates : [], (phase) => secondUtility(phase, p, k, n));
        if ((k > 0 && !early.phase) || (k < n && !late.phase)) return;
        const utility = add(early.utility, late.utility);
        if (compare(utility, best.utility) > 0)
          best = { utility, k, early: early.phase?.payment ?? ZERO, late: late.phase?.payment ?? ZERO };
      };
      tryLength(0, first, second);
      tryLength(n, first, second);
      // For a given length the two payments are independent, and for given payments the length is a bisection.
      // Take whichever way has fewer cases.
      if (n * (first.length + second.length) < first.length * second.length) {
        for (let k = 1; k < n; k++) tryLength(k, first, second);
      } else {
        for (const early of first) {
          for (const late of second) {
            const k = innerLength(early, late, p, n);
            if (k !== undefined) tryLength(k, [early], [late]);
          }
        }
      }
    }
    const [early, late] = [best.early, best.late].map((payment) =>
      boxes[0]?.prizes.map((prize) => (isValued(prize) ? payment : ZERO)),
    );
    return boxes.map((_, i) => (i < best.k ? early : late));
  },
};
