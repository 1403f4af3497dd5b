// The cells that a workbook's file gives, before anything is made of them. ECMA-376 is the source of what is expected.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { spent, UNITS_PER_MS, withLimits } from "../../solver/src/base/budget.ts";
import { openWorkbook } from "../../solver/src/input/workbook/read.ts";
import { refusal } from "../support/helpers.ts";
import { withSheet, workbook, workbookParts, zipped } from "../support/workbook.ts";

const SHEET = "xl/worksheets/sheet0.xml";
const STRINGS = "xl/sharedStrings.xml";
const LINKS = "xl/_rels/workbook.xml.rels";
const sheetIn = (bytes) => openWorkbook(bytes).read(0);
const cellsIn = (bytes) => sheetIn(bytes).rows.map(({ cells }) => cells);
const codeOf = (task) => refusal(task).issues[0].code;
const parts = (...rows) => workbookParts({ Fees: { rows } });
const edited = (all, name, from, to) => ({ ...all, [name]: all[name].replace(from, to) });

function read(cell, change = (all) => all) {
  const [{ cells, kinds, styles }] = sheetIn(zipped(change(parts([cell, "next"])))).rows;
  return { text: cells[0], kind: kinds[0], ...styles?.[0] };
}

describe("a number", () => {
  test.for([
    [0.25, "0%", "25%"],
    [0.25, 67, "25%"],
    [25, '0"%"', "25%"],
    [0.8, "0.0\\ \\%", "0.8%"],
    [25, '"%"0', "25%"],
    [25, '0" % p.a."', "25%", { unit: "p.a." }],
    [25, '0" incl. 20% VAT"', "25", { unit: "incl. 20% VAT" }],
    [25, "0_%", "25"],
    [9, '"$"0"k"', "9 $", { unit: "k" }],
    [9, "0\\ \\T\\E\\U\\R", "9", { unit: "TEUR" }],
    [9, "#,##0\\ \\z\\ł", "9 zł"],
    [9, "[$-409]#,##0.00;[Red]\\(#,##0.00\\)", "9"],
    [4, '0.0" h"', "4", { unit: "h" }],
    [4, 'General" days"', "4", { unit: "days" }],
    [9000, "#,##0.0,", "9000", { exponent: 3 }],
    [9000, '0\\.0,"万"', "9000", { unit: "万", exponent: 4 }],
    [2e6, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', "2000000", { unit: "M", exponent: 6 }],
    [1000, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', "1000", { unit: "k", exponent: 3 }],
    [999, '[>=1000000]0.0,,"M";[>=1000]0,"k";0', "999"],
    [0.5, "# ?/?", "0.5"],
    [7, "@", "7"],
    [46026, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "2026-01-04"],
    [46026.75, "m/d/yy h:mm", "2026-01-04"],
    [46026, "mmm", "2026-01-04"],
    [1, 14, "1900-01-01"],
    [61, 14, "1900-03-01"],
    [1.5, "[h]:mm", "36:00:00", { kind: "duration" }],
    [0.0625, "[mm]", "1:30:00", { kind: "duration" }],
    [1 / 12, 20, "2:00:00", { kind: "duration" }],
    [1 / 960, "mm:ss.00", "0:01:30", { kind: "duration" }],
  ])("%d in the format %j is %j", ([value, format, text, more]) => {
    expect(read({ value, format })).toEqual({ text, kind: "number", ...more });
  });

  test("a date counts from 1904 if the workbook says so, whatever an extension says", () => {
    const settings = '<workbookPr date1904="true"/><extLst><ext><x15:workbookPr a="1"/></ext></extLst>$&';
    const from1904 = (all) => edited(all, "xl/workbook.xml", "<sheets>", settings);
    expect(read({ value: 366, format: 14 }, from1904).text).toBe("1905-01-01");
  });
});

describe("a text", () => {
  const run = (text, font) => `<r>${font === undefined ? "" : `<rPr>${font}</rPr>`}<t>${text}</t></r>`;
  const up = (text) => run(text, '<vertAlign val="superscript"/>');
  test.for([
    ["<t>&#128640; &#x1F680; &#55357;&#56960; _xD83D__xDE80_</t>", { text: "🚀 🚀 🚀 🚀" }],
    ["<t>&amp;#65; _x005F_x0041_ <![CDATA[&lt;]]></t>", { text: "&#65; _x0041_ &lt;" }],
    ["<t>東京</t><rPh><t>トウキョウ</t></rPh>", { text: "東京" }],
    [run("250", "<strike/>") + run(" 200", ""), { text: "200", leftOut: "struck" }],
    [run("25", '<strike val="0"/>') + run("0"), { text: "250" }],
    [run("25", "<strike/>") + run("0", '<b/><strike val="true"/>'), { text: "250", isStruck: true }],
    [run("250") + run(" 200", "<b/>"), { text: "200", leftOut: "struck" }, true],
    ["<t>250</t>", { text: "250", isStruck: true }, true],
    [run("9000") + up("1"), { text: "9000", leftOut: "superscript" }],
    [up("2)") + run("Agency") + up("a, b"), { text: "Agency", leftOut: "superscript" }],
    [run("Cost (10") + up("3") + run(")"), { text: "Cost (10³)" }],
    [run("80 m") + up("2"), { text: "80 m²" }],
    [run("$9") + up("99"), { text: "$9⁹⁹" }],
    [run("25") + up("%"), { text: "25%" }],
    [run("1") + up("st"), { text: "1st" }],
    [run("CO") + run("2", '<vertAlign val="subscript"/>'), { text: "CO2" }],
  ])("%s is %j, shared or inline", ([xml, expected, isStruck]) => {
    expect(read({ xml: `t="inlineStr"><is>${xml}</is>`, isStruck })).toEqual(expected);
    expect(read({ value: "?", isStruck }, (all) => edited(all, STRINGS, "<t>?</t>", () => xml))).toEqual(expected);
  });
});

test.for([
  ['t="inlineStr"><v>9000</v><is><t>9000</t></is>', "9000"],
  ['t="inlineStr"><v>9000</v>', "9000"],
  ['t="d"><v>2026-01-04T00:00:00Z</v>', "2026-01-04"],
  ['t="b"><v>true</v>', "TRUE"],
  ['t="e"><f>NA()</f><v>#N/A</v>', "#N/A", "error"],
  ["><v> </v>", ""],
  ["><v>0x10</v>", "0x10"],
  ["><f>1+1</f><v/>", "=", "formula"],
  ['t="str"><f>1+1</f>', "=", "formula"],
  ['t="str"><f>""</f><v></v>', ""],
  ["><f>1-1</f><v>0</v>", "0", "number"],
])("the cell <c %s holds %j", ([xml, text, kind]) => {
  expect(read({ xml })).toEqual({ text, kind });
});

test("where a workbook asks to be calculated, formulas that all store 0 have no value", () => {
  const kindsOf = (...values) => {
    const all = parts([0, ...values.map((value) => ({ value, formula: "A1" }))]);
    return sheetIn(zipped(edited(all, "xl/workbook.xml", "</sheets>", '$&<calcPr fullCalcOnLoad="1"/>'))).rows[0].kinds;
  };
  expect(kindsOf(0, 0)).toEqual(["number", "formula", "formula"]);
  expect(kindsOf(0, 5)).toEqual(["number", "number", "number"]);
});

test("rows and cells are placed by what references they have, and may be hidden", () => {
  const columns =
    '<cols><col min="2" max="3" hidden="1"/><col min="5" max="5" width="0"/><col min="6" max="6"/></cols>';
  const cell = (reference, value) => `<c${reference ? ` r="${reference}"` : ""}><v>${value}</v></c>`;
  const rows = [
    `<row r="">${cell("B", 1)}${cell("", 2)}</row>`,
    `<row hidden="1">${cell("A7", 3)}</row>`,
    `<row ht="0">${cell("", 4)}</row>`,
    `<row r="3">${cell("B3", 6)}${cell("A3", 5)}</row>`,
  ];
  const sheet = sheetIn(withSheet(`${columns}<sheetData>${rows.join("")}</sheetData>`));
  expect(sheet.hiddenColumns).toEqual([1, 2, 4]);
  expect(sheet.rows.map(({ number, cells, isHidden = false }) => [number, cells.join(), isHidden])).toEqual([
    [1, ",1,2", false],
    [3, "5,6", false],
    [7, "3", true],
    [8, "4", true],
  ]);
  expect(codeOf(() => sheetIn(withSheet(`<row>${cell("A1", 1)}${cell("A1", 2)}</row>`)))).toBe("damaged-workbook");
});

describe("the package", () => {
  const all = parts(["é", 1]);
  const root = (target) =>
    `<Relationships><Relationship Id="a" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/officeDocument" Target="${target}"/></Relationships>`;
  const renamed = (from, to, others = all) =>
    Object.fromEntries(Object.entries(others).map(([name, part]) => [name.replace(from, to), part]));
  const target = (path) => edited(all, LINKS, "worksheets/sheet0.xml", path);
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const commented = (bytes, comment) => {
    const longer = Buffer.concat([bytes, Buffer.from(comment)]);
    longer.writeUInt16LE(comment.length, bytes.length - 2);
    return longer;
  };

  test.for([
    ["a main part elsewhere", { ...renamed("workbook.xml", "b.xml"), "_rels/.rels": root("/xl/b.xml") }],
    ["a main part in the root", { ...renamed("xl/", ""), "_rels/.rels": root("workbook.xml") }],
    ["dots in a target", target("../xl/./worksheets/sheet0.xml")],
    ["an escape in a target", renamed("sheet0", "My Sheet", target("worksheets/my%20sheet.xml"))],
    ["backslashes", renamed(/\//g, "\\")],
    ["a stored workbook inside", { "xl/embeddings/a.xlsx": zipped(parts(["other", 2]), 0), ...all }],
    ["UTF-16 with a mark", { ...all, [STRINGS]: utf16(`\uFEFF${all[STRINGS]}`).swap16() }],
    ["UTF-16 without one", { ...all, [STRINGS]: utf16(all[STRINGS]) }],
    ["Latin-1", { ...all, [STRINGS]: Buffer.from(`<?xml encoding="ISO-8859-1"?>${all[STRINGS]}`, "latin1") }],
    ["prefixes", edited(all, SHEET, /<(\/?)/g, "<$1x:")],
    [
      "alternative content",
      edited(all, STRINGS, /<si>.*<\/si>/, "<mc:Choice><si><t>new</t></si></mc:Choice><mc:Fallback>$&</mc:Fallback>"),
    ],
  ])("is read with %s", ([, files]) => {
    for (const level of [0, 6]) expect(cellsIn(zipped(files, level))).toEqual([["é", "1"]]);
  });

  test("is read with a comment that looks like its end, and as ZIP64", () => {
    expect(cellsIn(commented(zipped(all), "PK\x05\x06".padEnd(40)))).toEqual([["é", "1"]]);
    expect(cellsIn(readFileSync("test/fixtures/zip64.xlsx"))).toEqual([["é", "1"]]);
  });

  test("is read wherever a piece ends within a tag or a character", () => {
    const xml = '<row><c x="a>b" t="inlineStr"><is><t>🚀</t></is></c></row>';
    for (let shift = 0; shift < xml.length; shift++)
      expect(cellsIn(withSheet(" ".repeat(16_384 - "<worksheet>".length - shift) + xml))).toEqual([["🚀"]]);
  });

  test.for([
    [{ "content.xml": "<a/>" }, ".ods"],
    [{ "_rels/.rels": root("xl/workbook.bin"), "xl/workbook.bin": "\x83\x01" }, ".xlsb"],
    [{ "_rels/.rels": root("word/document.xml"), "word/document.xml": "<w:document/>" }, "Word"],
    [{ "fees.csv": "a,b" }, "an archive"],
  ])("of another kind is named: %#", ([files, kind]) => {
    expect(refusal(() => openWorkbook(zipped(files))).issues).toMatchObject([
      { code: "not-a-workbook", detail: expect.stringContaining(kind) },
    ]);
  });

  test.for([
    [8, 1, "password"],
    [10, 12, "compressed"],
  ])("with a password or another compression says so: %#", ([offset, value, cause]) => {
    const bytes = Buffer.from(zipped(all));
    bytes.writeUInt16LE(value, bytes.lastIndexOf(SHEET) - 46 + offset);
    expect(refusal(() => sheetIn(bytes)).issues).toMatchObject([
      { code: "unsupported-archive", detail: expect.stringContaining(cause) },
    ]);
  });
});

describe("a small file that stands for much", () => {
  const limits = { boxes: 2000, prizes: 20_000, memory: 26e6 };
  const sharing = (text, rows) =>
    withSheet(`<row>${'<c t="s"><v>0</v></c>'.repeat(4)}</row>`.repeat(rows), {
      [STRINGS]: `<sst><si><t>${text}</t></si></sst>`,
    });
  const wide = '<row><c r="SF"><v>1</v></c></row>';

  test.for([
    ["nested tags", () => withSheet("<a>".repeat(1e6)), "nested"],
    ["one huge string", () => sharing(" ".repeat(1e6), 1), "400,000 characters"],
    ["one long string", () => sharing("x".repeat(40_000), 1), "32,767 characters"],
    ["a string in many cells", () => sharing("x".repeat(30_000), 10_000), "memory"],
    ["a tag of many attributes", () => withSheet(`<row${' a=""'.repeat(1e5)}/>`), "400,000 characters"],
    ["cells far to the right", () => withSheet(wide.repeat(5000)), "The table holds more"],
    [
      "cells merged down far to the right",
      () =>
        withSheet(
          `<row><c r="SA"><v>1</v></c></row>${"<row><c><v>1</v></c></row>".repeat(3000)}<mergeCell ref="SA1:SA9999"/>`,
        ),
      "The table holds more",
    ],
  ])("is refused after little work: %s", ([, make, cause]) => {
    const bytes = make();
    const before = spent();
    expect(refusal(() => withLimits(limits, () => sheetIn(bytes)))).toMatchObject({
      kind: "limit",
      message: expect.stringContaining(cause),
    });
    expect((spent() - before) / UNITS_PER_MS).toBeLessThan(500);
  });

  test("is paid for in every cell that shares its text", () => {
    const bytes = sharing("x".repeat(1000), 1000);
    expect(codeOf(() => withLimits({ work: 50 }, () => sheetIn(bytes)))).toBe("work-limit");
    expect(withLimits({ work: 50 }, () => cellsIn(sharing("x", 1000)))).toHaveLength(1000);
  });

  test("is held to the limits when only its beginning is read", () => {
    const head = (bytes) => withLimits(limits, () => openWorkbook(bytes).read(0, true));
    for (const bytes of [withSheet(wide.repeat(5000)), sharing("x".repeat(30_000), 1000)])
      expect(codeOf(() => head(bytes))).toBe("workbook-too-large");
  });

  test("is refused when a part inflates too far, whether or not the archive admits its size", () => {
    const honest = withSheet(`<a>${" ".repeat(1e4)}</a>`.repeat(900), {}, 6);
    const lying = Buffer.from(honest);
    lying.writeUInt32LE(100, lying.lastIndexOf(SHEET) - 46 + 24);
    for (const bytes of [honest, lying]) expect(refusal(() => sheetIn(bytes)).message).toContain("8,000,000 bytes");
  });
});

test("a workbook with any one byte changed, or cut anywhere, is read or refused", () => {
  const bytes = workbook({ Fees: { rows: [["A", { value: 1, format: "0%" }]] } });
  for (let at = 0; at < bytes.length; at++) {
    expect(codeOf(() => sheetIn(bytes.subarray(0, at)))).toBe("damaged-workbook");
    try {
      const { sheets, read } = openWorkbook(bytes.with(at, bytes[at] ^ 0xff));
      if (sheets.length > 0) read(0);
    } catch (error) {
      expect(error.name).toBe("InputError");
    }
  }
});
