// An instance as boxes on a table, and the figures of a game with them. Each figure is the solver's.
import {
  type Evaluation,
  evaluate,
  type InstanceDocument,
  type LinearResult,
  type OptimalResult,
  optimalContract,
  optimalLinearContract,
  toDocument,
} from "exploration-contracts";
import {
  accumulate,
  compare,
  format,
  multiply,
  parseNumber,
  type Rational,
  rationalOf,
  reduce,
  subtract,
  ZERO,
} from "exploration-contracts/internal/editor";

/** The numbers are fractions. */
export interface GameBox {
  name: string;
  cost: string;
  prizes: Record<"name" | "probability" | "principalValue" | "agentValue", string>[];
}

export interface Game {
  /** The instance without its contract. */
  search: InstanceDocument;
  /** Each copy is a box of its own, and a prize that is refused is worth nothing. */
  boxes: GameBox[];
  picks: number;
  /** Those of the instance's own contract. */
  payments: string[][];
}

function exact(number: string | number = 0): string {
  return format(parseNumber(number) as Rational);
}

export function gameOf(instance: InstanceDocument): Game {
  const { boxes, picks = 1, refuseBelow } = toDocument(instance);
  const response = evaluate(instance);
  const copies = boxes.flatMap((box) => Array.from({ length: Number(box.count ?? 1) }, () => box));
  return {
    search: { boxes, picks, refuseBelow },
    boxes: response.boxes.map(({ name, copy, prizes }, i) => ({
      name: copy ? `${name} ${copy}` : name,
      cost: exact(copies[i].cost),
      prizes: prizes.map(({ name, refused }, j) => {
        const { probability, principalValue, agentValue } = copies[i].prizes[j];
        return {
          name: refused ? `${name} (refused)` : name,
          probability: exact(probability),
          principalValue: exact(refused ? 0 : principalValue),
          agentValue: exact(refused ? 0 : agentValue),
        };
      }),
    })),
    picks: Number(picks),
    payments: paymentsIn(response),
  };
}

export interface Best {
  linear: LinearResult;
  optimum: OptimalResult;
}

/** Seconds of work for the best contract. The levels need far less. */
const EFFORT = 0.5;

export function bestIn({ search }: Game): Best {
  return {
    linear: optimalLinearContract(search, { curve: true }),
    optimum: optimalContract(search, { effort: EFFORT }),
  };
}

export function keepsAsMuch(own: Evaluation, other: Evaluation): boolean {
  return compare(rationalOf(own.principalUtility.exact), rationalOf(other.principalUtility.exact)) >= 0;
}

export function paymentsIn({ boxes }: Evaluation): string[][] {
  return boxes.map(({ prizes }) => prizes.map(({ payment }) => payment.exact));
}

/** The boxes as the agent sees them: each prize is worth its own value and its payment together. */
export function forAgent({ boxes }: Game, payments: string[][]): GameBox[] {
  return boxes.map((box, i) => ({
    ...box,
    prizes: box.prizes.map((prize, j) => {
      const worth = accumulate(rationalOf(prize.agentValue), rationalOf(payments[i][j]));
      return { ...prize, principalValue: "0", agentValue: format(reduce(worth)) };
    }),
  }));
}

/** The prize that each opened box held, by the box. */
type Opened = ReadonlyMap<number, number>;

/** What the agent would take home if it stopped now. */
export function inHand(boxes: GameBox[], picks: number, found: Opened): Rational {
  const values = [...found].map(([i, j]) => rationalOf(boxes[i].prizes[j].agentValue));
  return values
    .toSorted((x, y) => compare(y, x))
    .slice(0, picks)
    .reduce(accumulate, ZERO);
}

/** What the agent can still expect under the best rule. An opened box is one that costs nothing and holds its prize for sure. */
function outlook(boxes: GameBox[], picks: number, found: Opened): Rational {
  const now = boxes.map((box, i) => {
    const j = found.get(i);
    return j === undefined ? box : { cost: 0, prizes: [{ ...box.prizes[j], probability: 1 }] };
  });
  return rationalOf(evaluate({ boxes: now, picks }).agentUtility.exact);
}

/** A box to open, or stopping. */
export type AgentMove = number | "stop";

/** For each move that is open, how much less it leads the agent to expect than the best does, if it plays best afterwards. */
export function lossesOf(boxes: GameBox[], picks: number, found: Opened): Map<AgentMove, Rational> {
  const best = outlook(boxes, picks, found);
  const losses = new Map<AgentMove, Rational>([["stop", subtract(best, inHand(boxes, picks, found))]]);
  for (const [i, { cost, prizes }] of boxes.entries()) {
    if (found.has(i)) continue;
    const after = prizes.map(({ probability }, j) =>
      multiply(rationalOf(probability), outlook(boxes, picks, new Map([...found, [i, j]]))),
    );
    losses.set(i, subtract(accumulate(best, rationalOf(cost)), after.reduce(accumulate, ZERO)));
  }
  return losses;
}
