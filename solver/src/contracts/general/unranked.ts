import type { Layout } from "../../agent/market.ts";

/** The prizes that are not ranked yet. A box is open once any of its prizes is ranked. */
export class Unranked {
  /** Bit j is set once prize j is ranked. */
  readonly bits: Int32Array;
  /** The same for quick reading: 1 for each prize that is not ranked, and 0 for the rest and for cap items. */
  readonly flags: Uint8Array;
  /** How many prizes each box has ranked. */
  readonly ranked: Int32Array;
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.bits = new Int32Array((layout.prizeCount + 31) >> 5);
    this.flags = new Uint8Array(layout.boxOf.length).fill(1, 0, layout.prizeCount);
    this.ranked = new Int32Array(layout.boxCount);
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

  /** Whether an item of a ranking is still to come: a cap item stands for its prizes until the box is open. */
  awaits(item: number, inCap: Uint8Array): boolean {
    return this.isOpen(this.#layout.boxOf[item]) ? this.has(item) : inCap[item] === 0;
  }

  /** Ranks a prize, or takes that back. */
  toggle(prize: number): void {
    this.ranked[this.#layout.boxOf[prize]] += this.has(prize) ? 1 : -1;
    this.flags[prize] ^= 1;
    this.bits[prize >> 5] ^= 1 << (prize & 31);
  }

  load(source: Int32Array, offset: number): void {
    for (let word = 0; word < this.bits.length; word++) {
      for (let changed = this.bits[word] ^ source[offset + word]; changed !== 0; changed &= changed - 1) {
        this.toggle(32 * word + 31 - Math.clz32(changed & -changed));
      }
    }
  }
}
