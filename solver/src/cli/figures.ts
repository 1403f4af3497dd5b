import { rationalOf, written } from "../numbers/rational.ts";
import type { Quantity } from "../results/schemas.ts";
import { columns } from "./terminal.ts";

const LONGEST_PAYMENT = 40;

export function decimal(value: number): string {
  return String(Number(value.toPrecision(Math.abs(value) < 1e6 ? 8 : 15)));
}

export function percent(value: number): string {
  return `${Number((100 * value).toPrecision(4))}%`;
}

export function asDecimal(exact: string): string {
  return written(rationalOf(exact));
}

/** Quantities as text for people. A rounded figure starts with a tilde; `exact` prints fractions instead. */
export class Figures {
  readonly #exact: boolean;

  constructor(exact: boolean) {
    this.#exact = exact;
  }

  list(figures: Record<string, Quantity | undefined>): string[] {
    return columns(
      Object.entries(figures).flatMap(([label, x]) => (x ? [[label, this.amount(x)]] : [])),
      2,
    );
  }

  /** For the terms of a fee, which earn what is shown only if they are not rounded. */
  inFull({ exact }: Quantity): string {
    return this.#exact ? exact : asDecimal(exact);
  }

  /** A designed payment is on a knife's edge, so it is rounded only if it is too long to read. */
  payment(x: Quantity): string {
    return x.exact.length <= LONGEST_PAYMENT ? this.inFull(x) : this.amount(x);
  }

  amount({ exact, value }: Quantity): string {
    if (this.#exact) return exact;
    const full = asDecimal(exact);
    return full.length <= 16 && !full.includes("/") ? full : `~${decimal(value)}`;
  }
}
