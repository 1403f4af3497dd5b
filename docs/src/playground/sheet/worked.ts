// A fee worked out on the page: its words, and what it pays for some results.
import type { Labels } from "exploration-contracts";
import {
  compare,
  money,
  parseNumber,
  paymentsFor,
  percentage,
  type Rational,
  rationalOf,
  reduce,
  subtract,
} from "exploration-contracts/internal/editor";
import { cellValue } from "../../format.ts";
import { type Fields, fieldsIn, readTyped } from "../../typed.ts";
import { wordsOf } from "../answer/words.ts";
import type { RecordLabels } from "../improve/record.ts";
import { contractIn, type DraftFee, isPercentage, namesAmong, retainerOf, type WrittenContract } from "../state/fee.ts";

/** All that a fee can depend on. The numbers are fractions, and blank where there are none. */
export type Visible = Record<"name" | "base" | "reference", string>;

const LEFT = /^left\b/i;

/** A fee that a link holds. */
export function storedContract(fee: DraftFee): WrittenContract | undefined {
  const names = fee.byName.map(({ prize }) => prize);
  return contractIn(fee, names, fieldsIn(), "");
}

/** Whether these are salaries or prices, beside which a bare 22 is 22% and no amount. */
export function areLarge(bases: string[]): boolean {
  return bases.length > 0 && bases.every((base) => cellValue(base) >= 1000);
}

/**
 * Terms that were typed for these results, in place of the fee `before`. If that is a percentage, so are bare numbers
 * for the kinds, unless one of them has to be an amount.
 */
export function typedContract(
  fee: DraftFee,
  before: WrittenContract | undefined,
  results: Pick<Visible, "name" | "base">[],
  fields: Fields,
  at: string,
): WrittenContract | undefined {
  const byName = fee.byName.flatMap(({ prize, payment }) => {
    const figure = readTyped(payment || "0", ["percentage", "money"]);
    return typeof figure === "object" && figure.unit === "percentage" ? { prize, payment: figure.plain } : [];
  });
  const isInPercent =
    isPercentage(before) && byName.length === fee.byName.length && areLarge(results.map(({ base }) => base));
  return contractIn(isInPercent ? { ...fee, byName } : fee, namesAmong(results), fields, at);
}

/** It throws an `InputError` if the fee is faulty. */
export function paymentsUnder(fee: WrittenContract, results: Visible[]): Rational[] {
  const exact = (number: string): Rational | undefined => (number ? rationalOf(number) : undefined);
  const read = results.map(({ name, base, reference }) => ({ name, base: exact(base), reference: exact(reference) }));
  return paymentsFor(fee, read, {}).payments;
}

/** The fee in the words of the API. */
export function listedInWords(fee: WrittenContract, labels: RecordLabels): string {
  const words = wordsOf(labels);
  const named =
    fee.type === "tiered" && fee.relativeTo ? { ...fee, relativeTo: labels.reference || fee.relativeTo } : fee;
  return paymentsFor(named, [], { ...words.labels, feeBase: words.base }).description;
}

/** A recruiter's fees for one who leaves and one who stays, as the trade writes them: one fee, and a part of it back. */
export function asRefund(fee: WrittenContract, labels: Labels, whoEnds = "the client ends"): string | undefined {
  if (fee.type !== "outcome" || fee.payments.length !== 2) return undefined;
  const [leaver, stayer] = [true, false].map((hasLeft) =>
    fee.payments.find(({ prize }) => LEFT.test(prize) === hasLeft),
  );
  if (!leaver || !stayer) return undefined;
  const exact = (number: string | number = 0): Rational => parseNumber(number) as Rational;
  const [term, other] = stayer.share ? (["share", "payment"] as const) : (["payment", "share"] as const);
  const [all, rest] = [exact(stayer[term]), exact(leaver[term])];
  if (fee.payments.some((each) => exact(each[other]).n > 0n) || compare(rest, all) >= 0) return undefined;

  const amount = (number: string | number): string => money(exact(number), labels);
  const part = (x: Rational): string =>
    term === "share" ? `${percentage(x)} of the ${wordsOf(labels).base}` : money(x, labels);
  // Under a maximum the whole fee is no fixed percentage, so the part that stays is named.
  const back = rest.n === 0n ? "all of it" : fee.maximum ? `all but ${part(rest)}` : part(reduce(subtract(all, rest)));
  return (
    `${part(all)}${fee.maximum ? ` (at most ${amount(fee.maximum)})` : ""} when the hire starts, ` +
    `with ${back} back if the hire ${leaver.prize.replace(LEFT, "leaves")}, unless ${whoEnds} the post` +
    (retainerOf(fee) > 0 ? `; and a retainer of ${amount(fee.retainer ?? 0)}` : "")
  );
}

export function feeInWords(fee: WrittenContract, labels: RecordLabels): string {
  return asRefund(fee, labels) ?? listedInWords(fee, labels);
}
