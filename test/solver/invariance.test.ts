import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalContract, optimalLinearContract } from "../../solver/src/index.ts";
import { F } from "../reference/model.ts";
import { classes, instances } from "../support/arbitraries.ts";
import { box } from "../support/helpers.ts";

function answers(boxes, scale = 1) {
  const friendly = evaluate({ boxes }, { share: "1/3" });
  const linear = optimalLinearContract({ boxes });
  const optimal = optimalContract({ boxes });
  const hostile = evaluate({ boxes }, { share: "1/3", ties: "adversarial" });
  const money = [
    friendly.agentUtility,
    ...[friendly, hostile, linear, optimal].map((result) => result.principalUtility),
  ];
  return [
    linear.contract.share,
    optimal.optimality.method,
    optimal.optimality.proven,
    ...money.map(({ exact }) => F(exact).div(scale).toFraction()),
  ];
}

const eachBox = (change) => (boxes) => boxes.map((box, i) => ({ ...box, prizes: change(box.prizes, i) }));
const half = (prize) => ({ ...prize, probability: F(prize.probability).div(2).toFraction() });
const anyInstance = fc.oneof(instances(), ...Object.values(classes).map((instancesOf) => instancesOf(4)));

test.for([
  ["reordering boxes", (boxes) => boxes.toReversed()],
  ["reordering prizes", eachBox((prizes, i) => (i % 2 ? prizes.toReversed() : [...prizes.slice(1), prizes[0]]))],
  [
    "splitting a prize",
    eachBox(([first, ...rest], i) => (i % 2 ? [first, ...rest] : [half(first), ...rest, half(first)])),
  ],
  [
    "an impossible prize",
    eachBox((prizes, i) => [{ probability: 0, agentValue: 50 + i, principalValue: 70 }, ...prizes]),
  ],
  ["a worthless box", (boxes) => [box(0, [1, 0, 0]), ...boxes, box(100, [0.5, 9, 9], [0.5, 1, 30])]],
])("%s changes no answer", async ([, change]) => {
  await fc.assert(fc.property(anyInstance, ({ boxes }) => void expect(answers(change(boxes))).toEqual(answers(boxes))));
});

test.for([
  ["1e9", F(10).pow(9)],
  ["1e-9", F(10).pow(-9)],
  ["1e200", F(10).pow(200)],
  ["1e-400", F(10).pow(-400)],
])("scaling all money by %s scales every utility", async ([, scale]) => {
  const times = (x) => F(x).mul(scale).toFraction();
  const scaled = (boxes) =>
    eachBox((prizes) =>
      prizes.map((p) => ({ ...p, agentValue: times(p.agentValue), principalValue: times(p.principalValue) })),
    )(boxes.map((box) => ({ ...box, cost: times(box.cost) })));
  await fc.assert(
    fc.property(anyInstance, ({ boxes }) => void expect(answers(scaled(boxes), scale)).toEqual(answers(boxes))),
  );
});
