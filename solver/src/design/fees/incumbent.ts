import { toDouble } from "../../numbers/double.ts";
import { compare, type Rational } from "../../numbers/rational.ts";
import { compareTerms, type TermKind, type Terms } from "../form.ts";

/** The best fee so far. */
export class Incumbent {
  /** There are none until some fee has earned the `utility` that the search began with. */
  terms: Terms | undefined;
  utility: Rational;
  roughUtility: number;
  readonly #kinds: TermKind[];

  constructor(kinds: TermKind[], utility: Rational, terms: Terms | undefined) {
    this.#kinds = kinds;
    this.terms = terms;
    this.utility = utility;
    this.roughUtility = toDouble(utility);
  }

  /** `utility` is exact. The terms are worked out only if it is high enough. */
  offer(utility: Rational, termsOf: () => Terms): void {
    const gain = compare(utility, this.utility);
    if (gain < 0) return;
    const terms = termsOf();
    if (gain === 0 && this.terms && compareTerms(this.#kinds, terms, this.terms) >= 0) return;
    // Work can run out inside `toDouble`, and then nothing is assigned.
    [this.terms, this.utility, this.roughUtility] = [terms, utility, toDouble(utility)];
  }
}
