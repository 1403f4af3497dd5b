// The unit of money in which a contract is written, where the caller names none.

import { hasNoCents } from "../../model/amounts.ts";
import type { Labels } from "../../model/boxes.ts";
import { divide, max, ONE, powerOfTenAbove, type Rational, whole } from "../../numbers/rational.ts";
import type { Task } from "../designed.ts";
import { DEFAULT_STEP, type Rounding } from "./grid.ts";

/** The options `unit` and `step` as given. */
export interface WantedRounding {
  unit?: Rational | "auto";
  step?: Rational;
}

/** The unit is the next power of ten above one part in so many of what the principal could keep. */
const PARTS = { usual: whole(3000n), fine: whole(300_000n) };

export function roundingOf(
  { baselines, labels }: Task & { labels: Labels },
  { unit, step = DEFAULT_STEP }: WantedRounding,
  fineness: keyof typeof PARTS = "usual",
): Rounding {
  if (unit && unit !== "auto") return { unit, step };
  if (baselines.upperBound.n <= 0n) return { unit: ONE, step };
  const suited = powerOfTenAbove(divide(baselines.upperBound, PARTS[fineness]));
  return { unit: hasNoCents(labels) ? max(ONE, suited) : suited, step };
}
