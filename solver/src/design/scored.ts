import { perBox, perCopy } from "../agent/layout.ts";
import type { Market } from "../agent/market.ts";
import { generalOffer } from "../agent/offer.ts";
import { principalUtility, type Response, respond } from "../agent/response.ts";
import type { Payments, Ties } from "../model/boxes.ts";
import { compare, type Rational, ZERO } from "../numbers/rational.ts";

/** A table of payments with the agent's response to it. */
export interface Scored {
  payments: Payments;
  response: Response;
  utility: Rational;
}

export function score(market: Market, payments: Payments, ties: Ties = "principal"): Scored {
  const response = respond(generalOffer(market, payments), ties);
  return { payments, response, utility: principalUtility(response) };
}

/** The challenger only if it earns more. */
export function stronger(holder: Scored, challenger: Scored): Scored {
  return compare(challenger.utility, holder.utility) > 0 ? challenger : holder;
}

/** The same payments, but nothing for prizes that are never selected. The agent's search stays as it was. */
export function withoutIdlePayments({ payments, response }: Scored): Payments {
  const { layout } = response.ranking;
  const { prizeCount, boxOf, position } = layout;
  const rows = perBox(payments, layout);
  const canWin = new Uint8Array(boxOf.length);
  for (const item of response.items) canWin[item] = 1;
  const kept = rows.map((row) => row.map(() => ZERO));
  for (let j = 0; j < prizeCount; j++) {
    const item = response.ranking.inCap[j] ? prizeCount + boxOf[j] : j;
    if (canWin[item]) kept[boxOf[j]][position[j]] = rows[boxOf[j]][position[j]];
  }
  return perCopy(kept, layout);
}
