// The two options by which the principal refuses results: `refuseBelow` and `baseline`.

import { grouped, type Notice } from "../base/errors.ts";
import { type Box, baseOf, listed, mapPrizes } from "../model/boxes.ts";
import { max, min, ONE, type Rational, reduce, subtract, ZERO } from "../numbers/rational.ts";

export interface RefusalTerms {
  /** The boxes before any result is refused. */
  unrefused: Box[];
  refuseBelow: Rational | undefined;
}

export interface Written extends RefusalTerms {
  /** It has not been taken off the values yet. */
  baseline?: Rational;
}

/**
 * The model takes finding nothing to be worth 0. Where it is worth a baseline, each result is worth its gain over that,
 * and one with no gain is refused.
 */
export function overBaseline({ unrefused, refuseBelow = ZERO }: RefusalTerms, baseline: Rational): RefusalTerms {
  let leastGain: Rational | undefined;
  let isAnyRefused = false;
  const boxes = mapPrizes(unrefused, (prize) => {
    const gain = reduce(subtract(prize.principalValue, baseline));
    isAnyRefused ||= gain.n <= 0n;
    if (gain.n <= 0n) return { ...prize, principalValue: ZERO, agentValue: ZERO, feeBase: undefined };
    leastGain = min(gain, leastGain ?? gain);
    return { ...prize, principalValue: gain, feeBase: baseOf(prize) };
  });
  const least = max(reduce(subtract(refuseBelow, baseline)), isAnyRefused ? (leastGain ?? ONE) : ZERO);
  return { unrefused: boxes, refuseBelow: least.n > 0n ? least : undefined };
}

/** Says how many results of some value are refused. `before` has the values as they were written. */
export function refusalNotices(before: Box[], after: Box[], parameter: "baseline" | "refuseBelow"): Notice[] {
  const [written, refused] = [before, after].map((boxes) => listed(boxes).flatMap(({ prizes }) => prizes));
  const count = written.filter(({ principalValue }, k) => principalValue.n > 0n && refused[k].isRefused).length;
  const subject = count === 1 ? "1 result is" : `${grouped(count)} results are`;
  const worth = parameter === "baseline" ? "no more than the baseline" : "less than you accept";
  const detail = `${subject} worth ${worth}, and would be refused: 0 to both sides, with no fee.`;
  return count > 0 ? [{ code: "results-refused", parameter, detail }] : [];
}
