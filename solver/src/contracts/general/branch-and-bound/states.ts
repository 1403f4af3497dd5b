import { spend } from "../../../budget.ts";

/** The fields of a state, each one 32-bit integer, followed by the bits of its ranked prizes. */
const PARENT = 0;
const MOVE = 1;
const CEILING = 2;
const LEVEL = 3;
const BITS = 4;

export const NONE = -1;

/**
 * The states of the exact search, in typed arrays: as objects in a Map they would take several times the memory.
 * A state is a set of ranked prizes and the level of the next item. It remembers how it was best reached.
 */
export class States {
  count = 0;
  /** What the ranked items earn, and a bound on the whole contract, side by side. */
  #values: Float64Array = new Float64Array(2 * 64);
  #fields: Int32Array;
  /** Open addressing; a slot holds a state's number plus 1. */
  #slots: Int32Array = new Int32Array(128);
  #superseded: Uint8Array = new Uint8Array(64);
  readonly #width: number;

  constructor(words: number) {
    this.#width = BITS + words;
    this.#fields = new Int32Array(64 * this.#width);
  }

  /** Bytes in use once `more` states are added, counting their places in the queue and a copy made in growing. */
  bytesWith(more: number): number {
    const capacity = this.#superseded.length;
    return (this.count + more > capacity ? 3 * capacity : capacity) * (4 * this.#width + 16 + 8 + 1 + 6);
  }

  parent(state: number): number {
    return this.#fields[state * this.#width + PARENT];
  }

  /** The move, made on the parent's level, that led here. */
  move(state: number): number {
    return this.#fields[state * this.#width + MOVE];
  }

  /** The move that the next one must follow in the order of this level, if the level has begun. */
  ceiling(state: number): number {
    return this.#fields[state * this.#width + CEILING];
  }

  level(state: number): number {
    return this.#fields[state * this.#width + LEVEL];
  }

  earned(state: number): number {
    return this.#values[2 * state];
  }

  bound(state: number): number {
    return this.#values[2 * state + 1];
  }

  isSuperseded(state: number): boolean {
    return this.#superseded[state] === 1;
  }

  loadInto(target: { load(source: Int32Array, offset: number): void }, state: number): void {
    target.load(this.#fields, state * this.#width + BITS);
  }

  find(bits: Int32Array, level: number): number {
    return this.#slots[this.#slotOf(bits, 0, level)] - 1;
  }

  /** Adds a state, which supersedes any other with the same prizes and level. */
  add(
    bits: Int32Array,
    level: number,
    parent: number,
    move: number,
    ceiling: number,
    earned: number,
    bound: number,
  ): number {
    if (this.count === this.#superseded.length) this.#grow();
    const state = this.count++;
    const at = state * this.#width;
    this.#fields[at + PARENT] = parent;
    this.#fields[at + MOVE] = move;
    this.#fields[at + CEILING] = ceiling;
    this.#fields[at + LEVEL] = level;
    for (let word = 0; word < bits.length; word++) this.#fields[at + BITS + word] = bits[word];
    this.#values[2 * state] = earned;
    this.#values[2 * state + 1] = bound;
    const slot = this.#slotOf(bits, 0, level);
    if (this.#slots[slot] !== 0) this.#superseded[this.#slots[slot] - 1] = 1;
    this.#slots[slot] = state + 1;
    return state;
  }

  #slotOf(bits: Int32Array, offset: number, level: number): number {
    const words = this.#width - BITS;
    let hash = Math.imul(level + 1, 0x27d4eb2f);
    for (let word = 0; word < words; word++) {
      hash = Math.imul(hash ^ bits[offset + word], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    for (const mask = this.#slots.length - 1; ; hash++) {
      const state = this.#slots[hash & mask] - 1;
      if (state === NONE) return hash & mask;
      const at = state * this.#width;
      let same = this.#fields[at + LEVEL] === level;
      for (let word = 0; same && word < words; word++) same = this.#fields[at + BITS + word] === bits[offset + word];
      if (same) return hash & mask;
    }
  }

  #grow(): void {
    spend(this.count * (60 + 6 * this.#width));
    const doubled = <T extends Float64Array | Int32Array | Uint8Array>(old: T, Kind: new (length: number) => T): T => {
      const wider = new Kind(2 * old.length);
      wider.set(old);
      return wider;
    };
    this.#values = doubled(this.#values, Float64Array);
    this.#fields = doubled(this.#fields, Int32Array);
    this.#superseded = doubled(this.#superseded, Uint8Array);
    this.#slots = new Int32Array(4 * this.count);
    for (let state = 0; state < this.count; state++) {
      if (this.isSuperseded(state)) continue;
      this.#slots[this.#slotOf(this.#fields, state * this.#width + BITS, this.level(state))] = state + 1;
    }
  }
}
