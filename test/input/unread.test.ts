// An unread column of numbers is a question, unless it only numbers the rows or follows from the columns that were read.
import { expect, test } from "vitest";
import { toDocument } from "../../solver/src/index.ts";
import { readingsOf, strictly } from "../support/remedies.ts";
import { workbook } from "../support/workbook.ts";

const ROWS = ["A,200,0.25,9000", "A,200,0.75,1000", "B,50,0.4,6000", "B,50,0.6,0"];
const withColumns = (headings, cells) =>
  [`box,cost,p,b,${headings}`, ...ROWS.map((row, k) => `${row},${cells.split("|")[k] ?? ""}`)].join("\n");

test.for([
  ["Seller commission", "900|0|450|0"],
  ["Placements", "1|2|3|4"],
  ["Rebate", "|||$300"],
  ["Rebate", "10%|n/a|-|tbd"],
  ["Effort", "3 days|3 days|12h|12h"],
  ["Bonus", "5k|0|2k|0"],
  ["", "7|3|9|1"],
  ["Salary", "9000|1000|6000|0"],
  ["No.", "4|9|2|7"],
  ["Order ID", "7|7|9|9"],
])("%j over %s is asked about", ([heading, cells]) => {
  expect(strictly(withColumns(heading, cells)).issues).toMatchObject([{ code: "unread-columns", row: 1 }]);
});

test.for([
  ["Notes", "call 3 times|ok||from the 2025 list"],
  ["Owner", "Ann|Ann|Bo|Bo"],
  ["Updated", "2026-01-05|5 Jan 2026|05/01/2026|5.1.2026"],
  ["Month", "2026-01|2026-02|03/2026|04/2026"],
  ["Code", "A-17|A-18|B-2|B-3"],
  ["Lead ID", "4|9|2|7"],
  ["Position", "1|2|3|4"],
  ["Expected value", "2250|750|2400|0"],
  ["After cost", "8800|800|5950|-50"],
  ["Miss (%)", "75|25|60|40"],
  ["Cost ratio", "2.2%|20.0%|0.8%|#DIV/0!"],
])("%j over %s is passed over", ([heading, cells]) => {
  expect(strictly(withColumns(heading, cells)).instance?.notices).toMatchObject([{ code: "columns-ignored" }]);
});

test.for(["100,20\nA,5,0.5,0,0", "100,20\nA,5,0.5,50,10"])("a share of the value follows from nothing (%#)", (rest) => {
  const { issues } = strictly(`box,cost,p,b,Seller commission\nA,5,0.5,${rest}`);
  expect(issues).toMatchObject([{ code: "unread-columns" }]);
});

test("one question covers all the columns, and its remedies lead to each use of them", () => {
  const text = withColumns("Seller commission,Notes,Age", "900,x,31|0,y,45|450,z,28|0,,52");
  const { issues } = strictly(text);
  expect(issues).toMatchObject([{ detail: expect.stringContaining('"Seller commission", "Age"') }]);
  expect(issues[0].remedies[0].options).toEqual({ skipColumns: "5,7" });
  const agentValues = readingsOf(text, {}, 2).map((read) => toDocument(read).boxes[1].prizes[0].agentValue);
  expect(agentValues).toEqual(expect.arrayContaining(["0", "450"]));
});

test("a workbook's dates are no numbers", () => {
  const rows = [
    ["box", "cost", "p", "b", "Updated"],
    ["A", 1, 1, 5, { value: 46026, format: 14 }],
  ];
  expect(strictly(workbook({ Fees: { rows } })).issues).toEqual([]);
});

test("numbers beside a table in a workbook are asked about, though they have no heading", () => {
  const rows = [
    ["box", "cost", "p", "b"],
    ["A", 1, 1, 5, undefined, 40],
  ];
  expect(strictly(workbook({ Fees: { rows } })).issues).toMatchObject([{ code: "unread-columns", column: "#6" }]);
});

const valuesUnder = (heading) =>
  readingsOf(`box,cost,p,"${heading}"\nA,1,1,5`, { columns: { principalValue: heading } }).map(
    (read) => toDocument(read).boxes[0].prizes[0].principalValue,
  );

test.for(["(x100)", "(× 100)", "[*100]", "(100x)", "(in 100s)", "(100 EUR)", "(/100)", "(1 = 100)", "x100"])(
  "%s in a heading is asked about, with a remedy for each way to take it",
  (remark) => expect(valuesUnder(`Value ${remark}`)).toEqual(["5", "500", "0.05"]),
);

test.for(["(per month)", "(EUR/unit)", "(monthly)", "(in dozens)", "(grand)", "(ribu Rp)"])(
  "%s in a heading is asked about",
  (remark) => expect(strictly(`box,cost,p,Value ${remark}\nA,1,1,5`).issues).toMatchObject([{ code: "unclear-scale" }]),
);

test.for(["(after tax)", "(2026)", "(first 12 months)", "(per hire)", "(net, USD)", "(w/o VAT)", "(in 2026)"])(
  "%s in a heading is a note",
  (remark) => expect(strictly(`box,cost,p,"Value ${remark}"\nA,1,1,5`).issues).toEqual([]),
);
