// The model takes finding nothing to be worth 0. Where it is worth a baseline, each result is worth its gain over that.
import { spend } from "../base/budget.ts";
import { grouped, type Notice } from "../base/errors.ts";
import { MAX_NAME_LENGTH } from "../base/limits.ts";
import { type Box, baseOf, listed, outcomeOf, type Prize } from "../model/boxes.ts";
import type { Contract } from "../model/contracts/index.ts";
import { compare, type Rational, reduce, subtract, ZERO } from "../numbers/rational.ts";

const WORK = { perPrize: 400 };

const REFUSED = " (refused)";

function isRefused({ principalValue }: Prize, baseline: Rational): boolean {
  return compare(principalValue, baseline) <= 0;
}

/** A result that is refused gets another name, so that no fee by outcome pays for it. */
function overBaseline(prize: Prize, baseline: Rational): Prize {
  const { name, probability, principalValue } = prize;
  if (!isRefused(prize, baseline))
    return { ...prize, principalValue: reduce(subtract(principalValue, baseline)), feeBase: baseOf(prize) };
  const marked = name && principalValue.n > 0n ? name.slice(0, MAX_NAME_LENGTH - REFUSED.length) + REFUSED : name;
  return { name: marked, probability, principalValue: ZERO, agentValue: ZERO };
}

/** The contract without its payments for results that are refused. The other types pay nothing for a value of 0. */
function withoutRefused(contract: Contract, before: Box[], baseline: Rational): Contract {
  if (contract.type === "general") {
    const payments = contract.payments.map((row, i) =>
      row.map((payment, j) => (isRefused(before[i].prizes[j], baseline) ? ZERO : payment)),
    );
    return { ...contract, payments };
  }
  if (contract.type !== "outcome") return contract;
  const taken = listed(before).flatMap(({ prizes }) => prizes.filter((prize) => !isRefused(prize, baseline)));
  const names = new Set(taken.map(outcomeOf));
  return { ...contract, payments: new Map([...contract.payments].filter(([name]) => names.has(name))) };
}

export function withBaseline(
  boxes: Box[],
  contract: Contract | undefined,
  baseline: Rational,
): { boxes: Box[]; contract: Contract | undefined; notices: Notice[] } {
  const changed = new Map<Box, Box>();
  let refused = 0;
  for (const box of listed(boxes)) {
    spend(WORK.perPrize * box.prizes.length);
    changed.set(box, { ...box, prizes: box.prizes.map((prize) => overBaseline(prize, baseline)) });
    refused += box.prizes.filter((prize) => prize.principalValue.n > 0n && isRefused(prize, baseline)).length;
  }
  const subject = refused === 1 ? "1 result is" : `${grouped(refused)} results are`;
  const detail = `${subject} worth no more than the baseline, and would be refused: 0 to both sides, with no fee.`;
  return {
    boxes: boxes.map((box) => changed.get(box) ?? box),
    contract: contract && withoutRefused(contract, boxes, baseline),
    notices: refused > 0 ? [{ code: "results-refused", parameter: "baseline", detail }] : [],
  };
}
