// The contract in round terms that `unit` and `step` add to a design.

import type { Notice } from "../base/errors.ts";
import { meetsMinimum } from "../design/deal.ts";
import type { Designed, Task } from "../design/designed.ts";
import type { DesignedFee } from "../design/fees/design.ts";
import type { Optimum } from "../design/general/optimum.ts";
import { roundFee } from "../design/rounding/exact.ts";
import { Grid, type Rounding } from "../design/rounding/grid.ts";
import { roundPayments } from "../design/rounding/payments.ts";
import { roundingOf, type WantedRounding } from "../design/rounding/unit.ts";
import { hasNoCents } from "../model/amounts.ts";
import { type Contract, type Fee, inWords } from "../model/contracts/index.ts";
import { ONE, type Rational } from "../numbers/rational.ts";
import { utilityOf } from "../results/evaluation.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import type { Payable } from "../results/schemas.ts";
import { asOffered } from "./design-fields.ts";
import type { PlannedTask } from "./task.ts";

export const NO_PAYABLE: Notice = {
  code: "no-payable-contract",
  detail: "In such round terms no contract was found that meets the agent's minimum. A finer unit or step may do.",
};

/** `step` alone rounds only the shares, and leaves amounts in cents. */
const CENT: Rational = { n: 1n, d: 100n };

/** The rounding that the options ask for, if they ask for any. */
export function payableRounding(task: PlannedTask, { unit, step }: WantedRounding): Rounding | undefined {
  return unit || step ? roundingOf(task, { unit: unit ?? (hasNoCents(task.labels) ? ONE : CENT), step }) : undefined;
}

/** A round contract without its retainer, scored with every tie against the principal. */
export type Rounded<Written extends Contract = Contract> = Pick<Designed<Written>, "contract" | "best">;

/** A design in round terms. It is undefined if no round contract is found that meets the minimum. */
export function roundedOf(
  task: Task,
  design: DesignedFee | Optimum,
  rounding: Rounding,
  allowance: number,
): Rounded<Fee | Optimum["contract"]> | undefined {
  if ("shape" in design) {
    const grid = new Grid(design.shape, task, rounding);
    const { contract, best } = roundFee(task, grid, design.terms, "adversarial", allowance);
    return meetsMinimum(task, best.response) ? { contract, best } : undefined;
  }
  const best = roundPayments(task, design, rounding, allowance);
  return best && { contract: { type: "general", payments: best.payments }, best };
}

export function payableOf(task: PlannedTask, rounded: Rounded, { unit, step }: Rounding): Payable {
  const { contract, response } = asOffered(task, rounded);
  return {
    unit: quantity(unit),
    step: quantity(step),
    contract: exactContract(contract, task),
    description: inWords(contract, task),
    guaranteedUtility: utilityOf(response),
  };
}
