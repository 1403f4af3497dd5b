import { grouped } from "../base/errors.ts";
import type { Operation } from "../operations/call.ts";
import { compareOperation } from "../operations/compare.ts";
import type { EvaluateResult } from "../operations/evaluate.ts";
import { evaluateOperation } from "../operations/evaluate.ts";
import type { FeeResult } from "../operations/fee.ts";
import { feeOperation } from "../operations/fee.ts";
import { improveOperation } from "../operations/improve.ts";
import type { LinearResult } from "../operations/linear.ts";
import { linearOperation } from "../operations/linear.ts";
import type { OptimalResult } from "../operations/optimal.ts";
import { optimalOperation } from "../operations/optimal.ts";
import { readOperation } from "../operations/read.ts";
import { recommendOperation } from "../operations/recommend.ts";
import type { RobustResult } from "../operations/robust.ts";
import { robustOperation } from "../operations/robust.ts";
import { simulateOperation } from "../operations/simulate.ts";
import { stressOperation } from "../operations/stress.ts";
import { inert } from "../output/inert.ts";
import type { BoxResult, Evaluation } from "../results/schemas.ts";
import type { Simulation } from "../simulation/schema.ts";
import { comparison } from "./comparison.ts";
import { estimate, riskLines, stressed } from "./estimates.ts";
import { asDecimal, decimal, type Figures, percent } from "./figures.ts";
import { understood } from "./reading.ts";
import { improvement, recommendation } from "./recommendation.ts";
import { columns } from "./terminal.ts";

const ROUNDED_PAYMENTS =
  "A payment that starts with ~ is rounded, and may earn far less if paid so. The option --exact prints it in full.";

/** What may narrow the gap, by the status that the search ended with. */
const NEXT_STEP: Record<string, string | undefined> = {
  effort: "A longer search (--effort) may narrow that.",
  gap: "A smaller --gap may narrow that.",
  memory: "The search ran out of memory.",
};
const STALLED = "The search had stopped narrowing that.";

function labelOf({ name, copy, count = 1 }: BoxResult): string {
  if (count === 1) return copy ? `${name} #${copy}` : name;
  return copy ? `${name} #${copy} to #${copy + count - 1}` : `${name} × ${grouped(count)}`;
}

function evaluation(result: EvaluateResult, figures: Figures, payable?: string[][]): string[] {
  const { agentMinimum, accepted, refuseBelow } = result;
  const { retainer } = result.contract;
  const step = new Map(result.policy.order.map((box, k) => [box, String(k + 1)]));
  const rows = result.boxes.flatMap((box, i) =>
    box.prizes.map((prize, j) => [
      j > 0 ? "" : labelOf(box),
      prize.refused ? `${prize.name} (refused)` : prize.name,
      figures.payment(prize.payment),
      ...(payable ? [asDecimal(payable[i][j])] : []),
      percent(prize.selectProbability),
      ...(j > 0 ? [] : [step.get(i) ?? "never", percent(box.openProbability), figures.amount(box.fairCap)]),
    ]),
  );
  const header = [
    "Box",
    "Prize",
    "Payment",
    ...(payable ? ["Payable"] : []),
    "Selected",
    "Order",
    "Opened",
    "Fair cap",
  ];
  return [
    ...columns([header, ...rows], 2),
    "",
    ...figures.list({
      "Principal's utility": result.principalUtility,
      "Agent's utility": result.agentUtility,
      "Expected payment": result.expectedPayment,
      "Expected cost": result.expectedCost,
    }),
    ...(refuseBelow
      ? [`The principal does best to refuse any result that is worth less than ${figures.inFull(refuseBelow)}.`]
      : []),
    ...(retainer ? [`These count a retainer of ${asDecimal(retainer)}, paid whatever is found.`] : []),
    ...(agentMinimum
      ? [`The agent's minimum is ${figures.amount(agentMinimum)}, so it ${accepted ? "signs" : "does not sign"}.`]
      : []),
    ...(result.boxes.some(({ count = 1 }) => count > 1)
      ? ["Where a row stands for several copies, the chances are those of an average one."]
      : []),
    ...(rows.some(([, , payment]) => payment.startsWith("~")) ? ["", ROUNDED_PAYMENTS] : []),
  ];
}

/** Refusing some results can beat every contract that accepts them all, so a claim to be best names its terms. */
function termsOf({ boxes, agentMinimum }: Evaluation): string {
  const refuses = boxes.some(({ prizes }) => prizes.some(({ refused }) => refused));
  const results = refuses ? "the results marked below refused" : "every result accepted";
  return `with ${results}${agentMinimum ? " and the agent left its minimum" : ""}`;
}

function linear(result: LinearResult, figures: Figures): string[] {
  const { share, benchmarks, payable, curve } = result;
  const exactShare = figures.inFull(share);
  const most = result.contract.maximum ? `, with at most ${asDecimal(result.contract.maximum)} for a result` : "";
  const pieces = curve?.map((piece) =>
    [piece.share, piece.expectedValue, piece.principalUtility].map((x) => figures.amount(x)),
  );
  return [
    `The best share of the value is ${exactShare}${exactShare.includes("/") ? `, about ${percent(share.value)}` : ""}${most}.`,
    "",
    ...evaluation(result, figures),
    ...(benchmarks ? ["", ...figures.list({ "With the current contract": benchmarks.current })] : []),
    ...(payable
      ? [
          "",
          `A share of ${asDecimal(payable.contract.share)} earns ${figures.amount(payable.guaranteedUtility)} however ties break.`,
        ]
      : []),
    ...(pieces ? ["", ...columns([["From share", "Expected value", "Principal's utility"], ...pieces], 0)] : []),
  ];
}

function optimal(result: OptimalResult, figures: Figures): string[] {
  const { optimality, benchmarks, payable } = result;
  return [
    optimality.proven
      ? `This contract is proven best (method: ${optimality.method}), ${termsOf(result)}.`
      : `This is the best contract found. None earns more than ${figures.amount(optimality.upperBound)}, ${termsOf(result)}. ${NEXT_STEP[optimality.status] ?? STALLED}`,
    "",
    ...evaluation(result, figures, payable?.contract.payments),
    "",
    ...figures.list({
      "With no contract": benchmarks.noContract,
      "With the current contract": benchmarks.current,
      "With the best share of the value": benchmarks.linear,
      "With the payable contract, however ties break": payable?.guaranteedUtility,
      "First-best surplus": benchmarks.firstBest,
    }),
  ];
}

function fee(result: FeeResult, figures: Figures): string[] {
  const { optimality, benchmarks, payable } = result;
  return [
    `The fee: ${inert(result.description)}.`,
    optimality.status === "rounded"
      ? `It is the best of its shape, ${termsOf(result)}, but for the rounding of a term that has hundreds of digits.`
      : optimality.proven
        ? `It is proven best of the shape ${optimality.method}, ${termsOf(result)}.`
        : `It is the best found. None of its shape earns more than ${figures.amount(optimality.upperBound)}, ${termsOf(result)}. ${NEXT_STEP[optimality.status] ?? STALLED}`,
    ...(payable
      ? [
          `In round terms: ${inert(payable.description)}. That earns ${figures.amount(payable.guaranteedUtility)} however ties break.`,
        ]
      : []),
    "",
    ...evaluation(result, figures),
    "",
    ...figures.list({
      "With no contract": benchmarks.noContract,
      "With the current contract": benchmarks.current,
      "First-best surplus": benchmarks.firstBest,
    }),
  ];
}

function robust(result: RobustResult, figures: Figures): string[] {
  const { asStated, current } = result.benchmarks;
  const others = Object.entries({ "The best for the stated numbers": asStated, "The current contract": current });
  return [
    `The contract: ${inert(result.description)}.`,
    "",
    ...riskLines(result),
    "",
    ...columns(
      [
        ["Estimates for comparison", "Mean", "Bad case"],
        ...others.flatMap(([label, other]) =>
          other ? [[label, estimate(other.risk.mean), estimate(other.risk.p5)]] : [],
        ),
      ],
      1,
    ),
    "",
    "At the stated numbers:",
    ...evaluation(result, figures),
  ];
}

function simulation(result: Simulation, figures: Figures): string[] {
  const estimates = Object.entries({
    "Principal's utility": result.principalUtility,
    "Agent's utility": result.agentUtility,
    Payment: result.expectedPayment,
    Cost: result.expectedCost,
  }).map(([label, { mean, confidenceInterval, expected }]) => [
    label,
    decimal(mean),
    confidenceInterval.map(decimal).join(" to "),
    figures.amount(expected),
  ]);
  const payoffs = result.distribution.map(({ payoff, count, frequency }) => [
    figures.amount(payoff),
    String(count),
    percent(frequency),
  ]);
  const [{ steps, stopReason }] = result.traces;
  return [
    `${result.runs} runs with seed ${result.seed}.`,
    "",
    ...columns([["", "Mean", "95% interval", "Expected"], ...estimates], 1),
    "",
    ...columns([["Principal's payoff", "Runs", "Share"], ...payoffs], 0),
    "",
    "The first run:",
    ...steps.map(({ box, prize, reason }) => `  Opens box ${box + 1} and finds prize ${prize + 1}. ${reason}`),
    `  Stops. ${stopReason}`,
  ];
}

type Report<Result> = (result: Result, figures: Figures) => string[];

function pair<Result>(operation: Operation<Result>, report: Report<Result>): [unknown, Report<unknown>] {
  return [operation, report as Report<unknown>];
}

const REPORTS: ReadonlyMap<unknown, Report<unknown>> = new Map([
  pair(recommendOperation, recommendation),
  pair(improveOperation, improvement),
  pair(evaluateOperation, evaluation),
  pair(linearOperation, linear),
  pair(optimalOperation, optimal),
  pair(feeOperation, fee),
  pair(robustOperation, robust),
  pair(compareOperation, comparison),
  pair(stressOperation, stressed),
  pair(readOperation, understood),
  pair(simulateOperation, simulation),
]);

/** A result as lines for people. An operation with no layout of its own prints indented JSON. */
export function reportOn<Result>(operation: Operation<Result>, result: Result, figures: Figures): string[] {
  return REPORTS.get(operation)?.(result, figures) ?? JSON.stringify(result, null, 2).split("\n").map(inert);
}
