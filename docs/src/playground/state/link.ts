// The stored form of a draft, for share links and for the browser's saved work alike. The page "Share links"
// describes each version. Links that people have shared must keep opening: a new key takes its default in them, and
// any other change needs a new version.
import { BOX_FIELDS, byField, inflate, PRIZE_FIELDS } from "exploration-contracts/internal/editor";
import { deflateSync } from "fflate/browser";
import { type Draft, NO_TERMS, SETTINGS } from "./draft.ts";
import { FEE_KINDS, NO_FEE } from "./fee.ts";

/** No instance that the API takes needs more. */
const MOST_BYTES = 20e6;

const NEWER = "It was made by a newer version of the playground.";

/** Every key of a draft with its default. A list holds the model of its items, and is empty by default. */
const MODEL: Draft = {
  ...SETTINGS,
  ...NO_TERMS,
  answers: [{ key: "", text: "", isAssumed: false }],
  fee: { ...NO_FEE, byName: [{ prize: "", payment: "" }] },
  boxes: [
    {
      name: "",
      ...byField(BOX_FIELDS, () => ""),
      prizes: [{ name: "", ...byField(PRIZE_FIELDS, () => ""), payments: [""] }],
    },
  ],
};

class UnknownKey extends Error {}

export function isStoredForm(text: string): boolean {
  return /^v\d+=/.test(text);
}

/** The value without the keys that are blank and would be so by default. The others stand in the model's order. */
function withoutBlanks(model: unknown, value: unknown): unknown {
  if (Array.isArray(model)) return list(value, 0).map((item) => withoutBlanks(model[0], item));
  if (typeof model !== "object") return value;
  const parts = Object.entries(model as object).flatMap(([key, part]) => {
    const own = Reflect.get(value as object, key);
    const isBlank = Array.isArray(own) ? own.length === 0 : !own && own === part;
    return isBlank ? [] : [[key, withoutBlanks(part, own)]];
  });
  return Object.fromEntries(parts);
}

export function encode(draft: Draft): string {
  const bytes = deflateSync(new TextEncoder().encode(JSON.stringify(withoutBlanks(MODEL, draft))));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v3=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function list(value: unknown, least: number): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new TypeError("A list is missing or too short.");
  return value;
}

/** The value, if it has the types of the model and no other keys. What it lacks takes its default. */
function like<Model>(model: Model, value: unknown): Model {
  if (Array.isArray(model)) return list(value ?? [], 0).map((item) => like(model[0], item)) as Model;
  if (value !== undefined && (typeof value !== typeof model || Array.isArray(value)))
    throw new TypeError("A value has the wrong type.");
  if (typeof model !== "object") return (value ?? model) as Model;
  const given = (value ?? {}) as Record<string, unknown>;
  if (Object.keys(given).some((key) => !Object.hasOwn(model as object, key))) throw new UnknownKey();
  return Object.fromEntries(
    Object.entries(model as object).map(([key, part]) => [key, like(part, given[key])]),
  ) as Model;
}

function draftIn(keyed: unknown): Draft {
  const draft = like(MODEL, keyed);
  list(draft.boxes, 1);
  for (const { prizes } of draft.boxes) list(prizes, 1);
  if (!Object.hasOwn(FEE_KINDS, draft.fee.kind)) throw new TypeError("The kind of fee is unknown.");
  return draft.fee.tiers.length > 0 ? draft : { ...draft, fee: { ...draft.fee, tiers: NO_FEE.tiers } };
}

/** Versions 1 and 2 list their cells by position. A prize's payments follow its first `prizeCells`. */
function keyedBoxes(rows: unknown, prizeCells: number): unknown[] {
  return list(rows, 1).map((row) => {
    const [name, cost, count, entries, uncertainty, trials] = list(row, 4);
    const prizes = list(entries, 1).map((entry) => {
      const cells = list(entry, 4);
      const [name, probability, principalValue, agentValue, feeBase] = cells.slice(0, prizeCells);
      return { name, probability, principalValue, agentValue, feeBase, payments: cells.slice(prizeCells) };
    });
    return { name, cost, count, uncertainty, trials, prizes };
  });
}

/** Version 1 knew no uncertainty, and its answer was the paper's optimum: exact, or payable in cents. */
function fromVersion1(stored: unknown): unknown {
  const [rows, kind, share, exact, inCents] = list(stored, 5);
  return {
    uncertainty: "0",
    unit: inCents === true ? "0.01" : "",
    chosen: inCents === true ? "general" : "optimum",
    exact: exact === true,
    boxes: keyedBoxes(rows, 4),
    fee: { kind, share },
  };
}

function fromVersion2(stored: unknown): unknown {
  const [rows, fee, settings] = list(stored, 3);
  return { ...(settings as object), boxes: keyedBoxes(rows, 5), fee };
}

/** It stops as soon as the text is too long, so that no link can stall the page. */
function inflatedText(packed: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  const isSound = inflate(packed, "raw", (piece) => {
    text += decoder.decode(piece, { stream: true });
    if (text.length > MOST_BYTES) throw new RangeError("The link holds too much.");
  });
  if (!isSound) throw new SyntaxError("The link is not deflated data.");
  return text + decoder.decode();
}

/** The draft, or a sentence that says why there is none. */
export function decode(stored: string): Draft | string {
  if (!/^v[123]=/.test(stored)) return NEWER;
  try {
    const binary = atob(stored.slice(3).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    if (stored.startsWith("v1="))
      return draftIn(fromVersion1(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes))));
    const inflated: unknown = JSON.parse(inflatedText(bytes));
    return draftIn(stored.startsWith("v2=") ? fromVersion2(inflated) : inflated);
  } catch (error) {
    return error instanceof UnknownKey ? NEWER : "It is damaged, or was cut short.";
  }
}
