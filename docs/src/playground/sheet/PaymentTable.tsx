import { paidMoney, rationalOf, toDouble } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { percent } from "../../format.ts";
import { capitalised, resultName, wordsOf } from "../answer/words.ts";
import type { RecordLabels } from "../improve/record.ts";
import type { Line } from "./proposal.ts";

const numberOf = (exact: string): number => (exact ? toDouble(rationalOf(exact)) : 0);

/** The sum of an amount for each line, each taken as often as its line counts. */
export function totalOf(lines: Pick<Line, "count">[], amounts: string[]): number {
  return lines.reduce((sum, { count }, k) => sum + numberOf(count) * numberOf(amounts[k]), 0);
}

interface PaymentTableProps {
  lines: Line[];
  labels: RecordLabels;
  /** The keys of the columns that rest on a published figure. */
  assumed: string[];
  /** What she keeps today and under the new fee. It is for her own page alone. */
  kept?: [number, number];
}

/** Results under today's fee and the new one, with their average if they have counts. */
export function PaymentTable({ lines, labels, assumed, kept }: PaymentTableProps): JSX.Element {
  const words = wordsOf(labels);
  const total = lines.reduce((sum, { count }) => sum + numberOf(count), 0);
  const isCounted = total > 1 && lines.every(({ count }) => !count.includes("/"));
  const isForecast = total === 1 && lines.every(({ name, count }) => name === "" && !count.includes("/"));
  const amount = (exact: string): string => exact && paidMoney(rationalOf(exact), words.labels);
  const mix = ({ count }: Line): string => (isCounted ? count : percent(numberOf(count) / total));
  const hasNames = lines.some(({ name, base }) => name || !base);
  const all: [key: keyof Line, title: string, cell: (line: Line) => string | false][] = [
    ["name", words.result, ({ name }) => hasNames && resultName(name, false, words)],
    ["reference", labels.reference || "reference", ({ reference }) => amount(reference)],
    ["base", words.base, ({ base, count }) => amount(base) + (isForecast && count === "1" ? " (expected)" : "")],
    ["count", isCounted ? "How many" : "How often", (line) => total > 0 && !isForecast && mix(line)],
    ["today", "Today's fee", ({ today }) => amount(today)],
    ["payment", "This fee", ({ payment }) => amount(payment)],
  ];
  const columns = all.flatMap(([key, title, cell]) =>
    lines.some(cell) ? { title: capitalised(title) + (assumed.includes(key) ? " (assumed)" : ""), cell } : [],
  );
  const fees = (["today", "payment"] as const).filter((key) => lines[0][key]);
  const sums: [string, number[]][] =
    total > 0 && !isForecast
      ? [
          [
            `For an average ${words.result}`,
            fees.map(
              (key) =>
                totalOf(
                  lines,
                  lines.map((line) => line[key]),
                ) / total,
            ),
          ],
        ]
      : [];
  if (kept) sums.push([isForecast ? "You keep, if it goes as expected" : "You keep, after the fee", kept]);
  return (
    <table class={hasNames ? "payment-table named" : "payment-table"}>
      <thead>
        <tr>
          {columns.map(({ title }, k) => (
            <th scope="col" key={k} class={k > 0 ? "number" : undefined}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line, row) => (
          <tr key={row}>
            {columns.map(({ cell }, k) => (
              <td key={k} class={k > 0 ? "number" : undefined}>
                {cell(line)}
              </td>
            ))}
          </tr>
        ))}
        {sums.map(([title, amounts]) => (
          <tr key={title} class="sum">
            <th scope="row" colSpan={columns.length - amounts.length}>
              {title}
            </th>
            {amounts.map((each, k) => (
              <td class="number" key={k}>
                {words.whole(each)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
