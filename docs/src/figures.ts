// Figures for the pages' prose, computed by the solver when the site is built.
import {
  type CompareOptions,
  type Comparison,
  compare,
  type EvaluateOptions,
  type Evaluation,
  evaluate,
  type Improvement,
  improve,
  type LinearResult,
  type OptimalResult,
  optimalContract,
  optimalLinearContract,
  type Quantity,
  type Recommendation,
  type RobustOptions,
  type RobustResult,
  recommend,
  robustContract,
} from "exploration-contracts";
import { decimal, term } from "./format.ts";
import { workedExamples } from "./worked-examples.ts";

export function best(id: string): OptimalResult {
  return optimalContract(workedExamples[id], { unit: 0.01 });
}

export function bestLinear(id: string): LinearResult {
  return optimalLinearContract(workedExamples[id], { curve: true, step: 0.01 });
}

export function response(id: string, options?: EvaluateOptions): Evaluation {
  return evaluate(workedExamples[id], options);
}

export function money({ value }: Quantity): string {
  return decimal(value);
}

/** The payment for one prize, counting boxes and prizes from 0. */
export function paid(result: Evaluation, box: number, prize: number): string {
  return term(result.boxes[box].prizes[prize].payment.exact);
}

export function cap(result: Evaluation, box: number): string {
  return money(result.boxes[box].fairCap);
}

export function compared(id: string, options?: CompareOptions): Record<string, Comparison["rows"][number]> {
  return Object.fromEntries(compare(workedExamples[id], options).rows.map((row) => [row.shape, row]));
}

export function recommended(id: string): Recommendation {
  return recommend(workedExamples[id]);
}

export function robust(id: string, options?: RobustOptions): RobustResult {
  return robustContract(workedExamples[id], options);
}

/** A made-up record of hires, of which so many stayed. Without a `proposed` fee, one is designed. */
export function improved(stayed = 10, left = 2, proposed?: Improvement["fee"]["contract"]): Improvement {
  const results = [
    { name: "Left within a year", count: left, principalValue: 0, feeBase: 90_000 },
    { name: "Stayed a year", count: stayed, principalValue: 54_000, feeBase: 90_000 },
  ];
  const labels = { currency: "$", feeBase: "salary", result: "hire", agent: "recruiter" };
  return improve({ results, labels }, { contract: "commission:20%", proposed });
}
