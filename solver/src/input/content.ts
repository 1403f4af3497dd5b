// What an input holds, whatever its form: the cells of a table, or data that should be an instance.
import { grouped, type InputError, inputError } from "../base/errors.ts";
import { MAX_INPUT_BYTES } from "../base/limits.ts";
import { decode } from "./decode.ts";
import { parseJson } from "./document/json.ts";
import type { Findings } from "./findings/findings.ts";
import type { HowRead } from "./findings/how-read.ts";
import { readWorkbook } from "./sheets.ts";
import type { HeadedSheet } from "./table/cells.ts";
import { readGrid } from "./table/grid.ts";
import { gridOfRows, isListOfRows } from "./table/json-rows.ts";
import { payForGrid } from "./table/size.ts";
import { isArchive } from "./workbook/archive.ts";

export type Content =
  { format: "json"; data: unknown } | { format: Exclude<HowRead["format"], "json">; grid: HeadedSheet; sheet?: string };

/** A title such as "[draft] Fees" may stand above a table, so a bracket alone does not make it JSON. */
const JSON_START = /^\s*(\{|\[\s*([[\]{"\d-]|$)|\/[/*])/;

/** Without a byte-order mark, an old editor's closing Ctrl-Z, or the fence of a Markdown code block. */
function unwrapped(source: string): string {
  const text = source.replace(/^\uFEFF+/, "").slice(0, source.endsWith("\x1a") ? -1 : undefined);
  const fence = /^```\w*/.exec(text);
  return fence && text.trimEnd().endsWith("```") ? text.trimEnd().slice(fence[0].length, -3) : text;
}

/** Text or bytes, or nothing for a document. `instanceof` would miss an object from another realm, such as a frame. */
function sourceOf(input: unknown): string | Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  if (kind === "String") return String(input);
  if (kind.endsWith("ArrayBuffer")) return new Uint8Array(input as ArrayBuffer);
  if (typeof input !== "object" || ["Object", "Array", "Null", "Module"].includes(kind)) return undefined;
  const advice = kind === "Promise" ? "Await it first." : "Pass its text or its bytes.";
  throw inputError("unsupported-object", `The input is an object of type ${kind}, which cannot be read. ${advice}`);
}

/** Many programs export a web page or XML under the name .xls. */
function refuseMarkup(text: string): void {
  const head = text.trimStart().slice(0, 2000);
  if (!/^(<(\?xml|!doctype|!--|(\w+:)?(html|head|body|meta|style|table|div|workbook)[\s>])|mime-version:)/i.test(head))
    return;
  const isXml = /^<(\?xml|(\w+:)?workbook)/i.test(head) && !/<html/i.test(head);
  throw inputError(
    "unsupported-format",
    `This is ${isXml ? "XML, such as an Excel 2003 XML spreadsheet" : "a web page in HTML"}, whatever the file is called. ` +
      "Open it in a spreadsheet program and save it as .xlsx or as CSV, or copy the cells and paste them.",
  );
}

function textOf(bytes: Uint8Array, findings: Findings): string {
  const { text, isLegacy } = decode(bytes);
  // These are the first bytes of an Office file that is no ZIP archive, as Windows-1252 shows them.
  if (text.startsWith("ÐÏ\x11à"))
    throw inputError(
      "unsupported-format",
      "This is an old .xls workbook, or one with a password, which cannot be read. " +
        "Save it as .xlsx without a password, or as CSV, or copy the cells and paste them.",
    );
  if (text.includes("\0"))
    throw inputError("not-text", "This is not plain text. If it is compressed, unpack it. Otherwise save it as UTF-8.");
  if (isLegacy) {
    const detail = "The input is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.";
    findings.note("legacy-encoding", {}, detail);
  }
  return text;
}

export function tooManyBytes(): InputError {
  return inputError("instance-too-large", `The input is longer than the limit of ${grouped(MAX_INPUT_BYTES)} bytes.`);
}

function ofData(data: unknown): Content {
  return isListOfRows(data) ? { format: "rows", grid: gridOfRows(data) } : { format: "json", data };
}

function parsed(input: unknown, findings: Findings): Content {
  const source = sourceOf(input);
  if (source === undefined) return ofData(input);
  if (source.length > MAX_INPUT_BYTES) throw tooManyBytes();
  if (typeof source !== "string" && isArchive(source)) return { format: "workbook", ...readWorkbook(source, findings) };
  const text = unwrapped(typeof source === "string" ? source : textOf(source, findings));
  if (!/\S/.test(text)) throw inputError("empty-input", "The input is empty. Give an instance as JSON or as a table.");
  if (JSON_START.test(text)) return ofData(parseJson(text));
  refuseMarkup(text);
  return { format: "text", grid: readGrid(text, findings.options) };
}

export function contentOf(input: unknown, findings: Findings): Content {
  const content = parsed(input, findings);
  if (content.format !== "json") payForGrid(content.grid, findings.layout);
  return content;
}
