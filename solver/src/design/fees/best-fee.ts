import { toDouble } from "../../numbers/double.ts";
import { accumulate, compare, type Rational, ZERO } from "../../numbers/rational.ts";
import type { TermKind, Terms } from "../form.ts";

/** Below 0 if the first terms are preferred where both earn the same: fewer, then lower, then the higher threshold. */
function compareTerms(kinds: TermKind[], first: Terms, second: Terms): number {
  const used = (terms: Terms): number => terms.filter(({ n }) => n !== 0n).length;
  const total = (terms: Terms): Rational => terms.filter((_, k) => kinds[k] !== "threshold").reduce(accumulate, ZERO);
  const orders = kinds.map((kind, k) => (kind === "threshold" ? -1 : 1) * compare(first[k], second[k]));
  return used(first) - used(second) || compare(total(first), total(second)) || (orders.find(Boolean) ?? 0);
}

/** The best fee so far. */
export class BestFee {
  /** The terms are undefined until some fee has earned the `utility` that the search began with. */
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
