import { expect, test } from "vitest";
import { readInstance, toDocument } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";
import { workbook, workbookParts, zipped } from "../support/workbook.ts";

const HEADER = ["Box", "Cost", "Probability", "Value to you"];
const sheet = (...rows) => ({ rows: [HEADER, ...rows] });
const sure = (value) => sheet(["A", 1, 1, value]);
const valueIn = (bytes, options) => toDocument(readInstance(bytes, options)).boxes[0].prizes[0].principalValue;

test.for([
  [1.234, "1.234"],
  [{ value: 1234.5, format: "#,##0" }, "1234.5"],
  [{ value: 9000, format: '#,##0,"k"' }, "9000"],
  [{ value: 9.125, format: "#,##0.00\\ [$€-407];[Red]\\-#,##0.00" }, "9.125"],
  [{ value: 7, format: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)' }, "7"],
  [{ value: 1e-7, format: "0.00E+00" }, "0.0000001"],
  [{ xml: "><f>1-0.8</f><v>0.19999999999999996</v>" }, "0.2"],
  [{ xml: 't="str"><f>A1</f><v>12</v>' }, "12"],
  [{ xml: 't="inlineStr"><is><r><t>1</t></r><r><t>/3</t></r><rPh><t>9</t></rPh></is>' }, "1/3"],
  ["$1,200", "1200"],
])("the cell %j is %s", ([cell, value]) => {
  expect(valueIn(workbook({ Fees: sure(cell) }))).toBe(value);
});

test("a stored number keeps its value whatever the decimal mark of the text beside it", () => {
  const { boxes } = toDocument(readInstance(workbook({ Fees: sheet(["A", "2,5", 1, 1.234]) }), { decimal: "comma" }));
  expect([boxes[0].cost, boxes[0].prizes[0].principalValue]).toEqual(["2.5", "1.234"]);
});

test.for([9, "0.0%"])("the percent format %j is not applied twice under a heading with a percent sign", (format) => {
  const rows = [HEADER.with(2, "Chance (%)"), ["A", 1, { value: 0.07, format }, 5], [undefined, undefined, 93, 0]];
  expect(toDocument(workbook({ Fees: { rows } })).boxes[0].prizes.map(({ probability }) => probability)).toEqual([
    "0.07",
    "0.93",
  ]);
});

test("a merged cell stands for each of its rows", () => {
  const rows = [
    ["Fees, merged across"],
    [],
    HEADER,
    ["A", 1, 0.5, 8],
    [undefined, undefined, undefined, 2],
    ["B", undefined, 1, 3],
  ];
  const { boxes } = toDocument(workbook({ Fees: { rows, merges: ["A1:D1", "A4:A5", "B4:B1048576", "C4:C5"] } }));
  expect(boxes.map(({ cost, prizes }) => [cost, ...prizes.map(({ probability }) => probability)])).toEqual([
    ["1", "0.5", "0.5"],
    ["1", "1"],
  ]);
});

test("the sheet is the only one that holds a table, or the one named", () => {
  const others = {
    Notes: {
      rows: [
        ["Ask", "again", "in"],
        [1, 2, 3],
      ],
    },
    Old: { ...sure(1), state: "hidden" },
  };
  expect(readInstance(workbook({ ...others, "R&D": sure(2) }), { strict: false }).reading).toMatchObject({
    format: "workbook",
    sheet: "R&D",
    headerRow: 1,
  });
  const two = workbook({ ...others, Spring: sure(2), Autumn: sure(3) });
  expect(["autumn", "Old"].map((sheet) => valueIn(two, { sheet }))).toEqual(["3", "1"]);
  expect(refusal(() => readInstance(two)).message).toBe(
    'Option "sheet": Several sheets hold a table: "Spring", "Autumn", "Notes".',
  );
  expect(refusal(() => readInstance(two, { sheet: "Winter" })).message).toContain(
    'The sheets are "Notes", "Old", "Spring", "Autumn"',
  );
});

test("a sheet of other things may be larger than any table", () => {
  const Log = { rows: Array.from({ length: 3000 }, (_, k) => [k, k]) };
  expect(
    readInstance(workbook({ Log, Fees: sure(2) }), { strict: false }, { limits: { boxes: 9, prizes: 9 } }).reading
      .sheet,
  ).toBe("Fees");
});

test("hidden rows are read, and that is said", () => {
  const { warnings } = readInstance(workbook({ Fees: { ...sheet(["A", 1, 1, 5], ["B", 1, 1, 6]), hiddenRows: [3] } }), {
    strict: false,
  });
  expect(warnings).toEqual(["Row 3 is hidden. The first remedy was taken: Read row 3 as data."]);
});

test.for([
  [["A", 1, { value: 46026, format: 16 }, 5], "Probability", '"2026-01-04" is a date'],
  [["A", 1, { value: 46026, format: "d\\-mmm" }, 5], "Probability", "is a date"],
  [["A", 1, 1, { formula: "B2*2" }], "Value to you", "no stored value"],
  [["A", 1, 1, { xml: 't="e"><v>#DIV/0!</v>' }], "Value to you", "not a number"],
  [["A", 1, 1, { xml: 't="b"><v>1</v>' }], "Value to you", '"TRUE" is not a number'],
  [["A", { value: 1, format: '"$"0' }, 1, { value: 5, format: "0 [$€-1]" }], "Value to you", "one currency"],
])("fault %# names its row, column and cause", ([row, column, cause]) => {
  expect(refusal(() => readInstance(workbook({ Fees: sheet([], row) }))).issues).toMatchObject([
    { row: 3, column, detail: expect.stringContaining(cause) },
  ]);
});

test("in a workbook that asks to be calculated, a formula that stores 0 beside others with results is a doubt", () => {
  const parts = workbookParts({ Fees: sheet(["A", { value: 2, formula: "1+1" }, 1, { value: 0, formula: "3*3" }]) });
  const book = parts["xl/workbook.xml"].replace("</sheets>", '$&<calcPr fullCalcOnLoad="1"/>');
  const bytes = zipped({ ...parts, "xl/workbook.xml": book });
  const { notices } = readInstance(bytes, { strict: false });
  expect(notices).toMatchObject([{ code: "formula-stores-zero", row: 2, column: "Value to you" }]);
  expect(valueIn(bytes, { strict: true, ...notices[0].remedies[0].options })).toBe("0");
  expect(readInstance(zipped(parts)).notices).toEqual([]);
});

test("a damaged workbook, or an old one, says what to do", () => {
  const bytes = workbook({ Fees: sure(2) });
  const cut = bytes.subarray(0, Buffer.from(bytes).indexOf("xl/worksheets/sheet0.xml") + 60);
  expect(refusal(() => readInstance(cut)).message).toContain("damaged or cut short");
  expect(refusal(() => readInstance(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).message).toContain("Save it as .xlsx");
});
