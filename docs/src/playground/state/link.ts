// The stored form of a draft, for share links and for the browser's saved work alike. The page "Input formats"
// describes each version. Links that people have shared must keep opening: change this only by adding a version.
import { deflateSync, inflateSync } from "fflate/browser";
import { type Draft, type DraftBox, SETTINGS } from "./draft.ts";
import { type DraftFee, FEE_KINDS, NO_FEE } from "./fee.ts";

/** Deflating shrinks by at most about a thousandfold. No instance that the API takes needs more than the second. */
const [MOST_RATIO, MOST_BYTES] = [1100, 20e6];

export function isStoredForm(text: string): boolean {
  return /^v\d+=/.test(text);
}

export function encode({ boxes, fee, ...settings }: Draft): string {
  const rows = boxes.map(({ name, cost, count, prizes, uncertainty, trials }) => [
    name,
    cost,
    count,
    prizes.map(({ name, probability, principalValue, agentValue, feeBase, payments }) => [
      name,
      probability,
      principalValue,
      agentValue,
      feeBase,
      ...payments,
    ]),
    uncertainty,
    trials,
  ]);
  const bytes = deflateSync(new TextEncoder().encode(JSON.stringify([rows, fee, settings])));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v2=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function list(value: unknown, least: number): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new TypeError("A list is missing or too short.");
  return value;
}

/** The value, if it has the keys and types of the model. A list's items are to be like the model's first. */
function like<Model>(model: Model, value: unknown): Model {
  if (Array.isArray(model)) return list(value, 0).map((item) => like(model[0], item)) as Model;
  if (typeof value !== typeof model) throw new TypeError("A value has the wrong type.");
  if (typeof model !== "object") return value as Model;
  const parts = Object.entries(model as object).map(([key, part]) => [
    key,
    like(part, Reflect.get(value as object, key)),
  ]);
  return Object.fromEntries(parts);
}

function boxesIn(rows: unknown, version: 1 | 2): DraftBox[] {
  return list(rows, 1).map((row) => {
    const [first, second, third, entries, ...rest] = list(row, version === 1 ? 4 : 6);
    const [name, cost, count, uncertainty = "", trials = ""] = like<string[]>([""], [first, second, third, ...rest]);
    const prizes = list(entries, 1).map((entry) => {
      const [name, probability, principalValue, agentValue, ...payments] = like<string[]>([""], list(entry, 4));
      const feeBase = (version === 2 && payments.shift()) || "";
      return { name, probability, principalValue, agentValue, feeBase, payments };
    });
    return { name, cost, count, uncertainty, trials, prizes };
  });
}

function feeIn(value: unknown): DraftFee {
  const fee = like({ ...NO_FEE, byName: [{ prize: "", payment: "" }] }, value);
  if (!Object.hasOwn(FEE_KINDS, fee.kind)) throw new TypeError("The kind of fee is unknown.");
  return fee;
}

/** Version 1 knew no uncertainty, and its answer was the paper's optimum: exact, or payable in cents. */
function fromVersion1([rows, kind, share, exact, inCents]: unknown[]): Draft {
  return {
    ...SETTINGS,
    uncertainty: "0",
    unit: inCents === true ? "0.01" : "",
    chosen: inCents === true ? "general" : "optimum",
    exact: exact === true,
    boxes: boxesIn(rows, 1),
    fee: feeIn({ ...NO_FEE, kind, share }),
  };
}

/** The draft, or a sentence that says why there is none. */
export function decode(stored: string): Draft | string {
  if (!/^v[12]=/.test(stored)) return "It was made by a newer version of the playground.";
  const parse = (bytes: Uint8Array): unknown => JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  try {
    const binary = atob(stored.slice(3).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    if (stored.startsWith("v1=")) return fromVersion1(list(parse(bytes), 5));
    const out = new Uint8Array(Math.min(MOST_BYTES, MOST_RATIO * bytes.length));
    const [rows, fee, settings] = list(parse(inflateSync(bytes, { out })), 3);
    return { ...like(SETTINGS, settings), boxes: boxesIn(rows, 2), fee: feeIn(fee) };
  } catch {
    return "It is damaged, or was cut short.";
  }
}
