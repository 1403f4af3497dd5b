import { toDouble } from "../../numbers/double.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import { compareTerms, type TermKind, type Terms } from "../form.ts";

/** The best fee so far. It starts as no fee. */
export class Incumbent {
  terms: Terms;
  utility: Rational;
  roughUtility: number;
  readonly #kinds: TermKind[];

  constructor(kinds: TermKind[], unpaid: Rational) {
    this.#kinds = kinds;
    this.terms = kinds.map(() => ZERO);
    this.utility = unpaid;
    this.roughUtility = toDouble(unpaid);
  }

  /** `utility` is exact. The terms are worked out only if it is high enough. */
  offer(utility: Rational, termsOf: () => Terms): void {
    const gain = compare(utility, this.utility);
    if (gain < 0) return;
    const terms = termsOf();
    if (gain === 0 && compareTerms(this.#kinds, terms, this.terms) >= 0) return;
    // Work can run out inside `toDouble`, and then nothing is assigned.
    [this.terms, this.utility, this.roughUtility] = [terms, utility, toDouble(utility)];
  }
}
