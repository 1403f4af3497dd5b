// What each side gains if results improve. It is arithmetic on the record, and no forecast.
import type { Improvement } from "exploration-contracts";
import { format, multiply, rationalOf, toDouble } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { cellValue, percent } from "../../format.ts";
import type { Words } from "../answer/words.ts";
import { paymentsUnder, type Visible } from "../sheet/worked.ts";
import { isPercentage, type WrittenContract } from "../state/fee.ts";

const STEPS = 100;

/** A kind of result, with its part of all results. */
type Weighted = Visible & { weight: number; value: number };

/** One way in which results could improve, by a number of steps. */
interface Way {
  start: number;
  suppose(step: number): string;
  results(step: number): Weighted[];
}

/**
 * More results are of the best kind: up to twice as many, or a tenth if there were none.
 * Under a percentage the salaries stay as they are, since they are hers to set.
 */
function moreOfTheBest(kinds: Weighted[], isPerBase: boolean, { results }: Words): Way | undefined {
  const unitsIn = ({ base }: Weighted): number => (isPerBase && cellValue(base)) || 1;
  const worthOf = (kind: Weighted): number => kind.value / unitsIn(kind);
  const best = kinds.reduce((held, kind) => (worthOf(kind) > worthOf(held) ? kind : held));
  const today = best.weight;
  if (today === 1) return undefined;
  const moved = (step: number): number => (step / STEPS) * Math.min(1, (today || 0.1) / (1 - today));
  return {
    start: STEPS / 2,
    suppose: (step) =>
      `${percent(today + moved(step) * (1 - today))} of ${results} are “${best.name}”, in place of ${percent(today)}`,
    results: (step) =>
      kinds.flatMap((kind) => [
        { ...kind, weight: kind.weight * (1 - moved(step)) },
        { ...kind, name: best.name, weight: kind.weight * moved(step), value: worthOf(best) * unitsIn(kind) },
      ]),
  };
}

/** Every price or saving rises by one part, and its worth with it. Where they lie close together, the slider goes to a tenth. */
function higherBases(kinds: Weighted[], { base }: Words): Way {
  const bases = kinds.map((kind) => cellValue(kind.base) / (cellValue(kind.reference) || 1));
  const spread = Math.max(...bases) / bases.reduce((sum, each, k) => sum + kinds[k].weight * each, 0) - 1;
  const perMille = spread > 0.1 ? 5 : 1;
  return {
    start: Math.min(STEPS / 2, Math.round((1000 * spread) / perMille)),
    suppose: (step) => `the ${base} is ${percent((step * perMille) / 1000)} higher`,
    results(step): Weighted[] {
      const factor = { n: BigInt(1000 + step * perMille), d: 1000n };
      return kinds.map((kind) => ({
        ...kind,
        base: format(multiply(rationalOf(kind.base), factor)),
        value: kind.value * toDouble(factor),
      }));
    },
  };
}

export function IfBetter({ improvement, words }: { improvement: Improvement; words: Words }): JSX.Element | null {
  const [moved, setMoved] = useState<number>();
  const { current, fee } = improvement;
  const total = improvement.kinds.reduce((sum, { count }) => sum + count.value, 0);
  const kinds = improvement.kinds.map(({ name = "", feeBase, reference, count, principalValue }) => ({
    name,
    base: feeBase?.exact ?? "",
    reference: reference?.exact ?? "",
    weight: count.value / total,
    value: principalValue.value,
  }));
  const way = kinds.some(({ name }) => name !== "")
    ? moreOfTheBest(kinds, isPercentage(fee.contract), words)
    : kinds.every(({ base }) => base) && higherBases(kinds, words);
  if (!way) return null;
  const step = moved ?? way.start;
  const results = way.results(step);
  const payments = paymentsUnder(fee.contract as WrittenContract, results);
  const paid = results.reduce((sum, { weight }, k) => sum + weight * toDouble(payments[k]), 0);
  const worth = results.reduce((sum, { weight, value }) => sum + weight * value, 0);
  const change = (amount: number): string =>
    `${words.whole(Math.abs(amount) < 1e-9 * worth ? 0 : Math.abs(amount))} ${amount < -1e-9 * worth ? "less" : "more"}`;
  return (
    <div class="if-better stack">
      <h3>If results improve</h3>
      <input
        type="range"
        aria-label="How much results improve"
        aria-valuetext={way.suppose(step)}
        min={0}
        max={STEPS}
        value={step}
        onInput={(event) => setMoved(event.currentTarget.valueAsNumber)}
      />
      <p aria-live="polite">
        If {way.suppose(step)}, you keep <strong>{change(worth - paid - current.kept.value)}</strong> than today for
        each {words.result}, and {words.agent} is paid <strong>{change(paid - current.payment.value)}</strong>.{" "}
        <span class="hint">That is no forecast.</span>
      </p>
    </div>
  );
}
