import { spend } from "../../../budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { sign } from "../../../numbers/rational.ts";
import { productWork } from "../../../numbers/size.ts";
import type { Problem } from "../problem.ts";

const WORK = { capItem: 600, perPrize: 2 };

/** An item that the search can rank next: one prize of an open box, or a cap item, which opens its box. */
export interface Move {
  id: number;
  box: number;
  prizes: number[];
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
  /** The memory taken by cap items. */
  bytes = 0;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    const { market, probability, worth } = problem;
    this.#problem = problem;
    market.boxOf.forEach((box, id) => {
      const opens = id >= market.prizeCount;
      this.all.push({
        id,
        box,
        prizes: opens ? [] : [id],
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
    spend(WORK.capItem + WORK.perPrize * cap.prizes.length);
    this.bytes += 350 + 8 * cap.prizes.length + 16 * market.amountLength;
    const exactMass = cap.exactMass + this.all[prize].exactMass;
    const exactWorth = cap.exactWorth + this.all[prize].exactWorth;
    const move: Move = {
      id: this.all.length,
      box: cap.box,
      prizes: cap.prizes.concat(prize),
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
}
