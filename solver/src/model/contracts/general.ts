import * as z from "zod";
import { grouped, quote } from "../../base/errors.ts";
import { type Rational, ZERO } from "../../numbers/rational.ts";
import { money } from "../amounts.ts";
import { type Box, outcomeOf, type Payments } from "../boxes.ts";
import { mapRows, mostFor, runsOf } from "../payments.ts";
import type { Wording } from "../words.ts";
import { AT, type ContractContext, type ContractType } from "./contract-type.ts";
import { generalSchema } from "./schemas.ts";

/** More payments than this are counted, not listed. */
const MOST_LISTED = 4;
/** A payment in a table has only its quotes and a comma around it. */
const BYTES_AROUND = 3;

/** The paper's general contract: a payment for each prize of each box. */
export interface GeneralContract {
  type: "general";
  payments: Payments;
}

const shell = generalSchema.extend({ payments: z.array(z.unknown()), counts: z.array(z.unknown()).optional() });

function readRow(row: unknown, pointer: string, box: Box, { checker, completed }: ContractContext): Rational[] {
  const wanted = box.prizes.length;
  // The prize that the option remainder adds is not in the document, and needs no payment.
  if (Array.isArray(row) && (row.length === wanted || (row.length === wanted - 1 && completed?.has(box))))
    return Array.from({ length: wanted }, (_, j) => (j < row.length ? checker.amount(row[j], pointer, j) : ZERO));
  const found = Array.isArray(row) ? `, not ${row.length}` : "";
  const detail = `This must be a list with one payment for each prize of the box: ${wanted}${found}.`;
  checker.fail("payments-do-not-fit", pointer, detail);
  return [];
}

function readPayments(
  { payments: rows, counts: listed }: z.infer<typeof shell>,
  boxes: Box[],
  context: ContractContext,
): Payments {
  const fail = (key: string, detail: string): Payments => {
    context.checker.fail("payments-do-not-fit", `${AT}/${key}`, detail);
    return [];
  };
  const wrong = listed?.findIndex((count) => !/^[1-9]\d*$/.test(String(count)) || typeof count === "object") ?? -1;
  if (wrong >= 0) return fail(`counts/${wrong}`, "This must be a whole number, 1 or more.");
  const counts = listed?.map(Number);
  if (counts && counts.length !== rows.length)
    return fail("counts", `There must be one count for each row of payments: ${rows.length}, not ${counts.length}.`);
  const copies = counts?.reduce((sum, count) => sum + count, 0) ?? rows.length;
  if (copies !== boxes.length) {
    const rule = counts ? "The counts must add up to the number of boxes" : "There must be one row for each box";
    return fail(counts ? "counts" : "payments", `${rule}, counting copies: ${boxes.length}, not ${copies}.`);
  }
  const payments: Payments = [];
  for (const [i, given] of rows.entries()) {
    const [first, count] = [payments.length, counts?.[i] ?? 1];
    if (boxes[first] !== boxes[first + count - 1])
      return fail(`counts/${i}`, "A row stands for copies of one box, and this count reaches into the next box.");
    const row = readRow(given, `${AT}/payments/${i}`, boxes[first], context);
    for (let copy = 0; copy < count; copy++) payments.push(row);
  }
  return payments;
}

function clauses({ payments }: GeneralContract, { boxes, labels }: Wording): string[] {
  const paid = runsOf(boxes, payments).flatMap(({ first, count }) => {
    const run = { first, count, isAll: boxes[first] !== boxes[first - 1] && boxes[first] !== boxes[first + count] };
    return payments[first].flatMap((payment, j) => (payment.n > 0n ? [{ ...run, payment, j }] : []));
  });
  if (paid.length > MOST_LISTED) {
    const sources = new Set(paid.map(({ first }) => boxes[first])).size;
    const where = sources === 1 ? "one source" : `${grouped(sources)} sources`;
    return [`A table of payments by ${labels.result ?? "result"} and source, for ${where}`];
  }
  return paid.map(({ payment, first, count, isAll, j }) => {
    const { name, prizes } = boxes[first];
    const numbers = count === 1 ? `box ${first + 1}` : `boxes ${grouped(first + 1)} to ${grouped(first + count)}`;
    const source = name === undefined ? numbers : isAll ? quote(name) : `${quote(name)} (${numbers})`;
    return `${money(payment, labels)} for ${prizes[j].name ? quote(outcomeOf(prizes[j])) : `prize ${j + 1}`} from ${source}`;
  });
}

export const generalType: ContractType<GeneralContract> = {
  payments: ({ payments }, boxes) =>
    boxes.some((box, i) => box !== boxes[i - 1] && box.prizes.some(({ isRefused }) => isRefused))
      ? mapRows(boxes, payments, (row, { prizes }) => row.map((payment, j) => mostFor(prizes[j], payment)))
      : payments,

  basis: () => "source",

  read(value, context): GeneralContract | undefined {
    const given = context.checker.shape(shell, value, AT);
    return given && context.boxes && { type: "general", payments: readPayments(given, context.boxes, context) };
  },

  shortForms: {},

  write: ({ type, payments }, text, runsIn) => {
    const runs = runsIn?.();
    const rows = runs?.map(({ first }) => payments[first]) ?? payments;
    return {
      type,
      payments: rows.map((row) => row.map((payment) => text(payment, BYTES_AROUND))),
      ...(runs && { counts: runs.map(({ count }) => count) }),
    };
  },

  clauses,
};
