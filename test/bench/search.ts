import { readFileSync } from "node:fs";
import { spent, UNITS_PER_MS } from "../../solver/src/base/budget.ts";
import {
  compare,
  evaluate,
  examples,
  InputError,
  optimalContract,
  optimalFee,
  optimalLinearContract,
  robustContract,
  simulate,
  stress,
} from "../../solver/src/index.ts";
import { toDouble } from "../../solver/src/numbers/double.ts";
import { rationalOf } from "../../solver/src/numbers/rational.ts";
import { families, opposedWithSizes, SHAPES_OF_24, sources } from "../support/families.ts";
import { figure, median, once, proofRow, sideBySide, table } from "./measure.ts";

export function proofs() {
  const row = (title, documents, effort = 1) =>
    proofRow(title, documents, (document) => optimalContract(document, { method: "general", effort }));
  const seeded = (name, n, m, count) => Array.from({ length: count }, (_, seed) => families[name](n, m, seed + 1));
  const wide = Array.from({ length: 150 }, (_, k) => k + 1).flatMap((seed) =>
    [
      [12, 12],
      [8, 8, 8],
      [14 + (seed % 10), 10 - (seed % 10)],
    ].map((sizes) => opposedWithSizes(sizes, seed)),
  );
  table(
    "Proofs and gaps",
    ["Instances", "Proven", "Median gap", "Worst gap", "Median ms"],
    [
      ...["generic", "ties", "opposed"].map((name) =>
        row(
          `24 prizes, ${name}`,
          SHAPES_OF_24.flatMap(([n, m]) => seeded(name, n, m, 25)),
        ),
      ),
      row("24 prizes, opposed, in 2 or 3 boxes", wide),
      ...[1, 10].map((effort) =>
        row(`24 prizes, the hardest known, effort ${effort}`, [readFileSync("test/fixtures/hardest-24.csv")], effort),
      ),
      ...["generic", "ties", "opposed"].map((name) => row(`10 x 4, ${name}`, seeded(name, 10, 4, 100))),
      ...[
        [20, 5, 41],
        [40, 5, 15],
        [100, 10, 21],
        [1000, 10, 5],
        [50, 20, 9],
        [10, 50, 9],
      ].map(([n, m, count]) => row(`${figure(n)} x ${m}, generic`, seeded("generic", n, m, count))),
      ...[
        [20, 20],
        [4, 50],
        [2, 50],
      ].map(([n, m]) => row(`${n} x ${m}, opposed`, seeded("opposed", n, m, 5))),
    ],
  );
}

/** The options for a deal that the instance's free optimum breaks. */
function dealFor(document, { minimum, maximum }) {
  const options = {};
  const best = () => optimalContract(document, { ...options, effort: 0.1 });
  if (minimum) {
    // The hard minimums are near the surplus that the free optimum wastes. Far above it, the first best is the answer.
    const { agentUtility, principalUtility, benchmarks } = best();
    const wasted = benchmarks.firstBest.value - agentUtility.value - principalUtility.value;
    const more = Math.min(1.5 * wasted + principalUtility.value / 1000, principalUtility.value / 2);
    options.agentMinimum = (agentUtility.value + more).toPrecision(7);
  }
  if (maximum) {
    const payments = new Set(best().contract.payments.flat());
    const highest = Math.max(...[...payments].map((payment) => toDouble(rationalOf(payment))));
    options.maximum = Math.ceil(highest / 2) || 1;
  }
  return options;
}

/** The best contract with any payments under a deal, with several picks, and with many copies. */
export function held() {
  const seeded = (count, make) => Array.from({ length: count }, (_, seed) => make(seed + 1));
  const row = (title, documents, deal, picks) => {
    const cases = documents.map((document) => ({ picks, ...document })).map((each) => [each, dealFor(each, deal)]);
    return proofRow(title, cases, ([document, options]) => optimalContract(document, options));
  };
  const sized = (what, name, n, m, count, deal, picks) =>
    row(
      `${what}, ${n} x ${m}, ${name}`,
      seeded(count, (seed) => families[name](n, m, seed)),
      deal,
      picks,
    );
  const copies = seeded(5, (seed) => sources(400, seed, 8000));
  const minimum = { minimum: true };
  const maximum = { maximum: true };
  table(
    "Any payments under a deal, with picks, and with copies",
    ["Instances", "Proven", "Median gap", "Worst gap", "Median ms"],
    [
      row(
        "Minimum, the examples",
        examples.map(({ instance }) => instance),
        minimum,
      ),
      ...["generic", "ties", "opposed"].map((name) => sized("Minimum", name, 10, 4, 20, minimum)),
      sized("Minimum", "generic", 100, 10, 3, minimum),
      sized("Maximum", "generic", 10, 4, 20, maximum),
      sized("Maximum", "opposed", 10, 4, 3, maximum),
      sized("Maximum", "generic", 100, 10, 3, maximum),
      sized("Minimum and maximum", "generic", 10, 4, 9, { ...minimum, ...maximum }),
      ...["generic", "opposed"].map((name) => sized("3 picks", name, 5, 3, 20, {}, 3)),
      sized("3 picks", "generic", 10, 4, 7, {}, 3),
      sized("3 picks", "opposed", 10, 4, 3, {}, 3),
      sized("3 picks", "generic", 10, 50, 3, {}, 3),
      sized("3 picks", "generic", 100, 10, 3, {}, 3),
      row("4 sources of 400 copies", copies, {}),
      row("The same with 3 picks", copies, {}, 3),
      row("The same with 3 picks and a minimum", copies, minimum, 3),
    ],
  );
}

/** Measured time for each counted millisecond, with reading and writing included. */
export function counter() {
  const limits = { work: 1500 };
  const ratio = (operation, document, options) => {
    const text = JSON.stringify(document);
    const task = () => {
      try {
        JSON.stringify(operation(text, options, { limits }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const before = spent();
    const first = once(task).ms;
    const counted = Math.min(limits.work, (spent() - before) / UNITS_PER_MS);
    return figure(
      (first > 150 ? median([once(task).ms, once(task).ms, once(task).ms]) : sideBySide(task)[0]) / counted,
    );
  };
  const rows = Object.entries(families).map(([name, family]) => [
    name,
    ratio(evaluate, family(1000, 10), { share: 0.25 }),
    ratio(optimalLinearContract, family(1000, 10), {}),
    ratio(optimalLinearContract, family(30, 5), { curve: true }),
    ...[
      [5, 4],
      [30, 6],
      [1000, 10],
    ].map(([n, m]) => ratio(optimalContract, family(n, m), {})),
    ratio(simulate, family(30, 5), { share: 0.25, runs: 200_000 }),
    ratio(optimalFee, family(30, 5), { shape: "excess" }),
    ratio(stress, family(30, 5), { share: 0.25 }),
    ratio(robustContract, family(5, 4), {}),
  ]);
  table(
    "The work counter",
    [
      "Family",
      "Evaluate",
      "Linear",
      "Curve",
      "Best 5 x 4",
      "Best 30 x 6",
      "Best 1,000 x 10",
      "Simulate",
      "Fee",
      "Stress",
      "Robust",
    ],
    rows,
  );
}

export function shipped() {
  const rows = examples.map(({ id, instance }) => {
    const bytes = new TextEncoder().encode(JSON.stringify(instance));
    const calls = [
      [evaluate, {}],
      [optimalLinearContract, { curve: true }],
      [optimalContract, {}],
      [optimalContract, { unit: 0.01 }],
      [simulate, { share: 0.5 }],
      [compare, {}],
      [stress, { share: 0.5 }],
      [robustContract, {}],
      [compare, { uncertainty: 0.1 }],
    ];
    return [
      id,
      ...sideBySide(
        ...calls.map(
          ([operation, options]) =>
            () =>
              JSON.stringify(operation(bytes, options)),
        ),
      ).map(figure),
    ];
  });
  table(
    "The examples",
    [
      "Example, ms",
      "Evaluate",
      "Curve",
      "Best",
      "Payable",
      "Simulate",
      "Compare",
      "Stress",
      "Robust",
      "Compare, uncertain",
    ],
    rows,
  );
}
