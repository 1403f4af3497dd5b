import assert from "node:assert/strict";
import { limitsFor } from "../../functions/src/limits.ts";
import { candidateFees } from "../../solver/src/advice/candidates.ts";
import { simplestNearBest } from "../../solver/src/advice/choice.ts";
import { designPlainFees } from "../../solver/src/advice/plain-fees.ts";
import { compare, evaluate, examples, optimalFee, readInstance, recommend } from "../../solver/src/index.ts";
import { paymentsOf } from "../../solver/src/model/contracts/index.ts";
import { toDouble } from "../../solver/src/numbers/double.ts";
import { advisingTask } from "../../solver/src/operations/recommend.ts";
import { outsideOptionOf } from "../../solver/src/pipeline/deal.ts";
import { risksOf } from "../../solver/src/uncertainty/risk.ts";
import { DEFAULT_UNCERTAINTY } from "../../solver/src/uncertainty/scenarios.ts";
import { brokenRules } from "../reference/plain.ts";
import { funnel } from "../support/families.ts";
import { vectors } from "../support/helpers.ts";
import { figure, median, once, table } from "./measure.ts";

const SEEDS = [1, 2, 3];

/** The answer, and the median time of five runs after a first. */
function timed(document, options) {
  const [{ result }, ...runs] = Array.from({ length: 6 }, () => once(() => recommend(document, options)));
  return { result, ms: figure(median(runs.map(({ ms }) => ms))) };
}

/** On 20,000 scenarios that neither the search nor the choice has seen. */
function freshRisk(document, options, contract) {
  const instance = readInstance(document, options);
  const uncertain = { boxes: instance.boxes, market: instance.market, uncertainty: DEFAULT_UNCERTAINTY };
  const sampling = { seed: 99, ties: "principal", count: 20_000, allowance: Number.POSITIVE_INFINITY };
  const outsideOption = outsideOptionOf(instance, "current");
  return risksOf(uncertain, [readInstance({ ...document, contract }).contract], { ...sampling, outsideOption })[0];
}

/** The most that a payment moves among some fees, as a part of the highest payment. */
function movement(boxes, fees) {
  const tables = fees.map((fee) => paymentsOf(boxes, fee).flat().map(toDouble));
  const spread = (_, k) => Math.max(...tables.map((paid) => paid[k])) - Math.min(...tables.map((paid) => paid[k]));
  return `${Math.round((100 * Math.max(...tables[0].map(spread))) / Math.max(...tables.flat()))}%`;
}

/** Over three values of the option `seed`, and over three other streams of random numbers for the searches themselves. */
function steadiness(document, options) {
  const instance = readInstance(document, options);
  const bySeed = SEEDS.map(
    (seed) => readInstance({ ...document, contract: recommend(instance, { seed }).recommended.contract }).contract,
  );
  const byStream = SEEDS.map((seed) => {
    const task = { ...advisingTask(instance, {}, {}), seed };
    const { fees } = designPlainFees(task, ["flat", "commission", "excess", "outcome"]);
    const { given, rounds } = candidateFees(task, fees, 4000);
    return simplestNearBest([[...given, ...rounds[0]]]).chosen.fee;
  });
  return [bySeed, byStream].map((fees) => movement(instance.boxes, fees));
}

function funnels() {
  const settings = { limits: limitsFor(undefined) };
  const held = { agentMinimum: "current" };
  const rows = [
    ["A flat fee under a minimum", 100, optimalFee, { shape: "flat", ...held }],
    ["A comparison under a minimum", 500, compare, held],
    ["An evaluation", 2000, evaluate, {}],
    ["A recommendation", 2000, recommend, {}],
  ].map(([title, count, answer, options]) => {
    const runs = SEEDS.map((seed) =>
      once(() => answer(funnel(count, seed), { ...options, copies: "grouped" }, settings)),
    );
    const megabytes = runs.map(({ result }) => JSON.stringify(result).length / 1e6);
    const codes = new Set(runs.flatMap(({ result }) => result.notices.map(({ code }) => code)));
    return [
      title,
      count,
      figure(median(runs.map(({ ms }) => ms))),
      figure(Math.max(...megabytes)),
      [...codes].join(", "),
    ];
  });
  table(
    "Ten sources and ten picks, grouped, under the API's limits",
    ["Answer", "Copies of each", "ms", "Most MB", "Notices"],
    rows,
  );
}

export function recommendations() {
  const rows = vectors("recommend").map(({ name, boxes, contract, options, todayMean, mean, expectedPayment }) => {
    const { result, ms } = timed({ boxes, contract }, options);
    const { shape, contract: fee, accepted } = result.recommended;
    assert(accepted);
    assert.deepEqual(brokenRules({ boxes: boxes.map(({ count, ...box }) => box) }, fee), []);
    const risk = freshRisk({ boxes, contract }, options, fee);
    const shortfall = (mean - risk.mean) / Math.min(mean, expectedPayment);
    const means = [todayMean, risk.mean, mean].map((amount) => Math.round(amount).toLocaleString("en"));
    return [
      name,
      shape,
      ...means,
      `${(100 * shortfall).toFixed(1)}%`,
      `${(100 * risk.acceptance).toFixed(1)}%`,
      ms,
      ...steadiness({ boxes, contract }, options),
    ];
  });
  const header = [
    "Instance",
    "Shape",
    "Today",
    "Recommended",
    "Reference",
    "Short by, of the stake",
    "Signed",
    "ms",
    "Moves by seed",
    "Moves by stream",
  ];
  table("Recommendations", header, rows);
  table(
    "Recommendations for the examples",
    ["Example", "ms"],
    examples.map(({ id, instance }) => [id, timed(instance).ms]),
  );
  funnels();
}
