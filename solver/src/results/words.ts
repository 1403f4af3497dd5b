// A contract in words. Every figure is exact or says that it is not, so that the fee which is read out earns what is
// stated beside it.
import { emit, spend } from "../base/budget.ts";
import { grouped, quote } from "../base/errors.ts";
import { money, percentage } from "../model/amounts.ts";
import {
  type Box,
  type Contract,
  type Labels,
  listed,
  type OutcomeFee,
  outcomeOf,
  type Payments,
  type TieredFee,
} from "../model/boxes.ts";
import { runsOf } from "../model/payments.ts";
import { format, type Rational } from "../numbers/rational.ts";

/** What a description needs to know of an instance. */
export interface Wording {
  boxes: Box[];
  labels: Labels;
}

/** More payments than this are counted, not listed. */
const MOST_LISTED = 4;
const WORK = { perName: 60 };

/** "a, b or c" */
export function listOf(items: string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function withArticle(noun: string): string {
  return `${/^(?!uni|use|eu|one)[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

function valueWords({ result = "result" }: Labels): string {
  return `the ${result}'s value`;
}

function tieredWords({ tiers, minimum, maximum }: TieredFee, { boxes, labels }: Wording): string[] {
  const hasBases = listed(boxes).some(({ prizes }) => prizes.some((prize) => prize.feeBase));
  const base = labels.feeBase ? `the ${labels.feeBase}` : hasBases ? "the fee base" : valueWords(labels);
  const bands = tiers.flatMap(({ above, share }, k) => {
    const from = above.n > 0n && money(above, labels);
    const to = tiers[k + 1] && money(tiers[k + 1].above, labels);
    const band = from && to ? ` from ${from} to ${to}` : from ? ` above ${from}` : to ? ` up to ${to}` : "";
    return share.n === 0n ? [] : [{ share, band }];
  });
  if (bands.length === 0) return [];
  return [
    ...bands.map(({ share, band }, k) => `${percentage(share)} of ${k === 0 ? base : "the part"}${band}`),
    ...(minimum ? [`at least ${money(minimum, labels)}`] : []),
    ...(maximum ? [`at most ${money(maximum, labels)}`] : []),
  ];
}

/**
 * Results by their names. Where she has a word for a result and each name is a grade of it, such as "Strong" or
 * "Strong hire", that is "a strong or a star hire". Any other name is quoted.
 */
export function namesInWords(names: string[], { result }: Labels): string {
  const grades = names.map((name) => {
    const [, grade, rest] = /^([A-Za-z][a-z]+)(?: (.+))?$/.exec(name) ?? [];
    const noun = result?.toLowerCase();
    const isGrade = grade && noun && (rest ? rest.toLowerCase() === noun : !/^(sold|.*ed)$/i.test(grade));
    return isGrade && grade.toLowerCase() !== noun ? grade.toLowerCase() : "";
  });
  if (grades.every(Boolean) && new Set(grades).size === names.length)
    return `${listOf(grades.map(withArticle), "or")} ${result}`;
  return listOf(
    names.map((name) => JSON.stringify(name)),
    "or",
  );
}

function outcomeWords({ payments }: OutcomeFee, { labels }: Wording): string[] {
  const alike = new Map<string, { payment: Rational; names: string[] }>();
  for (const [name, payment] of payments) {
    spend(WORK.perName);
    if (payment.n === 0n) continue;
    const key = format(payment);
    if (!alike.get(key)?.names.push(name)) alike.set(key, { payment, names: [name] });
  }
  return [...alike.values()].map(
    ({ payment, names }) => `${money(payment, labels)} for ${namesInWords(names, labels)}`,
  );
}

function generalWords(payments: Payments, { boxes, labels }: Wording): string[] {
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

function clausesOf(contract: Contract, wording: Wording): string[] {
  const { labels } = wording;
  switch (contract.type) {
    case "linear": {
      const { share, maximum } = contract;
      const most = maximum ? [`at most ${money(maximum, labels)}`] : [];
      return share.n === 0n ? [] : [`${percentage(share)} of ${valueWords(labels)}`, ...most];
    }
    case "flat": {
      const { fee, minimumValue } = contract;
      const any = labels.result ? `each ${labels.result}` : "any result";
      const worth = minimumValue?.n
        ? ` worth ${money(minimumValue, labels)} or more`
        : labels.result
          ? ""
          : " of value";
      return fee.n === 0n ? [] : [`${money(fee, labels)} for ${any}${worth}`];
    }
    case "tiered":
      return tieredWords(contract, wording);
    case "outcome":
      return outcomeWords(contract, wording);
    case "general":
      return generalWords(contract.payments, wording);
  }
}

export function inWords(contract: Contract, wording: Wording): string {
  const clauses = clausesOf(contract, wording).join("; ");
  const retainer = contract.retainer?.n ? `retainer of ${money(contract.retainer, wording.labels)}` : "";
  let words = clauses || "Nothing";
  if (retainer) words = clauses ? `${clauses}; and a ${retainer}` : `A ${retainer}, and nothing more`;
  emit(2 * words.length);
  return words;
}
