// Requests at and past the API's limits, for the tests and for the memory benchmark.
import { families, graded, opposedWithSizes, sources } from "./families.ts";
import { box } from "./helpers.ts";
import { toolCall } from "./uploads.ts";
import { workbook, workbookParts, zipped } from "./workbook.ts";

function primes(count, from) {
  const found = [];
  for (let n = from | 1; found.length < count; n += 2) {
    let divisor = 3;
    while (divisor * divisor <= n && n % divisor !== 0) divisor += 2;
    if (divisor * divisor > n) found.push(n);
  }
  return found;
}

const named = ({ boxes }, name) => ({
  boxes: boxes.map((box) => ({ ...box, prizes: box.prizes.map((prize) => ({ ...prize, name })) })),
});
const table = ({ boxes }) =>
  `box,c,p,a,b\n${boxes.flatMap((box, i) => box.prizes.map((prize) => [i, box.cost, ...Object.values(prize)].join())).join("\n")}`;
const rowsOf = ({ boxes }) => [
  ["box", "c", "p", "a", "b"],
  ...boxes.flatMap((box, i) => box.prizes.map((prize) => [i, box.cost, ...Object.values(prize)].map(Number))),
];
const sheet = (document) => workbook({ Boxes: { rows: rowsOf(document) } });
/** The largest table, with as much other text beside it as a workbook may keep. One wide letter doubles a text's size. */
const withNotes = (document) => {
  const parts = workbookParts({ Boxes: { rows: rowsOf(document) } });
  const notes = Array.from({ length: 8000 }, (_, k) => `<si><t>${k}${"候".padEnd(900, "a")}</t></si>`).join("");
  return zipped({ ...parts, "xl/sharedStrings.xml": parts["xl/sharedStrings.xml"].replace("</sst>", `${notes}$&`) });
};
const withPrimes = (m) => {
  const denominators = primes(2000 * m, 100_000);
  return {
    boxes: families.generic(2000, m).boxes.map((box, i) => ({
      ...box,
      prizes: box.prizes.map((prize, j) => ({
        ...prize,
        agentValue: `${prize.agentValue}00000/${denominators[i * m + j]}`,
      })),
    })),
  };
};

/** 20,000 copies with 100,000 prizes, which is the most that `count` may make. */
const mostCopies = (boxCount) => ({
  boxes: families.generic(boxCount, 5).boxes.map((box) => ({ ...box, count: 20_000 / boxCount })),
});

/** The most rows that a record may have, each with a base of its own. */
const longestRecord = (nameOf) => ({
  results: Array.from({ length: 20_000 }, (_, k) => ({
    name: nameOf(k),
    feeBase: 50_000.25 + 7 * k,
    principalValue: k % 6 ? 30_000 + 5 * k : 0,
  })),
  contract: { type: "tiered", tiers: [{ above: 0, share: "20%" }] },
});
const stayedOrLeft = (k) => (k % 6 ? "Stayed" : "Left");
const manyRows = () => ({
  boxes: [{ name: "候", count: 11_000, ...box(1, ...[10, 11, 12, 13, 14].map((value) => [0.2, 0, value])) }],
});
const noBody = () => undefined;

/** These take long, and many search until the budget is spent, so only the benchmark sends them. */
export const longRequests = [
  ["2,000 x 10, excess fee and payable", "/v1/contracts/fee?shape=excess&unit=1", () => families.cents(2000, 10), 200],
  [
    "2,000 x 6, highest effort and payable",
    "/v1/contracts/optimal?effort=10000&unit=0.01",
    () => named(families.cents(2000, 6), "候補".repeat(15)),
    200,
  ],
  [
    "2,000 x 6, 3 picks, highest effort and payable",
    "/v1/contracts/optimal?effort=10000&unit=0.01&picks=3",
    () => named(families.cents(2000, 6), "候補".repeat(15)),
    200,
  ],
  ["3 wide boxes, highest effort", "/v1/contracts/optimal?effort=10000", () => opposedWithSizes([30, 6, 2], 2), 200],
  ["2,000 x 10 as a workbook, read", "/v1/read", () => sheet(families.cents(2000, 10)), 200],
  ["2,000 x 10 as a workbook with notes, read", "/v1/read", () => withNotes(families.cents(2000, 10)), 200],
  ["11,000 copies of 5 prizes, as CSV", "/v1/evaluate?share=0.5&format=csv", manyRows, 200],
  ["11,000 copies of 5 prizes, as LaTeX", "/v1/evaluate?share=0.5&format=latex&copies=listed", manyRows, 200],
  [
    "940 copies of 50 prizes with a long name, as LaTeX",
    "/v1/evaluate?share=0.5&format=latex&copies=listed",
    () => ({
      boxes: [{ name: "候".repeat(45), count: 940, ...box(1, ...Array.from({ length: 50 }, (_, j) => [0.02, 0, j])) }],
    }),
    200,
  ],
  ["20,000 results, improve by name", "/v1/improve", () => longestRecord(stayedOrLeft), 200],
  ["20,000 results, improve by base", "/v1/improve?payOn=base", () => longestRecord(stayedOrLeft), 200],
  ["20,000 results with a name each, improve", "/v1/improve?payOn=base", () => longestRecord((k) => `候 ${k}`), 200],
  ["2,000 x 10, improve", "/v1/improve?contract=commission:20%25", () => families.cents(2000, 10), 200],
  ["2,000 x 10, generate", "/v1/instances/ties?boxes=2000&prizes=10", noBody, 200],
  ["2,000 x 10, generate as CSV", "/v1/instances/ties?boxes=2000&prizes=10&format=csv", noBody, 200],
  ["2,000 x 10, generate as LaTeX", "/v1/instances/ties?boxes=2000&prizes=10&format=latex", noBody, 200],
  ["Example 14 with 10,000 digits, generate", "/v1/instances/example-14?boxes=10000&k=2499", noBody, 200],
  [
    "2,000 x 10 with long names, read by a tool",
    "/v1/mcp",
    () => toolCall("read", named(families.cents(2000, 10), "候".padEnd(150, "a"))).body,
    200,
  ],
  ["12 prize names, highest effort", "/v1/contracts/fee?shape=outcome&effort=10000", () => graded(6, 12), 200],
  ["5 prize names, highest effort", "/v1/contracts/fee?shape=outcome&effort=10000", () => graded(8, 5, 2), 200],
  ["1,000 x 10, stress", "/v1/stress?share=0.3&scenarios=1000000", () => families.cents(1000, 10), 200],
  [
    "4 x 2,500 copies, 50 picks, compare with uncertainty",
    "/v1/compare?uncertainty=0.1&picks=50",
    () => sources(2500, 1, 3000),
    200,
  ],
  ["4 x 5,000 copies, compare with uncertainty", "/v1/compare?uncertainty=0.1&unit=1", () => mostCopies(4), 200],
  ["2,000 x 10 copies, compare with uncertainty", "/v1/compare?uncertainty=0.1&unit=1", () => mostCopies(2000), 422],
  ["1,000 x 10, 50 picks, stress", "/v1/stress?share=0.3&picks=50", () => families.cents(1000, 10), 200],
  ["2,000 x 10, recommend", "/v1/recommend?contract=flat:100&tiers=500", () => families.cents(2000, 10), 422],
  ["4 x 2,500 copies, 3 picks, recommend", "/v1/recommend?picks=3", () => sources(2500), 200],
  ["4 x 2,500 copies, 3 picks, simulate", "/v1/simulate?picks=3&runs=1000", () => sources(2500), 200],
  [
    "2,000 x 10, optimal under a deal",
    "/v1/contracts/optimal?agentMinimum=300&retainer=10&maximum=900&unit=1",
    () => families.cents(2000, 10),
    200,
  ],
  [
    "4 x 2,500 copies, 3 picks, compare under a deal",
    "/v1/compare?picks=3&agentMinimum=current&retainer=1000&maximum=30000&uncertainty=0.1&unit=auto",
    () => sources(2500),
    422,
  ],
  ["2,000 x 10, robust", "/v1/contracts/robust", () => families.cents(2000, 10), 200],
  [
    "2,000 x 10, compare with uncertainty",
    "/v1/compare?uncertainty=0.1&tiers=500,1000",
    () => families.cents(2000, 10),
    200,
  ],
];

/** Name, path, a function that makes the body, and the status. A refusal here is by the budget. */
export const largeRequests = [
  ["2,000 x 10, evaluate", "/v1/evaluate?share=0.3", () => families.cents(2000, 10), 200],
  ["2,000 x 10 as a table, linear", "/v1/contracts/linear", () => table(families.cents(2000, 10)), 200],
  [
    "2,000 x 10, optimal and payable",
    "/v1/contracts/optimal?unit=0.01",
    () => named(families.cents(2000, 10), "候補".repeat(15)),
    200,
  ],
  ["2,000 x 10 as a workbook, linear", "/v1/contracts/linear", () => sheet(families.cents(2000, 10)), 200],
  ["1,000 x 10 with 17 digits, optimal", "/v1/contracts/optimal", () => families.doubles(1000, 10), 200],
  ["2,000 x 10 with 40 digits as a table, optimal", "/v1/contracts/optimal", () => table(families.long(2000, 10)), 422],
  ["2,000 x 10 with 40 digits, evaluate", "/v1/evaluate", () => families.long(2000, 10), 200],
  ["4 x 2,500 copies, 3 picks, optimal and payable", "/v1/contracts/optimal?picks=3&unit=1", () => sources(2500), 200],
  ["4 x 5,000 copies, evaluate", "/v1/evaluate?share=0.3", () => mostCopies(4), 422],
  ["a million runs with 20 picks", "/v1/simulate?runs=1000000&share=0.3&picks=20", () => families.cents(200, 10), 422],
  ["2 x 10,000, optimal", "/v1/contracts/optimal", () => families.generic(2, 10_000), 200],
  ["100 x 10, highest effort", "/v1/contracts/optimal?effort=10000", () => families.generic(100, 10), 200],
  ["2,000 x 10, a million runs", "/v1/simulate?runs=1000000&share=0.3", () => families.generic(2000, 10), 200],
  [
    "2,000 prime denominators",
    "/v1/contracts/linear",
    () => ({ boxes: primes(2000, 1000).map((d, i) => box(1, [`1/${d}`, i, 9000], [`${d - 1}/${d}`, 0, 0])) }),
    200,
  ],
  ["20,000 prime denominators", "/v1/contracts/linear?curve=true", () => withPrimes(10), 422],
  [
    "20,000 prime denominators in one box",
    "/v1/evaluate?normalize=true",
    () => ({ boxes: [box(1, ...primes(20_000, 1000).map((d) => [`1/${d}`, 1, d]))] }),
    422,
  ],
  ["2,000 x 10, whole curve", "/v1/contracts/linear?curve=true", () => families.generic(2000, 10), 422],
  [
    "short numbers that expand to 9,000 digits",
    "/v1/evaluate",
    () => ({ boxes: [box(1, ...Array.from({ length: 20_000 }, (_, j) => ["1/20000", `${j + 1}e-9000`, 1]))] }),
    422,
  ],
  ["a share of 9,000 digits", "/v1/evaluate?share=1e-9000", () => families.generic(2000, 10), 422],
  [
    "long names, copied",
    "/v1/evaluate",
    () => named({ boxes: [{ ...families.generic(1, 10).boxes[0], count: 2000 }] }, "\u0001".repeat(200)),
    422,
  ],
  [
    "a million long runs",
    "/v1/simulate?runs=1000000",
    () => ({ boxes: [{ ...box(0, ["1e-6", 1, 1], [0.999999, 0, 0]), count: 2000 }] }),
    422,
  ],
];
