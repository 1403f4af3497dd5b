// What a fee means for each side, in sentences for the buyer.
import type { Response } from "../agent/response.ts";
import { emit } from "../base/budget.ts";
import { roughChange, roughMoney, roughPercent } from "../model/amounts.ts";
import type { Labels } from "../model/boxes.ts";
import { inWords } from "../model/contracts/index.ts";
import { titleOf } from "../pipeline/comparison/schema.ts";
import { summaryOf } from "../pipeline/design-fields.ts";
import { exactContract } from "../results/quantity.ts";
import type { Summary } from "../results/schemas.ts";
import { isClearlyBetter } from "../uncertainty/risk.ts";
import type { CandidateFee } from "./candidates.ts";
import type { Advice } from "./schema.ts";
import { changeInWords, type ExpectedSearch, expectedSearch, searchInWords, unpaidInWords } from "./search-words.ts";
import type { Advising } from "./task.ts";

/** A fee that is shown, with all that is known of it. */
export interface Assessed extends Omit<CandidateFee, "response">, Summary {
  search: ExpectedSearch;
}

/** The exact figures can be very long, so they are written out once for all the fees that share a response. */
export function assess(candidates: CandidateFee[], task: Advising): Assessed[] {
  const known = new Map<Response, Summary & { search: ExpectedSearch }>();
  return candidates.map(({ response, shape, fee, risk }) => {
    const figures = known.get(response) ?? {
      ...summaryOf(task, fee, response),
      search: expectedSearch(task.boxes, response),
    };
    known.set(response, figures);
    return { ...figures, description: inWords(fee, task), contract: exactContract(fee, task), shape, fee, risk };
  });
}

function principalWords({ risk, principalUtility }: Assessed, today: Assessed | undefined, labels: Labels): string {
  const expects = (amount: string): string =>
    amount.startsWith("-")
      ? `You can expect to lose about ${amount.slice(1)}`
      : `You can expect to keep about ${amount}`;
  if (!today) return `${expects(roughMoney(risk.mean, labels))}.`;
  // Today's mean then counts the cases in which the agent would not sign it, and is not what she keeps today.
  if (today.risk.acceptance < 1) {
    const [after, before] = roughChange(principalUtility.value, today.principalUtility.value, labels);
    return `${expects(roughMoney(risk.mean, labels))}. If the numbers are right you keep ${after}, against ${before} today.`;
  }
  const isGain = isClearlyBetter(risk, today.risk);
  if (!isGain && !isClearlyBetter(today.risk, risk)) return `${expects(roughMoney(risk.mean, labels))}, much as today.`;
  const [after, , change] = roughChange(risk.mean, today.risk.mean, labels);
  return `${expects(after)}, which is ${change} ${isGain ? "better" : "worse"} than today.`;
}

function agentWords({ agentUtility }: Assessed, today: Assessed | undefined, labels: Labels): string {
  const nets = (amount: string): string => `After costs the ${labels.agent ?? "agent"} nets about ${amount}`;
  const alone = nets(roughMoney(agentUtility.value, labels));
  if (!today) return alone;
  if (agentUtility.exact === today.agentUtility.exact) return `${alone}, as today`;
  const [after, , change] = roughChange(agentUtility.value, today.agentUtility.value, labels);
  return `${nets(after)}, which is ${change} ${agentUtility.value > today.agentUtility.value ? "more" : "less"} than today`;
}

function signingWords({ accepted, risk }: Assessed, { agent = "agent" }: Labels): string {
  if (accepted === undefined) return `No minimum was given, so the ${agent} is assumed to sign.`;
  const part = risk.acceptance === 1 ? "all" : risk.acceptance === 0 ? "none" : roughPercent(risk.acceptance);
  return `Allowing for wrong numbers, the ${agent} signs in ${part} of the cases that were tried.`;
}

/** `today` is the current contract, if there is one. It may be the fee itself. */
export function adviceOn(fee: Assessed, today: Assessed | undefined, task: Advising): Advice {
  const { labels } = task;
  const other = fee === today ? undefined : today;
  const effect = [
    other ? changeInWords(fee.search, other.search, task.market.picks, task) : searchInWords(fee.search, task),
    ...unpaidInWords(fee.search, task),
  ].join(" ");
  const reason = [
    principalWords(fee, other, labels),
    `${agentWords(fee, other, labels)}.`,
    ...(fee === today && fee.accepted !== false ? [] : [signingWords(fee, labels)]),
    effect,
  ].join(" ");
  emit(2 * (reason.length + effect.length));
  const { shape, fee: _, search: __, ...figures } = fee;
  return { shape, title: titleOf(shape), ...figures, reason, effect };
}

/** Why the current contract is recommended. `best` is the fee with the best mean. */
export function reasonToKeep(today: Assessed, best: Assessed, labels: Labels): string {
  if (!isClearlyBetter(best.risk, today.risk))
    return "Keep today's fee: no plain fee was found that clearly earns you more.";
  const gain = roughMoney(best.risk.mean - today.risk.mean, labels, 2);
  return `Keep today's fee: the best plain fee that was found adds only about ${gain}.`;
}
