import type { Box, Payments } from "../model/boxes.ts";
import { type Contract, paymentsOf, pureShareOf } from "../model/contracts/index.ts";
import { approximate } from "../numbers/double.ts";
import { type Rational, ZERO } from "../numbers/rational.ts";
import { cutsOf, perBox } from "./layout.ts";
import { commonScale, type Market, scaled, sizeUp, splitMarket } from "./market.ts";

/**
 * A contract in the market's integers. A prize gives the agent `fixed + share × rest` and the principal
 * `(1 - share) × rest`. A linear contract has fixed = a and rest = b; a table of payments has share 0.
 */
export interface Offer {
  market: Market;
  share: Rational;
  fixed: bigint[];
  rest: bigint[];
  /** Each prize's value to the agent, to within four roundings, or NaN. */
  value: Float64Array;
  /** Each prize's `rest` per unit of mass. It is the difference of two doubles that sum to at most `restSize`. */
  restValue: Float64Array;
  restSize: number;
  /** Paid on top, whatever is found. */
  retainer?: Rational;
}

export function offerOf(boxes: Box[], market: Market, contract: Contract): Offer {
  const share = pureShareOf(contract);
  const offer = share ? linearOffer(market, share) : generalOffer(market, paymentsOf(boxes, contract));
  return contract.retainer ? { ...offer, retainer: contract.retainer } : offer;
}

export function linearOffer(market: Market, share: Rational): Offer {
  const { agentValue, principalValue } = market.approximate;
  const rate = approximate(share);
  const value = new Float64Array(market.prizeCount);
  let restSize = 0;
  for (let j = 0; j < value.length; j++) {
    value[j] = agentValue[j] + rate * principalValue[j];
    restSize = Math.max(restSize, principalValue[j]);
  }
  return { market, share, fixed: market.agent, rest: market.principal, value, restValue: principalValue, restSize };
}

/** The offer's market differs from the one given where the table pays the copies of a box differently. */
export function generalOffer(given: Market, table: Payments): Offer {
  const base = splitMarket(given, cutsOf(given, table));
  const payments = perBox(table, base);
  const { start, position, boxOf } = base;
  const { unit, factors } = commonScale(base, base.unit, payments);
  const total = base.total.map((value, box) => value * factors[box]);
  const widened = factors.map((factor) => factor * (unit / base.unit));
  const widen = (amounts: bigint[]): bigint[] =>
    amounts.map((amount, j) => (widened[boxOf[j]] === 1n ? amount : amount * widened[boxOf[j]]));
  const sizes = sizeUp(base, total, unit, payments);
  const market: Market = {
    ...base,
    ...sizes,
    amountLength: Math.max(sizes.amountLength, base.amountLength),
    unit,
    total,
    mass: base.mass.map((mass, j) => (factors[boxOf[j]] === 1n ? mass : mass * factors[boxOf[j]])),
    agent: widen(base.agent),
    principal: widen(base.principal),
    cost: base.cost.map((cost, box) => cost * widened[box]),
  };
  const fixed = market.agent.slice();
  const rest = market.principal.slice();
  const unpaid = linearOffer(base, ZERO);
  const { value } = unpaid;
  const restValue = unpaid.restValue.slice();
  let largestPayment = 0;
  payments.forEach((row, box) => {
    const money = unit * factors[box];
    for (let j = start[box]; j < start[box + 1]; j++) {
      const payment = row[position[j]];
      if (payment.n === 0n) continue;
      const paid = base.mass[j] * scaled(payment, money);
      fixed[j] += paid;
      rest[j] -= paid;
      const rough = approximate(payment);
      value[j] += rough;
      restValue[j] -= rough;
      largestPayment = Math.max(largestPayment, rough);
    }
  });
  return { market, share: ZERO, fixed, rest, value, restValue, restSize: unpaid.restSize + largestPayment };
}
