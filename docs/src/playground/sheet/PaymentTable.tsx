import { paidMoney, rationalOf, toDouble } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { percent } from "../../format.ts";
import { resultName, wordsOf } from "../answer/words.ts";
import { Columns } from "../print/Columns.tsx";
import { headingsOf, type Line, type Terms } from "./proposal.ts";

const numberOf = (exact: string): number => (exact ? toDouble(rationalOf(exact)) : 0);

/** The sum of an amount for each line, each taken as often as its line counts. */
export function totalOf(lines: Pick<Line, "count">[], amounts: string[]): number {
  return lines.reduce((sum, { count }, k) => sum + numberOf(count) * numberOf(amounts[k]), 0);
}

interface PaymentTableProps extends Pick<Terms, "lines" | "labels" | "assumed"> {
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
  const headings = headingsOf({ labels, assumed }, isCounted ? undefined : "How often");
  const all: [string, (line: Line) => string | false][] = [
    [headings.name, ({ name }) => hasNames && resultName(name, false, words)],
    [headings.reference, ({ reference }) => amount(reference)],
    [headings.base, ({ base, count }) => amount(base) + (isForecast && count === "1" ? " (expected)" : "")],
    [headings.count, (line) => total > 0 && !isForecast && mix(line)],
    [headings.today, ({ today }) => amount(today)],
    [headings.payment, ({ payment }) => amount(payment)],
  ];
  const columns = all.filter(([, cell]) => lines.some(cell));
  const fees = [lines.map(({ today }) => today), lines.map(({ payment }) => payment)].filter(([first]) => first);
  const means = fees.map((payments) => totalOf(lines, payments) / total);
  const sums: [string, number[]][] = total > 0 && !isForecast ? [[`For an average ${words.result}`, means]] : [];
  if (kept) sums.push([isForecast ? "You keep, if it goes as expected" : "You keep, after the fee", kept]);
  return (
    <Columns
      class={hasNames || columns.length > 4 ? "payment-table named" : "payment-table"}
      columns={columns}
      ofWords={1}
      lines={lines}
    >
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
    </Columns>
  );
}
