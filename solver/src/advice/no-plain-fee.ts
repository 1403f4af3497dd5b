// Why no plain fee was found that both sides would sign.

import { agentUtility, principalUtility, withRetainer } from "../agent/response.ts";
import type { Remedy } from "../base/errors.ts";
import { type InputError, inputError } from "../base/errors.ts";
import { score } from "../design/scored.ts";
import { money, percentage, roughMoney } from "../model/amounts.ts";
import type { Prize } from "../model/boxes.ts";
import { paymentsByPrize } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import type { Rational } from "../numbers/rational.ts";
import { compare, max, subtract, ZERO } from "../numbers/rational.ts";
import { withoutDeal } from "../pipeline/no-acceptable-fee.ts";
import { floorsOf } from "./floor.ts";
import type { Advising } from "./task.ts";

/** What each side gets under a table of payments, with the retainer of the task. */
function utilitiesUnder(
  { boxes, market, retainer }: Advising,
  paymentFor: (prize: Prize) => Rational,
): Record<"agent" | "principal", Rational> {
  const response = withRetainer(score(market, paymentsByPrize(boxes, paymentFor)).response, retainer);
  return { agent: agentUtility(response), principal: principalUtility(response) };
}

/** With neither a minimum nor a floor, some fee always does. */
function withoutTerms(task: Advising): Remedy {
  const { label, options } = withoutDeal(task);
  return { label, options: { ...options, ...(task.rivals.length > 0 && { floor: "0" }) } };
}

/** The term that stands in the way, as the second half of a sentence, with the option that sets it. */
function causeOf(task: Advising): { cause: string; parameter: string; remedy: Remedy } | undefined {
  const { boxes, outsideOption, maximum, retainer, floor, rivals, labels } = task;
  const minimum = outsideOption?.amount ?? ZERO;
  const rough = (amount: Rational): string => roughMoney(toDouble(amount), labels, 6);
  const surplus = subtract(utilitiesUnder(task, ({ principalValue }) => principalValue).agent, retainer);
  if (compare(max(minimum, retainer), surplus) > 0) {
    const parameter = compare(minimum, surplus) > 0 ? "agentMinimum" : "retainer";
    return {
      cause: `the two sides together can gain at most ${rough(surplus)}`,
      parameter,
      remedy: withoutTerms(task),
    };
  }
  const most = maximum && utilitiesUnder(task, ({ principalValue }) => (principalValue.n > 0n ? maximum : ZERO)).agent;
  if (maximum && most && compare(most, minimum) < 0) {
    const cause = `even the maximum of ${money(maximum, labels)} for every result leaves it only ${rough(most)}`;
    return { cause, parameter: "maximum", remedy: withoutTerms(task) };
  }
  const floors = new Map(floorsOf(boxes, rivals[0], floor, maximum).map(({ prize, amount }) => [prize, amount]));
  if (floors.size === 0 || utilitiesUnder(task, (prize) => floors.get(prize) ?? ZERO).principal.n >= 0n)
    return undefined;
  const cause = `even ${percentage(floor)} of today's fee, which is the floor, costs you more than it brings`;
  return { cause, parameter: "floor", remedy: { label: "Allow any lower payment", options: { floor: "0" } } };
}

/** The error for a noun such as "flat fee". The cause is worked out once, and only if one is asked for. */
export function whyNoPlainFee(task: Advising): (noun: string) => InputError {
  const { labels, outsideOption, maximum } = task;
  let found: { why: ReturnType<typeof causeOf> } | undefined;
  return (noun) => {
    found ??= { why: causeOf(task) };
    const minimum = roughMoney(toDouble(outsideOption?.amount ?? ZERO), labels, 6);
    const finding = `No plain ${noun} was found that leaves the ${labels.agent ?? "agent"} ${minimum} without a loss to you`;
    if (found.why) {
      const { cause, parameter, remedy } = found.why;
      return inputError("no-acceptable-fee", `${finding}: ${cause}.`, { parameter, remedies: [remedy] });
    }
    const within = maximum ? `, with at most ${money(maximum, labels)} for a result` : "";
    const remedies = [withoutTerms(task)];
    return inputError("no-acceptable-fee", `${finding}${within}.`, {
      parameter: maximum ? "maximum" : "agentMinimum",
      remedies,
    });
  };
}
