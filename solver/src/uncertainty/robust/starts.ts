// Contracts from which the search for a robust one sets out.
import { scaleMarket } from "../../agent/market.ts";
import { baselinesOf } from "../../design/baselines.ts";
import type { Task } from "../../design/designed.ts";
import { designOptimum } from "../../design/general/optimum.ts";
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import { type Box, listed } from "../../model/boxes.ts";
import { type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { mapRows } from "../../model/payments.ts";
import type { Random } from "../../numbers/random.ts";
import { add, multiply, ONE, reduce, subtract } from "../../numbers/rational.ts";
import { type Uncertain, uncertaintyOf } from "../scenarios.ts";

/** Parts of what the principal would keep that are handed to the agent, in percent. */
const BONUSES: bigint[] = [1n, 3n, 8n, 20n];
/** Factors on all of a contract's payments or shares. */
const MARKUPS: number[] = [1.05, 1.12, 1.3, 1.7];

/** The optimum if every cost were at the top of its range. */
export function forHigherCosts(task: Task, instance: Uncertain): Contract {
  const raised = new Map<Box, Box>(
    listed(task.boxes).map((box) => [
      box,
      { ...box, cost: reduce(multiply(box.cost, add(ONE, uncertaintyOf(box, instance)))) },
    ]),
  );
  const boxes = task.boxes.map((box) => raised.get(box) ?? box);
  const market = scaleMarket(boxes, task.market.picks);
  return designOptimum({ ...task, boxes, market, baselines: baselinesOf(market), rivals: [], onProgress: undefined })
    .contract;
}

/** Paying t + d (b - t) makes the agent's interest more like the principal's. */
export function withBonuses(boxes: Box[], contract: Contract): Contract[] {
  const table = paymentsOf(boxes, contract);
  return BONUSES.map((n) => ({
    type: "general",
    payments: mapRows(boxes, table, (row, { prizes }) =>
      row.map((payment, j) => add(payment, multiply({ n, d: 100n }, subtract(prizes[j].principalValue, payment)))),
    ),
  }));
}

export function withMarkups(grid: Grid, counts: Counts): Counts[] {
  return MARKUPS.map((factor) => grid.scaled(counts, factor));
}

/** Terms of any size, some of them 0. A fee has so few that this finds its other peaks. */
export function anywhere(grid: Grid, random: Random): Counts {
  const bases = grid.likelyThresholds;
  return grid.spans.map((span, k) => {
    if (random() < 0.2) return 0;
    if (grid.form.kinds[k] !== "threshold") return grid.clamp(k, span * 10 ** (-2.5 * random()));
    if (bases.length === 0) return grid.clamp(k, span * random());
    // Prices may lie close together and far from 0. The thresholds that matter are then among them or just below.
    const [first, second] = [random(), random()].map((part) => bases[Math.floor(part * bases.length)]);
    const low = Math.min(first, second);
    return grid.clamp(k, low + (3 * random() - 2) * (Math.abs(first - second) || low / 4));
  });
}
