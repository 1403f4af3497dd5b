// Whether a row's numbers sum up those of other rows.

/** A row's numbers, one for each summed column. NaN stands for an empty cell. */
export type Values = number[];

export type Evidence = "strong" | "weak" | undefined;

/** What the columns are. An index is -1 if there is no such column. */
export interface Summed {
  chance: number;
  /** A cost that belongs to the box and not to the row. People total it in several ways, so it shows nothing. */
  loose: number;
}

/** A labelled row may be shown rounded, like the cells above it. */
function isNear(value: number, wanted: number, isRounded: boolean): boolean {
  const slack = isRounded
    ? Math.max(5e-3 * Math.abs(wanted), wanted > 3 && Number.isInteger(value) ? 0.5 : 0)
    : 1e-6 * Math.abs(wanted);
  return Math.abs(value - wanted) <= slack;
}

/** The running sums of some rows. */
export class Sums {
  count = 0;
  readonly #columns: Summed;
  readonly #sums: number[] = [];
  /** How many of the rows have a number other than 0 in each column. */
  readonly #terms: number[] = [];

  constructor(columns: Summed) {
    this.#columns = columns;
  }

  add(values: Values, sign: 1 | -1 = 1): void {
    this.count += sign;
    for (let k = 0; k < values.length; k++) {
      this.#sums[k] = (this.#sums[k] ?? 0) + sign * (values[k] || 0);
      this.#terms[k] = (this.#terms[k] ?? 0) + (values[k] ? sign : 0);
    }
  }

  /**
   * Whether a row holds these sums over the `divisor`, wherever it holds anything.
   * That is `weak` evidence unless some amount is a sum of two
   * or more terms: a sure 9,000 may well stand next to a box that holds 9,000 or nothing.
   */
  match(values: Values, isRounded: boolean, divisor = 1): Evidence {
    const { chance, loose } = this.#columns;
    let evidence: Evidence;
    for (let k = 0; k < values.length; k++) {
      if (k === loose || Number.isNaN(values[k])) continue;
      if (!isNear(values[k], (this.#sums[k] ?? 0) / divisor, isRounded)) return undefined;
      if (values[k] > 0) evidence = evidence === "strong" || (k !== chance && this.#terms[k] >= 2) ? "strong" : "weak";
    }
    return evidence;
  }
}
