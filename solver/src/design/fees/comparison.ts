import { hasManyCopies } from "../../agent/layout.ts";
import { spent } from "../../base/budget.ts";
import { partOf } from "../../base/progress.ts";
import { type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { compare, min, type Rational } from "../../numbers/rational.ts";
import { sortBy } from "../../numbers/sort.ts";
import { isPreferred, meetsMinimum } from "../deal.ts";
import { isProven, type Task } from "../designed.ts";
import { designOptimum, type Optimum } from "../general/optimum.ts";
import { score } from "../scored.ts";
import { type DesignedFee, localRivals, searchShape, withRivals } from "./design.ts";
import { type ShapeKind, shapeOf } from "./shapes/shape.ts";

/** A design without the agent's response, which is large, and is worked out again rather than held through a search. */
export type Outline<Design = DesignedFee | Optimum> = Design extends unknown
  ? Omit<Design, "best"> & { utility: Rational }
  : never;

export function outlineOf<Design extends DesignedFee | Optimum>({ best, ...design }: Design): Outline<Design> {
  return { ...design, utility: best.utility } as Outline<Design>;
}

function filledIn<Design extends DesignedFee | Optimum>({ boxes, market }: Task, outline: Outline<Design>): Design {
  return { ...outline, best: score(market, paymentsOf(boxes, outline.contract)) } as unknown as Design;
}

/**
 * The best fee of each shape, and the optimum. The searches lend each other their results, and none takes more than
 * `mostWork`.
 */
export function designAll(task: Task, kinds: ShapeKind[], mostWork: number): { fees: DesignedFee[]; optimum: Optimum } {
  const stage = (k: number): Task => ({ ...task, onProgress: partOf(task.onProgress, k, kinds.length + 1) });
  const began = spent();
  const searched = kinds.map((kind, k) => {
    // With many copies the rich shapes need much more work than the simple ones, so they get what those left unused.
    const unused = hasManyCopies(task.market) ? k * task.allowance - (spent() - began) : 0;
    const allowance = Math.max(task.allowance, Math.min(mostWork, task.allowance + unused));
    const fee = searchShape({ ...stage(k), allowance }, shapeOf(kind, task));
    const hasWorkLeft = allowance === mostWork && allowance > task.allowance;
    const outline = outlineOf({ ...fee, searched: { ...fee.searched, hasWorkLeft } });
    return { outline, rivals: [fee.contract, ...localRivals(task, fee)] };
  });
  const rivals = [...task.rivals, ...searched.flatMap((each) => each.rivals)];
  const optimum = designOptimum({ ...stage(kinds.length), rivals });
  return {
    fees: searched.map(({ outline }) =>
      withRivals(task, filledIn<DesignedFee>(task, outline), [...rivals, optimum.contract], optimum.upperBound),
    ),
    optimum,
  };
}

function withBetter(task: Task, design: DesignedFee | Optimum, rivals: Contract[]): DesignedFee | Optimum {
  if ("shape" in design) return withRivals(task, design, rivals);
  const { contract, best, upperBound } = designOptimum({ ...task, allowance: 0, rivals, onProgress: undefined });
  return isPreferred(task, best, design.best)
    ? { ...design, contract, best, upperBound: min(upperBound, design.upperBound) }
    : design;
}

/**
 * Searches that were cut off may be outdone by contracts that were found later, in rounding or across scenarios. Returns
 * the designs with each of those taken over where it has the shape, or nothing if no design gains by that.
 */
export function outdoneBy(task: Task, outlines: Outline[], later: Contract[]): (DesignedFee | Optimum)[] | undefined {
  const isOpen = ({ utility, upperBound }: Outline): boolean => compare(utility, upperBound) < 0;
  if (!outlines.some(isOpen)) return undefined;
  const signed = later.flatMap((contract) => {
    const { response, utility } = score(task.market, paymentsOf(task.boxes, contract));
    return meetsMinimum(task, response) ? [{ contract, utility }] : [];
  });
  sortBy(signed, (x, y) => compare(y.utility, x.utility));
  const rivals = outlines.map((outline) =>
    signed
      .filter(({ utility }) => isOpen(outline) && compare(utility, outline.utility) > 0)
      .map(({ contract }) => contract)
      .filter((contract) => !("shape" in outline) || outline.shape.termsOf(contract)),
  );
  if (rivals.every((each) => each.length === 0)) return undefined;
  // The last design is the richest, and must not fall behind a fee that has just gained.
  const gained: Contract[] = [];
  return outlines.map((outline, k) => {
    const design = filledIn<DesignedFee | Optimum>(task, outline);
    if (rivals[k].length === 0 && (gained.length === 0 || isProven(design))) return design;
    const improved = withBetter(task, design, [...gained, ...rivals[k]]);
    if (improved.best !== design.best) gained.push(improved.contract);
    return improved;
  });
}
