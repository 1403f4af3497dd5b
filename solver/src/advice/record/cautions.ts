// The notices that say when advice from a record is weak.

import { grouped, type Notice } from "../../base/errors.ts";
import { roughMoney } from "../../model/amounts.ts";
import { withArticle } from "../../model/words.ts";
import { toDouble } from "../../numbers/double.ts";
import { add, compare, subtract } from "../../numbers/rational.ts";
import type { CauseToKeep } from "./design.ts";
import { isEven, isWeak, type JudgedFee, rewards } from "./judge.ts";
import { nounsOf, whyKept } from "./reason.ts";

/** A record is short if it has fewer results than this, or if the average payment may be off by this part of today's. */
const SHORT = { count: 30, part: 0.05 };

/** The standard error of the mean rise in payment, if the results of the record are a random sample. */
function errorOfRise({ results, count, fee }: JudgedFee): number {
  const rises = results.map((result) => toDouble(fee.paymentFor(result)) - toDouble(result.paid));
  const weights = results.map(({ probability }) => toDouble(probability) / toDouble(count));
  const mean = rises.reduce((sum, rise, k) => sum + weights[k] * rise, 0);
  return Math.sqrt(rises.reduce((sum, rise, k) => sum + weights[k] * (rise - mean) ** 2, 0) / toDouble(count));
}

function* onNewFee(verdict: JudgedFee): Iterable<Notice> {
  const { labels, isCounted, today, fee, points, retainerRise } = verdict;
  const isProposed = fee.share === undefined;
  const { agent, result, results } = nounsOf(labels);
  const rough = (amount: number, digits?: number): string => roughMoney(amount, labels, digits);
  if (!isProposed && points.every(({ kept, rise }) => compare(add(kept, rise), today.kept) <= 0)) {
    const detail = `Every ${result} on the record is of the best kind, so there is nothing better to reward. This fee only pays less for a worse one, and ${agent} may want something in return.`;
    yield { code: "nothing-to-reward", detail };
  }
  const [count, error] = [toDouble(verdict.count), errorOfRise(verdict)];
  if (isCounted && !isEven(verdict) && (count < SHORT.count || error > SHORT.part * toDouble(today.payment))) {
    const how =
      error > 0
        ? `The average payment may be off by about ${rough(error, 2)}, either way`
        : "It cannot show how much they vary";
    const detail = `The record has only ${grouped(count)} ${count === 1 ? result : results}. ${how}, and a rare kind may be missing. Ask ${agent} for its own record, which is longer.`;
    yield { code: "short-record", detail };
  }
  if (isProposed && !rewards(verdict))
    yield { code: "rewards-nothing", detail: `This fee gives ${agent} no new reason to bring a better ${result}.` };
  if (isWeak(verdict) && !isEven(verdict)) {
    const detail = `The guarantee is about ${rough(toDouble(subtract(today.kept, fee.guaranteed)))} below what you keep today for an average ${result}. This fee could reward a change that costs you that much.`;
    yield { code: "weak-guarantee", detail };
  }
  if (compare(fee.payment, today.payment) < 0) {
    const detail = `On the record this fee pays less than today's, so ${agent} may lose by it, and may not sign.`;
    yield { code: "agent-may-lose", detail };
  }
  if (retainerRise.n !== 0n) {
    const detail = `This fee's retainer is ${rough(Math.abs(toDouble(retainerRise)), 15)} ${retainerRise.n < 0n ? "lower" : "higher"} than today's. The figures are for one ${result}, and leave both retainers out.`;
    yield { code: "retainer-not-counted", parameter: "proposed", detail };
  }
}

function onKeptFee({ labels, hasIndividuals }: JudgedFee, obstacle: CauseToKeep): Notice {
  if (obstacle !== "alike")
    return {
      code: "no-room-to-improve",
      detail: `Today's fee was kept, since ${whyKept(obstacle, labels)}.`,
      ...(["floor", "maximum", "share"].includes(obstacle) && { parameter: obstacle }),
    };
  const names = hasIndividuals ? " Each name came only once, so the names were not taken for kinds." : "";
  const advice = `Record something that does, such as whether ${withArticle(nounsOf(labels).result)} lasted a year, and give what each kind is worth to you.`;
  return { code: "results-look-alike", detail: `On this record ${whyKept(obstacle, labels)}.${names} ${advice}` };
}

export function cautionsOn(verdict: JudgedFee, obstacle: CauseToKeep | undefined): Notice[] {
  const { labels, today, areDifferences } = verdict;
  const cautions = obstacle ? [onKeptFee(verdict, obstacle)] : [...onNewFee(verdict)];
  if (today.kept.n >= 0n || areDifferences) return cautions;
  const detail =
    `On this record today's fee loses you about ${roughMoney(-toDouble(today.kept), labels)} for an average ${nounsOf(labels).result}, and a fee that pays as much does too. ` +
    "Check what each is worth to you. If that is right, ask for a lower fee or end the contract.";
  const remedies = [{ label: "The values are only differences between results", options: { differences: "true" } }];
  return [...cautions, { code: "current-loses-money", detail, remedies }];
}
