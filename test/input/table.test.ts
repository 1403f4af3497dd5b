import { gzipSync, zstdCompressSync } from "node:zlib";
import * as fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { evaluate, examples, improve, readInstance, toCsv, toDocument } from "../../solver/src/index.ts";
import { withContract } from "../support/arbitraries.ts";
import { box, refusal } from "../support/helpers.ts";

const prize = (probability, principalValue, agentValue) => ({ probability, principalValue, agentValue });
const expected = {
  boxes: [
    { name: "Café", cost: "1200.5", prizes: [prize("0.25", "9000", "100"), prize("0.75", "0", "0")] },
    { name: "Board", cost: "30", prizes: [prize("1", "1234567", "0")] },
  ],
};
const HEADER = "box,cost,probability,principalValue,agentValue";
const ROWS = ["Café,1200.5,0.25,9000,100", "Café,1200.5,0.75,0,0", "Board,30,1,1234567,0"];
const lines = (...all) => `${all.join("\n")}\n`;
const clean = lines(HEADER, ...ROWS);
const read = (input, options) => toDocument(readInstance(input, options));
const sure = (value, delimiter = ",") =>
  lines(
    ...[
      ["box", "cost", "p", "b"],
      ["A", 0, 1, `"${value}"`],
    ].map((row) => row.join(delimiter)),
  );

describe("a table as people save it gives the clean table's instance", () => {
  test.for(
    Object.entries({
      clean,
      CRLF: clean.replaceAll("\n", "\r\n"),
      "CR alone": clean.replaceAll("\n", "\r"),
      "mixed line ends": clean.replace("\n", "\r\n"),
      tabs: clean.replaceAll(",", "\t"),
      "semicolons and decimal commas": clean.replaceAll(",", ";").replaceAll(".", ","),
      "a sep= line": `sep=;\r\n${clean.replaceAll(",", ";")}`,
      "a Markdown fence": `\`\`\`csv\n${clean}\`\`\`\n`,
      "a closing Ctrl-Z": `${clean}\x1a`,
      "a title": `[draft] Costs, by box; 2026\n\n${clean}`,
      "blank rows": lines("", HEADER, ",,,,", ROWS[0], "  ", ...ROWS.slice(1), ",,,,"),
      "loose headings": lines(" BOX ,Cost ($),Prob.,Principal's value,agent_value", ...ROWS),
      "the paper's letters": lines("box,c,p,b,a", ...ROWS),
      "an index column": lines(`,${HEADER}`, ...ROWS.map((row, k) => `${k},${row}`)),
      "box and cost given once": lines(HEADER, ROWS[0], ",,0.75,0,", ROWS[2]),
      "box and cost on a row of their own": lines(HEADER, "Café,1200.5,,,", ",,0.25,9000,100", ",,0.75,0,0", ROWS[2]),
      "a box's rows apart": lines(HEADER, ROWS[0], ROWS[2], ROWS[1].replace("1200.5", "1200.50")),
      "a repeated header": lines(HEADER, ROWS[0], HEADER, ...ROWS.slice(1)),
      "spaces before quotes": lines(HEADER, '"Café", "1,200.5", 0.25, 9000, 100', ...ROWS.slice(1)),
      "percentages and dollars": lines(
        HEADER,
        'Café,"$1,200.50",25%,"$9,000",$100',
        "Café,,75 %, $ -   ,$0",
        'Board,$30,100%,"1,234,567 USD",0',
      ),
      "euros and points for thousands": lines(
        HEADER.replaceAll(",", ";"),
        "Café;1.200,50 €;25%;9.000 €;100",
        ";;3/4;0;0",
        "Board;30;1;1\u202f234\u202f567;0",
      ),
      "percent in the heading": lines(
        "box,cost,probability (%),b,a",
        "Café,1200.5,25,9000,100",
        ",,75,0,0",
        "Board,30,100,1'234'567,0",
      ),
    }),
  )("%s", ([, text]) => {
    expect(read(text).boxes).toEqual(expected.boxes);
    expect(readInstance(text).warnings).toEqual([]);
  });
});

describe.for([
  ["CSV", clean],
  ["JSON", JSON.stringify(expected)],
])("%s in any encoding", ([, text]) => {
  test.for(
    Object.entries({
      "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
      "UTF-16LE": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "UTF-16BE": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "UTF-16 with no mark": Buffer.from(text, "utf16le"),
      "Windows-1252": Buffer.from(text, "latin1"),
    }),
  )("%s", ([name, bytes]) => {
    expect(read(bytes)).toEqual(expected);
    expect(readInstance(bytes).warnings).toEqual(name === "Windows-1252" ? [expect.stringContaining(name)] : []);
  });
});

test.for([
  ["1,234", ",", { decimal: "point" }, "1234"],
  ["1,234", ";", { decimal: "comma" }, "1.234"],
  ["1.234", ",", {}, "1.234"],
  ["0,125", ";", {}, "0.125"],
  ["1,5E+3", ";", {}, "1500"],
  ["12,34,567", ",", {}, "1234567"],
  ["１２．５", ",", {}, "12.5"],
  ["2 1/2", ",", {}, "2.5"],
  ["'1/3", ",", {}, "1/3"],
])("the cell %s between %j with %j is %s", ([cell, delimiter, options, value]) => {
  expect(read(sure(cell, delimiter), options).boxes[0].prizes[0].principalValue).toBe(value);
});

test.for([
  [sure("1,234"), 2, "b", "ambiguous"],
  [sure("1.234", ";"), 2, "b", "ambiguous"],
  [lines("box;c;p;b", "A;0,5;1;1.234", "B;0.5;1;2"), 2, "b", "ambiguous"],
  [sure("12,34,5"), 2, "b", "not a number"],
  [sure("(5)"), 2, "b", "negative"],
  [sure("#DIV/0!"), 2, "b", "not a number"],
  [sure("2½"), 2, "b", "not a number"],
  [lines(HEADER, ROWS[2], "Total,30,1,7654321,0"), 3, undefined, "like a total"],
  [sure("5k"), 2, "b", "not a number"],
  [sure("3-Jan"), 2, "b", "is a date"],
  [sure(""), 2, "b", "empty"],
  [lines(HEADER, "A,$1,1,€5,0"), 2, "principalValue", "one currency"],
  [
    `Title\n\n${lines(HEADER, ROWS[0], ROWS[1].replace("1200.5", "7"))}`,
    5,
    "cost",
    'two values for "Cost": 1200.5 in row 4 and 7 here',
  ],
  [lines(HEADER, "A,,1,5,0"), 2, "cost", "no cost"],
  [lines(HEADER, ",1,1,5,0"), 2, "box", "names no box"],
  [lines(HEADER, ...ROWS, "Figures from the spring"), 5, "box", "no prizes"],
  [lines(HEADER, "", ROWS[0]), 3, "probability", 'box "Café" sum to 0.25'],
  [lines(HEADER.replace("agentValue", "agentVaule"), ...ROWS), 1, "agentVaule", "could change the answer"],
  [lines(HEADER.replace("agentValue", "Value for agent"), ...ROWS), 1, "Value for agent", "could change the answer"],
  [lines(HEADER.replace("probability", "probabilty"), ...ROWS), 1, "probabilty", '"probability"'],
  [lines(HEADER.replace("cost", "days"), ...ROWS), 1, "cost", "is missing"],
  [lines(`${HEADER},c`, ...ROWS), 1, "c", 'both give "Cost"'],
  [lines(`${HEADER},payment`, "A,1,1,5,0,15%"), 2, "payment", "percentage"],
  [lines(`${HEADER},count,payment`, "A,1,1,5,0,2,1", "B,1,1,5,0,1,-3"), 3, "payment", "negative"],
  [lines(`${HEADER},count`, "A,1,1,5,0,1e9"), 2, "count", "limit"],
  [lines(HEADER, "A,1,1,9,500,7"), 2, undefined, "more cells than the header"],
  [lines(HEADER, "A,1,1,9,500,"), 2, undefined, "more cells than the header"],
  [lines(HEADER, "A,1,1,9,000"), 2, undefined, "put it in quotes"],
  [lines(HEADER, ROWS[2], '"Open,1,1,1,1', ROWS[0]), 3, undefined, "no quote ends it"],
  [lines(HEADER), 1, undefined, "no rows"],
])("table fault %# names its row, column and cause", ([text, row, column, cause]) => {
  const [issue] = refusal(() => readInstance(text)).issues;
  expect([issue.row, issue.column, issue.detail]).toEqual([row, column, expect.stringContaining(cause)]);
});

test("an extra column is ignored with a warning", () => {
  const text = lines(`${HEADER},Notes`, ...ROWS.map((row) => `${row},ask again`));
  expect(read(text)).toEqual(expected);
  expect(readInstance(text).warnings).toEqual(['Ignored the column "Notes".']);
});

test("payments in a table are the contract, for every copy of a box", () => {
  const text = lines("box,count,cost,p,b,payment", "A,2,1,0.5,10,4", ",,,0.5,0,");
  expect(read(text).contract).toEqual({
    type: "general",
    payments: [
      ["4", "0"],
      ["4", "0"],
    ],
  });
  expect(evaluate(text).principalUtility.exact).toBe("9/2");
});

describe("a box's own uncertainty and trials", () => {
  const header = "box,cost,p,b,Uncertainty,Trials";

  test("stand on any of its rows, and survive CSV", () => {
    const document = read(lines(header, "A,1,0.5,9,,40", ",,0.5,0,±25%,", "B,1,1,5,0,", "C,1,1,5,,"));
    expect(document.boxes.map(({ uncertainty, trials }) => [uncertainty, trials])).toEqual([
      ["0.25", "40"],
      ["0", undefined],
      [undefined, undefined],
    ]);
    expect(read(toCsv(document))).toEqual(document);
  });

  test.for([
    [["A,1,1,5,10,"], 2, "Uncertainty", 'write 0.1 or "10%"'],
    [["A,1,1,5,$1,"], 2, "Uncertainty", "is money"],
    [["A,1,1,5,,2.5"], 2, "Trials", "whole number"],
    [["A,1,1,5,,0"], 2, "Trials", "1 or more"],
    [["A,1,1,5,,100%"], 2, "Trials", "percentage"],
    [["A,1,1,5,5%,", "B,1,1,5,high,"], 3, "Uncertainty", "not a number"],
    [["A,1,0.5,5,5%,", ",,0.5,5,6%,"], 3, "Uncertainty", "two values"],
  ])("fault %# names its row, column and cause", ([rows, row, column, cause]) => {
    expect(refusal(() => read(lines(header, ...rows))).issues).toMatchObject([
      { row, column, detail: expect.stringContaining(cause) },
    ]);
  });

  test("a version 1 table with words under such a heading still opens, with the warning that it had", () => {
    expect(readInstance(lines(header, "A,1,1,5,high,few")).warnings).toEqual([
      'Ignored the columns "Uncertainty", "Trials".',
    ]);
  });
});

test("an archive that is no workbook is told how to paste or save", () => {
  expect(refusal(() => readInstance(Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0))).message).toMatch(/paste.*CSV/);
});

test.for([gzipSync, zstdCompressSync])("a compressed file is told to be unpacked (%#)", (compress) => {
  expect(refusal(() => readInstance(compress(clean))).message).toContain("unpack it");
});

test("a table with more rows than the limits allow is refused, as is a long input", () => {
  const text = lines("box,cost,p,b", "", ",,,", ...Array(300).fill("A,1,1,5"));
  expect(refusal(() => readInstance(text, {}, { limits: { boxes: 10, prizes: 100 } })).issues).toMatchObject([
    { code: "instance-too-large" },
  ]);
  expect(refusal(() => readInstance(new Uint8Array(250_000_001))).issues[0].code).toBe("instance-too-large");
});

describe("exported CSV", () => {
  test.for(examples)("reads back as the example $id", ({ instance }) => {
    const csv = toCsv(instance);
    expect({ ...read(csv, { strict: true }), contract: undefined }).toEqual({ ...read(instance), contract: undefined });
    expect(evaluate(csv).principalUtility).toEqual(evaluate(instance).principalUtility);
  });

  test("reads back whatever the names are", async () => {
    const name = fc.oneof(
      fc.constantFrom(undefined, "Twin", "twin", "Total", "Max", "ditto", "#N/A", "box", "1/3", "'1/3", "a;'=1"),
      fc.string({ unit: fc.constantFrom(..."=+-@'\",;|\t\r\n a1é"), maxLength: 5 }),
    );
    await fc.assert(
      fc.property(withContract(), fc.array(name, { minLength: 16, maxLength: 16 }), ({ boxes, contract }, names) => {
        const unused = [...names];
        const named = (thing) => ({ ...thing, name: unused.pop() });
        const instance = readInstance({
          boxes: boxes.map((box) => ({ ...named(box), prizes: box.prizes.map(named) })),
          contract,
        });
        expect(read(Buffer.from(toCsv(instance)), { strict: true })).toEqual(toDocument(instance));
      }),
    );
  });

  test("keeps copies of a box that are paid differently", () => {
    const instance = {
      boxes: [{ name: "A", count: 3, ...box(1, [1, 0, 9]) }],
      contract: { type: "general", payments: [[2], [2], [5]] },
    };
    expect(read(toCsv(readInstance(instance))).contract.payments).toEqual([["2"], ["2"], ["5"]]);
  });

  test.for(["a;=1+1;", "a\t@SUM(1)", "a\n=1", "a\r-1", 'a;"=1"', "a; +1", "a,=1", "a|=1"])(
    "has no formula in %j, wherever a spreadsheet splits it",
    (name) => {
      const csv = toCsv({ boxes: [{ name: "A", cost: 1, prizes: [{ name, probability: 1, principalValue: 1 }] }] });
      expect(csv.split(/[,;|\t\r\n]/).filter((piece) => /^[ "]*[=+@-]/.test(piece))).toEqual([]);
      expect(read(csv).boxes[0].prizes[0].name).toBe(name);
    },
  );

  test("holds a linear contract as any other, and the column that once held it still opens", () => {
    const instance = read("box,cost,p,b,commissionShare,contractMaximum,contractRetainer\nA,1,1,9,20%,5,2");
    expect(instance.contract).toEqual({ type: "linear", share: "0.2", maximum: "5", retainer: "2" });
    expect(toCsv(instance)).toMatch(/,agentValue,contract\r\n/);
    expect(read(toCsv(instance))).toEqual(instance);
  });

  test("has no cell that a spreadsheet would run or turn into a date", () => {
    const boxes = ["=1+1", "+1", "-1", "@SUM(A1)", " =1"].map((name) => ({ name, ...box("1/3", [1, 0, 1]) }));
    const rows = Papa.parse(toCsv(readInstance({ boxes })).trim()).data.slice(1);
    expect(rows.map((row) => row.slice(0, 2))).toEqual(boxes.map(({ name }) => [`'${name}`, "'1/3"]));
  });
});

test.for([
  ["Fee,feeRate", "15%,0.2"],
  ["feeRate,Fee", "0.2,15%"],
])("in a record with %s, a payment that is a percentage goes before the rate", ([headings, cells]) => {
  const record = `Outcome,Salary,${headings}\nStayed,1000,${cells}\nLeft,2000,${cells}`;
  const paid = "Outcome,Salary,Fee\nStayed,1000,150\nLeft,2000,300";
  const paymentsIn = (input) => improve(input, { values: "Stayed=60%,Left=0" }).results;
  expect(paymentsIn(record)).toEqual(paymentsIn(paid));
});
