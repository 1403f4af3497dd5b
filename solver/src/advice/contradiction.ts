// Her table says what the agent has brought under today's fee. Where the model says that it would not have, some number
// is not what it is taken for, and advice that is measured against today would rest on that.

import { inputError } from "../base/errors.ts";
import type { Instance } from "../input/instance.ts";
import { roughMoney, roughNumber } from "../model/amounts.ts";
import type { Box } from "../model/boxes.ts";
import { paymentsOf } from "../model/contracts/index.ts";
import { runsOf } from "../model/payments.ts";
import { pluralOf } from "../model/words.ts";
import { toDouble } from "../numbers/double.ts";
import { accumulate, add, compare, multiply, type Rational, subtract, ZERO } from "../numbers/rational.ts";
import { sourceInWords } from "./search-words.ts";

/** The totals over a source's past tries. */
interface Past {
  box: Box;
  results: Rational;
  cost: Rational;
  /** Today's fee for the results, and what they are worth to the agent itself. */
  income: Rational;
}

function pastOf(box: Box, trials: Rational, payments: Rational[]): Past {
  const total = (amountOf: (j: number) => Rational): Rational =>
    multiply(
      trials,
      box.prizes.reduce((sum, _, j) => accumulate(sum, amountOf(j)), ZERO),
    );
  const { prizes } = box;
  return {
    box,
    results: total((j) => (prizes[j].principalValue.n > 0n ? prizes[j].probability : ZERO)),
    cost: multiply(trials, box.cost),
    income: total((j) => multiply(prizes[j].probability, add(prizes[j].agentValue, payments[j]))),
  };
}

function totalOf(sources: Past[], field: "results" | "cost" | "income"): Rational {
  return sources.reduce((sum, source) => accumulate(sum, source[field]), ZERO);
}

/**
 * One source may run at a loss by bad luck. So the table contradicts the model only if the sources that brought results
 * left the agent nothing in all, or if at least half of the results came from sources that left it nothing.
 * @throws InputError with the code `fee-contradicts-table`.
 */
export function refuseContradiction({ written: { unrefused: boxes }, contract, labels }: Instance): void {
  if (!contract || !boxes.some(({ trials }) => trials)) return;
  const payments = paymentsOf(boxes, contract);
  const runs = new Map(runsOf(boxes, payments).map(({ first }) => [boxes[first], payments[first]]));
  const fruitful = [...runs]
    .flatMap(([box, paid]) => (box.trials ? pastOf(box, box.trials, paid) : []))
    .filter(({ results }) => results.n > 0n);
  const losing = fruitful.filter(({ cost, income }) => compare(income, cost) <= 0);
  if (losing.length === 0) return;
  const lost = totalOf(losing, "results");
  const isMinor = compare(lost, subtract(totalOf(fruitful, "results"), lost)) < 0;
  if (isMinor && compare(totalOf(fruitful, "income"), totalOf(fruitful, "cost")) > 0) return;

  const [agent, result] = [`the ${labels.agent ?? "agent"}`, labels.result ?? "result"];
  const count = roughNumber(toDouble(lost));
  const from = losing.length === 1 ? sourceInWords(losing[0].box, boxes) : `${losing.length} sources`;
  const [cost, income] = (["cost", "income"] as const).map((field) =>
    roughMoney(toDouble(totalOf(losing, field)), labels),
  );
  throw inputError(
    "fee-contradicts-table",
    `Your figures show ${count} ${count === "1" ? result : pluralOf(result)} from ${from}. But they also say that finding them cost ${agent} ${cost}, ` +
      `and that today's fee brought it ${income}, so it had no reason to look. Is that cost what you paid, and not what ${agent} spent? ` +
      "Then give its own costs, or improve the fee from a record of past results, which needs none. Otherwise check today's fee, or leave it out if the figures are from before it.",
    { parameter: "contract" },
  );
}
