// The figure that opens each page on the model.
import {
  type Evaluation,
  evaluate,
  generate,
  type InstanceDocument,
  optimalContract,
  optimalFee,
} from "exploration-contracts";
import { best, improved, money, response, robust } from "../figures.ts";
import { about, decimal } from "../format.ts";
import { powers } from "../powers.ts";
import { workedExamples } from "../worked-examples.ts";
import { type Explorable, type Shown, type SliderRange, solvePositions } from "./positions.ts";

const KEEPS = "The principal keeps";

function keeps({ principalUtility }: Evaluation): Shown[1] {
  return { [KEEPS]: { [KEEPS]: principalUtility } };
}

function searchInWords({ boxes, policy, principalUtility }: Evaluation): string {
  const order = policy.order.map((box) => boxes[box].name).join(", then ") || "nothing";
  return `The agent opens ${order}. ${KEEPS} ${money(principalUtility)}.`;
}

function capsAndKeeps(result: Evaluation): Shown {
  const caps = Object.fromEntries(result.boxes.map(({ name, fairCap }) => [name, fairCap]));
  return [searchInWords(result), { "Fair caps": caps, ...keeps(result) }];
}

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

function linear(id: string, start: number): Explorable {
  return solvePositions("Share of the value", [0, 100, 1, start], { isShare: true }, (share) =>
    capsAndKeeps(response(id, { share: `${share}%` })),
  );
}

function payingThirdBox(id: string, control: string, range: SliderRange): Explorable {
  return solvePositions(control, range, {}, (payment) => capsAndKeeps(paying(id, (box) => (box === 2 ? payment : 0))));
}

function wrongCosts(control: string, range: SliderRange, only?: number): Explorable {
  const contracts = [best("hiring").contract, robust("hiring", { unit: 50 }).contract];
  return solvePositions(control, range, { isShare: true }, (error) => {
    const instance = withCosts("hiring", error, only);
    const [exact, safe] = contracts.map((contract) => evaluate(instance, { contract }).principalUtility);
    return [
      `The exact optimum keeps ${money(exact)}, and the robust contract ${money(safe)}.`,
      { [KEEPS]: { "Exact optimum": exact, "Robust contract": safe } },
    ];
  });
}

/** The boxes are free, so a contract on one level pays each prize what it lacks of that level, up to its value. */
function oneLevel(): Explorable {
  const boxes = generate("opposed", { boxes: 10, prizes: 20 }).boxes.map((box) => ({ ...box, cost: 0 }));
  const { upperBound } = optimalContract({ boxes }, { effort: 0.1 }).optimality;
  return solvePositions("Lift every prize to", [600, 1100, 5, 800], { isCount: true }, (level) => {
    const payments = boxes.map(({ prizes }) =>
      prizes.map((prize) => Math.min(Math.max(0, level - Number(prize.agentValue)), Number(prize.principalValue))),
    );
    const { principalUtility } = evaluate({ boxes }, { contract: { type: "general", payments } });
    return [
      `${KEEPS} ${money(principalUtility)}. No contract keeps more than ${money(upperBound)}.`,
      { [KEEPS]: { "On this level": principalUtility, "The bound": upperBound } },
    ];
  });
}

function fairCap(): Explorable {
  const prizes = [0, 40, 80, 120].map((agentValue, j) => ({
    probability: [0.2, 0.3, 0.3, 0.2][j],
    agentValue,
    principalValue: 0,
  }));
  const capAt = (cost: number): number => evaluate({ boxes: [{ cost, prizes }] }).boxes[0].fairCap.value;
  const figure = solvePositions("Cost of opening", [1, 60, 1, 18], {}, (cost) => [
    `The fair cap is ${decimal(capAt(cost))}. An agent who holds less opens the box, and one who holds more does not.`,
    {},
  ]);
  const steps = prizes.map(({ agentValue }, j): [number, number] => [
    agentValue,
    prizes.slice(j + 1).reduce((sum, { probability }) => sum + probability, 0),
  ]);
  return { ...figure, area: { steps, caps: figure.positions.map(({ value }) => capAt(value)) } };
}

function record(): Explorable {
  const { fee, current } = improved();
  const beside = (amount: number, today: number): string => `${about(amount)}, against ${about(today)} today`;
  return solvePositions("Hires who stay a year", [60, 100, 1, 92], { isShare: true, isCount: true }, (stayed) => {
    const { kept, payment } = improved(stayed, 100 - stayed, fee.contract).fee;
    return [
      `With the new fee she keeps ${beside(kept.value, current.kept.value)}. The recruiter is paid ${beside(payment.value, current.payment.value)}.`,
      {
        [KEEPS]: { "With the new fee": kept, Today: current.kept },
        "The recruiter is paid": { "With the new fee": payment, Today: current.payment },
      },
    ];
  });
}

export const FIGURES: Record<string, () => Explorable> = {
  record,
  "fair-cap": fairCap,
  ties: () =>
    solvePositions("Payment for a sale", [0, 60, 1, 20], {}, (fee) => {
      const [friendly, hostile] = (["principal", "adversarial"] as const).map(
        (ties) => response("just-enough", { ties, contract: `flat:${fee}` }).principalUtility,
      );
      return [
        `${KEEPS} ${money(friendly)} if an indifferent agent favours her, and ${money(hostile)} if it does not.`,
        { [KEEPS]: { "Agent favours her": friendly, "Agent does not": hostile } },
      ];
    }),
  linear: () => linear("hiring", 20),
  "prizes-cross": () => linear("prizes-cross", 25),
  "no-agent-value": () =>
    solvePositions("Change in every cost", [-100, 200, 10, 0], { isShare: true }, (change) => {
      const { principalUtility, benchmarks } = optimalContract(withCosts("supplier", change));
      const { firstBest, linear } = benchmarks;
      return [
        `Searching for herself, the principal would gain ${money(firstBest)}. The best contract leaves her ${money(principalUtility)}, and the best share of the value ${money(linear)}.`,
        {
          [KEEPS]: {
            "Her own search": firstBest,
            "Best contract": principalUtility,
            "Best share of the value": linear,
          },
        },
      ];
    }),
  lift: () => payingThirdBox("house-search", "Payment for the cottage", [0, 10_000, 100, 3000]),
  phases: () => {
    const [[payment]] = best("research").contract.payments;
    return solvePositions("Experiments in the paid phase", [0, 8, 1, 2], {}, (count) => {
      const result = paying("research", (box) => (box < count ? payment : 0));
      return [
        `The sponsor pays ${money(result.expectedPayment)} on average, and keeps ${money(result.principalUtility)}.`,
        keeps(result),
      ];
    });
  },
  levels: () => payingThirdBox("hiring", "Payment for a headhunted star", [0, 12_000, 100, 5000]),
  "one-level": oneLevel,
  maximum: () =>
    solvePositions("The most for one result", [1, 30, 1, 15], {}, (maximum) => {
      const result = optimalContract(workedExamples["just-enough"], { maximum });
      const [sale, failure] = result.boxes[0].prizes;
      return [
        `The best contract pays ${money(sale.payment)} for a sale and ${money(failure.payment)} for a failure. ${KEEPS} ${money(result.principalUtility)}.`,
        keeps(result),
      ];
    }),
  powers: () =>
    solvePositions("Cost of applied work", [0, 60, 1, 10], {}, (cost) => {
      const { paying, refusing, both } = powers(cost);
      return [
        `The sponsor keeps ${money(paying)} by paying, ${money(refusing)} by refusing, and ${money(both)} with both powers.`,
        { [KEEPS]: { "With both": both, "By paying": paying, "By refusing": refusing } },
      ];
    }),
  "flat-fee": () =>
    solvePositions("Flat fee for a strong hire or a star", [0, 9000, 100, 2000], {}, (fee) => {
      const result = response("hiring", { contract: `flat:${fee}@9000` });
      return [searchInWords(result), keeps(result)];
    }),
  frontier: () =>
    solvePositions("The recruiter must net", [0, 4500, 100, 1000], {}, (agentMinimum) => {
      const [free, limited] = [undefined, 5000].map(
        (maximum) => optimalFee(workedExamples.hiring, { shape: "flat", agentMinimum, maximum }).principalUtility,
      );
      return [
        `The best flat fee keeps ${money(free)} for the principal, and the best one of at most 5,000 keeps ${money(limited)}.`,
        { [KEEPS]: { "Any flat fee": free, "A flat fee of at most 5,000": limited } },
      ];
    }),
  posts: () =>
    solvePositions("Posts to fill", [1, 12, 1, 3], { isCount: true }, (picks) => {
      const kept = response("recruiter", { picks }).principalUtility;
      const multiplied = picks * response("recruiter", { picks: 1 }).principalUtility.value;
      return [
        `At 20% of each salary the employer keeps ${money(kept)}. Multiplying the forecast for one post gives ${decimal(multiplied)}.`,
        { [KEEPS]: { "With that many picks": kept, "One post, multiplied": { value: multiplied } } },
      ];
    }),
  error: () => wrongCosts("Error in the cost of headhunting", [-15, 15, 1, 1], 2),
  underrated: () => wrongCosts("Every cost is higher by", [0, 50, 1, 25]),
  overpaying: () =>
    solvePositions("Payment for the small sale", [0, 40, 1, 30], {}, (small) => {
      const large = Math.max(0, 20 - small);
      const result = response("overpaid", { contract: { type: "general", payments: [[large, small]] } });
      return [
        `The large sale then needs ${decimal(large)} to cover the cost. ${KEEPS} ${money(result.principalUtility)}.`,
        keeps(result),
      ];
    }),
};
