// Small inputs that stand for much work are counted as that, so a server's budget ends them.
import { expect, test } from "vitest";
import { readInstance } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";

const rows = (count, row) => Array(count).fill(row);
const long = "x".repeat(20_000);

/** Each input is made of `size` repeats. With few it is read or refused on its merits, and with many for its work. */
test.for([
  ["one long text in many cells", (size) => [[["box", "cost", "p", "b", "note"], ...rows(size, ["A", 1, 1, 1, long])]]],
  ["ditto marks under a long name", (size) => [[`box,cost,p,b\n${long},1,1,1`, ...rows(size, "〃,1,1,1")].join("\n")]],
  ["stray quotes", (size) => [`box,cost,p,b\n"${'x"'.repeat(100 * size)}`]],
  [
    "unknown keys",
    (size) => [{ boxes: [Object.fromEntries(Array.from({ length: 50 * size }, (_, k) => [`k${k}`, 1]))] }],
  ],
  [
    "a log whose names grow when they are compared",
    (size) => [
      ["box,cost,prize,value", "A,1,,0", ...rows(size / 2, `A,1,${"\uFDFA".repeat(100)},1`)].join("\n"),
      { layout: "trials" },
    ],
  ],
  ["a long list of rows", (size) => ["box,cost,p,b\nA,1,1,1", { skipRows: rows(100 * size, 9).join(",") }]],
  ["many headings of many words", (size) => [rows(20, rows(size / 2, "a b c").join(",")).join("\n")]],
])("%s", ([, make]) => {
  const codeAt = (size) => {
    const [input, options] = make(size);
    // No input here is sound: the last option has each refused, once it has been read.
    return refusal(() => readInstance(input, { ...options, contract: "?" }, { limits: { work: 30 } })).issues[0].code;
  };
  expect([codeAt(2), codeAt(1000)]).toEqual([expect.not.stringMatching(/limit$/), "work-limit"]);
});

test.for([
  [{ boxes: 5000 }, "/boxes/5000"],
  [{ prizes: 5000 }, "/boxes/2500"],
])("lists that are longer than the limit of %j are refused before a box is read", ([limits, pointer]) => {
  const prize = { probability: 0.5, principalValue: 1 };
  const boxes = rows(6000, { cost: 1, prizes: [prize, prize] });
  const { issues } = refusal(() => readInstance({ boxes }, {}, { limits: { ...limits, work: 1 } }));
  expect(issues).toMatchObject([{ code: "instance-too-large", pointer }]);
});
