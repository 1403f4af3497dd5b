import TinyQueue from "tinyqueue";
import { spend } from "../../../budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { add, compare, lengthOf, type Rational, subtract } from "../../../numbers/rational.ts";
import { OneBoxBound } from "../bounds/one-box.ts";
import { type Margins, marginsOf, UNDERFLOW } from "../bounds/rounding-error.ts";
import { SurplusBound } from "../bounds/surplus.ts";
import type { Plan, Problem } from "../problem.ts";
import { Unranked } from "../unranked.ts";
import { Branching } from "./branching.ts";
import { type Move, Moves } from "./moves.ts";
import { earnedBy, planAlong, type Step } from "./path.ts";
import { NONE, States } from "./states.ts";

/** The best contract known, which the search must beat. */
export interface Incumbent {
  readonly utility: Rational;
  readonly roughUtility: number;
  offerPlan(plan: Plan): void;
}

/** The one-box bound is used where one call costs little: at once for a wide box, else after some states. */
const WIDE = 5;
const ONE_BOX_AFTER = 100;
const ONE_BOX_WORK = 30_000;

/** Thrown to leave an expansion when the states would pass their share of memory. */
class OutOfRoom extends Error {}

/**
 * Best-first search over rankings, built from the top down. States whose bound is clearly above the incumbent wait in
 * a queue of doubles. Those within the doubles' error of it get an exact bound and wait in a second queue, so every
 * state that is dropped is dropped by a comparison that is certain.
 */
export class BranchAndBound {
  /** No contract earns more than this or the incumbent, whichever is higher. */
  bound: number = Number.POSITIVE_INFINITY;
  readonly #problem: Problem;
  readonly #incumbent: Incumbent;
  #memory = 0;
  readonly #moves: Moves;
  readonly #unranked: Unranked;
  readonly #surplus: SurplusBound;
  readonly #branching: Branching;
  readonly #states: States;
  readonly #clear: TinyQueue<number>;
  readonly #close: TinyQueue<{ state: number; bound: Rational }>;
  readonly #oneBox: OneBoxBound | undefined;
  readonly #oneBoxFrom: number;
  readonly #margins: Margins;
  /** The last exact bound, which the states entered for one move ask for again. */
  #latest: { state: number; move: Move | undefined; bound: Rational } | undefined;

  constructor(problem: Problem, incumbent: Incumbent) {
    const { market, levels } = problem;
    spend(60_000 + 600 * market.prizeCount);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#moves = new Moves(problem);
    this.#unranked = new Unranked(market);
    this.#surplus = new SurplusBound(problem);
    this.#branching = new Branching(problem, this.#moves, this.#unranked);
    const states = new States(this.#unranked.bits.length);
    this.#states = states;
    this.#clear = new TinyQueue([], (x, y) => states.bound(y) - states.bound(x));
    this.#close = new TinyQueue<{ state: number; bound: Rational }>(
      [],
      (x, y) => compare(y.bound, x.bound) || y.state - x.state,
    );

    this.#margins = marginsOf(problem);
    this.#oneBoxFrom = problem.widest > WIDE ? 0 : ONE_BOX_AFTER;
    const affordable = OneBoxBound.workFor(problem) <= ONE_BOX_WORK && !Number.isNaN(this.#margins.whole);
    this.#oneBox = affordable ? new OneBoxBound(problem, this.#surplus.firstBest.value) : undefined;

    const top = this.#branching.levelUnder(levels.length);
    this.#enter(top, NONE, undefined, undefined, 0, toDouble(this.#surplus.exactly(this.#unranked)));
  }

  /** Expands one state. `proven` means that nothing can beat the incumbent. After `full`, more memory lets it go on. */
  step(memory: number): "open" | "proven" | "full" {
    this.#memory = memory;
    const states = this.#states;
    const clear = this.#clear.peek();
    const close = this.#close.peek();
    const rough = Math.max(clear === undefined ? 0 : states.bound(clear), close ? toDouble(close.bound) : 0);
    if (rough + this.#margins.whole < this.bound) this.bound = rough + this.#margins.whole;
    try {
      if (clear !== undefined) {
        spend(40 * Math.log2(this.#clear.length + 1));
        this.#clear.pop();
        if (states.isSuperseded(clear)) return "open";
        states.loadInto(this.#unranked, clear);
        if (this.#isClear(states.bound(clear))) this.#expand(clear);
        else this.#queueExactly(clear);
      } else {
        if (!close || compare(close.bound, this.#incumbent.utility) <= 0) return "proven";
        this.#close.pop();
        states.loadInto(this.#unranked, close.state);
        if (!states.isSuperseded(close.state))
          this.#expand(close.state, toDouble(subtract(this.#incumbent.utility, this.#earned(close.state))));
      }
      return "open";
    } catch (error) {
      if (!(error instanceof OutOfRoom)) throw error;
      if (clear !== undefined) this.#clear.push(clear);
      else if (close) this.#close.push(close);
      return "full";
    }
  }

  #isClear(bound: number): boolean {
    return bound > this.#incumbent.roughUtility + this.#margins.whole;
  }

  #isHopeless(bound: number): boolean {
    return bound < this.#incumbent.roughUtility - this.#margins.whole;
  }

  /** `needed` is what the rest of the path must add to beat the incumbent, where that is known exactly. */
  #expand(state: number, needed: number = Number.NEGATIVE_INFINITY): void {
    const { market, height } = this.#problem;
    const [states, surplus, unranked, branching] = [this.#states, this.#surplus, this.#unranked, this.#branching];
    const level = states.level(state);
    const ceiling = states.ceiling(state) === NONE ? undefined : this.#moves.all[states.ceiling(state)];
    if (!ceiling && branching.binding(level) === "possible") {
      this.#enter(branching.levelUnder(level), state, undefined, undefined, states.earned(state), states.bound(state));
    }
    surplus.update(unranked);
    const oneBox = states.count >= this.#oneBoxFrom ? this.#oneBox : undefined;
    oneBox?.update(unranked, level, ceiling?.index ?? Number.POSITIVE_INFINITY);
    for (let box = 0; oneBox && box < market.boxCount; box++) {
      if (unranked.isOpen(box) && this.#isHopeless(states.earned(state) + oneBox.boundBy(box, unranked, level))) return;
    }

    // Deep in the ranking everything ahead is small, and so is its error.
    const tooLittle = needed - this.#margins.ahead * surplus.reach - UNDERFLOW;
    const ranges = oneBox && {
      floor: oneBox.floor,
      canJoin: (prize: number) => !this.#isHopeless(states.earned(state) + oneBox.ifOnLevel[prize]),
    };
    branching.forEach(level, ceiling, ranges, (move, complete) => {
      this.#checkRoom();
      const { box } = move;
      const gain = (surplus.reach / surplus.left[box]) * move.mass * (move.index - height[level]);
      const ahead = oneBox ? oneBox.boundBy(box, unranked, level) : surplus.boundBy(box, unranked);
      const earned = states.earned(state) + gain;
      const bound = earned + ahead;
      if (this.#isHopeless(bound) || gain + ahead < tooLittle) return false;
      if (!this.#isClear(bound) && !this.#exactBound(state, move)) return false;
      if (unranked.isEmpty(box)) {
        this.#incumbent.offerPlan(planAlong(this.#problem, this.#path(state, move)));
      } else if (complete) {
        const binding = branching.binding(level);
        if (binding !== "none") this.#enter(level, state, move, move, earned, bound);
        if (binding !== "certain" && this.#mayEndLevel(state, move)) {
          this.#enter(branching.levelUnder(level), state, move, undefined, earned, bound);
        }
      }
      return true;
    });
  }

  /** Rule 5: the last moves on a level, as far back as they are on one box, must need that level. */
  #mayEndLevel(state: number, move: Move): boolean {
    const states = this.#states;
    const level = states.level(state);
    for (let at = state, latest = move; latest.box === move.box; at = states.parent(at)) {
      if (this.#branching.isLifted(latest, level)) return false;
      if (states.ceiling(at) === NONE) break;
      latest = this.#moves.all[states.move(at)];
    }
    return true;
  }

  /** Adds the unranked as a state, unless it is known with higher earnings, or the same and no tighter ceiling. */
  #enter(
    level: number,
    parent: number,
    move: Move | undefined,
    ceiling: Move | undefined,
    earned: number,
    bound: number,
  ): void {
    const states = this.#states;
    spend(150 + 10 * this.#unranked.bits.length);
    const rival = states.find(this.#unranked.bits, level);
    if (rival !== NONE) {
      let lead = earned - states.earned(rival);
      if (!(Math.abs(lead) > this.#margins.whole)) lead = compare(this.#earned(parent, move), this.#earned(rival));
      if (lead < 0) return;
      const theirs = states.ceiling(rival);
      if (lead === 0 && (theirs === NONE || (ceiling && !this.#moves.precedes(ceiling, this.#moves.all[theirs]))))
        return;
    }
    const state = states.add(this.#unranked.bits, level, parent, move?.id ?? NONE, ceiling?.id ?? NONE, earned, bound);
    if (this.#isClear(bound)) this.#clear.push(state);
    else this.#queueExactly(state);
  }

  #queueExactly(state: number): void {
    const states = this.#states;
    if (this.#isHopeless(states.bound(state))) return;
    const bound =
      states.move(state) === NONE
        ? this.#exactBound(state)
        : this.#exactBound(states.parent(state), this.#moves.all[states.move(state)]);
    if (bound) this.#close.push({ state, bound });
  }

  /** The exact bound after a state and perhaps one more move, if it beats the incumbent. */
  #exactBound(state: number, move?: Move): Rational | undefined {
    if (this.#latest?.state !== state || this.#latest.move !== move) {
      this.#latest = { state, move, bound: add(this.#earned(state, move), this.#surplus.exactly(this.#unranked)) };
    }
    const { bound } = this.#latest;
    return compare(bound, this.#incumbent.utility) > 0 ? bound : undefined;
  }

  #earned(state: number, move?: Move): Rational {
    return earnedBy(this.#problem, this.#path(state, move));
  }

  #path(state: number, move?: Move): Step[] {
    const states = this.#states;
    const steps: Step[] = move ? [{ move, level: states.level(state) }] : [];
    for (let at = state; states.parent(at) !== NONE; at = states.parent(at)) {
      if (states.move(at) !== NONE)
        steps.push({ move: this.#moves.all[states.move(at)], level: states.level(states.parent(at)) });
    }
    return steps.reverse();
  }

  #checkRoom(): void {
    const longest = this.#close.peek()?.bound;
    const closeBytes = longest ? this.#close.length * (130 + 32 * lengthOf(longest)) : 0;
    if (this.#states.bytesWith(3) + this.#moves.bytes + closeBytes > this.#memory) throw new OutOfRoom();
  }
}
