import type { Payments } from "../../model/boxes.ts";
import { paymentsOf, pureShareOf } from "../../model/contracts/index.ts";
import { mapRows } from "../../model/payments.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import { type EssentialBox, spread } from "../../paper/essential-boxes.ts";
import { isHeld, meetsMinimum } from "../deal.ts";
import type { Task } from "../designed.ts";
import { type Scored, score, stronger } from "../scored.ts";
import { isWithinMaximum } from "./problem/maximum.ts";
import { keptAfterMinimum, raisedToMinimum } from "./problem/minimum.ts";
import { withinValue } from "./problem/payments.ts";

/** The contract that pays nothing. It stands in where none is found that gives the agent its minimum. */
export function unpaid({ boxes, market }: Task): Scored {
  return score(market, spread(boxes, [], []));
}

/** A table with nothing paid above a prize's value, or in a box that is not essential. It earns the principal no less. */
function lowered({ boxes }: Task, essential: EssentialBox[], payments: Payments): Payments {
  const isEssential = new Set(essential.map(({ index }) => boxes[index]));
  return mapRows(boxes, payments, (row, box) => (isEssential.has(box) ? withinValue(box, row) : row.map(() => ZERO)));
}

/** Is shown contracts for the boxes as given, and keeps the one that earns most once it is brought within the deal. */
export class Selection {
  best: Scored | undefined;
  readonly #task: Task;

  constructor(task: Task) {
    this.#task = task;
  }

  /** Raises the contract to the agent's minimum. That is done exactly if the result would reach the bound. */
  consider(payments: Payments, bound: Rational): void {
    const task = this.#task;
    if (!isWithinMaximum(task, payments)) return;
    const scored = score(task.market, payments);
    const promised = keptAfterMinimum(task, scored);
    if (this.best && compare(promised, this.best.utility) <= 0) return;
    const isRaised = !meetsMinimum(task, scored.response);
    const raised = isRaised ? raisedToMinimum(task, scored, compare(promised, bound) >= 0) : scored;
    if (raised) this.best = stronger(this.best ?? raised, raised);
  }

  /** Raising a contract may round it to just under the bound, so the rivals are tried until the bound itself is reached. */
  considerRivals(essential: EssentialBox[], bound: Rational): void {
    const task = this.#task;
    for (const rival of task.rivals) {
      if (this.best && compare(this.best.utility, bound) >= 0) break;
      // Without a deal the search starts from the best linear contract, so no other of that kind can be better.
      if (pureShareOf(rival) && !isHeld(task)) continue;
      const payments = paymentsOf(task.boxes, rival);
      this.consider(lowered(task, essential, payments), bound);
      // Lowering moves payments between prizes, so a rival may be within a deal that its lowered form is not.
      if (isHeld(task)) this.consider(payments, bound);
    }
  }
}
