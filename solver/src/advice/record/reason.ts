// A fee from the record, in sentences for the buyer. Each promise holds its own condition, and none is a forecast.

import { grouped, quote } from "../../base/errors.ts";
import { roughChange, roughMoney, roughPercent } from "../../model/amounts.ts";
import type { RecordLabels } from "../../model/record/track-record.ts";
import { listOf, namesInWords, pluralOf, withArticle } from "../../model/words.ts";
import { toDouble } from "../../numbers/double.ts";
import { compare, max, min, multiply, type Rational, subtract } from "../../numbers/rational.ts";
import type { CauseToKeep } from "./design.ts";
import type { JudgedKind } from "./guarantee.ts";
import { breakEvenOf, isEven, type JudgedFee, rewards } from "./judge.ts";
import type { Improvement } from "./schema.ts";

type BreakEven = NonNullable<Improvement["fee"]["breakEven"]>;

export function nounsOf({
  agent = "agent",
  result = "result",
  feeBase = "fee base",
}: RecordLabels): Record<"agent" | "result" | "results" | "base", string> {
  return { agent: `the ${agent}`, result, results: pluralOf(result), base: feeBase };
}

function percent(part: number): string {
  return `${Number((100 * part).toPrecision(3))}%`;
}

/** The size of an amount. By default it has every whole unit, so that rounding adds nothing to a promise. */
function about(amount: Rational, labels: RecordLabels, digits?: number): string {
  const size = Math.abs(toDouble(amount));
  return `about ${roughMoney(size, labels, digits ?? Math.min(15, Math.max(4, size.toFixed(0).length)))}`;
}

function change(amount: Rational, labels: RecordLabels): string {
  return amount.n === 0n ? "no more" : `${about(amount, labels, 3)} ${amount.n < 0n ? "less" : "more"}`;
}

function baseInWords(base: Rational, { labels, unit }: JudgedFee): string {
  return unit === "reference"
    ? `${percent(toDouble(base))} of the ${labels.reference ?? "reference"}`
    : roughMoney(toDouble(base), labels, 15);
}

function onRecord({ labels, isCounted, count, today, fee }: JudgedFee): string {
  const { result, results } = nounsOf(labels);
  const length = toDouble(count);
  const record = isCounted
    ? `your record of ${grouped(length)} ${length === 1 ? result : results}`
    : `your mix of ${results}`;
  const [after, before] =
    compare(fee.payment, today.payment) === 0
      ? [roughMoney(toDouble(fee.payment), labels), ""]
      : roughChange(toDouble(fee.payment), toDouble(today.payment), labels);
  return `On ${record}, this fee would have paid about ${after} for an average ${result}, ${before ? `where you paid ${before}` : "just as you did"}.`;
}

/** What each side gains from one result of the most valuable kind in place of one of the least, under the new fee. */
function ifBetter(verdict: JudgedFee): string[] {
  const { labels, payOn, unitsPerResult, best, worst } = verdict;
  if (worst === best || isEven(verdict)) return [];
  const { agent, result } = nounsOf(labels);
  const more = (amount: "value" | "paid"): Rational =>
    multiply(subtract(best.kind[amount], worst.kind[amount]), unitsPerResult);
  const hers = subtract(best.kept, worst.kept);
  const inWords = ({ kind }: JudgedKind): string => {
    if (payOn === "result") return namesInWords([kind.name], labels);
    if (kind.results[0].feeBase) return `${withArticle(result)} at ${baseInWords(kind.base, verdict)}`;
    return `the ${kind === best.kind ? "best" : "worst"} ${result}`;
  };
  return [
    `With ${inWords(best)} in place of ${inWords(worst)}, you keep ${change(hers, labels)} and ${agent} is paid ${change(subtract(more("value"), hers), labels)}.`,
    `Today it is paid ${change(more("paid"), labels)} for that.`,
  ];
}

function toAgent({ labels, today, fee, retainerRise }: JudgedFee): string {
  const { agent, result, results } = nounsOf(labels);
  const rise = subtract(fee.payment, today.payment);
  const condition = `If the record's mix of ${results} is typical`;
  return rise.n >= 0n && retainerRise.n >= 0n
    ? `${condition}, ${agent} cannot lose, whatever its costs: it can work as it does today, and be paid at least as much.`
    : `${condition}, and ${agent} works as it does today, it is paid ${change(rise, labels)} for an average ${result}${retainerRise.n < 0n ? ", and a lower retainer" : ""}.`;
}

function evidenceOf({ labels, count }: JudgedFee, { names, share, recorded, range }: BreakEven): string {
  const { agent, results } = nounsOf(labels);
  const sort = names ? listOf(names.map(quote), "or") : "among those that this fee pays more for";
  const allowed = range
    ? ` A record of ${grouped(toDouble(count))} allows anything from ${roughPercent(range.low)} to ${roughPercent(range.high)}.`
    : "";
  return `Working as today, ${agent} breaks even if ${percent(share.value)} of ${results} are ${sort}, and loses below that. On the record ${percent(recorded.value)} are.${allowed}`;
}

function toPrincipal(verdict: JudgedFee): string {
  const { labels, today, fee, areDifferences, retainerRise } = verdict;
  const { agent, result, results } = nounsOf(labels);
  const apart = retainerRise.n === 0n ? "" : ", apart from the retainer";
  const idle = `rewards nothing: it adds no more to today's fee for a better ${result} than for the worst`;
  if (isEven(verdict))
    return `On the record this fee costs you ${change(subtract(fee.payment, today.payment), labels)} than today's for an average ${result}${apart}, and it ${idle}.`;
  const shortfall = subtract(today.kept, fee.guaranteed);
  const least = areDifferences
    ? `keep ${shortfall.n > 0n ? `at worst ${about(shortfall, labels, 3)} less than` : "at least as much as"} today`
    : `${fee.guaranteed.n < 0n ? "lose at most" : "keep at least"} ${about(fee.guaranteed, labels)}`;
  const beside = areDifferences
    ? ""
    : ` Today you ${today.kept.n < 0n ? "lose" : "keep"} ${about(today.kept, labels)}.`;
  return (
    `If the record's mix is typical and ${agent} brings as many ${results} as today, you ${least} for an average ${result}${apart}, however it changes its search.` +
    `${beside}${rewards(verdict) ? "" : ` This fee ${idle}.`}`
  );
}

function scopeOf(verdict: JudgedFee): string {
  const { labels, payOn, kinds } = verdict;
  const { result, results } = nounsOf(labels);
  const bases = payOn === "base" && verdict.results[0].feeBase ? kinds.map(({ base }) => base) : [];
  const span = [min, max].map((end) => bases.length > 0 && baseInWords(bases.reduce(end), verdict));
  const covered = span[0] === span[1] ? "" : `This covers ${results} from ${span[0]} to ${span[1]}. `;
  return `${covered}Each ${result} must be reported truly, and nothing here says that ${results} will improve.`;
}

export function reasonForNew(verdict: JudgedFee): Pick<Improvement["fee"], "breakEven" | "promise" | "reason"> {
  const breakEven = breakEvenOf(verdict);
  const promise = {
    agent: toAgent(verdict),
    ...(breakEven && { evidence: evidenceOf(verdict, breakEven) }),
    principal: toPrincipal(verdict),
    scope: scopeOf(verdict),
  };
  const reason = [onRecord(verdict), ...ifBetter(verdict), ...Object.values(promise)].join(" ");
  return { ...(breakEven && { breakEven }), promise, reason };
}

const TO_KEEP: Record<CauseToKeep, string> = {
  alike: "nothing that both sides can check tells a better result from a worse one",
  floor: "a better fee would pay less for some result than the floor allows",
  maximum: "a better fee would pay more for some result than the maximum allows",
  share: "you asked to pass on no share of a gain",
  unpaid: "a new fee would also pay for a search that finds nothing of value",
  form: "no percentage from 0 to a half would pass on a share of your gains",
  scatter: "the values or the payments are too far from a straight line for a new fee to promise you as much",
};

export function whyKept(obstacle: CauseToKeep, labels: RecordLabels): string {
  return TO_KEEP[obstacle].replaceAll("result", () => nounsOf(labels).result);
}

export function reasonToKeepFee({ labels, today, areDifferences }: JudgedFee, obstacle: CauseToKeep): string {
  const kept = areDifferences ? "" : `, and ${today.kept.n < 0n ? "lost" : "left"} you ${about(today.kept, labels, 3)}`;
  return `Keep today's fee: ${whyKept(obstacle, labels)}. On your record it paid ${about(today.payment, labels, 3)} for an average ${nounsOf(labels).result}${kept}.`;
}
