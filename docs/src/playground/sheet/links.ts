// The link that takes a proposal to the agent, and the one that brings other terms back.
import { BLANK_RECORD } from "../improve/record.ts";
import { checkedFee, type DraftFee, FEE_MODEL, type WrittenContract } from "../state/fee.ts";
import { like, NEWER, packed, unpacked } from "../state/packing.ts";
import { BLANK_TEXTS } from "../state/work.ts";
import type { ListedResult, Proposal } from "./proposal.ts";
import { listedInWords, paymentsUnder, storedContract } from "./worked.ts";

/** Other terms, which the agent sends back. They quote her offer with its lines, so that they can be judged anywhere. */
export interface CounterOffer extends Pick<Proposal, keyof typeof SHARED> {
  offered: DraftFee;
}

const SHARED = {
  reference: "",
  description: "",
  labels: BLANK_RECORD.labels,
  fee: FEE_MODEL,
  assumed: [""],
  lines: [{ name: "", base: "", reference: "", count: "", today: "", payment: "" }],
};
const MODEL: Proposal = {
  ...BLANK_TEXTS,
  ...SHARED,
  checks: [{ name: "", text: "" }],
  basis: "",
  clauses: [""],
  today: FEE_MODEL,
};
const COUNTER_MODEL: CounterOffer = { ...SHARED, offered: FEE_MODEL };

/** The first fee, which must be there. It throws unless the lines are sound and both fees can be worked out for them. */
function checked(lines: ListedResult[], ...fees: [DraftFee, DraftFee]): WrittenContract {
  const numbers = lines.flatMap(({ name: _, ...cells }) => Object.values(cells));
  const isSound =
    numbers.every((text) => /^(\d{1,999}(\/[1-9]\d{0,999})?)?$/.test(text)) &&
    lines.every(({ payment, today }) => payment && !today === !lines[0].today);
  const contracts = fees.map((fee) => storedContract(checkedFee(fee)));
  if (!isSound || !contracts[0]) throw new TypeError("A line or the fee is missing.");
  for (const contract of contracts) if (contract) paymentsUnder(contract, lines);
  return contracts[0];
}

export function proposalLink(proposal: Proposal): string {
  return `#${packed("terms1", MODEL, proposal)}`;
}

/** The proposal, or a sentence that says why there is none. */
export function proposalIn(fragment: string): Proposal | string {
  if (!fragment.startsWith("terms1=")) return NEWER;
  return unpacked(fragment, (data) => {
    const proposal = like(MODEL, data);
    if (proposal.lines.length === 0) throw new TypeError("There are no lines.");
    const fee = checked(proposal.lines, proposal.fee, proposal.today);
    return { ...proposal, description: proposal.description || listedInWords(fee, proposal.labels) };
  });
}

export function counterOfferLink(offer: CounterOffer): string {
  return `#${packed("reply1", COUNTER_MODEL, offer)}`;
}

export function counterOfferIn(fragment: string): CounterOffer | string {
  if (!fragment.startsWith("reply1=")) return NEWER;
  return unpacked(fragment, (data) => {
    const offer = like(COUNTER_MODEL, data);
    checked(offer.lines, offer.fee, offer.offered);
    return { ...offer, fee: checkedFee(offer.fee) };
  });
}
