import * as z from "zod";
import { spend } from "../../base/budget.ts";
import { quote } from "../../base/errors.ts";
import { nearest } from "../../base/suggest.ts";
import { format, type Rational, ZERO } from "../../numbers/rational.ts";
import { money } from "../amounts.ts";
import { outcomeOf } from "../boxes.ts";
import { paymentsByPrize } from "../payments.ts";
import { namesInWords, type Wording } from "../words.ts";
import { AT, type ContractContext, type ContractType } from "./contract-type.ts";
import { namedPaymentSchema, outcomeSchema } from "./schemas.ts";

const WORK = { lookUpName: 60, describeName: 60, perSuggestion: 1000 };
/** What stands around a payment in JSON, and the most that one character of its name can take. */
const BYTES = { entry: 30, character: 6 };

/** A payment by the name of the result. A name that is not listed is paid nothing. */
export interface OutcomeFee {
  type: "outcome";
  /** By `outcomeOf`. */
  payments: ReadonlyMap<string, Rational>;
}

const shell = outcomeSchema.extend({ payments: z.array(z.unknown()) });

function unknownPrize(name: string, names: string[]): string {
  spend(WORK.perSuggestion * names.length);
  const advice = names.length > 0 ? `Did you mean ${quote(nearest(name, names))}?` : "Give the prizes names first.";
  return `No prize is named ${quote(name)}. ${advice}`;
}

function read(value: unknown, { checker, boxes }: ContractContext): OutcomeFee | undefined {
  const given = checker.shape(shell, value, AT);
  if (!given || !boxes) return undefined;
  const names = new Set(boxes.flatMap((box) => box.prizes.map(outcomeOf)));
  names.delete("");
  const payments = new Map<string, Rational>();
  for (const [k, item] of given.payments.entries()) {
    const pointer = `${AT}/payments/${k}`;
    const entry = checker.shape(namedPaymentSchema, item, pointer);
    if (!entry) continue;
    const name = outcomeOf({ name: entry.prize });
    if (!names.has(name)) checker.fail("unknown-prize", `${pointer}/prize`, unknownPrize(name, [...names]));
    else if (payments.has(name))
      checker.fail("prize-repeated", `${pointer}/prize`, `${quote(name)} is listed twice. Keep one.`);
    payments.set(name, checker.money(entry.payment, pointer, "payment"));
  }
  return { type: "outcome", payments };
}

/** Items such as Hire=2200. A name may hold an equals sign. */
function fromItems(items: string[]): object | undefined {
  if (!items.every((item) => item.includes("="))) return undefined;
  const parts = items.map((item) => item.split(/=(?=[^=]*$)/));
  return { type: "outcome", payments: parts.map(([prize, payment]) => ({ prize: prize.trim(), payment })) };
}

/** Names that are paid alike share a clause. */
function clauses({ payments }: OutcomeFee, { labels }: Wording): string[] {
  const alike = new Map<string, { payment: Rational; names: string[] }>();
  for (const [name, payment] of payments) {
    spend(WORK.describeName);
    if (payment.n === 0n) continue;
    const key = format(payment);
    if (!alike.get(key)?.names.push(name)) alike.set(key, { payment, names: [name] });
  }
  return [...alike.values()].map(
    ({ payment, names }) => `${money(payment, labels)} for ${namesInWords(names, labels)}`,
  );
}

export const outcomeType: ContractType<OutcomeFee> = {
  payments: ({ payments }, boxes) =>
    paymentsByPrize(boxes, (prize) => {
      spend(WORK.lookUpName);
      return payments.get(outcomeOf(prize)) ?? ZERO;
    }),

  basis: () => "name",

  terms: ({ payments }) => [...payments.values()],

  scale: ({ type, payments }, convert) => ({
    type,
    payments: new Map([...payments].map(([name, payment]) => [name, convert(payment)])),
  }),

  read,

  shortForms: { outcome: fromItems },

  write: ({ type, payments }, text) => ({
    type,
    payments: [...payments].map(([prize, payment]) => ({
      prize,
      payment: text(payment, BYTES.entry + BYTES.character * prize.length),
    })),
  }),

  clauses,
};
