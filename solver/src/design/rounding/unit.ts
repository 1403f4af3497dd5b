// The unit of money in which a contract is written, where the caller names none.
import { compare, divide, ONE, powerOfTenAbove, type Rational, whole } from "../../numbers/rational.ts";
import { type Uncertain, uncertaintyOf } from "../../uncertainty/scenarios.ts";
import type { Task } from "../designed.ts";
import { DEFAULT_STEP, type Rounding } from "./grid.ts";

/** The options `unit` and `step` as given. */
export interface WantedRounding {
  unit?: Rational | "auto";
  step?: Rational;
}

/**
 * The unit is the next power of ten above one part in so many of what the principal could keep. Where the numbers of a
 * box are known to within `PRECISE`, a robust contract can go closer to the edge, and a coarse unit would waste that.
 */
const PARTS = { usual: whole(3000n), precise: whole(300_000n) };
const PRECISE: Rational = { n: 3n, d: 100n };

/** `uncertain` is given for a robust contract. */
export function roundingOf(
  { baselines }: Task,
  { unit, step = DEFAULT_STEP }: WantedRounding,
  uncertain?: Uncertain,
): Rounding {
  if (unit && unit !== "auto") return { unit, step };
  if (baselines.upperBound.n <= 0n) return { unit: ONE, step };
  const isPrecise = uncertain?.boxes.some((box) => compare(uncertaintyOf(box, uncertain), PRECISE) < 0);
  return { unit: powerOfTenAbove(divide(baselines.upperBound, isPrecise ? PARTS.precise : PARTS.usual)), step };
}
