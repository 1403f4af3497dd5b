import { written } from "../output/document.ts";
import type { Evaluation, LinearResult, OptimalResult, Quantity, Simulation } from "../results/types.ts";
import { columns } from "./terminal.ts";

export function decimal(value: number): string {
  return String(Number(value.toPrecision(Math.abs(value) < 1e6 ? 8 : 15)));
}

function percent(value: number): string {
  return `${Number((100 * value).toPrecision(4))}%`;
}

/** Results as text for people. A rounded figure starts with a tilde; `exact` prints fractions instead. */
export class Report {
  readonly #exact: boolean;

  constructor(exact: boolean) {
    this.#exact = exact;
  }

  evaluation(result: Evaluation, payable?: string[][]): string[] {
    const step = new Map(result.policy.order.map((box, k) => [box, String(k + 1)]));
    const rows = result.boxes.flatMap((box, i) =>
      box.prizes.map((prize, j) => [
        j > 0 ? "" : box.copy ? `${box.name} #${box.copy}` : box.name,
        prize.name,
        this.#amount(prize.payment),
        ...(payable ? [asDecimal(payable[i][j])] : []),
        percent(prize.selectProbability),
        ...(j > 0 ? [] : [step.get(i) ?? "never", percent(box.openProbability), this.#amount(box.fairCap)]),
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
      ...this.#figures({
        "Principal's utility": result.principalUtility,
        "Agent's utility": result.agentUtility,
        "Expected payment": result.expectedPayment,
        "Expected cost": result.expectedCost,
      }),
    ];
  }

  linear(result: LinearResult): string[] {
    const { share, benchmarks, payable, curve } = result;
    const pieces = curve?.map((piece) =>
      [piece.share, piece.expectedValue, piece.principalUtility].map((x) => this.#amount(x)),
    );
    return [
      `The best commission is a share of ${this.#amount(share)}.`,
      "",
      ...this.evaluation(result),
      ...(benchmarks ? ["", ...this.#figures({ "With the current contract": benchmarks.current })] : []),
      ...(payable
        ? [
            "",
            `A share of ${asDecimal(payable.contract.share)} earns ${this.#amount(payable.guaranteedUtility)} however ties break.`,
          ]
        : []),
      ...(pieces ? ["", ...columns([["From share", "Expected value", "Principal's utility"], ...pieces], 0)] : []),
    ];
  }

  optimal(result: OptimalResult): string[] {
    const { optimality, benchmarks, payable } = result;
    return [
      optimality.proven
        ? `This contract is proven best (method: ${optimality.method}).`
        : `This is the best contract found. None earns more than ${this.#amount(optimality.upperBound)}; a higher --effort may close the gap.`,
      "",
      ...this.evaluation(result, payable?.contract.payments),
      "",
      ...this.#figures({
        "With no contract": benchmarks.noContract,
        "With the current contract": benchmarks.current,
        "With the best commission": benchmarks.linear,
        "With the payable contract, however ties break": payable?.guaranteedUtility,
        "First-best surplus": benchmarks.firstBest,
      }),
    ];
  }

  simulation(result: Simulation): string[] {
    const estimates = Object.entries({
      "Principal's utility": result.principalUtility,
      "Agent's utility": result.agentUtility,
      Payment: result.expectedPayment,
      Cost: result.expectedCost,
    }).map(([label, { mean, confidenceInterval, expected }]) => [
      label,
      decimal(mean),
      confidenceInterval.map(decimal).join(" to "),
      this.#amount(expected),
    ]);
    const payoffs = result.distribution.map(({ payoff, count, frequency }) => [
      this.#amount(payoff),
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

  #figures(figures: Record<string, Quantity | undefined>): string[] {
    return columns(
      Object.entries(figures).flatMap(([label, x]) => (x ? [[label, this.#amount(x)]] : [])),
      2,
    );
  }

  #amount({ exact, value }: Quantity): string {
    if (this.#exact) return exact;
    const full = asDecimal(exact);
    return full.length <= 16 && !full.includes("/") ? full : `~${decimal(value)}`;
  }
}

function asDecimal(exact: string): string {
  const [n, d = "1"] = exact.split("/");
  return written({ n: BigInt(n), d: BigInt(d) });
}
