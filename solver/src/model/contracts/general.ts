import * as z from "zod";
import { grouped, quote } from "../../base/errors.ts";
import { type Rational, ZERO } from "../../numbers/rational.ts";
import { money } from "../amounts.ts";
import { type Box, outcomeOf, type Payments } from "../boxes.ts";
import type { Checker } from "../checker.ts";
import { mapRows, mostFor, runsOf } from "../payments.ts";
import type { Wording } from "../words.ts";
import { AT, type ContractType } from "./contract-type.ts";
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

const shell = generalSchema.extend({ payments: z.array(z.unknown()) });

function readPayments(checker: Checker, rows: unknown[], boxes: Box[], completed?: Set<Box>): Rational[][] {
  if (rows.length !== boxes.length) {
    const detail = `There must be one row for each box, counting copies: ${boxes.length}, not ${rows.length}.`;
    checker.fail("payments-do-not-fit", "/contract/payments", detail);
    return [];
  }
  return Array.from(rows, (row, i) => {
    const pointer = `/contract/payments/${i}`;
    const wanted = boxes[i].prizes.length;
    // The prize that the option remainder adds is not in the document, and needs no payment.
    if (Array.isArray(row) && (row.length === wanted || (row.length === wanted - 1 && completed?.has(boxes[i]))))
      return Array.from({ length: wanted }, (_, j) => (j < row.length ? checker.amount(row[j], pointer, j) : ZERO));
    const found = Array.isArray(row) ? `, not ${row.length}` : "";
    checker.fail(
      "payments-do-not-fit",
      pointer,
      `This must be a list with one payment for each prize of the box: ${wanted}${found}.`,
    );
    return [];
  });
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

  terms: ({ payments }) => [...new Set(payments)].flat(),

  scale: ({ type, payments }, convert, boxes) => ({
    type,
    payments: mapRows(boxes, payments, (row) => row.map(convert)),
  }),

  read(value, { checker, boxes, completed }): GeneralContract | undefined {
    const given = checker.shape(shell, value, AT);
    return given && boxes && { type: "general", payments: readPayments(checker, given.payments, boxes, completed) };
  },

  shortForms: {},

  write: ({ type, payments }, text) => ({
    type,
    payments: payments.map((row) => row.map((payment) => text(payment, BYTES_AROUND))),
  }),

  clauses,
};
