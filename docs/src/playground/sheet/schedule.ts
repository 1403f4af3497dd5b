import { rationalOf, toSmallestCoin } from "exploration-contracts/internal/editor";
import { resultName, wordsOf } from "../answer/words.ts";
import { type Proposal, sheetHeadings } from "./proposal.ts";

/** The sheet's fee and payments as the cells of a spreadsheet. */
export function scheduleOf({ description, lines, labels, assumed }: Proposal): string[][] {
  const headings = sheetHeadings({ labels, assumed });
  const keys = (["reference", "base", "today", "payment"] as const).filter((key) => lines[0][key]);
  return [
    ["Fee", description],
    [],
    [headings.name, ...keys.map((key) => headings[key] + (labels.currency && ` (${labels.currency})`))],
    ...lines.map((line) => [
      resultName(line.name, false, wordsOf(labels)),
      ...keys.map((key) => line[key] && toSmallestCoin(rationalOf(line[key]), labels)),
    ]),
  ];
}
