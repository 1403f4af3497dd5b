import { type Market, scaleMarket } from "../agent/market.ts";
import { type Offer, offerOf } from "../agent/offer.ts";
import { inputError } from "../errors.ts";
import type { Box, Contract } from "../model.ts";
import { ZERO } from "../numbers/rational.ts";
import { readContractOption } from "./contract-option.ts";
import { decode } from "./decode.ts";
import { parseJson } from "./json.ts";
import type { Reading } from "./options.ts";
import type { Frozen, InstanceDocument } from "./schema.ts";
import type { DecimalMark } from "./table/numbers.ts";
import { readTable } from "./table/read.ts";
import { type Validated, validate } from "./validate.ts";

export const NO_CONTRACT: Contract = { type: "linear", share: ZERO };

/** A checked instance, scaled to integers. Read one once to ask several questions about it. */
export class Instance {
  /** What was adjusted or ignored in reading. Every result repeats these. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly boxes: Box[];
  /** @internal */
  readonly contract: Contract | undefined;
  /** @internal */
  readonly market: Market;
  /** @internal The instance's own contract, or no payments. */
  readonly offer: Offer;

  /** @internal */
  constructor({ boxes, contract, warnings }: Validated) {
    this.warnings = warnings;
    this.boxes = boxes;
    this.contract = contract;
    this.market = scaleMarket(boxes);
    this.offer = offerOf(boxes, this.market, contract ?? NO_CONTRACT);
  }
}

/** An instance in any form: read already, a document, or the text or bytes of a JSON file or a table. */
export type Input = Instance | Frozen<InstanceDocument> | string | ArrayBufferLike | ArrayBufferView;

/** A title such as "[draft] Fees" may stand above a table, so a bracket alone does not make it JSON. */
const JSON_START = /^\s*(\{|\[\s*([[\]{"\d-]|$)|\/[/*])/;

/** Without a byte-order mark, an old editor's closing Ctrl-Z, or the fence of a Markdown code block. */
function unwrapped(source: string): string {
  const text = source.replace(/^\uFEFF+/, "").slice(0, source.endsWith("\x1a") ? -1 : undefined);
  const fence = /^```\w*/.exec(text);
  return fence && text.trimEnd().endsWith("```") ? text.trimEnd().slice(fence[0].length, -3) : text;
}

function readText(input: string | Uint8Array, normalize: boolean, decimal: DecimalMark | undefined): Validated {
  const warnings: string[] = [];
  const text = unwrapped(typeof input === "string" ? input : decode(input, warnings));
  if (!/\S/.test(text)) throw inputError("unreadable", "The input is empty. Give an instance as JSON or as a table.");
  const read = JSON_START.test(text) ? validate(parseJson(text), normalize) : readTable(text, normalize, decimal);
  return { ...read, warnings: [...warnings, ...read.warnings] };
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

function read(input: Input, { normalize = false, decimal }: Reading): Validated {
  const source = sourceOf(input);
  return source === undefined ? validate(input, normalize) : readText(source, normalize, decimal);
}

export function instanceOf(input: Input, options: Reading): Instance {
  if (options.contract === undefined) return input instanceof Instance ? input : new Instance(read(input, options));
  const { boxes, contract, warnings } = input instanceof Instance ? input : read(input, options);
  return new Instance({
    boxes,
    contract: readContractOption(options.contract, boxes),
    warnings: [...warnings, ...(contract ? ["The option contract was used in place of the instance's contract."] : [])],
  });
}
