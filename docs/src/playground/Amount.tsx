import type { Quantity } from "exploration-contracts";
import { type Context, createContext, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { decimal, percent, term } from "../format.ts";

export const ShowExact: Context<boolean> = createContext(false);

const LONG = 24;

function abridged(digits: string): string {
  return digits.length > 9 ? `${digits.slice(0, 4)}…${digits.slice(-3)}` : digits;
}

/** A quantity as a decimal or, with the switch on, as a fraction. A long fraction unfolds on a click. */
export function Amount({ of }: { of: Quantity }): JSX.Element {
  const exact = useContext(ShowExact);
  const [unfolded, setUnfolded] = useState(false);
  if (!exact || of.exact.length <= LONG) return <span class="amount">{exact ? of.exact : decimal(of.value)}</span>;
  return (
    <button
      type="button"
      class="fraction"
      aria-expanded={unfolded}
      title={`About ${decimal(of.value)}`}
      onClick={() => setUnfolded(!unfolded)}
    >
      {unfolded ? of.exact : of.exact.split("/").map(abridged).join("/")}
    </button>
  );
}

/** An amount to be paid, or a share. It is exact, or else says that it is rounded and unfolds on a click. */
export function Term({ of, unit }: { of: Quantity; unit?: "%" }): JSX.Element {
  const [unfolded, setUnfolded] = useState(false);
  if (of.exact.length <= LONG) return <span class="amount">{term(of.exact, unit)}</span>;
  return (
    <button type="button" class="fraction" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
      {unfolded ? of.exact : `${unit ? percent(of.value) : decimal(of.value)} (rounded)`}
    </button>
  );
}
