import { rationalOf, toSmallestCoin } from "exploration-contracts/internal/editor";
import { capitalised, resultName, wordsOf } from "../answer/words.ts";
import type { Proposal } from "./proposal.ts";

/** The sheet's fee and payments as the cells of a spreadsheet. */
export function scheduleOf({ description, lines, labels, assumed }: Proposal): string[][] {
  const words = wordsOf(labels);
  const unit = labels.currency && ` (${labels.currency})`;
  const all: [key: "reference" | "base" | "today" | "payment", title: string][] = [
    ["reference", labels.reference || "reference"],
    ["base", words.base],
    ["today", `Today's fee${unit}`],
    ["payment", `This fee${unit}`],
  ];
  const columns = all.filter(([key]) => lines[0][key]);
  return [
    ["Fee", description],
    [],
    [words.result, ...columns.map(([key, title]) => (assumed.includes(key) ? `${title} (assumed)` : title))].map(
      capitalised,
    ),
    ...lines.map((line) => [
      resultName(line.name, false, words),
      ...columns.map(([key]) => line[key] && toSmallestCoin(rationalOf(line[key]), labels)),
    ]),
  ];
}
