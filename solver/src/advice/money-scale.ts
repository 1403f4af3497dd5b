// The same task in another unit of money. A search is steered by counted work and by doubles, and both depend a little
// on the size of the numbers. Searching at one size makes the fee for a sheet in thousands that for the sheet in full.
import { scaleMarket } from "../agent/market.ts";
import { baselinesOf } from "../design/baselines.ts";
import { type Box, listed, type Prize } from "../model/boxes.ts";
import { scaleContract } from "../model/contracts/index.ts";
import { multiply, type Rational, reduce } from "../numbers/rational.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";

export function times(factor: Rational): (amount: Rational) => Rational {
  return (amount) => reduce(multiply(amount, factor));
}

export function taskTimes(task: RobustTask, factor: Rational): RobustTask {
  if (factor.n === factor.d) return task;
  const convert = times(factor);
  const scaledPrize = (prize: Prize): Prize => ({
    ...prize,
    agentValue: convert(prize.agentValue),
    principalValue: convert(prize.principalValue),
    feeBase: prize.feeBase && convert(prize.feeBase),
  });
  const scaledBox = (box: Box): Box => ({ ...box, cost: convert(box.cost), prizes: box.prizes.map(scaledPrize) });
  const scaled = new Map(listed(task.boxes).map((box) => [box, scaledBox(box)]));
  const boxes = task.boxes.map((box) => scaled.get(box) ?? box);
  const market = scaleMarket(boxes, task.market.picks);
  const { outsideOption: outside, maximum } = task;
  return {
    ...task,
    boxes,
    market,
    baselines: baselinesOf(market),
    uncertain: { ...task.uncertain, boxes, market },
    retainer: convert(task.retainer),
    agentMinimum: convert(task.agentMinimum),
    maximum: maximum && convert(maximum),
    tiers: task.tiers?.map(convert),
    rivals: task.rivals.map((rival) => scaleContract(rival, convert, boxes)),
    outsideOption: outside && {
      amount: convert(outside.amount),
      contract: outside.contract && scaleContract(outside.contract, convert, boxes),
    },
  };
}
