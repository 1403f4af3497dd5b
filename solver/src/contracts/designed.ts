import type { Market } from "../agent/market.ts";
import type { Box, Contract } from "../model.ts";
import { roundedUp, toDouble } from "../numbers/double.ts";
import { max, min, type Rational } from "../numbers/rational.ts";
import type { Progress } from "../progress.ts";
import type { Baselines } from "./baselines.ts";
import type { Scored } from "./scored.ts";

/** What a design is asked for. */
export interface Task {
  boxes: Box[];
  market: Market;
  baselines: Baselines;
  /** Work to spend on searching. */
  allowance: number;
  /** The answer earns at least as much as any of these that has its shape. */
  rivals: Contract[];
  onProgress?: (progress: Progress) => void;
}

export interface Designed<Written extends Contract = Contract> {
  contract: Written;
  best: Scored;
  /** For all contracts of the shape. It equals the utility exactly when the contract is proven best. */
  upperBound: Rational;
}

/** The bound of a search that was cut off: its own in doubles, or an exact one that was known before. */
export function boundAfter(utility: Rational, searched: number, known: Rational): Rational {
  return max(utility, searched < toDouble(known) ? min(known, roundedUp(searched)) : known);
}
