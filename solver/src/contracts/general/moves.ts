import { spend } from "../../budget.ts";
import { toDouble } from "../../numbers/double.ts";
import { sign } from "../../numbers/rational.ts";
import { productWork } from "../../numbers/size.ts";
import type { Problem } from "./problem.ts";

/** An item that the exact search can rank next: one prize of an open box, or a cap item, which opens its box. */
export interface Move {
  id: number;
  box: number;
  /** The last prize to join, and the cap item that it joined. An empty cap item has prize -1. */
  prize: number;
  rest: Move | undefined;
  opens: boolean;
  /** Mass, and worth less any cost, in the market's integers. */
  exactMass: bigint;
  exactWorth: bigint;
  mass: number;
  /** The double nearest to worth per unit of mass. Rounding keeps order, so unequal indices compare truly. */
  index: number;
  extensions: Map<number, Move> | undefined;
}

/** All moves met so far. Move j is prize j alone, and move prizeCount + i is the empty cap item of box i. */
export class Moves {
  readonly all: Move[] = [];
  readonly #problem: Problem;

  constructor(problem: Problem) {
    const { market, probability, worth } = problem;
    this.#problem = problem;
    market.boxOf.forEach((box, id) => {
      const opens = id >= market.prizeCount;
      this.all.push({
        id,
        box,
        prize: opens ? -1 : id,
        rest: undefined,
        opens,
        exactMass: opens ? 0n : market.mass[id],
        exactWorth: opens ? -market.cost[box] : market.agent[id] + market.principal[id],
        mass: opens ? 0 : probability[id],
        index: opens ? Number.NEGATIVE_INFINITY : worth[id],
        extensions: undefined,
      });
    });
  }

  /** A cap item with one more prize in it. */
  extend(cap: Move, prize: number): Move {
    const known = cap.extensions?.get(prize);
    if (known) return known;
    const { market } = this.#problem;
    spend(900);
    const exactMass = cap.exactMass + this.all[prize].exactMass;
    const exactWorth = cap.exactWorth + this.all[prize].exactWorth;
    const move: Move = {
      id: this.all.length,
      box: cap.box,
      prize,
      rest: cap,
      opens: true,
      exactMass,
      exactWorth,
      mass: cap.mass + this.all[prize].mass,
      index: toDouble({ n: exactWorth, d: exactMass * market.unit }),
      extensions: undefined,
    };
    this.all.push(move);
    cap.extensions ??= new Map();
    cap.extensions.set(prize, move);
    return move;
  }

  /** Whether x comes before y on one level: by falling index, then by box, with a box's prizes before its cap. */
  precedes(x: Move, y: Move): boolean {
    if (x.index !== y.index) return x.index > y.index;
    if (x === y) return false;
    const { amountLength } = this.#problem.market;
    spend(3 * productWork(amountLength, amountLength));
    const byIndex = sign(x.exactWorth * y.exactMass - y.exactWorth * x.exactMass);
    return (byIndex || y.box - x.box || y.id - x.id) > 0;
  }

  get bytes(): number {
    return this.all.length * (330 + 16 * this.#problem.market.amountLength);
  }
}
