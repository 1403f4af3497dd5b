// What a fee pays for some results, and its words. It needs no search, so a page can work it out as the reader types.

import { readContractOption } from "../input/options/contract.ts";
import type { Labels } from "../model/boxes.ts";
import { inWords, NO_CONTRACT, paymentsOf } from "../model/contracts/index.ts";
import { asBoxes } from "../model/record/track-record.ts";
import { ONE, type Rational, ZERO } from "../numbers/rational.ts";

export { paidMoney, toSmallestCoin } from "../model/amounts.ts";

/**
 * Each result is taken to be worth something, so a flat fee pays for all of them.
 * @throws InputError if the contract is faulty, or names a result that is not listed.
 */
export function paymentsFor(
  fee: object,
  results: { name: string; base?: Rational }[],
  labels: Labels,
): { description: string; payments: Rational[] } {
  const boxes = asBoxes(
    results.map(({ name, base }) => ({
      name: name || undefined,
      probability: ONE,
      agentValue: ZERO,
      principalValue: ONE,
      feeBase: base ?? ZERO,
    })),
  );
  const contract = readContractOption(fee, boxes) ?? NO_CONTRACT;
  return { description: inWords(contract, { boxes, labels }), payments: paymentsOf(boxes, contract)[0] };
}
