import { BinomialProduct } from "./binomial-product.ts";
import { type Layout, prizesInAllCopies } from "./layout.ts";

/** Where the copies together show an item less often than this, a difference would lose too many of its digits. */
const RARE: number = 2 ** -18;

/**
 * How far a utility that is summed over `pass` may be off because of several picks, as a part of the largest value.
 * Each coefficient in the tree gathers a rounding for each copy's prizes and for each product. An item of a box with
 * copies takes a difference of two such sums, so its error does not shrink with its chance.
 */
export function errorOfPicks(layout: Layout): number {
  const { picks, boxCount, count, start } = layout;
  if (picks === 1) return 0;
  const roundings = 10 * (prizesInAllCopies(layout) + layout.first[boxCount]) + 4 * picks * boxCount + 128;
  const differences = count.reduce((sum, n, box) => sum + (n > 1 ? start[box + 1] - start[box] + 1 : 0), 0);
  return picks * roundings * (1 + 2 * differences) * Number.EPSILON;
}

/** `CountAbove` in doubles. With one pick the generating function is a single number. */
export class DoubleCountAbove {
  /** The expected number of picks that the items passed so far leave vacant. */
  vacant = 0;
  readonly #picks: number;
  readonly #count: Int32Array;
  /** For each box, the chance that a copy shows no item that has been passed. */
  readonly #below: Float64Array;
  /** With several picks: the generating function, and for each box the chance that a copy does show such an item. */
  readonly #several: { product: BinomialProduct; above: Float64Array } | undefined;

  constructor({ picks, boxCount, count }: Layout) {
    this.#picks = picks;
    this.#count = count;
    this.#below = new Float64Array(boxCount);
    if (picks > 1) this.#several = { product: new BinomialProduct(count, picks), above: new Float64Array(boxCount) };
  }

  /** The chance that fewer than `picks` copies show an item that has been passed. */
  get fewerThanPicks(): number {
    const product = this.#several?.product;
    if (!product) return this.vacant;
    let sum = 0;
    for (let t = 0; t < product.length; t++) sum += product.coefficient(t);
    return sum;
  }

  /** Goes back to the top of the ranking. */
  reset(): void {
    const below = this.#below;
    this.vacant = this.#picks;
    for (let box = 0; box < below.length; box++) below[box] = 1;
    this.#several?.above.fill(0);
    this.#several?.product.reset();
  }

  /**
   * Goes past an item that a copy of its box shows with the chance `mass`, and that leaves the chance `below` for the
   * box's lower items. Returns the chance that fewer than `picks` other copies show a higher item, summed over the
   * box's copies. With one pick, or with one copy, nothing is subtracted.
   */
  pass(box: number, mass: number, below: number): number {
    const before = this.#below[box];
    this.#below[box] = below;
    if (this.#several) {
      const above = this.#several.above[box];
      this.#several.above[box] = above + mass;
      return this.#passWithPicks(this.#several.product, box, above, mass, before);
    }
    const unbeaten = this.vacant / before;
    if (this.#count[box] > 1) return unbeaten * this.#passCopies(this.#count[box], below / before);
    this.vacant = unbeaten * below;
    return unbeaten;
  }

  /** With one pick, each copy is reached `ratio` times as often as the one before. Sums that series by doubling. */
  #passCopies(count: number, ratio: number): number {
    const doublings = 31 - Math.clz32(count);
    let sum = 1;
    let power = ratio;
    for (let bit = doublings - 1; bit >= 0; bit--) {
      sum *= 1 + power;
      power *= power;
      if (((count >> bit) & 1) === 0) continue;
      sum += power;
      power *= ratio;
    }
    this.vacant *= power;
    return sum;
  }

  /** `above` and `before` are the box's two chances before the item. */
  #passWithPicks(product: BinomialProduct, box: number, above: number, mass: number, before: number): number {
    const count = this.#count[box];
    const below = this.#below[box];
    const vacantBefore = this.vacant;
    // The other copies of a rare item's box are taken halfway through it, which is off by less than a rounding.
    const isDirect = count === 1 || count * mass < RARE;
    if (isDirect) product.set(box, count - 1, above + mass / 2, (before + below) / 2);
    const unbeaten = isDirect ? this.fewerThanPicks : 0;
    product.set(box, count, above + mass, below);
    let vacant = 0;
    for (let t = 0; t < product.length; t++) vacant += (this.#picks - t) * product.coefficient(t);
    this.vacant = vacant;
    return isDirect ? count * unbeaten : Math.max(0, vacantBefore - vacant) / mass;
  }
}
