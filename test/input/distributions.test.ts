// Boxes with a distribution in place of prizes, against closed forms and against sums over a fine grid.
import { expect, test } from "vitest";
import { evaluate, readInstance, toDocument } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";

const prizesOf = (box) => toDocument({ boxes: [{ cost: 1, ...box }] }).boxes[0].prizes;
const valuesOf = (principalValue, points) =>
  prizesOf({ principalValue, points }).map((prize) => Number(prize.principalValue));
const sixDigits = (x) => Number(x.toPrecision(6));

test("uniform on 0 to 100 with a cost of 8 has a fair cap of 60", () => {
  const { boxes, notices } = evaluate({ boxes: [{ cost: 8, principalValue: 0, agentValue: { uniform: [0, 100] } }] });
  expect([boxes[0].fairCap.exact, boxes[0].prizes.length]).toEqual(["60", 20]);
  expect(notices).toContainEqual(expect.objectContaining({ code: "distribution-sliced", pointer: "/boxes/0" }));
});

test.for([
  [{ uniform: [0, 1] }, 3, [1 / 6, 1 / 2, 5 / 6]],
  [{ uniform: ["-30", 10] }, 2, [0, 2.5]],
  [{ uniform: [7, 7] }, 2, [7, 7]],
  [{ normal: [100, 10] }, 2, [100 - 10 * Math.sqrt(2 / Math.PI), 100 + 10 * Math.sqrt(2 / Math.PI)]],
  [{ normal: [0, 1] }, 1, [1 / Math.sqrt(2 * Math.PI)]],
  [{ normal: [5, 0] }, 2, [5, 5]],
  [{ normal: [-100, 3] }, 2, [0, 0]],
  [{ lognormal: [100, 40] }, 1, [100]],
  [{ lognormal: [100, 0] }, 2, [100, 100]],
])("%j in %i slices", ([distribution, points, means]) => {
  expect(valuesOf(distribution, points)).toEqual(means.map(sixDigits));
});

const SPREAD = Math.sqrt(Math.log(1 + 0.4 ** 2));

test.for([
  [{ normal: [10, 20] }, (z) => Math.max(0, 10 + 20 * z)],
  [{ lognormal: [100, 40] }, (z) => 100 * Math.exp(SPREAD * z - SPREAD ** 2 / 2)],
])("the slices of %j have the means that a sum over a fine grid gives", ([distribution, valueAt]) => {
  const [points, step] = [7, 1e-5];
  const sums = Array(points).fill(0);
  for (let z = -8, below = 0; z < 8; z += step) {
    const chance = (step * Math.exp(-(z ** 2) / 2)) / Math.sqrt(2 * Math.PI);
    sums[Math.min(points - 1, Math.floor(points * (below + chance / 2)))] += points * chance * valueAt(z);
    below += chance;
  }
  expect(valuesOf(distribution, points)).toEqual(sums.map((sum) => expect.closeTo(sum, 2)));
});

test("two distributions are independent, and a number stays exact", () => {
  const both = prizesOf({ points: 2, principalValue: { uniform: [0, 4] }, agentValue: { uniform: [0, 8] } });
  expect(both.map((prize) => Object.values(prize).join())).toEqual(["0.25,1,2", "0.25,1,6", "0.25,3,2", "0.25,3,6"]);
  expect(prizesOf({ principalValue: "1/3" })).toEqual([{ probability: "1", principalValue: "1/3", agentValue: "0" }]);
});

const uniform = { uniform: [0, 1] };

test.for([
  [{ principalValue: { uniform: [2, 1] } }, "invalid-distribution", "/principalValue/uniform"],
  [{ principalValue: { normal: [1, -1] } }, "invalid-distribution", "/principalValue/normal"],
  [{ principalValue: { normal: [1] } }, "invalid-distribution", "/principalValue/normal"],
  [{ principalValue: { normal: [1, "1e400"] } }, "invalid-distribution", "/principalValue/normal"],
  [{ principalValue: { normal: [[1], null] } }, "invalid-distribution", "/principalValue/normal"],
  [{ principalValue: 1, agentValue: { lognormal: [0, 1] } }, "invalid-distribution", "/agentValue/lognormal"],
  [{ principalValue: { ...uniform, normal: [0, 1] } }, "invalid-distribution", "/principalValue"],
  [{ principalValue: {} }, "invalid-distribution", "/principalValue"],
  [{ principalValue: { gauss: [0, 1] } }, "unknown-key", "/principalValue/gauss"],
  [{ principalValue: -1 }, "negative-number", "/principalValue"],
  [{ agentValue: uniform }, "missing-key", "/principalValue"],
  [{ principalValue: uniform, points: 2.5 }, "not-whole", "/points"],
  [{ principalValue: uniform, prizes: [{ probability: 1, principalValue: 1 }] }, "unknown-key", "/principalValue"],
  [{ principalValue: uniform, agentValue: uniform, points: 1e6 }, "instance-too-large", ""],
  [{ principalValue: uniform, points: "1e30" }, "instance-too-large", ""],
])("%j is refused", ([box, code, place]) => {
  expect(refusal(() => readInstance({ boxes: [{ cost: 1, ...box }] })).issues).toMatchObject([
    { code, pointer: `/boxes/0${place}` },
  ]);
});
