import { spend } from "../base/budget.ts";
import type { Ties } from "../model/boxes.ts";
import { DoubleCountAbove, errorOfPicks } from "./double-count-above.ts";
import { type Layout, prizesInAllCopies } from "./layout.ts";

/** Units of work for a response, for each prize looked at, each step through the heap, and each doubling of copies. */
const WORK = { response: 55, prize: 1.7, heapStep: 4.5, doubling: 3 };

/**
 * The agent's best response in doubles, for bounds and estimates. Fill in `value` and `kept`, call `respond`, and read
 * the utilities. Items are those of `Ranking`. Equal doubles count as a tie, and `kept` breaks it.
 *
 * Whatever rounding does to the ranking, it is a policy that the agent could follow, and the results are that
 * policy's. The agent's utility is continuous in the values, so it is also within `error` of the true one.
 */
export class DoubleAgent {
  /** Each item's value to the agent, and to the principal. The caller sets those of the prizes. */
  readonly value: Float64Array;
  readonly kept: Float64Array;
  /** A caller that knows a box's cap exactly sets it here, and marks the prizes of its cap item. Otherwise NaN. */
  readonly knownCap: Float64Array;
  readonly inCap: Uint8Array;
  agentUtility = 0;
  principalUtility = 0;
  /** Of the agent's utility or of an expectation, as a part of the largest value involved. */
  readonly error: number;

  readonly #layout: Layout;
  readonly #tieSign: number;
  /** Once fewer picks than this are vacant on average, the rest of the ranking is left out. */
  readonly #negligible: number;
  readonly #countAbove: DoubleCountAbove;
  readonly #capMass: Float64Array;
  readonly #massLeft: Float64Array;
  readonly #itemsLeft: Int32Array;
  readonly #heap: Int32Array;
  #heapSize = 0;
  /** The items that can be selected, and for each what `DoubleCountAbove.pass` gave. */
  readonly #winners: Int32Array;
  readonly #unbeaten: Float64Array;
  #winnerCount = 0;
  #probability: Float64Array = new Float64Array(0);

  constructor(layout: Layout, ties: Ties = "principal") {
    const { boxCount, prizeCount } = layout;
    const items = prizeCount + boxCount;
    this.#layout = layout;
    this.#tieSign = ties === "principal" ? 1 : -1;
    this.value = new Float64Array(items);
    this.kept = new Float64Array(items);
    this.knownCap = new Float64Array(boxCount).fill(Number.NaN);
    this.inCap = new Uint8Array(prizeCount);
    const rounding = (10 * (prizesInAllCopies(layout) + layout.first[boxCount]) + 128) * Number.EPSILON;
    this.error = rounding + errorOfPicks(layout);
    this.#negligible = rounding / 4;
    this.#countAbove = new DoubleCountAbove(layout);
    this.#capMass = new Float64Array(boxCount);
    this.#massLeft = new Float64Array(boxCount);
    this.#itemsLeft = new Int32Array(boxCount);
    this.#heap = new Int32Array(items);
    this.#winners = new Int32Array(items);
    this.#unbeaten = new Float64Array(items);
  }

  respond(probability: Float64Array, cost: Float64Array): void {
    const { boxCount, prizeCount, boxOf, start, picks, count: copies } = this.#layout;
    const { value, kept, inCap } = this;
    const massLeft = this.#massLeft;
    const itemsLeft = this.#itemsLeft;
    this.#probability = probability;
    this.#heapSize = 0;
    let visits = 0;
    let pushes = boxCount;
    let doublings = 0;
    for (let box = 0; box < boxCount; box++) {
      visits += this.#findCap(box, probability, cost[box]);
      this.#push(prizeCount + box);
    }

    // Go down the ranking. A box's other prizes rank below its cap item, so they join the heap only after it.
    const countAbove = this.#countAbove;
    countAbove.reset();
    let agent = 0;
    let principal = 0;
    let count = 0;
    while (this.#heapSize > 0 && countAbove.vacant > this.#negligible) {
      const item = this.#pop();
      const box = boxOf[item];
      let mass = probability[item < prizeCount ? item : 0];
      if (item >= prizeCount) {
        mass = this.#capMass[box];
        massLeft[box] = 1;
        itemsLeft[box] = 1;
        for (let j = start[box]; j < start[box + 1]; j++) {
          if (inCap[j]) continue;
          itemsLeft[box]++;
          this.#push(j);
        }
        pushes += itemsLeft[box];
      }
      massLeft[box] = --itemsLeft[box] > 0 && massLeft[box] > mass ? massLeft[box] - mass : 0;
      const unbeaten = countAbove.pass(box, mass, massLeft[box]);
      // With several picks, the product of the powers pays for them.
      if (picks === 1) doublings += 31 - Math.clz32(copies[box]);
      this.#winners[count] = item;
      this.#unbeaten[count++] = unbeaten;
      if (mass > 0) {
        agent += unbeaten * mass * value[item];
        principal += unbeaten * mass * kept[item];
      }
    }
    this.#winnerCount = count;
    this.agentUtility = agent;
    this.principalUtility = principal;
    const heapSteps = pushes + count * (32 - Math.clz32(pushes));
    spend(WORK.response + WORK.prize * visits + WORK.heapStep * heapSteps + WORK.doubling * doublings);
  }

  /** The expected sum of the entries, in a column of prizes, of the prizes that the last response selects. */
  expectation(column: Float64Array): number {
    const { prizeCount, boxOf, start } = this.#layout;
    const probability = this.#probability;
    let [sum, visits] = [0, this.#winnerCount];
    for (let k = 0; k < this.#winnerCount; k++) {
      const item = this.#winners[k];
      if (item < prizeCount) {
        sum += this.#unbeaten[k] * probability[item] * column[item];
        continue;
      }
      const box = boxOf[item];
      visits += start[box + 1] - start[box];
      for (let j = start[box]; j < start[box + 1]; j++)
        if (this.inCap[j]) sum += this.#unbeaten[k] * probability[j] * column[j];
    }
    spend(WORK.prize * visits);
    return sum;
  }

  /**
   * Newton's method, from the cap item of the last response. Any set of prizes gives a cap that is not too high, and
   * the prizes at or above that give a higher one, until the set stays the same. Returns the prizes looked at.
   */
  #findCap(box: number, probability: Float64Array, cost: number): number {
    const { value, kept, inCap } = this;
    const first = this.#layout.start[box];
    const end = this.#layout.start[box + 1];
    const item = this.#layout.prizeCount + box;
    const known = this.knownCap[box];
    const isKnown = !Number.isNaN(known);
    if (cost === 0 && !isKnown) {
      // A free box needs no cap item. An empty one stands ahead of its prizes, only to let them in.
      let top = 0;
      for (let j = first; j < end; j++) {
        top = Math.max(top, value[j]);
        inCap[j] = 0;
      }
      value[item] = top;
      kept[item] = this.#tieSign * Number.POSITIVE_INFINITY;
      this.#capMass[box] = 0;
      return end - first;
    }

    let previous = Number.NEGATIVE_INFINITY;
    for (let passes = 1; ; passes++) {
      let mass = 0;
      let gross = 0;
      let rest = 0;
      let top = 0;
      for (let j = first; j < end; j++) {
        const chance = inCap[j] * probability[j];
        mass += chance;
        gross += chance * value[j];
        rest += chance * kept[j];
        if (chance > 0 && value[j] > top) top = value[j];
      }
      const cap = isKnown ? known : (gross - cost) / mass;
      // Rounding must not make the steps cycle, nor lift the cap above every prize.
      let changes = 0;
      if (!isKnown && (passes === 1 || cap > previous)) {
        const level = Math.min(cap, top);
        for (let j = first; j < end; j++) {
          const member = +(value[j] >= level);
          changes += member ^ inCap[j];
          inCap[j] = member;
        }
      }
      if (changes === 0) {
        value[item] = cap;
        kept[item] = rest / mass;
        this.#capMass[box] = mass;
        return 2 * passes * (end - first);
      }
      previous = cap;
    }
  }

  #outranks(x: number, y: number): boolean {
    const { value, kept } = this;
    return value[x] > value[y] || (value[x] === value[y] && this.#tieSign * (kept[x] - kept[y]) > 0);
  }

  /** Adds an item, unless it is no better than selecting nothing. */
  #push(item: number): void {
    if (!(this.value[item] > 0 || (this.value[item] === 0 && this.#tieSign * this.kept[item] > 0))) return;
    const heap = this.#heap;
    let at = this.#heapSize++;
    for (; at > 0 && this.#outranks(item, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = item;
  }

  #pop(): number {
    const heap = this.#heap;
    const size = --this.#heapSize;
    const top = heap[0];
    const last = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.#outranks(heap[child + 1], heap[child])) child++;
      if (!this.#outranks(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return top;
  }
}
