// No result is paid less than a part of what today's fee pays for it.

import { type Box, canBePaid, type Payments, type Prize } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { atMost, runsOf } from "../model/payments.ts";
import { compare, multiply, type Rational, reduce } from "../numbers/rational.ts";
import type { PrizeIndex } from "../pipeline/plain/names.ts";

/** The least that a prize must be paid. */
export interface Least {
  place: PrizeIndex;
  prize: Prize;
  amount: Rational;
}

export const DEFAULT_FLOOR: Rational = { n: 1n, d: 2n };

/** A worthless result has no floor, since no plain fee pays for it. A maximum goes before the floor. */
export function floorsOf(boxes: Box[], today: Contract | undefined, part: Rational, maximum?: Rational): Least[] {
  if (!today || part.n === 0n) return [];
  const payments = paymentsOf(boxes, today);
  return runsOf(boxes, payments).flatMap(({ first }) =>
    boxes[first].prizes.flatMap((prize, j): Least[] => {
      const amount = atMost(reduce(multiply(part, payments[first][j])), maximum);
      return canBePaid(prize) && prize.principalValue.n > 0n && amount.n > 0n
        ? [{ place: [first, j], prize, amount }]
        : [];
    }),
  );
}

export function meetsFloors(floors: Least[], payments: Payments): boolean {
  return floors.every(({ place: [i, j], amount }) => compare(payments[i][j], amount) >= 0);
}
