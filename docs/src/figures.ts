// Figures for the pages' prose, computed by the solver when the site is built.
import {
  type EvaluateOptions,
  type Evaluation,
  evaluate,
  type LinearResult,
  type OptimalResult,
  optimalContract,
  optimalLinearContract,
  type Quantity,
} from "exploration-contracts";
import { commission, decimal } from "./format.ts";
import { workedExamples } from "./worked-examples.ts";

export function best(id: string): OptimalResult {
  return optimalContract(workedExamples[id], { unit: 0.01 });
}

export function bestCommission(id: string): LinearResult {
  return optimalLinearContract(workedExamples[id], { curve: true, unit: 0.01 });
}

export function response(id: string, options?: EvaluateOptions): Evaluation {
  return evaluate(workedExamples[id], options);
}

export function money({ value }: Quantity): string {
  return decimal(value);
}

export function rate({ value }: Quantity): string {
  return commission(value);
}

/** The payment for one prize, counting boxes and prizes from 0. */
export function paid(result: Evaluation, box: number, prize: number): string {
  return money(result.boxes[box].prizes[prize].payment);
}

export function cap(result: Evaluation, box: number): string {
  return money(result.boxes[box].fairCap);
}
