// How a call divides its work budget. Its stages share what is left equally, once the work for writing the result and a
// fifth to spare are set aside. A search on the side of a stage gets a tenth of what is left. A search also stops at the
// work that `effort` asks for, which is all that limits it where there is no budget.

import { remaining, spent } from "./budget.ts";

const [SPARE, ON_THE_SIDE] = [1 / 5, 1 / 10];
/** Writing one response takes up to this many times the work of reading and scaling the instance. */
const WRITING = 1.5;

export class Plan {
  #stages: number;
  readonly #responses: number;
  #reserve: number | undefined;

  /** `responses` is how many contracts' responses the result writes out. */
  constructor(stages: number, responses: number) {
    this.#stages = stages;
    this.#responses = responses;
  }

  /** The work for the next stage. What a stage leaves unused goes to the later ones. */
  next(): number {
    // All the work before the first stage went into reading and scaling.
    this.#reserve ??= WRITING * this.#responses * spent();
    return ((1 - SPARE) * Math.max(0, remaining() - this.#reserve)) / Math.max(1, this.#stages--);
  }
}

/** The most work for a search on the side, such as one that improves a result or explains an error. */
export function onTheSide(): number {
  return ON_THE_SIDE * remaining();
}
