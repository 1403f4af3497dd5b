// Why no plain fee was found that both sides would sign.

import { agentUtility, principalUtility, withRetainer } from "../agent/response.ts";
import { type InputError, inputError, type Remedy } from "../base/errors.ts";
import { score } from "../design/scored.ts";
import { money, percentage, roughMoney } from "../model/amounts.ts";
import type { Prize } from "../model/boxes.ts";
import { paymentsByPrize } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, max, type Rational, subtract, ZERO } from "../numbers/rational.ts";
import { withoutDeal } from "../pipeline/no-acceptable-fee.ts";
import type { Advising } from "./task.ts";

/** What each side gets under a table of payments, with the retainer of the task. */
function utilitiesUnder(
  { boxes, market, retainer }: Advising,
  paymentFor: (prize: Prize) => Rational,
): Record<"agent" | "principal", Rational> {
  const response = withRetainer(score(market, paymentsByPrize(boxes, paymentFor)).response, retainer);
  return { agent: agentUtility(response), principal: principalUtility(response) };
}

/** The term that stands in the way: the end of a sentence about it, the option that sets it, and a remedy. */
type Cause = [ending: string, parameter: string, remedy?: Remedy];

function causeOf(task: Advising, minimum: Rational): Cause {
  const { maximum, retainer, floor, labels } = task;
  const rough = (amount: Rational): string => roughMoney(toDouble(amount), labels, 6);
  const surplus = subtract(utilitiesUnder(task, ({ principalValue }) => principalValue).agent, retainer);
  if (compare(max(minimum, retainer), surplus) > 0) {
    const parameter = compare(minimum, surplus) > 0 ? "agentMinimum" : "retainer";
    return [`: the two sides together can gain at most ${rough(surplus)}`, parameter];
  }
  const most = maximum && utilitiesUnder(task, ({ principalValue }) => (principalValue.n > 0n ? maximum : ZERO)).agent;
  if (most && compare(most, minimum) < 0)
    return [
      `: even the maximum of ${money(maximum, labels)} for every result leaves it only ${rough(most)}`,
      "maximum",
    ];
  const floors = new Map(task.floors.map(({ prize, amount }) => [prize, amount]));
  if (floors.size > 0 && utilitiesUnder(task, (prize) => floors.get(prize) ?? ZERO).principal.n < 0n) {
    const ending = `: even ${percentage(floor)} of today's fee, which is the floor, costs you more than it brings`;
    return [ending, "floor", { label: "Allow any lower payment", options: { floor: "0" } }];
  }
  return maximum ? [`, with at most ${money(maximum, labels)} for a result`, "maximum"] : ["", "agentMinimum"];
}

/** The error for a noun such as "flat fee". The cause is worked out once, and only if one is asked for. */
export function whyNoPlainFee(task: Advising): (noun: string) => InputError {
  const { labels, outsideOption, rivals } = task;
  const minimum = outsideOption?.amount ?? ZERO;
  // With neither a minimum nor a floor, some fee always does.
  const withoutTerms = withoutDeal(task);
  if (rivals.length > 0) withoutTerms.options.floor = "0";
  let cause: Cause | undefined;
  return (noun) => {
    cause ??= causeOf(task, minimum);
    const [ending, parameter, remedy = withoutTerms] = cause;
    const detail = `No plain ${noun} was found that leaves the ${labels.agent ?? "agent"} ${roughMoney(toDouble(minimum), labels, 6)} without a loss to you${ending}.`;
    return inputError("no-acceptable-fee", detail, { parameter, remedies: [remedy] });
  };
}
