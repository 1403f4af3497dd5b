import { emit, needMemory } from "../base/budget.ts";
import { compare, format, type Rational, reduce } from "../numbers/rational.ts";
import { sortBy } from "../numbers/sort.ts";
import { quantity } from "../results/quantity.ts";
import type { Quantity } from "../results/schemas.ts";
import type { Simulation } from "./schema.ts";

/** One payoff, and the number of runs that gave it. */
export interface Bin {
  exact: Rational;
  payoff: Quantity;
  count: number;
}

/** How often each payoff occurs. With several picks, most runs may have a payoff of their own. */
export class Distribution {
  readonly #bins = new Map<string, Bin>();
  #bytes = 0;

  binOf(payoff: Rational): Bin {
    const exact = reduce(payoff);
    const key = format(exact);
    let bin = this.#bins.get(key);
    if (bin) return bin;
    emit(50);
    this.#bytes += 250 + 3 * key.length;
    needMemory(this.#bytes);
    bin = { exact, payoff: quantity(exact), count: 0 };
    this.#bins.set(key, bin);
    return bin;
  }

  /** Lowest first. */
  list(runs: number): Simulation["distribution"] {
    return sortBy([...this.#bins.values()], (x, y) => compare(x.exact, y.exact)).map(({ payoff, count }) => ({
      payoff,
      count,
      frequency: count / runs,
    }));
  }
}
