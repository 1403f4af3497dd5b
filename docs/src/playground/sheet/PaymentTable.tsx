import { paidMoney, rationalOf, toDouble } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { percent } from "../../format.ts";
import { resultName, wordsOf } from "../answer/words.ts";
import { type FigureRow, FigureTable } from "../FigureTable.tsx";
import { type ListedResult, type SheetListing, sheetHeadings } from "./proposal.ts";

type PaymentColumn = [title: string, cells: string[]];

const numberOf = (exact: string): number => (exact ? toDouble(rationalOf(exact)) : 0);

/** The sum of an amount for each line, each taken as often as its line counts. Without amounts, the sum of the counts. */
export function totalOf(lines: Pick<ListedResult, "count">[], amounts?: string[]): number {
  return lines.reduce((sum, { count }, k) => sum + numberOf(count) * numberOf(amounts?.[k] ?? "1"), 0);
}

interface PaymentTableProps extends SheetListing {
  caption?: string;
  /** What other fees pay, in place of the listed one. To make room for them, one column alone tells the lines apart. */
  others?: PaymentColumn[];
  /** What she keeps today and under the new fee. It is for her own page alone. */
  kept?: [number, number];
}

/** Results under today's fee and the new one, with their average if they have counts. */
export function PaymentTable({ lines, labels, assumed, caption, others, kept }: PaymentTableProps): JSX.Element {
  const words = wordsOf(labels);
  const total = totalOf(lines);
  const areWhole = lines.every(({ count }) => !count.includes("/"));
  const isCounted = areWhole && total > 1;
  const isForecast = areWhole && total === 1 && lines.every(({ name }) => name === "");
  const hasMix = total > 0 && !isForecast;
  const hasNames = lines.some(({ name, base }) => name || !base);
  const headings = sheetHeadings({ labels, assumed }, isCounted ? undefined : "How often");
  const column = (key: keyof ListedResult, cell = (line: ListedResult) => line[key]): PaymentColumn => [
    headings[key],
    lines.map(cell),
  ];
  const isFilled = ([, cells]: PaymentColumn): boolean => cells.some(Boolean);
  const amount = (exact: string): string => exact && paidMoney(rationalOf(exact), words.labels);
  const mix = ({ count }: ListedResult): string => (isCounted ? count : percent(numberOf(count) / total));

  const fees = [column("today"), ...(others ?? [column("payment")])].filter(isFilled);
  const names = column("name", ({ name }) => (hasNames ? resultName(name, false, words) : ""));
  const references = column("reference", ({ reference }) => amount(reference));
  const bases = column("base", ({ base, count }) => amount(base) + (isForecast && count === "1" ? " (expected)" : ""));
  const counts = column("count", (line) => (hasMix ? mix(line) : ""));
  const [[heading, titles], ...columns] = [
    ...(others ? [hasNames ? names : bases] : [names, references, bases, counts]),
    ...fees.map(([title, payments]): PaymentColumn => [title, payments.map(amount)]),
  ].filter(isFilled);
  const rows = titles.map((title, k): FigureRow => ({ title, figures: columns.map(([, cells]) => cells[k]) }));
  const addSum = (title: string, amounts: number[]): void => {
    const blanks = Array(columns.length - amounts.length).fill("");
    rows.push({ title, class: "sum", figures: [...blanks, ...amounts.map(words.whole)] });
  };
  const means = fees.map(([, payments]) => totalOf(lines, payments) / total);
  const note = others && assumed.includes("count") ? " (assumed mix)" : "";
  if (hasMix) addSum(`For an average ${words.result}${note}`, means);
  if (kept) addSum(isForecast ? "You keep, if it goes as expected" : "You keep, after the fee", kept);
  return (
    <FigureTable
      class={hasNames ? "" : "by-amount"}
      caption={caption}
      heading={heading}
      columns={columns.map(([title]) => title)}
      rows={rows}
    />
  );
}
