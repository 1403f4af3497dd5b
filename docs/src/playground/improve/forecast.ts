// What a fee promises where there is no record, but only a forecast and the lowest result that she would accept.
import type { Improvement, Quantity } from "exploration-contracts";
import { toDouble } from "exploration-contracts/internal/editor";
import { cellValue } from "../../format.ts";
import type { Words } from "../answer/words.ts";
import { paymentsUnder } from "../sheet/worked.ts";
import type { WrittenContract } from "../state/fee.ts";

/** The fee base up to which a fee is a straight line from `lowest`. It is `lowest` itself for a fee that bends in any other way than at its maximum. */
function straightUpTo(fee: WrittenContract, lowest: Quantity): number {
  if (fee.type === "flat") return Number.POSITIVE_INFINITY;
  if (fee.type !== "tiered") return lowest.value;
  const number = (term: string | number = 0): number => cellValue(String(term));
  const { above, share } = fee.tiers[fee.tiers.length - 1];
  const paid = toDouble(paymentsUnder(fee, [{ name: "", base: lowest.exact, reference: "" }])[0]);
  if (number(above) > lowest.value || (fee.minimum && paid <= number(fee.minimum))) return lowest.value;
  return fee.maximum ? lowest.value + (number(fee.maximum) - paid) / number(share) : Number.POSITIVE_INFINITY;
}

/** A straight line has the same average over every spread with the same mean, so the promise needs only the forecast. */
export function forecastPromise({ current, fee, results }: Improvement, words: Words): string[] {
  const { agent, base, whole, given } = words;
  const [lowest, expected] = results.flatMap(({ feeBase }) => feeBase ?? []);
  const from = `from ${given(lowest.value)} up`;
  if (fee.isKept) return [`No other fee within your limits can promise both sides as much for every ${base} ${from}.`];
  const highest = straightUpTo(fee.contract as WrittenContract, lowest);
  if (!(highest > expected.value))
    return [
      `These terms bend above ${given(lowest.value)}, so what they cost depends on how the ${base} is spread. Nothing can be promised of them.`,
    ];
  const isCapped = Number.isFinite(highest);
  const rise = fee.payment.value - current.payment.value;
  return [
    `If the ${base} would average ${given(expected.value)} under today's fee, however it is spread ${from}` +
      `${isCapped ? ` to ${whole(Math.floor(highest))}` : ""}, ${agent} can work as planned and is paid ` +
      `${rise < 0 ? `${whole(-rise)} less` : "at least as much"} on average.`,
    fee.rewards
      ? `On the same condition you keep at least ${whole(Math.floor(fee.guaranteed.value))} on average, however it changes its search. Under today's fee you keep ${whole(current.kept.value)}.`
      : `These terms cost you ${whole(Math.abs(rise))} ${rise < 0 ? "less" : "more"} on average, and reward nothing that today's fee does not.`,
    isCapped
      ? `A higher ${base} adds nothing to a fee at its maximum, so no such fee can keep the promise beyond that.`
      : "",
  ];
}
