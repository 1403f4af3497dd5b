import { spend } from "../base/budget.ts";

/** Units of work for each node of the tree that is updated, each product of two coefficients, and each squaring. */
const WORK = { node: 7, product: 0.9, doubling: 3 };

/**
 * The first coefficients of a product of powers (below + above × z)^count, in doubles, as its factors change. Dividing
 * a factor out would be unstable, so the factors are the leaves of a tree in which each node holds the product of its
 * two children. Nothing is ever subtracted.
 */
export class BinomialProduct {
  /** How many coefficients are kept. */
  readonly #terms: number;
  /** Node 1 is the root, the children of node i are 2i and 2i + 1, and the second half of the nodes are the leaves. */
  readonly #offset: Int32Array;
  readonly #length: Int32Array;
  readonly #coefficients: Float64Array;

  /** `counts` holds the highest power of each factor. Call `reset` before anything else. */
  constructor(counts: Int32Array, terms: number) {
    const leaves = counts.length;
    const room = new Int32Array(2 * leaves);
    this.#terms = terms;
    this.#offset = new Int32Array(2 * leaves);
    this.#length = room;
    let size = 0;
    for (let node = 2 * leaves - 1; node > 0; node--) {
      room[node] = Math.min(terms, node < leaves ? room[2 * node] + room[2 * node + 1] - 1 : counts[node - leaves] + 1);
      this.#offset[node] = size;
      size += room[node];
    }
    this.#coefficients = new Float64Array(size);
  }

  /** The coefficients from this one on are 0, or are not kept. */
  get length(): number {
    return this.#length[1];
  }

  coefficient(power: number): number {
    return this.#coefficients[this.#offset[1] + power];
  }

  /** Sets every factor to 1. */
  reset(): void {
    spend(this.#length.length);
    for (let node = 1; node < this.#length.length; node++) {
      this.#length[node] = 1;
      this.#coefficients[this.#offset[node]] = 1;
    }
  }

  /** Sets a factor to (below + above × z)^count, and multiplies up to the root. */
  set(factor: number, count: number, above: number, below: number): void {
    const coefficients = this.#coefficients;
    const offset = this.#offset;
    const length = this.#length;
    const leaf = length.length / 2 + factor;
    const degree = Math.min(count, this.#terms - 1);
    const at = offset[leaf];
    length[leaf] = degree + 1;
    coefficients[at] = 1;
    for (let t = 0; t < degree; t++) coefficients[at + t + 1] = (coefficients[at + t] * above * (count - t)) / (t + 1);
    // Engines differ in the last bit of `**`, so the power is taken by squaring.
    let power = 1;
    for (let exponent = count - degree, square = below; exponent > 0; exponent >>= 1, square *= square)
      if (exponent & 1) power *= square;
    for (let t = degree; t >= 0; t--, power *= below) coefficients[at + t] *= power;

    let work = WORK.node + WORK.doubling * (degree + 32 - Math.clz32(count));
    for (let node = leaf >> 1; node > 0; node >>= 1) {
      const left = offset[2 * node];
      const right = offset[2 * node + 1];
      const leftLength = length[2 * node];
      const rightLength = length[2 * node + 1];
      const size = Math.min(this.#terms, leftLength + rightLength - 1);
      let products = 0;
      for (let t = 0; t < size; t++) {
        const from = Math.max(0, t - rightLength + 1);
        const to = Math.min(t + 1, leftLength);
        let sum = 0;
        for (let s = from; s < to; s++) sum += coefficients[left + s] * coefficients[right + t - s];
        coefficients[offset[node] + t] = sum;
        products += 2 + to - from;
      }
      length[node] = size;
      work += WORK.node + WORK.product * products;
    }
    spend(work);
  }
}
