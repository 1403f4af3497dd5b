import * as Plot from "@observablehq/plot";
import type { Evaluation, OptimalResult } from "exploration-contracts";
import { compare, multiply, parseNumber, rationalOf, reduce, written } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { cellValue, decimal, percent } from "../../format.ts";
import { designing, examining } from "../answer/requests.ts";
import { Chart, COLOURS, tick } from "../Chart.tsx";
import { Select } from "../controls.tsx";
import { joined, type Point } from "../jumps.ts";
import type { Solved } from "../research/use-research.ts";
import { boxLabel, type DraftBox, prizeLabel } from "../state/draft.ts";
import { searchOf } from "../state/search.ts";
import { useAnswers } from "../state/use-answers.ts";
import { SolvedAt, Trouble } from "../status.tsx";

const STEPS = 12;
const KINDS = { probability: "Chance", principalValue: "Value to you", agentValue: "Value to agent" };

type Varied = "cost" | keyof typeof KINDS;

/** The box with one number at the end of each of `STEPS` steps: a chance up to 1, an amount up to twice its own. */
function variantsOf(box: DraftBox, key: Varied, j: number, stated: number): { at: number; box: DraftBox }[] {
  const highest = 2 * stated || Math.max(1, ...box.prizes.map((prize) => cellValue(prize.principalValue)));
  const chance = parseNumber(box.prizes[j].probability);
  return Array.from({ length: STEPS + 1 }, (_, k) => {
    const at = key === "probability" ? k / STEPS : Number(((highest * k) / STEPS).toPrecision(12));
    if (key === "cost") return { at, box: { ...box, cost: String(at) } };
    const prizes = box.prizes.map((prize, i) => {
      const own = parseNumber(prize.probability);
      if (key !== "probability" || typeof own === "string" || typeof chance === "string")
        return i === j ? { ...prize, [key]: String(at) } : prize;
      // These are weights, which the API rescales. The other prizes keep their proportions.
      const [weight, factor] = i === j ? [{ n: chance.d - chance.n, d: chance.d }, k] : [own, STEPS - k];
      return { ...prize, probability: written(reduce(multiply(weight, { n: BigInt(factor), d: 1n }))) };
    });
    return { at, box: { ...box, prizes } };
  });
}

export function Vary({ solved: { draft, agentMinimum, choice, runs, result } }: { solved: Solved }): JSX.Element {
  const [wanted, setWanted] = useState({ index: runs[result.policy.order[0] ?? 0].index, number: "cost 0" });
  const index = Math.min(wanted.index, draft.boxes.length - 1);
  const box = draft.boxes[index];
  const numbers = box.prizes.flatMap((prize, j) =>
    Object.entries(KINDS)
      // A certain prize leaves no others to take up the rest of the chance.
      .filter(([key]) => key !== "probability" || cellValue(prize.probability) < 1)
      .map(([key, words]): [string, string] => [`${key} ${j}`, `${words}: ${prizeLabel(prize, j)}`]),
  );
  const number = numbers.some(([key]) => key === wanted.number) ? wanted.number : "cost 0";
  const [key, j] = [number.split(" ")[0] as Varied, Number(number.split(" ")[1])];
  const stated = cellValue(key === "cost" ? box.cost : box.prizes[j][key]);
  const variants = useMemo(
    () =>
      variantsOf(box, key, j, stated).map(({ at, box }) => {
        const varied = searchOf({ ...draft, boxes: draft.boxes.with(index, box) });
        const requests = [
          designing("/v1/contracts/optimal", varied, { effort: 0.1, normalize: "true", agentMinimum }),
          examining("/v1/evaluate", varied, choice.contract, { normalize: "true", ties: choice.ties }),
        ];
        return { at, requests };
      }),
    [draft, index, number, choice],
  );
  const requests = variants.flatMap((variant) => variant.requests);
  const answers = useAnswers<(Evaluation | undefined)[]>(requests, undefined, undefined, "no-acceptable-fee");
  const { fresh } = answers;
  const optima = variants.map((_, k) => fresh?.[2 * k] as OptimalResult | undefined);
  // The agent would not sign a contract that leaves it less than its minimum, so that earns her nothing to draw.
  const unchanged = optima.map((optimum, k) => {
    const response = fresh?.[2 * k + 1];
    const minimum = optimum?.agentMinimum;
    const isRefused =
      !optimum ||
      (response && minimum && compare(rationalOf(response.agentUtility.exact), rationalOf(minimum.exact)) < 0);
    return isRefused ? undefined : response;
  });
  const isProven = fresh && optima.every((optimum) => optimum?.optimality.proven !== false);
  const bands = optima.flatMap((optimum, k) =>
    optimum
      ? { at: variants[k].at, best: optimum.principalUtility.value, bound: optimum.optimality.upperBound.value }
      : [],
  );
  /** While the agent's policy stays the same, nothing jumps. */
  const series = (results: (Evaluation | undefined)[], stroke: string): Plot.Markish[] => {
    const points = results.map((each, k): Point => [variants[k].at, each?.principalUtility.value ?? Number.NaN]);
    const policies = results.map((each) => JSON.stringify(each?.policy));
    return [...joined(points, (k) => policies[k] === policies[k + 1], stroke), Plot.dot(points, { fill: stroke })];
  };
  const format = key === "probability" ? percent : tick;
  const draw = (): Plot.PlotOptions => ({
    x: { tickFormat: format, label: key === "cost" ? "Cost" : KINDS[key] },
    y: { zero: true, label: "You keep" },
    marks: [
      Plot.ruleX([stated], { stroke: COLOURS.other, strokeDasharray: "5 4" }),
      Plot.ruleX(bands, { x: "at", y1: "best", y2: "bound", stroke: COLOURS.you, strokeOpacity: 0.3, strokeWidth: 6 }),
      ...series(unchanged, COLOURS.agent),
      ...series(optima, COLOURS.you),
    ],
  });
  return (
    <>
      <p class="hint">
        The best contract is found afresh at each dot, with all other numbers as stated. A dotted step is where the
        agent's search changes, and what you keep may jump.
        {fresh && unchanged.includes(undefined) && " Where a dot is missing, the agent's minimum is not met."}
        {isProven === false && " Where it is not proven, a bar reaches up to the bound."}
      </p>
      <div class="row fields">
        <Select
          label="Box"
          value={String(index)}
          options={draft.boxes.map((box, i) => [String(i), boxLabel(box, i)])}
          onChange={(i) => setWanted({ number, index: Number(i) })}
        />
        <Select
          label="Number"
          value={number}
          options={[["cost 0", "Cost"], ...numbers]}
          onChange={(number) => setWanted({ index, number })}
        />
      </div>
      <Trouble answers={answers} />
      {answers.waiting && <p role="status">Solving…</p>}
      {fresh && (
        <Chart
          label={`The most that you can keep. ${bands.map(({ at, best }) => `At ${format(at)}: ${decimal(best)}.`).join(" ")} Unchanged: ${unchanged.map((each) => (each ? decimal(each.principalUtility.value) : "not signed")).join(", ")}.`}
          draw={draw}
          of={[answers.fresh]}
          legend={[
            ["dot", COLOURS.you, "The best contract for that number"],
            ["dot", COLOURS.agent, `${choice.title}, unchanged`],
            ["dash", COLOURS.other, "As stated"],
          ]}
        />
      )}
      <SolvedAt of={[answers]} />
    </>
  );
}
