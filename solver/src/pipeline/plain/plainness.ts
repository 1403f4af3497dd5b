// A plain fee is one that could go into an agreement. It depends only on what both sides can see, which is a result's
// name or its fee base. It pays nothing for a worthless result and no more for a worse one, and its terms are short.
import { type Notice, quote } from "../../base/errors.ts";
import { type Box, baseOf, listed, outcomeOf, type Payments } from "../../model/boxes.ts";
import { basisOf, type Contract, paymentsOf, termsIn } from "../../model/contracts/index.ts";
import { runsOf } from "../../model/payments.ts";
import type { Wording } from "../../model/words.ts";
import { roundedDown } from "../../numbers/digits.ts";
import { compare, max, min, type Rational } from "../../numbers/rational.ts";
import type { Group, Names } from "./names.ts";

/** The most significant digits of a term. */
export const PLAIN_DIGITS = 3;

type Named = Wording & { names: Names };

function paidTo({ places }: Group, payments: Payments): Rational[] {
  return places.map(([i, j]) => payments[i][j]);
}

/**
 * Finds two names of which the one that is worth less is paid more. It goes through each box by rising value, and
 * remembers the highest payment so far for each name. Where the names are many, it remembers only the highest of all.
 */
function reversal({ names, boxes }: Named, payments: Payments): [lower: string, higher: string] | undefined {
  const { rising, orders } = names;
  for (const { lower, higher, isApart } of orders ?? []) {
    const isReversed =
      isApart && compare(paidTo(lower, payments).reduce(max), paidTo(higher, payments).reduce(min)) > 0;
    if (isReversed && lower.most.n > 0n) return [lower.name, higher.name];
  }
  const isOrdered = (lower: string, higher: string): boolean =>
    orders ? orders.some((order) => order.lower.name === lower && order.higher.name === higher) : lower !== higher;
  for (const { box, prizes: order } of rising) {
    const { prizes } = boxes[box];
    const paid = payments[box];
    const bestPaid = new Map<string | undefined, number>();
    let below = 0;
    for (const j of order) {
      for (; compare(prizes[order[below]].principalValue, prizes[j].principalValue) < 0; below++) {
        const i = order[below];
        const key = orders && prizes[i].name;
        // A worthless result that is paid is a fault of its own.
        if (prizes[i].principalValue.n > 0n && compare(paid[i], paid[bestPaid.get(key) ?? i]) >= 0)
          bestPaid.set(key, i);
      }
      for (const i of bestPaid.values())
        if (compare(paid[i], paid[j]) > 0 && isOrdered(outcomeOf(prizes[i]), outcomeOf(prizes[j])))
          return [outcomeOf(prizes[i]), outcomeOf(prizes[j])];
    }
  }
  return undefined;
}

/** The faults that show in what is paid, however the contract is written. */
export function paymentFaults(task: Named, payments: Payments): Notice[] {
  const faults: Notice[] = [];
  const place = task.names.worthless.find(([i, j]) => payments[i][j].n > 0n);
  if (place) {
    const { name } = task.boxes[place[0]].prizes[place[1]];
    const detail = `It pays for ${name ? `${quote(name)}, which` : "a result that"} is worth nothing.`;
    faults.push({ code: "pays-for-worthless", detail });
  }
  const [lower, higher] = reversal(task, payments) ?? [];
  if (lower && higher) {
    const detail = `It pays more for ${quote(lower)} than for ${quote(higher)}, which is worth more.`;
    faults.push({ code: "pays-more-for-less", detail });
  }
  return faults;
}

function isByName({ names, boxes }: Named, payments: Payments): boolean {
  const isAlike = (group: Group): boolean => {
    const [first, ...others] = paidTo(group, payments);
    return (group.name !== "" || first.n === 0n) && others.every((paid) => compare(paid, first) === 0);
  };
  return names.groups.every(isAlike) && runsOf(boxes, payments).length === listed(boxes).length;
}

function isByPrivateValue({ names, boxes }: Named, contract: Contract): boolean {
  const basis = basisOf(contract);
  const isValueTheBase = ({ prizes }: Box): boolean =>
    prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0);
  const isSometimesWorthless = ({ name, least, most }: Group): boolean => name !== "" && least.n === 0n && most.n > 0n;
  return (
    basis === "value-threshold" ||
    (basis === "value" && !listed(boxes).every(isValueTheBase)) ||
    (basis === "success" && names.groups.some(isSometimesWorthless))
  );
}

/** Why a contract is not plain. One that pays nothing is. */
function* faultsOf(contract: Contract, task: Named): Iterable<Notice> {
  const { result = "result", agent = "agent" } = task.labels;
  const payments = paymentsOf(task.boxes, contract);
  if (payments.every((row, i) => row === payments[i - 1] || row.every(({ n }) => n === 0n))) return;
  if (basisOf(contract) === "source" && !isByName(task, payments))
    yield { code: "pays-by-source", detail: `It depends on where the ${result} came from.` };
  if (isByPrivateValue(task, contract)) {
    const detail = `It depends on what the ${result} is worth to you, which the ${agent} cannot check.`;
    yield { code: "pays-by-private-value", detail };
  }
  yield* paymentFaults(task, payments);
  if (termsIn(contract).some((term) => compare(roundedDown(term, PLAIN_DIGITS), term) !== 0))
    yield { code: "too-many-digits", detail: `Its terms have more than ${PLAIN_DIGITS} significant digits.` };
}

export function plainnessOf(contract: Contract, task: Named): { plain: boolean; whyNotPlain: Notice[] } {
  const whyNotPlain = [...faultsOf(contract, task)];
  return { plain: whyNotPlain.length === 0, whyNotPlain };
}
