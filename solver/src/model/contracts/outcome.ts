import * as z from "zod";
import { quote } from "../../base/errors.ts";
import { nearest } from "../../base/suggest.ts";
import { add, format, multiply, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import { money, percentage } from "../amounts.ts";
import { baseOf, outcomeOf } from "../boxes.ts";
import { atMost, paymentsByPrize } from "../payments.ts";
import { baseWords, namesInWords, type Wording } from "../words.ts";
import { AT, type ContractContext, type ContractType } from "./contract-type.ts";
import { namedPaymentSchema, outcomeSchema } from "./schemas.ts";

/** What stands around a payment in JSON, and the most that one character of its name can take. */
const BYTES = { entry: 30, character: 6 };

/** A payment by the name of the result. A name that is not listed is paid nothing. */
export interface OutcomeFee {
  type: "outcome";
  /** The keys are names as `outcomeOf` gives them. */
  payments: ReadonlyMap<string, Rational>;
  /** For some of those names, a share of the fee base that is paid on top. */
  shares?: ReadonlyMap<string, Rational>;
  maximum?: Rational;
}

const shell = outcomeSchema.extend({ payments: z.array(z.unknown()) });

function unknownPrize(name: string, names: string[]): string {
  const advice = names.length > 0 ? `Did you mean ${quote(nearest(name, names))}?` : "Give the prizes names first.";
  return `No prize is named ${quote(name)}. ${advice}`;
}

function read(value: unknown, { checker, boxes }: ContractContext): OutcomeFee | undefined {
  const given = checker.shape(shell, value, AT);
  if (!given || !boxes) return undefined;
  const names = new Set(boxes.flatMap((box) => box.prizes.map(outcomeOf)));
  names.delete("");
  const payments = new Map<string, Rational>();
  const shares = new Map<string, Rational>();
  for (const [k, item] of given.payments.entries()) {
    const pointer = `${AT}/payments/${k}`;
    const entry = checker.shape(namedPaymentSchema, item, pointer);
    if (!entry) continue;
    const name = outcomeOf({ name: entry.prize });
    if (!names.has(name)) checker.fail("unknown-prize", `${pointer}/prize`, unknownPrize(name, [...names]));
    else if (payments.has(name))
      checker.fail("prize-repeated", `${pointer}/prize`, `${quote(name)} is listed twice. Keep one.`);
    if (entry.payment === undefined && entry.share === undefined)
      checker.fail(
        "missing-key",
        `${pointer}/payment`,
        '"payment" is missing. Give that, a "share" of the fee base, or both.',
      );
    payments.set(name, checker.optionalMoney(entry.payment, pointer, "payment") ?? ZERO);
    if (entry.share !== undefined) shares.set(name, checker.share(entry.share, pointer));
  }
  return { type: "outcome", payments, shares, maximum: checker.optionalMoney(given.maximum, AT, "maximum") };
}

/** What one name is paid, from a text such as 2200, 10% or 500+10%. */
export function splitPayment(text: string): { payment?: string; share?: string } {
  if (!text.trimEnd().endsWith("%")) return { payment: text };
  // The plus sign of an exponent joins nothing.
  const at = text.search(/(?<=[^e])\+/i);
  return at < 0 ? { share: text } : { payment: text.slice(0, at), share: text.slice(at + 1) };
}

/** Items such as Hire=2200. A name may hold an equals sign. */
function fromItems(items: string[]): object | undefined {
  if (!items.every((item) => item.includes("="))) return undefined;
  const parts = items.map((item) => item.split(/=(?=[^=]*$)/));
  return { type: "outcome", payments: parts.map(([prize, paid]) => ({ prize: prize.trim(), ...splitPayment(paid) })) };
}

/** Names that are paid alike share a clause. */
function clauses({ payments, shares, maximum }: OutcomeFee, wording: Wording): string[] {
  const alike = new Map<string, { payment: Rational; share: Rational; names: string[] }>();
  for (const [name, payment] of payments) {
    const share = shares?.get(name) ?? ZERO;
    if (payment.n === 0n && share.n === 0n) continue;
    const key = share.n === 0n ? format(payment) : `${format(payment)} ${format(share)}`;
    if (!alike.get(key)?.names.push(name)) alike.set(key, { payment, share, names: [name] });
  }
  const base = shares?.size ? baseWords(wording) : "";
  const byName = [...alike.values()].map(({ payment, share, names }) => {
    const amount = payment.n > 0n ? [money(payment, wording.labels)] : [];
    const part = share.n > 0n ? [`${percentage(share)} of ${base}`] : [];
    return `${[...amount, ...part].join(" plus ")} for ${namesInWords(names, wording.labels)}`;
  });
  return maximum && byName.length > 0 ? [...byName, `at most ${money(maximum, wording.labels)}`] : byName;
}

export const outcomeType: ContractType<OutcomeFee> = {
  payments: ({ payments, shares, maximum }, boxes) =>
    paymentsByPrize(boxes, (prize) => {
      const name = outcomeOf(prize);
      const payment = payments.get(name) ?? ZERO;
      const share = shares?.get(name);
      return atMost(share ? reduce(add(payment, multiply(share, baseOf(prize)))) : payment, maximum);
    }),

  basis: () => "name",

  isPercentage: ({ payments, shares }) => Boolean(shares?.size) && [...payments.values()].every(({ n }) => n === 0n),

  usesBase: ({ shares }, prize) => Boolean(shares?.get(outcomeOf(prize))?.n),

  read,

  shortForms: { outcome: fromItems },

  write: ({ type, payments, shares, maximum }, text) => ({
    type,
    payments: [...payments].map(([prize, amount]) => {
      const payment = text(amount, BYTES.entry + BYTES.character * prize.length);
      const share = shares?.get(prize);
      return { prize, payment, ...(share && { share: text(share) }) };
    }),
    ...(maximum && { maximum: text(maximum) }),
  }),

  clauses,
};
