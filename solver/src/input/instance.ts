import { type Market, scaleMarket } from "../agent/market.ts";
import { type Offer, offerOf } from "../agent/offer.ts";
import { inputError } from "../errors.ts";
import type { Box, Contract } from "../model.ts";
import { ZERO } from "../numbers/rational.ts";
import { readContractOption } from "./contract-option.ts";
import { decode } from "./decode.ts";
import { parseJson } from "./json.ts";
import type { Reading } from "./options.ts";
import type { HowRead } from "./reading.ts";
import type { Frozen, InstanceDocument } from "./schema.ts";
import type { Grid } from "./table/fields.ts";
import { readGrid } from "./table/grid.ts";
import { gridOfRows, isListOfRows } from "./table/json-rows.ts";
import { readTable } from "./table/read.ts";
import { type Validated, validate } from "./validate.ts";
import { isArchive, readWorkbook } from "./workbook/read.ts";

export const NO_CONTRACT: Contract = { type: "linear", share: ZERO };

/** A checked instance, scaled to integers. Read one once to ask several questions about it. */
export class Instance {
  /** What was adjusted or ignored in reading. Every result repeats these. */
  readonly warnings: readonly string[];
  /** How the input was read. */
  readonly reading: HowRead;
  /** @internal */
  readonly boxes: Box[];
  /** @internal */
  readonly contract: Contract | undefined;
  /** @internal */
  readonly market: Market;
  /** @internal The instance's own contract, or no payments. */
  readonly offer: Offer;

  /** @internal */
  constructor({ boxes, contract, warnings, reading }: Read) {
    this.warnings = warnings;
    this.reading = reading;
    this.boxes = boxes;
    this.contract = contract;
    this.market = scaleMarket(boxes);
    this.offer = offerOf(boxes, this.market, contract ?? NO_CONTRACT);
  }
}

/** An instance in any form: read already, a document, a list of rows, or the text or bytes of JSON, a table or a workbook. */
export type Input =
  Instance | Frozen<InstanceDocument> | readonly object[] | string | ArrayBufferLike | ArrayBufferView;

/** A title such as "[draft] Fees" may stand above a table, so a bracket alone does not make it JSON. */
const JSON_START = /^\s*(\{|\[\s*([[\]{"\d-]|$)|\/[/*])/;

/** Without a byte-order mark, an old editor's closing Ctrl-Z, or the fence of a Markdown code block. */
function unwrapped(source: string): string {
  const text = source.replace(/^\uFEFF+/, "").slice(0, source.endsWith("\x1a") ? -1 : undefined);
  const fence = /^```\w*/.exec(text);
  return fence && text.trimEnd().endsWith("```") ? text.trimEnd().slice(fence[0].length, -3) : text;
}

type Read = Validated & { reading: HowRead };

function fromGrid(grid: Grid, options: Reading, format: HowRead["format"], sheet?: string): Read {
  const read = readTable(grid, options);
  const known = Object.entries({ format, sheet, ...read.reading }).filter(([, value]) => value !== undefined);
  return { ...read, reading: Object.fromEntries(known) as HowRead };
}

function readData(data: unknown, options: Reading): Read {
  return isListOfRows(data)
    ? fromGrid(gridOfRows(data), options, "rows")
    : { ...validate(data, options), reading: { format: "json" } };
}

function readSource(source: string | Uint8Array, options: Reading, warnings: string[]): Read {
  if (typeof source !== "string" && isArchive(source)) {
    const { grid, sheet } = readWorkbook(source, options, warnings);
    return fromGrid(grid, options, "workbook", sheet);
  }
  const text = unwrapped(typeof source === "string" ? source : decode(source, warnings));
  if (!/\S/.test(text)) throw inputError("unreadable", "The input is empty. Give an instance as JSON or as a table.");
  return JSON_START.test(text)
    ? readData(parseJson(text), options)
    : fromGrid(readGrid(text, options), options, "text");
}

/** Text or bytes, or nothing for a document. `instanceof` would miss an object from another realm, such as a frame. */
function sourceOf(input: unknown): string | Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  if (kind === "String") return String(input);
  if (kind.endsWith("ArrayBuffer")) return new Uint8Array(input as ArrayBuffer);
  if (typeof input !== "object" || ["Object", "Array", "Null", "Module"].includes(kind)) return undefined;
  const advice = kind === "Promise" ? "Await it first." : "Pass its text or its bytes.";
  throw inputError("unreadable", `The input is an object of type ${kind}, which cannot be read. ${advice}`);
}

function read(input: Input, options: Reading): Read {
  const [source, warnings]: [string | Uint8Array | undefined, string[]] = [sourceOf(input), []];
  const found = source === undefined ? readData(input, options) : readSource(source, options, warnings);
  const { format } = found.reading;
  if (format !== "workbook" && options.sheet !== undefined)
    warnings.push("The option sheet was ignored, since this is no workbook.");
  for (const name of ["columns", "layout"] as const)
    if (format === "json" && options[name]) warnings.push(`The option ${name} was ignored, since this is no table.`);
  return { ...found, warnings: [...warnings, ...found.warnings] };
}

export function instanceOf(input: Input, options: Reading): Instance {
  if (options.contract === undefined) return input instanceof Instance ? input : new Instance(read(input, options));
  const { boxes, contract, warnings, reading } = input instanceof Instance ? input : read(input, options);
  return new Instance({
    boxes,
    reading,
    contract: readContractOption(options.contract, boxes),
    warnings: [...warnings, ...(contract ? ["The option contract was used in place of the instance's contract."] : [])],
  });
}
