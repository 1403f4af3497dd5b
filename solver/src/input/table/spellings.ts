// One box whose name is written in two ways would be read as two, each with a part of its prizes.
import { distance } from "fastest-levenshtein";
import { spend } from "../../budget.ts";
import { quote } from "../../errors.ts";
import type { Faults } from "./faults.ts";
import type { TableOptions } from "./fields.ts";
import { folded } from "./names.ts";
import { roughly, type TableRecord } from "./records.ts";

const WORK = { perBox: 600, perPair: 30 };

/** Names are compared letter by letter among at most this many boxes whose probabilities fall short. */
const MOST_COMPARED = 200;
const SLACK = 1e-6;

export function checkSpellings(boxes: TableRecord[][], { remainder, normalize }: TableOptions, faults: Faults): void {
  const named = boxes.flatMap((rows) => {
    const [{ row, box, boxKey }] = rows;
    if (box === undefined || boxKey !== undefined) return [];
    spend(WORK.perBox);
    const sum = rows.reduce((total, { probability }) => total + (roughly(probability) || 0), 0);
    return [{ row, box, name: folded(box), sum, isWhole: Math.abs(sum - 1) < SLACK }];
  });
  type Named = (typeof named)[number];
  const sentence = (box: Named, other: Named): string => {
    const [first, second] = [box, other].map((named) => named.box.replace(/[\s\p{Cf}]/gu, ""));
    const unseen = first === second ? " They differ in a space or a character that does not show." : "";
    return `${quote(box.box)} and ${quote(other.box)} in row ${other.row} look like two spellings of one box.${unseen} Spell them alike, or rename one.`;
  };

  const byName = new Map<string, Named>();
  for (const box of named) {
    const other = byName.get(box.name);
    if (!other) byName.set(box.name, box);
    else if (!box.isWhole || !other.isWhole) faults.add(box.row, "box", sentence(box, other));
  }
  faults.finish();

  // A slip of a letter or two shows in probabilities that make 1 together. "Site A" and "Site B" are no slip.
  const short = named.filter(({ sum }) => sum > 0 && sum < 1 - SLACK).slice(0, MOST_COMPARED);
  const marksOf = ({ box }: Named): string => String(box.match(/\d+|\b\w\b/g));
  for (const [k, box] of short.entries()) {
    spend(WORK.perPair * k);
    const other = short
      .slice(0, k)
      .find(
        (earlier) =>
          Math.abs(earlier.sum + box.sum - 1) < SLACK &&
          marksOf(earlier) === marksOf(box) &&
          distance(earlier.name, box.name) <= Math.min(2, box.name.length / 3),
      );
    if (other && (remainder || normalize)) faults.warn("spelling", `Row ${box.row}: ${sentence(box, other)}`, 5);
    else if (other) faults.add(box.row, "box", sentence(box, other));
  }
}
