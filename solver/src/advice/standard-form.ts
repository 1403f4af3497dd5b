// A task in a standard order and unit of money. A search is steered by random numbers and by doubles, which depend on
// the order of the rows and a little on the size of the numbers. In this form, neither can change the fee.

import { scaleMarket } from "../agent/market.ts";
import { type Box, baseOf, listed, mapPrizes } from "../model/boxes.ts";
import { basisOf, type Contract, paymentsOf, scaleContract } from "../model/contracts/index.ts";
import { runsOf } from "../model/payments.ts";
import {
  divide,
  max,
  multiply,
  ONE,
  powerOfTenAbove,
  type Rational,
  reduce,
  reduceOver,
  whole,
  ZERO,
} from "../numbers/rational.ts";
import { standardOrder } from "../uncertainty/order.ts";
import { type Advising, completed } from "./task.ts";

/** The largest amount is brought to at most this, and more than a tenth of it. */
const STANDARD_SIZE: Rational = whole(10n ** 6n);

/** The power of ten above the largest value or fee base. */
export function sizeOf({ prizes }: Advising): Rational {
  const largest = prizes.map((prize) => max(prize.principalValue, baseOf(prize))).reduce(max, ZERO);
  return largest.n === 0n ? ONE : powerOfTenAbove(largest);
}

/** The most that a contract pays any copy of each box. It is what the floor and the starts of a search rest on. */
function forAnyCopy(boxes: Box[], contract: Contract): Contract {
  if (basisOf(contract) !== "source") return contract;
  const table = paymentsOf(boxes, contract);
  const payments = runsOf(boxes).map(({ first, count }) =>
    [...new Set(table.slice(first, first + count))].reduce((most, row) => most.map((paid, j) => max(paid, row[j]))),
  );
  return { type: "general", payments };
}

/** Its `boxes` have no copies. `factor` leads from the task's unit of money to the standard one. */
export function inStandardForm(task: Advising): { task: Advising; factor: Rational } {
  const factor = reduce(divide(STANDARD_SIZE, sizeOf(task)));
  const convert = (amount: Rational): Rational => reduceOver(multiply(amount, factor), 10n);
  const order = standardOrder(task.boxes);
  const sorted = order.flatMap(({ first, count, prizes }) => {
    const box = task.boxes[first];
    return new Array<Box>(count).fill({ ...box, cost: convert(box.cost), prizes: prizes.map((j) => box.prizes[j]) });
  });
  const boxes = mapPrizes(sorted, (prize) => ({
    ...prize,
    agentValue: convert(prize.agentValue),
    principalValue: convert(prize.principalValue),
    feeBase: prize.feeBase && convert(prize.feeBase),
  }));
  const converted = (contract: Contract): Contract => {
    if (basisOf(contract) !== "source") return scaleContract(contract, convert);
    const table = paymentsOf(task.boxes, contract);
    const payments = order.flatMap(({ first, count, prizes }) =>
      table.slice(first, first + count).map((row) => prizes.map((j) => row[j])),
    );
    return scaleContract({ type: "general", payments, retainer: contract.retainer }, convert);
  };
  const market = scaleMarket(boxes, task.market.picks);
  const { outsideOption: outside, maximum } = task;
  const standard = {
    ...task,
    boxes: listed(boxes),
    market,
    uncertain: { ...task.uncertain, boxes, market },
    retainer: convert(task.retainer),
    agentMinimum: convert(task.agentMinimum),
    maximum: maximum && convert(maximum),
    tiers: task.tiers?.map(convert),
    rivals: task.rivals.map((rival) => forAnyCopy(boxes, converted(rival))),
    outsideOption: outside && {
      amount: convert(outside.amount),
      contract: outside.contract && converted(outside.contract),
    },
  };
  return { task: completed(standard), factor };
}
