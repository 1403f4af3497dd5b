import type { Market } from "../../agent/market.ts";
import type { Box, Contract, Payments } from "../../model.ts";
import { type Rational, ZERO } from "../../numbers/rational.ts";
import { paymentsOf } from "../../payments.ts";
import type { Task } from "../designed.ts";
import type { Form } from "../form.ts";

/** A payment for each prize that can occur, in the market's order. */
export function generalForm({
  boxes,
  market,
}: Pick<Task, "boxes" | "market">): Form<{ type: "general"; payments: Payments }> {
  const { boxOf, position } = market;
  return {
    kinds: Array.from(position, () => "payment"),
    write(terms: Rational[]): { type: "general"; payments: Payments } {
      const payments = boxes.map(({ prizes }) => prizes.map(() => ZERO));
      for (const [j, term] of terms.entries()) payments[boxOf[j]][position[j]] = term;
      return { type: "general", payments };
    },
    termsOf(contract: Contract): Rational[] {
      const payments = paymentsOf(boxes, contract);
      return Array.from(position, (at, j) => payments[boxOf[j]][at]);
    },
  };
}

/** Terms that belong together: those of each box, and those for the same prize in the copies of a box. */
export function groupsOf(boxes: Box[], { boxOf, position }: Market, free: number[]): number[][] {
  const firstCopy = new Map(boxes.map((box, i) => [box, i]));
  const groups = new Map<string, number[]>();
  for (const j of free) {
    for (const key of [`${boxOf[j]}`, `${firstCopy.get(boxes[boxOf[j]])} ${position[j]}`]) {
      if (!groups.get(key)?.push(j)) groups.set(key, [j]);
    }
  }
  return [...groups.values()].filter((group) => group.length > 1);
}
