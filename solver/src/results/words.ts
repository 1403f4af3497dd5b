// A contract in words. Every figure is exact, so that the fee which is read out earns what is stated beside it.
import { emit } from "../budget.ts";
import { grouped, quote } from "../errors.ts";
import type { Box, Contract, Payments, TieredFee } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { multiply, type Rational, reduce, whole, written } from "../numbers/rational.ts";

/** More payments than this are counted, not listed. */
const MOST_LISTED = 4;

function figure(x: Rational, suffix = ""): string {
  const withCommas = (text: string): string => text.replace(/^\d{1,21}(?=\.|$)/, grouped);
  const text = written(x);
  if (!text.includes("/")) return `${withCommas(text)}${suffix}`;
  return `${text}${suffix} (about ${withCommas(String(Number(toDouble(x).toPrecision(6))))}${suffix})`;
}

function rate(share: Rational): string {
  return figure(reduce(multiply(share, whole(100n))), "%");
}

function tieredWords({ tiers, minimum, maximum }: TieredFee, boxes: Box[]): string[] {
  const base = boxes.some(({ prizes }) => prizes.some((prize) => prize.feeBase))
    ? "the fee base"
    : "the result's value";
  const bands = tiers.flatMap(({ above, share }, k) => {
    const [from, to] = [above.n > 0n && figure(above), tiers[k + 1] && figure(tiers[k + 1].above)];
    const band = from && to ? ` from ${from} to ${to}` : from ? ` above ${from}` : to ? ` up to ${to}` : "";
    return share.n === 0n ? [] : [{ share, band }];
  });
  if (bands.length === 0) return [];
  return [
    ...bands.map(({ share, band }, k) => `${rate(share)} of ${k === 0 ? base : "the part"}${band}`),
    ...(minimum ? [`at least ${figure(minimum)}`] : []),
    ...(maximum ? [`at most ${figure(maximum)}`] : []),
  ];
}

function generalWords(payments: Payments, boxes: Box[]): string[] {
  const paid = payments.flatMap((row, i) => row.flatMap((payment, j) => (payment.n > 0n ? [{ payment, i, j }] : [])));
  if (paid.length > MOST_LISTED) return [`${grouped(paid.length)} payments, by prize and box`];
  return paid.map(({ payment, i, j }) => {
    const [box, prize] = [boxes[i], boxes[i].prizes[j]];
    const isNamed = box.name !== undefined && box !== boxes[i - 1] && box !== boxes[i + 1];
    return `${figure(payment)} for ${prize.name ? quote(prize.name) : `prize ${j + 1}`} from ${isNamed ? quote(box.name ?? "") : `box ${i + 1}`}`;
  });
}

function clausesOf(contract: Contract, boxes: Box[]): string[] {
  switch (contract.type) {
    case "linear":
      return contract.share.n === 0n ? [] : [`${rate(contract.share)} of the result's value`];
    case "flat": {
      const worth = contract.minimumValue?.n ? `worth ${figure(contract.minimumValue)} or more` : "of value";
      return contract.fee.n === 0n ? [] : [`${figure(contract.fee)} for any result ${worth}`];
    }
    case "tiered":
      return tieredWords(contract, boxes);
    case "outcome":
      return [...contract.payments].flatMap(([name, payment]) =>
        payment.n > 0n ? [`${figure(payment)} for ${JSON.stringify(name)}`] : [],
      );
    case "general":
      return generalWords(contract.payments, boxes);
  }
}

export function inWords(contract: Contract, boxes: Box[]): string {
  const words = clausesOf(contract, boxes).join("; ") || "Nothing";
  emit(2 * words.length);
  return words;
}
