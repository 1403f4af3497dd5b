import { spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import { isProven, type Task } from "../../design/designed.ts";
import type { DesignedFee } from "../../design/fees/design.ts";
import { flat } from "../../design/fees/shapes/flat.ts";
import { shapeOf } from "../../design/fees/shapes/shape.ts";
import type { Optimum } from "../../design/general/optimum.ts";
import { generalForm, marketToPay } from "../../design/rounding/general-form.ts";
import { Grid, type Rounding } from "../../design/rounding/grid.ts";
import { roundingOf, type WantedRounding } from "../../design/rounding/unit.ts";
import type { Labels, Ties } from "../../model/boxes.ts";
import type { Contract } from "../../model/contracts/index.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import { isCertain, type Uncertain, uncertaintyOf } from "../scenarios.ts";
import { designRobust, type Robust } from "./design.ts";
import { forHigherCosts, withBonuses } from "./starts.ts";
import type { RobustTask } from "./task.ts";

/** With very many payments a climb gets nowhere, and a flat fee is the better start. It gets this part of the work. */
const [MANY_PRIZES, FLAT_PART] = [200, 0.3];
/** The work for the optimum at higher costs, at effort 1, and the most of the allowance that making starts may take. */
const [CAUTIOUS_WORK, STARTS_PART] = [45 * UNITS_PER_MS, 0.12];
/** Where a box's numbers are known this well, a contract needs little margin, and a coarse unit would give it too much. */
const PRECISE: Rational = { n: 3n, d: 100n };

/** Nothing, if the exact optimum is the answer: no number is uncertain, ties favour her, and no rounding is asked for. */
export function roundingFor(
  task: Task & { labels: Labels },
  uncertain: Uncertain,
  ties: Ties,
  wanted: WantedRounding,
): Rounding | undefined {
  const isExact =
    !wanted.unit && !wanted.step && ties === "principal" && uncertain.boxes.every((box) => isCertain(box, uncertain));
  if (isExact) return undefined;
  const isPrecise = uncertain.boxes.some((box) => compare(uncertaintyOf(box, uncertain), PRECISE) < 0);
  return roundingOf(task, wanted, isPrecise ? "fine" : "usual");
}

/** All that is needed of a design. The agent's response to it is large, and need not be kept. */
export interface AsStated {
  contract: Contract;
  /** Of a fee. Without one, each prize of each box has its own payment. */
  shape?: DesignedFee["shape"];
  isProven: boolean;
}

export function asStatedOf(design: DesignedFee | Optimum): AsStated {
  return {
    contract: design.contract,
    shape: "shape" in design ? design.shape : undefined,
    isProven: isProven(design),
  };
}

/**
 * The robust contract in the shape of one that was designed for the stated numbers. It is that one itself if no round
 * contract is found that meets the agent's minimum.
 */
export function robustFrom(task: RobustTask & Task, asStated: AsStated, rounding: Rounding | undefined): Robust {
  if (!rounding) return { contract: asStated.contract, isRough: !asStated.isProven, isCut: false };
  const { boxes, allowance, effort, baselines } = task;
  const seeds: Contract[] = [asStated.contract, ...task.rivals, { type: "linear", share: baselines.share }];
  const orAsStated = (found: Robust<Contract | undefined>): Robust => ({
    ...found,
    contract: found.contract ?? asStated.contract,
  });
  if (asStated.shape) return orAsStated(designRobust(task, new Grid(asStated.shape, task, rounding), seeds));

  const began = spent();
  const market = marketToPay(task, asStated.contract);
  const part = market.prizeCount > MANY_PRIZES ? FLAT_PART : 0;
  if (part > 0) {
    const grid = new Grid(shapeOf(flat, task), task, rounding);
    const aside = { ...task, effort: part * effort, allowance: part * allowance, onProgress: undefined };
    const { contract } = designRobust(aside, grid, [{ type: "flat", fee: ZERO }]);
    if (contract) seeds.splice(1, 0, contract);
  }
  withAllowance(STARTS_PART * allowance, () => {
    const likeliest = seeds.length - 1;
    seeds.splice(likeliest, 0, ...withBonuses(boxes, asStated.contract));
    const cautious = forHigherCosts(
      { ...task, allowance: Math.min(effort * CAUTIOUS_WORK, (STARTS_PART * allowance) / 2) },
      task.uncertain,
    );
    seeds.splice(likeliest, 0, ...withBonuses(boxes, cautious), cautious);
  });
  const rest = { effort: (1 - part) * effort, allowance: allowance - (spent() - began) };
  return orAsStated(
    designRobust(
      { ...task, ...rest, market, uncertain: { ...task.uncertain, market } },
      new Grid(generalForm({ boxes, market }), task, rounding),
      seeds,
    ),
  );
}
