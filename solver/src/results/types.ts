// Results are plain data: the library returns exactly what the API sends as JSON.
import type { Ties } from "../model.ts";

/** A reduced fraction such as "7/2" or "3", and the nearest double. */
export interface Quantity {
  exact: string;
  value: number;
}

export interface LinearContract {
  type: "linear";
  share: string;
}

export interface GeneralContract {
  type: "general";
  payments: string[][];
}

export type ExactContract = LinearContract | GeneralContract;

export interface PrizeResult {
  name: string;
  payment: Quantity;
  selectProbability: number;
}

export interface BoxResult {
  name: string;
  /** Which copy this is, from 1, when `count` made several. */
  copy?: number;
  fairCap: Quantity;
  openProbability: number;
  prizes: PrizeResult[];
}

/**
 * Hold the prize of highest rank found so far. Before opening box `order[k]`, stop if that rank is above
 * `stopAbove[k]`. On stopping, or after the last box, select the prize in hand unless its rank is 0.
 */
export interface Policy {
  order: number[];
  stopAbove: number[];
  prizeRanks: number[][];
}

export interface Evaluation<Contract extends ExactContract = ExactContract> {
  contract: Contract;
  ties: Ties;
  principalUtility: Quantity;
  agentUtility: Quantity;
  expectedPayment: Quantity;
  expectedCost: Quantity;
  boxes: BoxResult[];
  policy: Policy;
  warnings: string[];
}

export type GeneralMethod = "no-agent-value" | "binary" | "iid" | "general";

export interface Optimality {
  /** True only when no contract of this kind earns more. */
  proven: boolean;
  upperBound: Quantity;
  method: "linear" | GeneralMethod;
}

export interface Payable<Contract extends ExactContract> {
  unit: Quantity;
  contract: Contract;
  /** What the principal expects when every tie goes against her. */
  guaranteedUtility: Quantity;
}

/** From `share` up to the next piece's share, the principal earns (1 - share) × `expectedValue`. */
export interface CurvePiece {
  share: Quantity;
  expectedValue: Quantity;
  principalUtility: Quantity;
}

export interface LinearResult extends Evaluation<LinearContract> {
  share: Quantity;
  optimality: Optimality;
  /** The principal's utility under the instance's own contract, if it has one. */
  benchmarks?: { current: Quantity };
  curve?: CurvePiece[];
  payable?: Payable<LinearContract>;
}

export interface Benchmarks {
  noContract: Quantity;
  linear: Quantity;
  linearShare: Quantity;
  current?: Quantity;
  /** The most that both sides can gain together. */
  firstBest: Quantity;
}

export interface OptimalResult extends Evaluation<GeneralContract> {
  optimality: Optimality;
  benchmarks: Benchmarks;
  payable?: Payable<GeneralContract>;
}

/** Where a long search stands. */
export interface Progress {
  /** The part of the effort used, from 0 to 1. */
  fraction: number;
  utility: number;
  upperBound: number;
}

export interface Estimate {
  mean: number;
  standardError: number;
  /** 95%, by the normal approximation. */
  confidenceInterval: [number, number];
  /** The true expectation. */
  expected: Quantity;
}

export interface Pick {
  box: number;
  prize: number;
}

export interface TraceStep extends Pick {
  /** The best prize after this step, or null if none is worth selecting. */
  holding: Pick | null;
  /** Why the box was opened. */
  reason: string;
}

export interface Trace {
  steps: TraceStep[];
  stopReason: string;
  selected: Pick | null;
  principalPayoff: Quantity;
  agentPayoff: Quantity;
  payment: Quantity;
  cost: Quantity;
}

export interface Simulation {
  contract: ExactContract;
  ties: Ties;
  runs: number;
  seed: number;
  principalUtility: Estimate;
  agentUtility: Estimate;
  expectedPayment: Estimate;
  expectedCost: Estimate;
  /** Each payoff of the principal that occurred, lowest first. */
  distribution: { payoff: Quantity; count: number; frequency: number }[];
  traces: Trace[];
  warnings: string[];
}
