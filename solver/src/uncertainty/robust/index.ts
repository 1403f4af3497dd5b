import { prizesOf } from "../../agent/layout.ts";
import { spent } from "../../base/budget.ts";
import type { Task } from "../../design/designed.ts";
import type { Outline } from "../../design/fees/comparison.ts";
import { flat } from "../../design/fees/shapes/flat.ts";
import { shapeOf } from "../../design/fees/shapes/shape.ts";
import { generalForm, marketToPay, withBonus } from "../../design/rounding/general-form.ts";
import { Grid, type Rounding } from "../../design/rounding/grid.ts";
import { roundingOf, type WantedRounding } from "../../design/rounding/unit.ts";
import type { Labels, Ties } from "../../model/boxes.ts";
import type { Contract } from "../../model/contracts/index.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import { isCertain, type Uncertain, uncertaintyOf } from "../scenarios.ts";
import { designRobust, type Robust } from "./design.ts";
import type { RobustTask } from "./task.ts";

/** With very many payments a climb gets nowhere, and a flat fee is the better start. It gets this part of the work. */
const [MANY_PRIZES, FLAT_PART] = [200, 0.3];
/** Parts of what the principal would keep that a start hands to the agent, in percent. */
const BONUSES: bigint[] = [1n, 3n, 8n, 20n];
/** Where a box's numbers are known this well, a contract needs little margin, and a coarse unit would give it too much. */
const PRECISE: Rational = { n: 3n, d: 100n };

/** How to round a robust contract. It is undefined if nothing is uncertain, ties favour her and no rounding is asked for. */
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

/** The robust table of payments. The first of the `seeds` is the optimum for the stated numbers. */
function robustTable(task: RobustTask & Task, rounding: Rounding, seeds: Contract[]): Robust<Contract | undefined> {
  const { boxes, allowance, effort } = task;
  const began = spent();
  const market = marketToPay(task, seeds[0]);
  const form = generalForm({ boxes, market });
  const [paid, prizes] = [form.termsOf(seeds[0]), prizesOf(boxes, market)];
  const starts = seeds.toSpliced(-1, 0, ...BONUSES.map((n) => form.write(withBonus(paid, prizes, { n, d: 100n }))));
  const part = market.prizeCount > MANY_PRIZES ? FLAT_PART : 0;
  if (part > 0) {
    const aside = { ...task, effort: part * effort, allowance: part * allowance, onProgress: undefined };
    const { contract } = designRobust(aside, new Grid(shapeOf(flat, task), task, rounding), [
      { type: "flat", fee: ZERO },
    ]);
    if (contract) starts.splice(1, 0, contract);
  }
  const rest = { effort: (1 - part) * effort, allowance: allowance - (spent() - began) };
  const split = { ...task, ...rest, market, uncertain: { ...task.uncertain, market } };
  return designRobust(split, new Grid(form, task, rounding), starts);
}

/**
 * The robust contract in the shape of one that was designed for the stated numbers. It is that one itself if no round
 * contract is found that meets the agent's minimum.
 */
export function robustFrom(task: RobustTask & Task, asStated: Outline, rounding: Rounding | undefined): Robust {
  const { contract, utility, upperBound } = asStated;
  if (!rounding) return { contract, isRough: compare(utility, upperBound) < 0, isCut: false };
  const seeds: Contract[] = [contract, ...task.rivals, { type: "linear", share: task.baselines.share }];
  const found =
    "shape" in asStated
      ? designRobust(task, new Grid(asStated.shape, task, rounding), seeds)
      : robustTable(task, rounding, seeds);
  return { ...found, contract: found.contract ?? contract };
}
