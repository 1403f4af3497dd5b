// What is said when no contract can meet the deal.

import { principalUtility, type Response } from "../agent/response.ts";
import { UNITS_PER_MS } from "../base/budget.ts";
import { type InputError, inputError, type Remedy } from "../base/errors.ts";
import { onTheSide } from "../base/plan.ts";
import { type Deal, isAcceptable } from "../design/deal.ts";
import type { Designed, Task } from "../design/designed.ts";
import { mostForAgent } from "../design/fees/frontier.ts";
import type { Shape, ShapeKind } from "../design/fees/shapes/shape.ts";
import { money, roughMoney } from "../model/amounts.ts";
import type { Labels } from "../model/boxes.ts";
import { roundedDown } from "../numbers/digits.ts";
import { toDouble } from "../numbers/double.ts";
import { add, compare, type Rational, written } from "../numbers/rational.ts";
import type { PlannedTask } from "./task.ts";

/** The most that the agent could be left is looked for with this much work, and is given to this many digits. */
const MOST_FOR_AGENT = { work: 400 * UNITS_PER_MS, digits: 6 };

/** The remedy for a deal under which no contract was found at all. */
export function withoutDeal({ retainer, labels }: Deal & { labels: Labels }): Remedy {
  return retainer.n > 0n
    ? { label: "Pay no retainer, and set no minimum", options: { retainer: "0", agentMinimum: "0" } }
    : { label: `Set no minimum for the ${labels.agent ?? "agent"}`, options: { agentMinimum: "0" } };
}

/** Why no contract is acceptable, as the second half of a sentence. */
function causeOf(task: Task & { labels: Labels }, minimum: Rational, response: Response): string {
  const { baselines, maximum, retainer, labels } = task;
  const surplus = roughMoney(toDouble(baselines.firstBest), labels, MOST_FOR_AGENT.digits);
  if (compare(minimum, baselines.firstBest) > 0) return `the two sides together can gain only ${surplus}`;
  if (compare(retainer, baselines.firstBest) > 0)
    return `the retainer is more than the ${surplus} that a search can gain`;
  if (compare(principalUtility(response), retainer) < 0 && task.agentMinimum.n <= 0n)
    return "none earns back the retainer";
  if (maximum)
    return `with at most ${money(maximum, labels)} for a result, it either pays too little or costs too much`;
  return "it either pays too little or costs too much";
}

/** The error for a design that one side would not sign. Nothing, if both would. With no `kind` it has any payments. */
export function whyUnacceptable(
  task: PlannedTask,
  design: Designed & { shape?: Shape },
  kind: ShapeKind | undefined,
): InputError | undefined {
  const { outsideOption, retainer, labels } = task;
  if (!outsideOption || isAcceptable(task, design.best.response)) return undefined;
  const noun = kind?.noun ?? "contract";
  const agent = `the ${labels.agent ?? "agent"}`;
  const minimum = roughMoney(toDouble(outsideOption.amount), labels, MOST_FOR_AGENT.digits);
  const wanted = `leaves ${agent} ${minimum} without a loss to the principal`;
  const next = task.isCut
    ? "The work budget ended it, and the command line has no such budget."
    : "With more effort it may find one.";
  const finding =
    compare(design.upperBound, retainer) < 0
      ? `No ${noun} ${wanted}: ${causeOf(task, outsideOption.amount, design.best.response)}.`
      : `The search found no ${noun} that ${wanted}.${design.searched.isStalled ? "" : ` ${next}`}`;

  const net = mostForAgent(task, design.shape, Math.min(MOST_FOR_AGENT.work, onTheSide()));
  const most = net && roundedDown(add(net, retainer), MOST_FOR_AGENT.digits);
  if (most) {
    const label = `Leave ${agent} ${money(most, labels)}`;
    const remedies = [{ label, options: { agentMinimum: written(most) } }];
    const detail = `${finding} The most that one was found to leave ${agent} is ${money(most, labels)}.`;
    return inputError("no-acceptable-fee", detail, { parameter: "agentMinimum", remedies });
  }
  if (retainer.n === 0n) return inputError("no-acceptable-fee", finding, { parameter: "agentMinimum" });
  const detail = `${finding} None was found that earns the principal her retainer back, whatever ${agent} is left.`;
  return inputError("no-acceptable-fee", detail, { parameter: "retainer", remedies: [withoutDeal(task)] });
}
