// Requests that are made to cost much: some piece of a workbook, a table, a form or an option, many times over.
// Each maker takes `pick`, which chooses from a list, and returns the request with a few words on what it is. Its first
// choice is where the pieces go, and its second is among three sizes.
import { deflateRawSync, gzipSync } from "node:zlib";
import { pathOf } from "../../functions/src/routes.ts";
import { SAMPLE_OPTIONS, SAMPLE_TABLE } from "../../functions/src/samples.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { emptyBlocks, field, multipart } from "../support/uploads.ts";
import { workbookParts, zipped } from "../support/workbook.ts";

const SHEET = "xl/worksheets/sheet0.xml";
const STRINGS = "xl/sharedStrings.xml";
const STYLES = "xl/styles.xml";
const LINKS = "xl/_rels/workbook.xml.rels";
const BOOK = "xl/workbook.xml";
const HEADER = ["box", "cost", "prize", "probability", "value"];

/** What parsers and patterns stumble over. U+FDFA becomes 18 characters when it is normalised. */
const UNITS = [..." a1e0(%$\"'/-.,:;=\té候🚀\uFDFA\u0301", "a ", "1 ", "1,", "0.", "(k)", "zł ", "total ", "cost "];
const LENGTHS = [1, 8, 60, 190, 990, 9000, 32_000];

/** Gives the k-th of many texts, which are all the same or all different. */
function textsOf(pick, more = []) {
  const unit = pick([...UNITS, ...more]);
  const text = unit.repeat(Math.ceil(pick(LENGTHS) / unit.length));
  const isDistinct = pick([false, true]);
  return {
    at: (k) => (isDistinct ? `${text}${k}` : text),
    title: `${JSON.stringify(unit)} to ${text.length}${isDistinct ? ", distinct" : ""}`,
  };
}

/** Pieces until they have so many characters, or until there are `most`. */
function repeated(piece, characters, most = Number.POSITIVE_INFINITY) {
  const pieces = [];
  for (let size = 0; size < characters && pieces.length < most; size += pieces.at(-1).length || 1)
    pieces.push(piece(pieces.length));
  return pieces;
}

const inline = (text, place = "") => `<c${place} t="inlineStr"><is><t>${text}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const SHARED = '<c t="s"><v>5</v></c>';
const rowOf = (k, cell = number(5)) => `<row>${number(k >> 4)}${number(1)}<c/>${number(1 / 16)}${cell}</row>`;
const run = (text, font) => `<r><rPr>${font}</rPr><t>${text}</t></r>`;

/** Each is a list of insertions: the part, the tag that the pieces go before, and a piece or a text that stands once. */
const IN_WORKBOOK = {
  "nested tags": () => [[SHEET, "</sheetData>", () => `${"<a>".repeat(60)}${"</a>".repeat(60)}`]],
  "empty tags": (_, pick) => {
    const tag = pick(["<a/>", "<row/>", "<row><c/></row>", "<!---->", "<?a?>", '<col min="1" max="9999" hidden="1"/>']);
    return [[SHEET, "</sheetData>", () => tag]];
  },
  attributes: (text) => [
    [SHEET, "</sheetData>", () => `<row${repeated((k) => ` a${k}=""`, 10 * text(0).length).join("")}/>`],
  ],
  names: (text) => [[SHEET, "</sheetData>", (k) => rowOf(k).replace(number(k >> 4), () => inline(text(k >> 4)))]],
  values: (text) => [[SHEET, "</sheetData>", (k) => rowOf(k, inline(text(k)))]],
  "stored numbers": (text) => [[SHEET, "</sheetData>", (k) => rowOf(k, number(text(k)))]],
  "one shared string": (text, pick) => {
    const row = pick([
      () => `<row>${SHARED.repeat(20)}</row>`,
      (k) => rowOf(k, SHARED),
      (k) => rowOf(k, number(5) + SHARED),
    ]);
    return [
      [STRINGS, "</sst>", `<si><t>${text(0)}</t></si>`],
      [SHEET, pick(["<row", "</sheetData>"]), row],
    ];
  },
  "shared strings": (text) => [[STRINGS, "</sst>", (k) => `<si><t>${text(k)}</t></si>`]],
  runs: (text, pick) => {
    const font = pick(["", "<strike/>", '<vertAlign val="superscript"/>']);
    return [
      [STRINGS, "</sst>", `<si>${run("1", "")}${repeated((k) => run(text(k), font), 30_000).join("")}</si>`],
      [SHEET, "</sheetData>", (k) => rowOf(k, number(5) + SHARED)],
    ];
  },
  "far cells": (text) => [[SHEET, "</sheetData>", (k) => `<row>${inline(text(k), ' r="SE"')}</row>`]],
  merges: () => [
    [SHEET, "</sheetData>", repeated(rowOf, 1e5).join("")],
    [SHEET, "</mergeCells>", (k) => `<mergeCell ref="A${2 + (k % 9)}:A1048576"/>`],
  ],
  formats: (text) => [
    [STYLES, "</numFmts>", (k) => `<numFmt numFmtId="${200 + k}" formatCode="0${text(k).replaceAll('"', "&quot;")}"/>`],
    [STYLES, "</cellXfs>", (k) => `<xf numFmtId="${200 + k}" fontId="${k % 2}"/>`],
    [SHEET, "</sheetData>", (k) => rowOf(k, number(5, k + 2))],
  ],
  relationships: (text) => [
    [LINKS, "</Relationships>", (k) => `<Relationship Id="${k}" Target="${text(k).replaceAll('"', "")}"/>`],
  ],
  sheets: (text, pick) => [
    [BOOK, "</sheets>", (k) => `<sheet name="${text(k).replaceAll('"', "")}" r:id="r0"/>`],
    [SHEET, "</sheetData>", repeated(rowOf, pick([1, 1e4, 2e5])).join("")],
  ],
};

/** Node deflates faster than fflate. So its data is stored as it is, after `first`, and then declared to be deflated. */
function quicklyZipped(parts, first = Buffer.of()) {
  const packed = Object.entries(parts).map(([name, xml]) => [
    name,
    Buffer.concat([first, deflateRawSync(xml, { level: 2 })]),
  ]);
  const bytes = Buffer.from(zipped(Object.fromEntries(packed), 0));
  for (const [name] of packed) bytes.writeUInt16LE(8, bytes.lastIndexOf(name) - 46 + 10);
  return bytes;
}

function workbook(pick) {
  const parts = workbookParts({ Fees: { rows: [HEADER] } });
  const site = pick([...Object.keys(IN_WORKBOOK), "files", "empty blocks"]);
  const size = pick([3e5, 2e6, 7e6]);
  const texts = textsOf(pick, ["&#128640;", "_x0041_", "../"]);
  const request = (body) => ({ title: `${site}: ${texts.title}`, path: "/v1/read", body });
  if (site === "empty blocks") return request(quicklyZipped(parts, emptyBlocks(Math.floor(size / 2500))));
  if (site === "files") {
    const names = repeated((k) => `${texts.at(0).slice(0, 9000)}${k}`, size / 4, 20_000);
    return request(zipped({ ...parts, ...Object.fromEntries(names.map((name) => [name, ""])) }, 0));
  }
  for (const [part, before, piece] of IN_WORKBOOK[site](texts.at, pick)) {
    const xml = typeof piece === "string" ? piece : repeated(piece, size).join("");
    parts[part] = parts[part].replace(before, () => xml + before);
  }
  return request(quicklyZipped(parts));
}

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** A table of boxes with 16 rows each, in which one column, or the rows above it, holds the texts. */
function table(pick) {
  const site = pick(["title", "headings", "bracket", "notes", ...HEADER]);
  const size = pick([1e5, 1e6, 4e6]);
  const width = pick([1, 20, 480]);
  const texts = textsOf(pick);
  const layout = pick(["prizes", "prizes", "trials"]);
  const cells = (k) => Array.from({ length: width }, (_, j) => quoted(texts.at(width * k + j)));
  const header = HEADER.map((name) => (site === "bracket" ? quoted(`${name} (${texts.at(0)})`) : name));
  const row = (k) => {
    const plain = [k >> 4, 1, `p${k % 16}`, 1 / 16, k];
    const text = quoted(texts.at(site === "box" ? k >> 4 : k));
    return [...plain.map((cell, j) => (HEADER[j] === site ? text : cell)), ...(site === "notes" ? cells(k) : [])];
  };
  const isWide = site === "headings" || site === "notes";
  const line = (list) => list.filter((_, j) => layout === "prizes" || j !== 3).join();
  const lines = [
    ...(site === "title" ? repeated((k) => cells(k).join(), size / 2, 45) : []),
    line([...header, ...(isWide ? cells(0) : [])]),
    ...repeated((k) => line(row(k)), size, pick([16, 1600, 19_200])),
  ];
  return {
    title: `${site} x ${width}: ${texts.title}`,
    path: `/v1/read?layout=${layout}`,
    body: Buffer.from(lines.join("\n")),
  };
}

const FILE = field("file", SAMPLE_TABLE);
const withFields = (part) => (text, _, boundary) =>
  multipart([FILE, ...Array.from({ length: 99 }, (_, k) => part(k, text(k)))], { boundary });
const filling = (text, size) => Buffer.from(repeated(text, size).join("")).subarray(0, size);

const IN_FORM = {
  fields: withFields((k, text) => field(`o${k}`, text.slice(0, 16_000))),
  "fields' names": withFields((_, text) => field(text, "")),
  headers: withFields((k, text) => [`${field(`o${k}`)[0]}${text.slice(0, 8000)}`, ""]),
  parts: (_, size) => multipart(Array(Math.ceil(size / 60)).fill(field("a", ""))),
  file: (text, size, boundary) => multipart([field("file", filling(text, size))], { boundary }),
  epilogue: (text, size, boundary) => Buffer.concat([multipart([FILE], { boundary }), filling(text, size)]),
  "gzip members": (text, size) => Buffer.concat(Array(size / 2000).fill(gzipSync(text(0)))),
  "gzip of empty blocks": (_, size) =>
    Buffer.concat([gzipSync("").subarray(0, 10), emptyBlocks(Math.floor(size / 500))]),
  "gzip in a form": (text, size) => multipart([field("file", gzipSync(filling(text, size)))]),
  "gzip past the limit": (text, size) => Buffer.concat(Array(20).fill(gzipSync(filling(text, size)))),
};

function form(pick) {
  const site = pick(Object.keys(IN_FORM));
  const size = pick([1e5, 1e6, 4e6]);
  const texts = textsOf(pick, ["\r\n", "\r\n--", '\\"', '; a="', "\r\n "]);
  const boundary = pick(["x", "a".repeat(70), `b${"a".repeat(69)}`]);
  return { title: `${site}: ${texts.title}`, path: "/v1/read", body: IN_FORM[site](texts.at, size, boundary) };
}

/** Values in the shapes that options have. */
const VALUES = {
  text: (text) => [text(0)],
  digits: (text) => [`0.${"7".repeat(text(0).length)}`],
  fraction: (text) => [`1/${"7".repeat(text(0).length / 2)}3`],
  list: (_, size) => repeated((k) => `${k + 1},`, size),
  ranges: (_, size) => repeated((k) => `${k + 2}-9999999,`, size),
  pairs: (text, size) => repeated((k) => `${HEADER[k % 5]}:${text(k)},`, size),
  outcomes: (text, size) => ["outcome:", ...repeated((k) => `${text(k)}=1,`, size)],
  tiers: (_, size) => ["tiered:1%,", ...repeated((k) => `1%@${k + 1},`, size)],
  JSON: (text, size) => [
    '{"type":"outcome","payments":[',
    repeated((k) => JSON.stringify({ prize: text(k), payment: k }), size).join(),
    "]}",
  ],
};

function option(pick) {
  const shape = pick(Object.keys(VALUES));
  const size = pick([3000, 15_000, 4e6]);
  const texts = textsOf(pick);
  const operation = pick(operations);
  // Only a contract may be so long. The others that are lists are given more often.
  const lists = ["contract", "columns", "labels", "scales", "skipRows", "joinRows"];
  const name = size > 16_000 ? "contract" : pick(pick([Object.keys(operation.options.shape), lists]));
  const value = VALUES[shape](texts.at, size).join("").replace(/,$/, "");
  const wide = `${Array.from({ length: 480 }, (_, j) => `a${j}`).join()}\n`.repeat(20);
  const options = Object.entries({ ...SAMPLE_OPTIONS[operation.name], [name]: value });
  const body = multipart([field("file", pick(["", wide]) + SAMPLE_TABLE), ...options.map((entry) => field(...entry))]);
  return { title: `${operation.name}, ${name} as ${shape}: ${texts.title}`, path: pathOf(operation), body };
}

export const MAKERS = { Workbooks: workbook, Tables: table, "Forms and gzip": form, Options: option };
