import { type Box, baseOf, listed } from "../../model/boxes.ts";
import type { Contract } from "../../model/contracts/index.ts";
import { atMost } from "../../model/payments.ts";
import {
  ceiling,
  divide,
  floor,
  max,
  multiply,
  ONE,
  type Rational,
  reduce,
  whole,
  ZERO,
} from "../../numbers/rational.ts";
import type { Form, Terms } from "../form.ts";

export interface Rounding {
  /** Amounts are multiples of this, and shares of `step`. */
  unit: Rational;
  step: Rational;
  /** The most significant digits of a term. The unit and the step are then powers of ten. */
  digits?: number;
  /** By default 1. */
  largestShare?: Rational;
  /** Amounts near which a search should look for a threshold. */
  likelyThresholds?: Rational[];
}

export const DEFAULT_STEP: Rational = { n: 1n, d: 1000n };

/** A contract's terms, each as a whole number of its steps. */
export type Counts = number[];

/** A count must be exact as a double. If the unit is so fine that there would be more steps, a multiple of it is used. */
const MOST_STEPS: Rational = whole(10n ** 14n);

/** The contracts of a form that have round terms. */
export class Grid<Written extends Contract = Contract> {
  readonly form: Form<Written>;
  /** For each term, the count of the largest value that makes sense. An amount may go higher, and a share may not. */
  readonly spans: Counts = [];
  /** For each term, the highest count that is allowed. */
  readonly #limits: Counts = [];
  readonly #steps: Rational[] = [];
  readonly digits: number | undefined;
  /** The counts of the amounts near which a search should look for a threshold. */
  readonly likelyThresholds: Counts;

  constructor(
    form: Form<Written>,
    { boxes, maximum }: { boxes: Box[]; maximum?: Rational },
    { unit, step, digits, largestShare = ONE, likelyThresholds = [] }: Rounding,
  ) {
    let [value, base] = [ZERO, ZERO];
    for (const { prizes } of listed(boxes))
      for (const prize of prizes) [value, base] = [max(value, prize.principalValue), max(base, baseOf(prize))];
    const ranges = {
      payment: atMost(value, maximum),
      share: largestShare,
      threshold: form.kinds[0] === "share" ? base : value,
    };
    for (const [k, kind] of form.kinds.entries()) {
      const [range, finest] = [form.highest?.[k] ?? ranges[kind], kind === "share" ? step : unit];
      const limit = form.highest?.[k] ?? { payment: maximum, share: largestShare, threshold: undefined }[kind];
      this.#steps[k] = multiply(finest, whole(floor(divide(divide(range, finest), MOST_STEPS)) + 1n));
      this.spans[k] = this.#stepsIn(k, range);
      this.#limits[k] = Math.min(limit ? this.#stepsIn(k, limit) : Number.POSITIVE_INFINITY, Number.MAX_SAFE_INTEGER);
    }
    this.form = form;
    this.digits = digits;
    const threshold = form.kinds.indexOf("threshold");
    this.likelyThresholds = likelyThresholds
      .filter(({ n }) => threshold >= 0 && n > 0n)
      .map((each) => this.#stepsIn(threshold, each));
  }

  #stepsIn(k: number, amount: Rational, round: (x: Rational) => bigint = floor): number {
    return Number(round(divide(amount, this.#steps[k])));
  }

  /** The nearest allowed count for a term, or the next one up or down if `round` says so. */
  clamp(
    k: number,
    count: number,
    round: (x: number) => number = Math.round,
    digits: number | undefined = this.digits,
  ): number {
    const within = Math.max(0, Math.min(round(count), this.#limits[k]));
    const place = digits ? Number(`1e${Math.max(0, String(within).length - digits)}`) : 1;
    return Math.min(place * round(within / place), this.#limits[k]);
  }

  /** The allowed contract that is nearest to a given one with a change to each term. */
  moved(counts: Counts, change: number[]): Counts {
    return counts.map((count, k) => (change[k] === 0 ? count : this.clamp(k, count + change[k])));
  }

  /** Every payment and share times a factor. Thresholds stay. */
  scaled(counts: Counts, factor: number): Counts {
    return counts.map((count, k) => (this.form.kinds[k] === "threshold" ? count : this.clamp(k, factor * count)));
  }

  /** The counts of some terms, rounded in the agent's favour. */
  countsOf(terms: Terms): Counts {
    return terms.map((term, k) =>
      this.form.kinds[k] === "threshold"
        ? this.clamp(k, this.#stepsIn(k, term), Math.floor)
        : this.clamp(k, this.#stepsIn(k, term, ceiling), Math.ceil),
    );
  }

  termsAt(counts: Counts): Terms {
    return counts.map((count, k) => (count === 0 ? ZERO : reduce(multiply(whole(BigInt(count)), this.#steps[k]))));
  }

  contractAt(counts: Counts): Written {
    return this.form.write(this.termsAt(counts));
  }

  /** The same fee in the terms that its form prefers. */
  usual(counts: Counts): Counts {
    return this.form.usual ? this.countsOf(this.form.usual(this.termsAt(counts))) : counts;
  }
}
