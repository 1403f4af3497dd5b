import type { Quantity } from "exploration-contracts";
import { type Context, createContext, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { decimal, percent, term } from "../format.ts";
import { Button } from "./controls.tsx";

export const ShowExact: Context<boolean> = createContext(false);

const LONG = 24;

function abridged(digits: string): string {
  return digits.length > 9 ? `${digits.slice(0, 4)}…${digits.slice(-3)}` : digits;
}

/** A long fraction, which is shown in its short form until it is clicked. */
function Unfolding({ of, short }: { of: Quantity; short: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [label, title] = [isOpen ? of.exact : short, `About ${decimal(of.value)}`];
  return (
    <Button class="fraction" label={label} title={title} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
  );
}

/** A quantity as a decimal or, with the switch on, as a fraction. */
export function Amount({ of }: { of: Quantity }): JSX.Element {
  const exact = useContext(ShowExact);
  if (!exact || of.exact.length <= LONG) return <span>{exact ? of.exact : decimal(of.value)}</span>;
  return <Unfolding of={of} short={of.exact.split("/").map(abridged).join("/")} />;
}

/** An amount to be paid, or a share. It is exact, or else says that it is rounded. */
export function Term({ of, unit }: { of: Quantity; unit?: "%" }): JSX.Element {
  if (of.exact.length <= LONG) return <span>{term(of.exact, unit)}</span>;
  return <Unfolding of={of} short={`${unit ? percent(of.value) : decimal(of.value)} (rounded)`} />;
}
