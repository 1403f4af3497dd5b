// The figure that opens each page on the model.
import {
  type Evaluation,
  evaluate,
  generate,
  type InstanceDocument,
  optimalContract,
  optimalFee,
} from "exploration-contracts";
import { best, cap, improved, money, response, robust } from "../figures.ts";
import { about, decimal } from "../format.ts";
import { powers } from "../powers.ts";
import { workedExamples } from "../worked-examples.ts";
import type { Figure } from "./figure.ts";
import { capsOf, orderOf, sweep } from "./sweep.ts";

const KEEPS = "The principal keeps";

const outcome = (result: Evaluation): string =>
  `The agent opens ${orderOf(result)}. ${KEEPS} ${money(result.principalUtility)}.`;
const keeps = (result: Evaluation): Record<string, Record<string, number>> => ({
  [KEEPS]: { [KEEPS]: result.principalUtility.value },
});
const capsAndKeeps = (result: Evaluation): Record<string, Record<string, number>> => ({
  "Fair caps": capsOf(result),
  ...keeps(result),
});

/** The response when each box's first prize is paid as `payment` says, and no other. */
function paying(id: string, payment: (box: number) => number | string): Evaluation {
  const payments = response(id).boxes.map(({ prizes }, box) => prizes.map((_, j) => (j === 0 ? payment(box) : 0)));
  return response(id, { contract: { type: "general", payments } });
}

/** The instance with the costs of some boxes, or of all, off by a percentage. */
function withCosts(id: string, error: number, only?: number): InstanceDocument {
  const boxes = workedExamples[id].boxes.map((box, i) =>
    (only ?? i) === i ? { ...box, cost: `${Number(box.cost) * (100 + error)}/100` } : box,
  );
  return { boxes };
}

function linear(id: string, start: number): Figure {
  return sweep({
    control: "Share of the value",
    range: [0, 100, 1, start],
    isShare: true,
    solve: (share) => response(id, { share: `${share}%` }),
    sentence: outcome,
    charts: capsAndKeeps,
  });
}

function wrongCosts(id: string, control: string, range: [number, number, number, number], only?: number): Figure {
  const contracts = [best(id).contract, robust(id, { unit: 50 }).contract];
  return sweep({
    control,
    range,
    isShare: true,
    solve: (error) => contracts.map((contract) => evaluate(withCosts(id, error, only), { contract }).principalUtility),
    sentence: ([exact, safe]) => `The exact optimum keeps ${money(exact)}, and the robust contract ${money(safe)}.`,
    charts: ([exact, safe]) => ({ [KEEPS]: { "Exact optimum": exact.value, "Robust contract": safe.value } }),
  });
}

/** The boxes are free, so a contract on one level pays each prize what it lacks of that level, up to its value. */
function oneLevel(): Figure {
  const boxes = generate("opposed", { boxes: 10, prizes: 20 }).boxes.map((box) => ({ ...box, cost: 0 }));
  const { upperBound } = optimalContract({ boxes }, { effort: 0.1 }).optimality;
  return sweep({
    control: "Lift every prize to",
    range: [600, 1100, 5, 800],
    isCount: true,
    solve(level: number): Evaluation {
      const payments = boxes.map(({ prizes }) =>
        prizes.map((prize) => Math.min(Math.max(0, level - Number(prize.agentValue)), Number(prize.principalValue))),
      );
      return evaluate({ boxes }, { contract: { type: "general", payments } });
    },
    sentence: ({ principalUtility }) =>
      `${KEEPS} ${money(principalUtility)}. No contract keeps more than ${money(upperBound)}.`,
    charts: ({ principalUtility }) => ({
      [KEEPS]: { "On this level": principalUtility.value, "The bound": upperBound.value },
    }),
  });
}

function fairCap(): Figure {
  const prizes = [0, 40, 80, 120].map((agentValue, j) => ({
    probability: [0.2, 0.3, 0.3, 0.2][j],
    agentValue,
    principalValue: 0,
  }));
  const solve = (cost: number): Evaluation => evaluate({ boxes: [{ cost, prizes }] });
  const figure = sweep({
    control: "Cost of opening",
    range: [1, 60, 1, 18],
    solve,
    sentence: (result) =>
      `The fair cap is ${cap(result, 0)}. An agent who holds less opens the box, and one who holds more does not.`,
    charts: () => ({}),
  });
  const steps = prizes.map(({ agentValue }, j): [number, number] => [
    agentValue,
    prizes.slice(j + 1).reduce((sum, { probability }) => sum + probability, 0),
  ]);
  return { ...figure, area: { steps, caps: figure.positions.map(({ value }) => solve(value).boxes[0].fairCap.value) } };
}

function record(): Figure {
  const { fee, current } = improved();
  const beside = (amount: number, today: number): string => `${about(amount)}, against ${about(today)} today`;
  return sweep({
    control: "Hires who stay a year",
    range: [60, 100, 1, 92],
    isShare: true,
    isCount: true,
    solve: (stayed) => improved(stayed, 100 - stayed, fee.contract).fee,
    sentence: ({ kept, payment }) =>
      `With the new fee she keeps ${beside(kept.value, current.kept.value)}. The recruiter is paid ${beside(payment.value, current.payment.value)}.`,
    charts: ({ kept, payment }) => ({
      [KEEPS]: { "With the new fee": kept.value, Today: current.kept.value },
      "The recruiter is paid": { "With the new fee": payment.value, Today: current.payment.value },
    }),
  });
}

export const FIGURES: Record<string, () => Figure> = {
  record,
  "fair-cap": fairCap,
  ties: () =>
    sweep({
      control: "Payment for a sale",
      range: [0, 60, 1, 20],
      solve: (fee) =>
        (["principal", "adversarial"] as const).map(
          (ties) => response("just-enough", { ties, contract: `flat:${fee}` }).principalUtility,
        ),
      sentence: ([friendly, hostile]) =>
        `${KEEPS} ${money(friendly)} if an indifferent agent favours her, and ${money(hostile)} if it does not.`,
      charts: ([friendly, hostile]) => ({
        [KEEPS]: { "Agent favours her": friendly.value, "Agent does not": hostile.value },
      }),
    }),
  linear: () => linear("hiring", 20),
  "prizes-cross": () => linear("prizes-cross", 25),
  "no-agent-value": () =>
    sweep({
      control: "Change in every cost",
      range: [-100, 200, 10, 0],
      isShare: true,
      solve: (change) => optimalContract(withCosts("supplier", change)),
      sentence: ({ principalUtility, benchmarks }) =>
        `Searching for herself, the principal would gain ${money(benchmarks.firstBest)}. The best contract leaves her ${money(principalUtility)}, and the best share of the value ${money(benchmarks.linear)}.`,
      charts: ({ principalUtility, benchmarks }) => ({
        [KEEPS]: {
          "Her own search": benchmarks.firstBest.value,
          "Best contract": principalUtility.value,
          "Best share of the value": benchmarks.linear.value,
        },
      }),
    }),
  lift: () =>
    sweep({
      control: "Payment for the cottage",
      range: [0, 10_000, 100, 3000],
      solve: (payment) => paying("house-search", (box) => (box === 2 ? payment : 0)),
      sentence: outcome,
      charts: capsAndKeeps,
    }),
  phases: () => {
    const [[payment]] = best("research").contract.payments;
    return sweep({
      control: "Experiments in the paid phase",
      range: [0, 8, 1, 2],
      solve: (count) => paying("research", (box) => (box < count ? payment : 0)),
      sentence: (result) =>
        `The sponsor pays ${money(result.expectedPayment)} on average, and keeps ${money(result.principalUtility)}.`,
      charts: keeps,
    });
  },
  levels: () =>
    sweep({
      control: "Payment for a headhunted star",
      range: [0, 12_000, 100, 5000],
      solve: (payment) => paying("hiring", (box) => (box === 2 ? payment : 0)),
      sentence: outcome,
      charts: capsAndKeeps,
    }),
  "one-level": oneLevel,
  maximum: () =>
    sweep({
      control: "The most for one result",
      range: [1, 30, 1, 15],
      solve: (maximum) => optimalContract(workedExamples["just-enough"], { maximum }),
      sentence: ({ boxes: [{ prizes }], principalUtility }) =>
        `The best contract pays ${money(prizes[0].payment)} for a sale and ${money(prizes[1].payment)} for a failure. ${KEEPS} ${money(principalUtility)}.`,
      charts: keeps,
    }),
  powers: () =>
    sweep({
      control: "Cost of applied work",
      range: [0, 60, 1, 10],
      solve: powers,
      sentence: ({ paying, refusing, both }) =>
        `The sponsor keeps ${money(paying)} by paying, ${money(refusing)} by refusing, and ${money(both)} with both powers.`,
      charts: ({ paying, refusing, both }) => ({
        [KEEPS]: { "With both": both.value, "By paying": paying.value, "By refusing": refusing.value },
      }),
    }),
  "flat-fee": () =>
    sweep({
      control: "Flat fee for a strong hire or a star",
      range: [0, 9000, 100, 2000],
      solve: (fee) => response("hiring", { contract: `flat:${fee}@9000` }),
      sentence: outcome,
      charts: keeps,
    }),
  frontier: () =>
    sweep({
      control: "The recruiter must net",
      range: [0, 4500, 100, 1000],
      solve: (agentMinimum) =>
        [undefined, 5000].map(
          (maximum) => optimalFee(workedExamples.hiring, { shape: "flat", agentMinimum, maximum }).principalUtility,
        ),
      sentence: ([free, limited]) =>
        `The best flat fee keeps ${money(free)} for the principal, and the best one of at most 5,000 keeps ${money(limited)}.`,
      charts: ([free, limited]) => ({
        [KEEPS]: { "Any flat fee": free.value, "A flat fee of at most 5,000": limited.value },
      }),
    }),
  posts: () => {
    const one = response("recruiter", { picks: 1 }).principalUtility.value;
    return sweep({
      control: "Posts to fill",
      range: [1, 12, 1, 3],
      isCount: true,
      solve: (picks) => ({ kept: response("recruiter", { picks }).principalUtility, multiplied: picks * one }),
      sentence: ({ kept, multiplied }) =>
        `At 20% of each salary the employer keeps ${money(kept)}. Multiplying the forecast for one post gives ${decimal(multiplied)}.`,
      charts: ({ kept, multiplied }) => ({
        [KEEPS]: { "With that many picks": kept.value, "One post, multiplied": multiplied },
      }),
    });
  },
  error: () => wrongCosts("hiring", "Error in the cost of headhunting", [-15, 15, 1, 1], 2),
  underrated: () => wrongCosts("hiring", "Every cost is higher by", [0, 50, 1, 25]),
  overpaying: () =>
    sweep({
      control: "Payment for the small sale",
      range: [0, 40, 1, 30],
      solve: (small) =>
        response("overpaid", { contract: { type: "general", payments: [[Math.max(0, 20 - small), small]] } }),
      sentence: (result) =>
        `The large sale then needs ${money(result.boxes[0].prizes[0].payment)} to cover the cost. ${KEEPS} ${money(result.principalUtility)}.`,
      charts: keeps,
    }),
};
