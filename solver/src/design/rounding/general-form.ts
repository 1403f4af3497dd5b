import { cutsOf, everyCopy, perBox, perCopy, prizesInAllCopies } from "../../agent/layout.ts";
import { type Market, splitMarket } from "../../agent/market.ts";
import type { Box, Prize } from "../../model/boxes.ts";
import type { GeneralContract } from "../../model/contracts/general.ts";
import { type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { add, max, multiply, type Rational, subtract, ZERO } from "../../numbers/rational.ts";
import type { Task } from "../designed.ts";
import type { Form, Terms } from "../form.ts";

/** Up to this many prizes, a climb has the work to find a payment for each copy. */
const FEW_PRIZES = 48;

/** The market whose boxes get their own payments: each copy if there are few, and else each run that `start` pays alike. */
export function marketToPay({ boxes, market }: Pick<Task, "boxes" | "market">, start: Contract): Market {
  const isSmall = prizesInAllCopies(market) <= FEW_PRIZES;
  const cuts = isSmall ? everyCopy(market) : cutsOf(market, paymentsOf(boxes, start));
  return splitMarket(market, cuts);
}

/** A payment for each prize that can occur, in the market's order. */
export function generalForm({
  boxes,
  market,
}: Pick<Task, "boxes" | "market">): { termsOf(contract: Contract): Terms } & Form<GeneralContract> {
  const { boxOf, position, first } = market;
  return {
    kinds: Array.from(position, () => "payment"),
    write(terms: Terms): GeneralContract {
      const payments = perBox(boxes, market).map(({ prizes }) => prizes.map(() => ZERO));
      for (const [j, term] of terms.entries()) payments[boxOf[j]][position[j]] = term;
      return { type: "general", payments: perCopy(payments, market) };
    },
    termsOf(contract: Contract): Terms {
      const payments = paymentsOf(boxes, contract);
      return Array.from(position, (at, j) => payments[first[boxOf[j]]][at]);
    },
  };
}

/** Hands the agent the part `bonus` of what each prize leaves the principal, which makes its interest more like hers. */
export function withBonus(paid: Terms, prizes: Prize[], bonus: Rational): Terms {
  return paid.map((payment, j) =>
    add(payment, multiply(bonus, max(ZERO, subtract(prizes[j].principalValue, payment)))),
  );
}

/** Terms that belong together: those of each box, and those for the same prize in the copies of a box. */
export function groupsOf(copies: Box[], market: Market, free: number[]): number[][] {
  const { boxOf, position } = market;
  const boxes = perBox(copies, market);
  const firstCopy = new Map(boxes.map((box, i) => [box, i]));
  const groups = new Map<string, number[]>();
  for (const j of free) {
    for (const key of [`${boxOf[j]}`, `${firstCopy.get(boxes[boxOf[j]])} ${position[j]}`]) {
      if (!groups.get(key)?.push(j)) groups.set(key, [j]);
    }
  }
  return [...groups.values()].filter((group) => group.length > 1);
}
