import * as z from "zod";
import { spend } from "../../base/budget.ts";
import { quote } from "../../base/errors.ts";
import { nearest } from "../../base/suggest.ts";
import { type Box, type Contract, type OutcomeFee, outcomeOf, type TieredFee } from "../../model/boxes.ts";
import type { Checker } from "../../model/checker.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import {
  flatSchema,
  generalSchema,
  linearSchema,
  namedPaymentSchema,
  outcomeSchema,
  tieredSchema,
  tierSchema,
} from "./schema.ts";

const WORK = { perSuggestion: 1000 };

export const SHARE_RANGE = 'A share lies between 0 and 1. For fifteen percent write 0.15 or "15%".';

const AT = "/contract";
const list = z.array(z.unknown());
const typeShell = z.looseObject({});
const generalShell = generalSchema.extend({ payments: list });
const tieredShell = tieredSchema.extend({ tiers: list.min(1) });
const outcomeShell = outcomeSchema.extend({ payments: list });

function readShare(checker: Checker, value: unknown, parent: string): Rational {
  const share = checker.amount(value, parent, "share");
  if (share.n > share.d) checker.fail("above-one", `${parent}/share`, SHARE_RANGE);
  return share;
}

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

function readTiered(checker: Checker, shell: z.infer<typeof tieredShell>): TieredFee {
  const tiers: TieredFee["tiers"] = [];
  for (const [k, entry] of shell.tiers.entries()) {
    const [pointer, faults] = [`${AT}/tiers/${k}`, checker.issues.length];
    const tier = checker.shape(tierSchema, entry, pointer);
    const above = checker.money(tier?.above ?? 0, pointer, "above");
    const last = tiers.at(-1);
    if (last && checker.issues.length === faults && compare(above, last.above) <= 0)
      checker.fail(
        "tiers-not-rising",
        `${pointer}/above`,
        "This tier does not start above the one before it. List the tiers in rising order.",
      );
    tiers.push({ above, share: readShare(checker, tier?.share ?? 0, pointer) });
  }
  const minimum = checker.optionalMoney(shell.minimum, AT, "minimum");
  const maximum = checker.optionalMoney(shell.maximum, AT, "maximum");
  if (minimum && maximum && compare(minimum, maximum) > 0)
    checker.fail(
      "minimum-above-maximum",
      `${AT}/minimum`,
      "The minimum is above the maximum. Lower it, or leave one of them out.",
    );
  return { type: "tiered", tiers, minimum, maximum };
}

function unknownPrize(name: string, names: string[]): string {
  spend(WORK.perSuggestion * names.length);
  const advice = names.length > 0 ? `Did you mean ${quote(nearest(name, names))}?` : "Give the prizes names first.";
  return `No prize is named ${quote(name)}. ${advice}`;
}

function readOutcome(checker: Checker, entries: unknown[], boxes: Box[]): OutcomeFee {
  const names = new Set(boxes.flatMap((box) => box.prizes.map(outcomeOf)));
  names.delete("");
  const payments = new Map<string, Rational>();
  for (const [k, value] of entries.entries()) {
    const pointer = `${AT}/payments/${k}`;
    const entry = checker.shape(namedPaymentSchema, value, pointer);
    if (!entry) continue;
    const name = outcomeOf({ name: entry.prize });
    if (!names.has(name)) checker.fail("unknown-prize", `${pointer}/prize`, unknownPrize(name, [...names]));
    else if (payments.has(name))
      checker.fail("prize-repeated", `${pointer}/prize`, `${quote(name)} is listed twice. Keep one.`);
    payments.set(name, checker.money(entry.payment, pointer, "payment"));
  }
  return { type: "outcome", payments };
}

function readTerms(
  checker: Checker,
  value: Record<string, unknown>,
  boxes: Box[] | undefined,
  completed?: Set<Box>,
): Contract | undefined {
  switch (value.type) {
    case "linear": {
      const linear = checker.shape(linearSchema, value, AT);
      if (!linear) return undefined;
      const share = readShare(checker, linear.share, AT);
      return { type: "linear", share, maximum: checker.optionalMoney(linear.maximum, AT, "maximum") };
    }
    case "general": {
      const general = checker.shape(generalShell, value, AT);
      return (
        general && boxes && { type: "general", payments: readPayments(checker, general.payments, boxes, completed) }
      );
    }
    case "flat": {
      const flat = checker.shape(flatSchema, value, AT);
      if (!flat) return undefined;
      const fee = checker.money(flat.fee, AT, "fee");
      return { type: "flat", fee, minimumValue: checker.optionalMoney(flat.minimumValue, AT, "minimumValue") };
    }
    case "tiered": {
      const tiered = checker.shape(tieredShell, value, AT);
      return tiered && readTiered(checker, tiered);
    }
    case "outcome": {
      const outcome = checker.shape(outcomeShell, value, AT);
      return outcome && boxes && readOutcome(checker, outcome.payments, boxes);
    }
    default:
      checker.fail(
        "unknown-contract",
        `${AT}/type`,
        'The type of a contract is "flat", "tiered", "outcome", "linear" or "general".',
      );
      return undefined;
  }
}

/** `boxes` is left out if they have faults of their own. What depends on them is then not checked. */
export function readContract(
  checker: Checker,
  value: unknown,
  boxes: Box[] | undefined,
  completed?: Set<Box>,
): Contract | undefined {
  const shell = checker.shape(typeShell, value, AT);
  const contract = shell && readTerms(checker, shell, boxes, completed);
  const retainer = contract && checker.optionalMoney(shell.retainer, AT, "retainer");
  return retainer ? { ...contract, retainer } : contract;
}
