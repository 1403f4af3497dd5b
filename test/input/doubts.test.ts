// Each doubt has a code, a place, and a remedy for each reading.
import { expect, test } from "vitest";
import { DOUBT_CODES } from "../../solver/src/base/codes/doubts.ts";
import { evaluate, readInstance, toCsv, toDocument } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";
import { readingsOf, strictly } from "../support/remedies.ts";
import { workbook, workbookParts, zipped } from "../support/workbook.ts";

const HEADER = ["box", "cost", "p", "b"];
const book = (rows, more) => workbook({ Fees: { rows: [HEADER, ...rows], ...more } });
/** A workbook that asks for its formulas to be calculated when it is opened. */
function uncalculated(row) {
  const parts = workbookParts({ Fees: { rows: [HEADER, row] } });
  const asking = parts["xl/workbook.xml"].replace("</sheets>", '$&<calcPr fullCalcOnLoad="1"/>');
  return zipped({ ...parts, "xl/workbook.xml": asking });
}
const struck = (cells) => cells.map((value) => ({ value, isStruck: true }));
const [LOG, ESTIMATES, FUNNEL] = ["trials", "estimates", "funnel"].map((layout) => ({ layout }));
// Many of these logs are too short to have a failure, which would be a second doubt.
const TRIALS = { ...LOG, successIf: "any" };

/** Like "A 1: 5@0.5 0@0.5; B×2 1: 7@1", for each box's name, copies, cost, and values at their chances. */
const brief = (instance) =>
  toDocument(instance)
    .boxes.map(
      ({ name, count, cost, prizes }) =>
        `${name}${count ? `×${count}` : ""} ${cost}: ${prizes.map((prize) => `${prize.principalValue}@${prize.probability}`).join(" ")}`,
    )
    .join("; ");

/** The code, the input and its options, the row, and the reading of each remedy. */
const DOUBTS = [
  [
    "other-sheet",
    workbook({
      Fees: { rows: [HEADER, ["A", 1, 1, 5]] },
      Ours: {
        rows: [
          ["box", "cost", "Odds", "b"],
          ["B", 2, 0.5, 6],
        ],
      },
    }),
    { remainder: true },
    undefined,
    ["A 1: 5@1", "B 2: 6@0.5 0@0.5"],
  ],
  ["rival-columns", 'box,cost,p,b,"Value (old, net: 2)"\nA,1,1,5,6', {}, 1, ["A 1: 5@1", "A 1: 6@1"]],
  [
    "unread-columns",
    "box,cost,p,b,Openings\nA,1,1,5,2",
    {},
    1,
    ["A 1: 5@1", "A×2 1: 5@1", "A 1: 5@1", "A 1: 5@1", "A 1: 5@1"],
  ],
  ["cost-or-spend", "Source,Leads,Deals,Cost,principalValue\nA,4,4,8,5", FUNNEL, 1, ["A×4 8: 5@1", "A×4 2: 5@1"]],
  [
    "copies-or-times",
    "box,cost,b,Count\nA,1,5,3\nA,5,0,",
    TRIALS,
    1,
    ["A×3 3: 5@0.5 0@0.5", "A 2: 5@0.75 0@0.25", "A 3: 5@0.5 0@0.5"],
  ],
  [
    "hidden-column",
    workbook({
      Fees: {
        rows: [
          [...HEADER, "count"],
          ["A", 1, 1, 5, 2],
        ],
        hiddenColumns: [5],
      },
    }),
    {},
    1,
    ["A×2 1: 5@1", "A 1: 5@1"],
  ],
  [
    "hidden-rows",
    book(
      [
        ["A", 1, 1, 5],
        ["B", 1, 1, 6],
      ],
      { hiddenRows: [3] },
    ),
    {},
    3,
    ["A 1: 5@1; B 1: 6@1", "A 1: 5@1"],
  ],
  ["struck-rows", book([["A", 1, 1, 5], struck(["B", 1, 1, 6])]), {}, 3, ["A 1: 5@1", "A 1: 5@1; B 1: 6@1"]],
  [
    "struck-rows",
    book([
      ["A", 1, 1, 5],
      [...struck(["B"]), 1, 1, 6],
    ]),
    {},
    3,
    ["A 1: 5@1; B 1: 6@1", "A 1: 5@1"],
  ],
  ["row-above-header", "B,2,1,7\nbox,cost,p,b\nA,1,1,5", {}, 1, ["A 1: 5@1"]],
  [
    "second-table",
    "box,cost,p,b\nA,1,1,5\n\nbox,cost,p,b\nB,1,1,6",
    {},
    4,
    ["A 1: 5@1; B 1: 6@1", "A 1: 5@1", "B 1: 6@1"],
  ],
  [
    "possible-total",
    "box,cost,p,b\nA,1,1,5\nB,3,1,9\nMedian,2,1,7",
    {},
    4,
    ["A 1: 5@1; B 3: 9@1", "A 1: 5@1; B 3: 9@1; Median 2: 7@1"],
  ],
  [
    "possible-total",
    "box,cost,b\nA,1,5\nA,3,9\nTotal spend,4,14",
    TRIALS,
    4,
    ["A 2: 5@0.5 9@0.5", "A 2: 5@0.5 9@0.5; Total spend 4: 14@1"],
  ],
  [
    "possible-total",
    "box,cost,b\nA,1,5\nA,3,9\nZ,4,14",
    TRIALS,
    4,
    ["A 2: 5@0.5 9@0.5; Z 4: 14@1", "A 2: 5@0.5 9@0.5"],
  ],
  [
    "similar-names",
    "box,cost,b\nFiar,1,5\nFair,1,0\nFair,1,0",
    TRIALS,
    3,
    ["Fiar 1: 5@1; Fair 1: 0@1", "Fair 1: 5@1/3 0@2/3"],
  ],
  ["ditto-marks", "box,cost,b\nA,1,5\n〃,1,0\nA,1,0", TRIALS, 3, ["A 1: 5@1/3 0@2/3", "A 1: 5@0.5 0@0.5; 〃 1: 0@1"]],
  ["error-as-name", "box,cost,p,b\nA,1,1,5\n#REF!,1,1,6", {}, 3, ["A 1: 5@1; #REF! 1: 6@1", "A 1: 5@1"]],
  ["unclear-scale", 'box,cost,p,"b (thousands, net)"\nA,1,1,5', {}, 1, ["A 1: 5000@1", "A 1: 5@1"]],
  ["unclear-scale", "box,cost,p,Value (B)\nA,1,1,5", {}, 1, ["A 1: 5@1", "A 1: 5000000000@1"]],
  ["unclear-scale", "box,cost (per thousand),p,b\nA,1,1,5", {}, 1, ["A 1: 5@1", "A 1000: 5@1"]],
  ["scale-in-format", book([["A", 1, 1, { value: 5, format: '0.0" Mio."' }]]), {}, 1, ["A 1: 5000000@1", "A 1: 5@1"]],
  ["scale-above-header", ",,,kEUR\nbox,cost,p,b\nA,1,1,5", {}, 2, ["A 1: 5000@1", "A 1: 5@1"]],
  ["scale-above-header", "Amounts in millions\nbox,cost,p,b\nA,1,1,5", {}, 1, ["A 1: 5@1", "A 1000000: 5000000@1"]],
  [
    "scale-above-header",
    ",,Saving (k€),,\nbox,cost,low,likely,high\nA,1,2,2,2",
    ESTIMATES,
    1,
    ["A 1: 2@0.3 2@0.4 2@0.3", "A 1000: 2000@0.3 2000@0.4 2000@0.3", "A 1: 2000@0.3 2000@0.4 2000@0.3"],
  ],
  [
    "percent-or-fraction",
    "box,cost,p (%),b\nA,1,0.5,5",
    { remainder: true },
    1,
    ["A 1: 5@0.005 0@0.995", "A 1: 5@0.5 0@0.5"],
  ],
  ["scale-above-header", "box,cost,p,b,Unit\nA,1,1,5,kEUR", {}, 2, ["A 1: 5@1", "A 1000: 5000@1"]],
  ["second-table", "box,cost,b\nA,1,5\nBox,Cost,B\nA,3,5", TRIALS, 3, ["A 2: 5@1", "A 1: 5@1", "A 3: 5@1"]],
  [
    "similar-names",
    "box,cost,b\nAds,1,5\nAds,1,5\nAdds,1,0",
    TRIALS,
    4,
    ["Ads 1: 5@1; Adds 1: 0@1", "Ads 1: 5@2/3 0@1/3"],
  ],
  ["unclear-scale", 'box,cost,p,"b (Tier B, USD)"\nA,1,1,5', {}, 1, ["A 1: 5@1", "A 1: 5000000000@1"]],
  [
    "formula-stores-zero",
    uncalculated(["A", { value: 2, formula: "1+1" }, 1, { value: 0, formula: "3*3" }]),
    {},
    2,
    ["A 2: 0@1"],
  ],
  ["percentage-as-money", "box,cost,p,b\nA,1,1,5\nB,1,1,50%", {}, 3, ["A 1: 5@1; B 1: 0.5@1", "A 1: 5@1"]],
  ["time-as-money", "box,cost (working days),p,b\nA,1,1,5", {}, 1, ["A 1: 5@1"]],
  ["unclear-decimal-mark", "box;cost;p;b\nA;1;1;9.000 €", {}, 2, ["A 1: 9000@1", "A 1: 9@1"]],
  ["unclear-decimal-mark", "box;cost;p;b\nA;1;0.5;0\nA;1;0.5;9.000", {}, 3, ["A 1: 0@0.5 9@0.5"]],
  ["unclear-decimal-mark", "box;cost;p;b\nA;0,5;1;$1,500", {}, 2, ["A 0.5: 1.5@1"]],
  ["trial-without-cost", "box,cost,b\nA,3,5\nA,3,5\nA,-,5", TRIALS, 4, ["A 2: 5@1", "A 3: 5@1"]],
  ["trial-without-cost", "box,cost,b\nA,3,5\nA,3,5\nA,,5", TRIALS, 4, ["A 3: 5@1", "A 2: 5@1"]],
  ["single-trials", "box,principalValue,cost\nA,5,4\nB,7,3", TRIALS, 2, ["A 4: 5@1; B 3: 7@1"]],
  ["one-or-all", "Source,Leads,Deals,Spend,Value\nA,4,2,8,6", FUNNEL, 1, ["A×4 2: 6@0.5 0@0.5", "A×4 2: 3@0.5 0@0.5"]],
  [
    "rows-of-one-source",
    "Source,Leads,Deals,Spend,principalValue\nA,2,1,4,6\nA,8,1,6,6",
    FUNNEL,
    3,
    ["A×10 1: 6@0.2 0@0.8", "A×8 0.75: 6@0.125 0@0.875"],
  ],
  [
    "status-column",
    "box,cost,b,Stage\nA,1,5,Won\nA,1,5,Lost\nA,1,5,Lost\nA,1,5,Lost",
    LOG,
    1,
    ["A 1: 5@0.25 0@0.75", "A 1: 5@1"],
  ],
  ["no-failures", "box,cost,b\nA,1,5\nA,1,7", LOG, 2, ["A 1: 5@0.5 7@0.5"]],
  ["trial-without-value", "box,cost,b\nA,1,5\nA,1,", LOG, 3, ["A 1: 5@0.5 0@0.5"]],
  ["blank-source", "box,cost,b\nA,1,5\nA,1,0\n,1,0", LOG, 4, ["A 1: 5@0.5 0@0.5", "A 1: 5@1/3 0@2/3"]],
  [
    "rows-of-one-trial",
    "box,cost,b,Candidate\nA,1,0,x\nA,1,5,x\nA,1,0,y",
    LOG,
    1,
    ["A 1: 5@0.5 0@0.5", "A 1: 0@2/3 5@1/3"],
  ],
  [
    "mixed-periods",
    "box,cost,p,b,feeBase,Period\nA,1,1,5,24,yearly\nB,1,1,5,2,monthly",
    {},
    1,
    ["A 1: 5@1; B 1: 5@1", "A 1: 5@1; B 1: 5@1"],
  ],
  [
    "thousands-in-option",
    "Source;Leads;Deals;Spend\nA;2;1;0,5",
    { ...FUNNEL, successValue: "30.000" },
    undefined,
    ["A×2 0.25: 30000@0.5 0@0.5", "A×2 0.25: 30@0.5 0@0.5"],
  ],
  ["rival-columns", "box,cost,cost,p,b\nA,1,2,1,5", {}, 1, ["A 1: 5@1", "A 2: 5@1"]],
  [
    "rival-columns",
    "box,tried,successes,cost,spend,principalValue\nA,2,2,3,8,5",
    FUNNEL,
    1,
    ["A×2 4: 5@1", "A×2 3: 5@1"],
  ],
  ["possible-total", "box,cost,p,b\nA,1,1,5\nTotal,2,1,7", {}, 3, ["A 1: 5@1", "A 1: 5@1; Total 2: 7@1"]],
  [
    "similar-names",
    "box,cost,p,b\nCafé,1,0.5,5\ncafe,1,0.5,0",
    {},
    3,
    ["Café 1: 5@0.5 0@0.5", "Café 1: 5@0.5 0@0.5; cafe 1: 0@0.5 0@0.5", "Café 1: 5@1; cafe 1: 0@1"],
  ],
  ["unclear-scale", "box,cost,p,b (mil)\nA,1,1,5", {}, 1, ["A 1: 5000@1", "A 1: 5000000@1", "A 1: 5@1"]],
  [
    "scale-in-format",
    book([
      ["A", 1, 1, { value: 5, format: '0"k"' }],
      ["B", 1, 1, 6],
    ]),
    {},
    1,
    ["A 1: 5@1; B 1: 6@1"],
  ],
  ["unclear-decimal-mark", "box\tcost\tp\tb\nA\t1\t1\t1,234", {}, 2, ["A 1: 1234@1", "A 1: 1.234@1"]],
  ["time-as-money", "box,Consultant days,p,b\nA,2,1,5", { columns: "cost:Consultant days" }, 1, ["A 2: 5@1"]],
  [
    "possible-total",
    "box,cost,prize,b\nA,1,Hit,6\n,1,Miss,0\n,1,Average,3",
    TRIALS,
    4,
    ["A 1: 6@0.5 0@0.5", "A 1: 6@1/3 0@1/3 3@1/3"],
  ],
  ["scale-without-column", "box,cost,p,b\nA,1,1,5", { scales: "spend:150" }, undefined, ["A 1: 5@1"]],
  ["blank-fee-base", "box,cost,p,b,Fee base\nA,1,1,5,50\nB,1,1,6,NA", {}, 3, ["A 1: 5@1; B 1: 6@1"]],
  ["scale-above-header", "box,cost,p,b\nA,1,1,5\n\nAmounts in thousands", {}, 4, ["A 1: 5@1", "A 1000: 5000@1"]],
  [
    "possible-total",
    "box,cost,p,b\nA,1,1,5\nB,3,1,9\nAverage of both,2,1,7",
    {},
    4,
    ["A 1: 5@1; B 3: 9@1", "A 1: 5@1; B 3: 9@1; Average of both 2: 7@1"],
  ],
];

test.for(DOUBTS)(
  "%s, case %#: a question, or the first remedy with a notice if not strict",
  ([code, input, options, row, readings]) => {
    const instance = readInstance(input, { ...options, strict: false });
    const notice = instance.notices.find((found) => found.code === code);
    expect([brief(instance), notice.row, instance.warnings]).toEqual([
      readings[0],
      row,
      expect.arrayContaining([notice.detail]),
    ]);
    for (const call of [() => evaluate(input, options), () => evaluate(instance, { ...options, strict: true })])
      expect(refusal(call).issues).toMatchObject([{ code, remedies: notice.remedies }]);
    expect(readingsOf(input, options).map(brief)).toEqual(readings);
    expect(brief(strictly(input, { ...options, accept: code }).instance)).toBe(readings[0]);
  },
);

test.for([toDocument, toCsv, readInstance])("a doubt is not lost by writing the table out (%#)", (write) => {
  expect(refusal(() => write("box,cost,p,b\nA,1,1,5\nB,3,1,9\nMedian,2,1,7")).issues).toMatchObject([
    { code: "possible-total", row: 4 },
  ]);
});

test("each kind of doubt is among these cases", () => {
  expect(new Set(DOUBTS.map(([code]) => code))).toEqual(new Set(Object.keys(DOUBT_CODES)));
});

test.for([
  ["empty-cell", "box,cost,b\nA,1,5\nLast year\nbox,cost,b\nA,3,5", TRIALS, ["A 2: 5@1", "A 1: 5@1", "A 3: 5@1"]],
  ["missing-column", "box,cost,p,Sale price\nA,2,1,5", {}, ["A 2: 5@1"]],
  ["misspelt-heading", "box,csot,p,b\nA,1,1,5", {}, ["A 1: 5@1"]],
  ["wrong-layout", "box,cost,p,b\nA,1,0.25,5\nA,1,0.75,0", TRIALS, ["A 1: 5@0.25 0@0.75", "A 1: 5@0.5 0@0.5"]],
  ["unknown-sheet", book([["A", 1, 1, 5]]), { sheet: "Fess" }, ["A 1: 5@1"]],
  ["box-without-prizes", "box,cost,p,b\nA,1,1,5\nFrom the spring", {}, ["A 1: 5@1"]],
  ["sum-above-one", "box,cost,p,b\nA,1,25,5", {}, ["A 1: 5@0.25 0@0.75", "A 1: 5@1", "A 1: 5@1"]],
])("%s, case %#: refused, with remedies that get past it", ([code, input, options, readings]) => {
  expect(refusal(() => readInstance(input, options)).issues.map((issue) => issue.code)).toContain(code);
  expect(readingsOf(input, options).map(brief)).toEqual(readings);
});

test("a remedy keeps what was said before, and doubts past those that are listed come in their turn", () => {
  const rows = Array.from({ length: 12 }, (_, k) => `#N/A,1,${k + 1}`);
  const text = ["Supplier,Outlay,b (thousands net)", "A,1,1", ...rows].join("\n");
  let options = { layout: "trials", columns: { cost: "Outlay" }, scales: "cost:2", skipRows: [2] };
  expect(
    readInstance(text, { ...options, strict: false }).notices.filter(({ code }) => code === "error-as-name"),
  ).toHaveLength(10);
  for (let [issue] = strictly(text, options).issues; issue; [issue] = strictly(text, options).issues)
    options = { ...options, ...issue.remedies.at(issue.row === 14 ? 0 : -1).options };
  expect(options).toMatchObject({ scales: "cost:2,principalValue:1", skipRows: "2-13", keepRows: "14" });
  expect(brief(readInstance(text, options))).toBe("#N/A 2: 12@1");
});

test("a log of single trials under the headings of a funnel is offered as one", () => {
  const [{ remedies }] = strictly("box,Leads,Deals,b,cost\nA,2,2,5,4\nB,1,1,7,3", TRIALS).issues;
  expect(remedies.at(-1).options).toEqual(FUNNEL);
});

test("an error lists the doubts that may be its cause", () => {
  const text = "box,cost,b,Count\nA,1,5,3\nA,1,0,1";
  expect(refusal(() => readInstance(text, TRIALS)).issues.map(({ code }) => code)).toEqual([
    "copies-or-times",
    "conflicting-cells",
  ]);
});

test.for([
  ["a row of units", ["Name,Cost,Chance,Value", ",USD,%,($000)", "A,1,100,5"]],
  ["a labelled row of units", ["Name,Cost,Chance,Value", "Unit,$,-,$000", "A,1,1,5"]],
  ["a heading over two columns", ["Name,Cost,Chance,Value,", ",,,to you,to agent", "A,1,1,5000,0"]],
  ["a group above the headings", [",,,Value,", "Name,Cost,Chance,to you,to agent", "A,1,1,5000,0"]],
  ["headings that go on below", ["Name,Search,Chance,Value", ",cost,,(kEUR)", "A,1,1,5"]],
])("%s is a part of the header", ([, rows]) => {
  expect(brief(strictly(rows.join("\n")).instance)).toBe("A 1: 5000@1");
});

test.for([
  [{ skipRows: "3-2" }, "skipRows"],
  [{ keepRows: "one" }, "keepRows"],
  [{ joinRows: "3" }, "joinRows"],
  [{ scales: "cost:0" }, "scales"],
  [{ scales: "box:10" }, "scales"],
  [{ accept: "not-a-number" }, "accept"],
  [{ baseline: "5%" }, "baseline"],
  [{ successValue: -1 }, "successValue"],
  [{ columns: `cost:${"x".repeat(1001)}` }, "columns"],
])("the option %j is refused", ([options, parameter]) => {
  expect(refusal(() => readInstance("box,cost,p,b\nA,1,1,5", options)).issues).toMatchObject([
    { code: "invalid-option", parameter },
  ]);
});

test("headerRow, skipColumns and scales correct a reading by hand", () => {
  const text = "box,cost,p,b\nOld,9,1,9\nbox,cost (hours),p,b,count\nA,2,1,5,x";
  const instance = readInstance(text, { headerRow: 3, skipColumns: "5", scales: "cost:150", strict: true });
  expect(brief(instance)).toBe("A 300: 5@1");
});

test.each(["A;0.500;1;9.000", "A;0.5;1;9.000 KWD", "A;0.5;1;9"])("three decimal places are no doubt in %s", (row) => {
  expect(brief(readInstance(`box;cost;p;b\n${row}`, { strict: true }))).toBe("A 0.5: 9@1");
});

test("a box on a row of its own is no part of the header", () => {
  expect(brief(strictly("Date,Name,Cost,Chance,Value\n,A,,,\n1 May,,1,1,5").instance)).toBe("A 1: 5@1");
});

test.for(["P10,P50,P90", "Low (10%),Likely (median),High (90th pct)"])(
  "the headings %s say nothing new",
  (headings) => {
    expect(readInstance(`box,cost,${headings}\nA,1,1,2,3`, ESTIMATES).warnings).toEqual([]);
  },
);

test.for([
  ["box,cost,b,Stage,Remark\nA,1,5,Won,x\nA,1,5,Lost,y\nA,1,5,Lost,z", LOG],
  ["box,cost,b,Stage,Remark\nA,1,5,Won,x\nA,1,5,Lost,y\nA,1,5,Lost,z", { ...LOG, successIf: "Stage:Won" }],
  ["box,cost,p,b,Currency,Remark\nA,1,1,5,EUR,x", {}],
  ["box,cost,p,b,Period,Remark\nA,1,1,5,monthly,x\nB,1,1,60,yearly,y", {}],
])("a column that holds no field and is read all the same is not called ignored: %j", ([table, options]) => {
  const { reading, warnings } = readInstance(table, { ...options, strict: false });
  expect(reading.ignoredColumns).toEqual(["Remark"]);
  expect(warnings.filter((warning) => warning.includes("Ignored"))).toEqual([
    expect.stringMatching(/column "Remark"\.$/),
  ]);
});
