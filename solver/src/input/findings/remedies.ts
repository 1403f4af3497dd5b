// A remedy's options replace those of the same name, so one that adds to a list repeats what the list has already.
import type { Remedy } from "../../base/errors.ts";
import { type Range, writtenRanges } from "../options/ranges.ts";
import type { Reading } from "../options/reading.ts";

const RANGES = ["skipRows", "keepRows", "skipColumns"] as const;

type OfRanges = (typeof RANGES)[number];

/** What a remedy sets, or adds to the options in force. Rows and columns are counted from 1. */
export type Change = Omit<Reading, OfRanges> & Partial<Record<OfRanges, (number | Range)[]>>;

function writtenPairs(pairs: [string | number, unknown][]): string {
  return pairs.map((pair) => pair.join(":")).join(",");
}

export function remedyFor(inForce: Reading, label: string, change: Change): Remedy {
  const { columns, scales, per, joinRows, accept, skipRows, keepRows, skipColumns, ...single } = change;
  const options = Object.fromEntries(Object.entries(single).map(([name, value]) => [name, String(value)]));
  if (columns) {
    // A column holds one field.
    const others = Object.entries(inForce.columns ?? {}).filter(
      ([, heading]) => !Object.values(columns).includes(heading),
    );
    options.columns = writtenPairs(Object.entries({ ...Object.fromEntries(others), ...columns }));
  }
  if (scales) options.scales = writtenPairs(Object.entries({ ...inForce.scales, ...scales }));
  if (per) options.per = writtenPairs(Object.entries({ ...inForce.per, ...per }));
  if (joinRows) options.joinRows = writtenPairs([...(inForce.joinRows ?? []), ...joinRows]);
  if (accept) options.accept = [...(inForce.accept ?? []), ...accept].join(",");
  for (const name of RANGES) {
    const added = change[name]?.map((item): Range => (typeof item === "number" ? [item, item] : item));
    if (added) options[name] = writtenRanges([...(inForce[name] ?? []), ...added]);
  }
  return { label, options };
}
