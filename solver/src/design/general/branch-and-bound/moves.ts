import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { sign } from "../../../numbers/rational.ts";
import { productWork, words } from "../../../numbers/size.ts";
import type { GeneralProblem } from "../problem/problem.ts";

const WORK = { capItem: 540, perPrize: 2, perAdded: 60 };
const BYTES = { capItem: 350, perPrize: 8, perWord: 16 };

/** An item that the search can rank next: one prize of an open box, or a cap item, which opens its box. */
export interface Move {
  /** The number of the item. All cap items of a box share one. */
  id: number;
  box: number;
  prizes: number[];
  opens: boolean;
  /** The item's probability, and its expected worth less any cost, in the market's integers. */
  exactMass: bigint;
  exactWorth: bigint;
  mass: number;
  /**
   * The item's index, as the nearest double. Rounding keeps order, so only two equal doubles need an exact comparison.
   */
  index: number;
  /**
   * The cap items that have been built from this one. The key is the prize that was added. From an empty cap item all
   * forced prizes are added at once, and the key is then minus their number.
   */
  extensions: Map<number, Move> | undefined;
}

/**
 * All moves that the search has met. A box has too many possible cap items to list, so each is made when first needed.
 */
export class Moves {
  /** Move j is prize j alone, and move prizeCount + i is the empty cap item of box i. */
  readonly simple: Move[] = [];
  /** The memory that the cap items take. */
  bytes = 0;
  readonly #problem: GeneralProblem;

  constructor(problem: GeneralProblem) {
    const { market, probability, worth } = problem;
    this.#problem = problem;
    market.boxOf.forEach((box, id) => {
      const opens = id >= market.prizeCount;
      this.simple.push({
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

  /**
   * A box's cap item on a level, with only its forced prizes. Their floors are above the level, so they cannot be left
   * out.
   */
  smallestCap(box: number, level: number): Move {
    const { market, floor } = this.#problem;
    const forced: number[] = [];
    for (let j = market.start[box]; j < market.start[box + 1]; j++) if (floor[j] > level) forced.push(j);
    const empty = this.simple[market.prizeCount + box];
    if (forced.length === 0) return empty;
    return empty.extensions?.get(-forced.length) ?? this.#add(empty, forced, -forced.length);
  }

  /** A cap item with one more prize in it. */
  extend(cap: Move, prize: number): Move {
    return cap.extensions?.get(prize) ?? this.#add(cap, [prize], prize);
  }

  #add(cap: Move, added: number[], key: number): Move {
    const { market } = this.#problem;
    const prizes = cap.prizes.concat(added);
    spend(WORK.capItem + WORK.perPrize * prizes.length + WORK.perAdded * added.length);
    this.bytes += BYTES.capItem + BYTES.perPrize * prizes.length + BYTES.perWord * market.amountLength;
    let { exactMass, exactWorth, mass } = cap;
    for (const j of added) {
      exactMass += this.simple[j].exactMass;
      exactWorth += this.simple[j].exactWorth;
      mass += this.simple[j].mass;
    }
    const index = toDouble({ n: exactWorth, d: exactMass * market.unit });
    const move: Move = { ...cap, prizes, exactMass, exactWorth, mass, index, extensions: undefined };
    cap.extensions ??= new Map();
    cap.extensions.set(key, move);
    return move;
  }
}

/** Whether x comes before y on one level. Items go by falling index, then by box, and a box's prizes before its cap item. */
export function precedes(x: Move, y: Move): boolean {
  if (x.index !== y.index) return x.index > y.index;
  if (x === y) return false;
  spend(3 * productWork(words(x.exactWorth), words(y.exactWorth)));
  const byIndex = sign(x.exactWorth * y.exactMass - y.exactWorth * x.exactMass);
  return (byIndex || y.box - x.box || y.id - x.id) > 0;
}
