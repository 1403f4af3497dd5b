import type { Recommendation } from "../advice/schema.ts";
import { percent } from "./figures.ts";
import { inert, wrapped } from "./terminal.ts";

const WIDTH = 80;

/** A few lines that a person reads. */
export function recommendation({ recommended, current, uncertainty }: Recommendation): string[] {
  const isNew = current && recommended.shape !== "current";
  return [
    `Recommended: ${inert(recommended.description)}.`,
    ...(isNew ? [`Today:       ${inert(current.description)}.`] : []),
    "",
    ...wrapped(recommended.reason, WIDTH),
    "",
    `What you keep is an estimate, for numbers that may be ${percent(uncertainty.value)} off.`,
    "--json adds the exact figures and the best fee of each other shape.",
  ];
}
