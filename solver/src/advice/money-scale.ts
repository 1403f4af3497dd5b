// The same task in another unit of money. A search is steered by counted work and by doubles, and both depend a little
// on the size of the numbers. Searching at one size makes the fee for a sheet in thousands that for the sheet in full.
import { scaleMarket } from "../agent/market.ts";
import { baselinesOf } from "../design/baselines.ts";
import { type Box, type Contract, listed } from "../model/boxes.ts";
import { mapRows } from "../model/payments.ts";
import { multiply, type Rational, reduce } from "../numbers/rational.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";

/** A copy of an object in which those of its `amounts` that are there are multiplied by a factor. */
function withAmounts<Given extends object>(given: Given, factor: Rational, ...amounts: string[]): Given {
  const scaled = Object.entries(given).map(([key, x]) => [
    key,
    x && amounts.includes(key) ? reduce(multiply(x, factor)) : x,
  ]);
  return Object.fromEntries(scaled);
}

export function contractTimes<Given extends Contract>(given: Given, factor: Rational, boxes: Box[]): Given {
  const times = (x: Rational): Rational => reduce(multiply(x, factor));
  const contract: Contract = withAmounts(given, factor, "fee", "minimumValue", "minimum", "maximum", "retainer");
  if (contract.type === "tiered") contract.tiers = contract.tiers.map((tier) => withAmounts(tier, factor, "above"));
  if (contract.type === "outcome")
    contract.payments = new Map([...contract.payments].map(([name, x]) => [name, times(x)]));
  if (contract.type === "general") contract.payments = mapRows(boxes, contract.payments, (row) => row.map(times));
  return contract as Given;
}

export function taskTimes(task: RobustTask, factor: Rational): RobustTask {
  if (factor.n === factor.d) return task;
  const scaledBox = (box: Box): Box => ({
    ...withAmounts(box, factor, "cost"),
    prizes: box.prizes.map((prize) => withAmounts(prize, factor, "agentValue", "principalValue", "feeBase")),
  });
  const scaled = new Map(listed(task.boxes).map((box) => [box, scaledBox(box)]));
  const boxes = task.boxes.map((box) => scaled.get(box) ?? box);
  const market = scaleMarket(boxes, task.market.picks);
  const { outsideOption: outside } = task;
  return {
    ...withAmounts(task, factor, "retainer", "agentMinimum", "maximum"),
    boxes,
    market,
    baselines: baselinesOf(market),
    uncertain: { ...task.uncertain, boxes, market },
    tiers: task.tiers?.map((tier) => reduce(multiply(tier, factor))),
    rivals: task.rivals.map((rival) => contractTimes(rival, factor, boxes)),
    outsideOption: outside && {
      ...withAmounts(outside, factor, "amount"),
      contract: outside.contract && contractTimes(outside.contract, factor, boxes),
    },
  };
}
