// What a fee pays for some results, and its words. It needs no search, so a page can work it out as the reader types.

import { readContractOption } from "../input/options/contract.ts";
import type { Labels } from "../model/boxes.ts";
import { inWords, NO_CONTRACT, paymentsOf } from "../model/contracts/index.ts";
import { asBoxes } from "../model/record/track-record.ts";
import { ONE, type Rational, ZERO } from "../numbers/rational.ts";

export { paidMoney, toSmallestCoin } from "../model/amounts.ts";

/**
 * Each result is taken to be worth something, so a flat fee pays for all of them. A missing reference counts as 1.
 * @throws InputError if the contract is faulty.
 */
export function paymentsFor(
  fee: { type: string; payments?: unknown[] },
  results: { name: string; base?: Rational; reference?: Rational }[],
  labels: Labels,
): { description: string; payments: Rational[] } {
  // A fee may name a kind of which there is no result.
  const named =
    fee.type === "outcome" ? (fee.payments as { prize: string }[]).map(({ prize }) => ({ name: prize })) : [];
  const all: typeof results = [...results, ...named];
  const boxes = asBoxes(
    all.map(({ name, base = ZERO, reference }) => ({
      name: name || undefined,
      probability: ONE,
      agentValue: ZERO,
      principalValue: ONE,
      feeBase: base,
      reference: reference?.n ? reference : ONE,
    })),
  );
  const contract = readContractOption(fee, boxes) ?? NO_CONTRACT;
  const [payments] = paymentsOf(boxes, contract);
  return { description: inWords(contract, { boxes, labels }), payments: payments.slice(0, results.length) };
}
