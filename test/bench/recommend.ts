import assert from "node:assert/strict";
import { outsideOptionOf } from "../../solver/src/answers/deal.ts";
import { examples, readInstance, recommend } from "../../solver/src/index.ts";
import { risksOf } from "../../solver/src/uncertainty/risk.ts";
import { DEFAULT_UNCERTAINTY } from "../../solver/src/uncertainty/scenarios.ts";
import { brokenRules } from "../reference/plain.ts";
import { vectors } from "../support/helpers.ts";
import { figure, median, once, table } from "./measure.ts";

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

export function recommendations() {
  const rows = vectors("recommend").map(({ name, boxes, contract, options, todayMean, mean, expectedPayment }) => {
    const { result, ms } = timed({ boxes, contract }, options);
    const { shape, contract: fee, accepted } = result.recommended;
    assert(accepted);
    assert.deepEqual(brokenRules({ boxes: boxes.map(({ count, ...box }) => box) }, fee), []);
    const risk = freshRisk({ boxes, contract }, options, fee);
    const shortfall = (mean - risk.mean) / Math.min(mean, expectedPayment);
    const means = [todayMean, risk.mean, mean].map((amount) => Math.round(amount).toLocaleString("en"));
    return [name, shape, ...means, `${(100 * shortfall).toFixed(1)}%`, `${(100 * risk.acceptance).toFixed(1)}%`, ms];
  });
  const header = ["Instance", "Shape", "Today", "Recommended", "Reference", "Short by, of the stake", "Signed", "ms"];
  table("Recommendations", header, rows);
  table(
    "Recommendations for the examples",
    ["Example", "ms"],
    examples.map(({ id, instance }) => [id, timed(instance).ms]),
  );
}
