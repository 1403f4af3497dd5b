// The contract in round terms that `unit` and `step` add to a design.

import { remaining } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { meetsMinimum } from "../design/deal.ts";
import type { Task } from "../design/designed.ts";
import type { DesignedFee } from "../design/fees/design.ts";
import type { Optimum } from "../design/general/optimum.ts";
import { payablePayments } from "../design/payable/payments.ts";
import { Grid, type Rounding } from "../design/rounding/grid.ts";
import { PAYABLE_FEE_WORK, roundFee } from "../design/rounding/round-fee.ts";
import { roundingOf, type WantedRounding } from "../design/rounding/unit.ts";
import type { Scored } from "../design/scored.ts";
import { hasNoCents } from "../model/amounts.ts";
import { type Contract, type Fee, inWords } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";
import { ONE } from "../numbers/rational.ts";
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

/** Nothing, if no payable contract is asked for. */
export function payableRounding(task: PlannedTask, { unit, step }: WantedRounding): Rounding | undefined {
  return unit || step ? roundingOf(task, { unit: unit ?? (hasNoCents(task.labels) ? ONE : CENT), step }) : undefined;
}

/** A round contract without its retainer, scored with every tie against the principal. */
export interface Rounded<Written extends Contract = Contract> {
  contract: Written;
  best: Scored;
}

/** `part` is how much of the remaining budget it may take. Nothing, if none is found that meets the minimum. */
export function roundedFee(
  task: Task,
  { shape, terms }: DesignedFee,
  rounding: Rounding,
  part: number,
): Rounded<Fee> | undefined {
  const allowance = Math.min(PAYABLE_FEE_WORK, part * remaining());
  const rounded = roundFee(task, new Grid(shape, task, rounding), terms, "adversarial", allowance);
  return meetsMinimum(task, rounded.best.response) ? rounded : undefined;
}

/** The same for the contract with any payments. */
export function roundedOptimum(
  task: Task,
  optimum: Optimum,
  { unit }: Rounding,
  part: number,
): Rounded<Optimum["contract"]> | undefined {
  const best = payablePayments(task, optimum.best, unit, part);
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
