import type { Layout } from "../../../agent/layout.ts";

/** The set of prizes that a search has not ranked yet. A box counts as open once its cap item is ranked. */
export class Unranked {
  /** 1 for each prize that is not ranked, and 0 for the rest and for cap items. */
  readonly flags: Uint8Array;
  /** How many prizes each box has ranked. */
  readonly ranked: Int32Array;
  /** The ranked prizes, as 16 bits to a number. */
  readonly #bits: number[];
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.flags = new Uint8Array(layout.boxOf.length).fill(1, 0, layout.prizeCount);
    this.ranked = new Int32Array(layout.boxCount);
    this.#bits = new Array(Math.ceil(layout.prizeCount / 16)).fill(0);
  }

  /** A text that stands for the set in a table. */
  get key(): string {
    return String.fromCharCode(...this.#bits);
  }

  has(prize: number): boolean {
    return this.flags[prize] === 1;
  }

  isOpen(box: number): boolean {
    return this.ranked[box] > 0;
  }

  isEmpty(box: number): boolean {
    return this.ranked[box] === this.#layout.start[box + 1] - this.#layout.start[box];
  }

  /** The sum of a figure over a box's unranked prizes. */
  sumIn(box: number, figures: Float64Array): number {
    const { start } = this.#layout;
    let sum = 0;
    for (let j = start[box]; j < start[box + 1]; j++) if (this.has(j)) sum += figures[j];
    return sum;
  }

  /**
   * Whether an item of some complete ranking is still to come. In an unopened box the cap item is, in place of the
   * prizes that `inCap` marks. In an open box each unranked prize is, on its own.
   */
  awaits(item: number, inCap: Uint8Array): boolean {
    return this.isOpen(this.#layout.boxOf[item]) ? this.has(item) : inCap[item] === 0;
  }

  /** Marks an unranked prize as ranked, or a ranked one as unranked again. */
  toggle(prize: number): void {
    this.ranked[this.#layout.boxOf[prize]] += this.has(prize) ? 1 : -1;
    this.flags[prize] ^= 1;
    this.#bits[prize >> 4] ^= 1 << (prize & 15);
  }
}
