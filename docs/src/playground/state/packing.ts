// A value as text for a link or for the browser's storage: a name, and then its JSON, deflated and in base64url.
// A model has every key of the value with its default. A list in it holds the model of its items, and is empty by default.
import { inflate } from "exploration-contracts/internal/editor";
import { deflateRaw } from "pako";

/** No instance that the API takes needs more. */
const MOST_BYTES = 20e6;

export const NEWER = "It was made by a newer version of the playground.";

class UnknownKey extends Error {}

/** The value without the keys that are blank and would be so by default. The others stand in the model's order. */
function withoutBlanks(model: unknown, value: unknown): unknown {
  if (Array.isArray(model)) return checkedList(value, 0).map((item) => withoutBlanks(model[0], item));
  if (typeof model !== "object") return value;
  const parts = Object.entries(model as object).flatMap(([key, part]) => {
    const own = Reflect.get(value as object, key);
    const isBlank = Array.isArray(own) ? own.length === 0 : !own && own === part;
    return isBlank ? [] : [[key, withoutBlanks(part, own)]];
  });
  return Object.fromEntries(parts);
}

export function packed<Value>(name: string, model: Value, value: Value): string {
  const bytes = deflateRaw(new TextEncoder().encode(JSON.stringify(withoutBlanks(model, value))));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${name}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function checkedList(value: unknown, least: number): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new TypeError("A list is missing or too short.");
  return value;
}

/** The value, if it has the types of the model and no other keys. What it lacks takes its default. */
export function like<Model>(model: Model, value: unknown): Model {
  if (Array.isArray(model)) return checkedList(value ?? [], 0).map((item) => like(model[0], item)) as Model;
  if (value !== undefined && (typeof value !== typeof model || Array.isArray(value)))
    throw new TypeError("A value has the wrong type.");
  if (typeof model !== "object") return (value ?? model) as Model;
  const given = (value ?? {}) as Record<string, unknown>;
  if (Object.keys(given).some((key) => !Object.hasOwn(model as object, key))) throw new UnknownKey();
  return Object.fromEntries(
    Object.entries(model as object).map(([key, part]) => [key, like(part, given[key])]),
  ) as Model;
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

/** What `read` makes of the JSON after the name, or a sentence that says why there is nothing. It may throw. */
export function unpacked<Value>(stored: string, read: (data: unknown) => Value, isDeflated = true): Value | string {
  try {
    const base64url = stored.slice(stored.indexOf("=") + 1);
    const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return read(JSON.parse(isDeflated ? inflatedText(bytes) : new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch (error) {
    return error instanceof UnknownKey ? NEWER : "It is damaged, or was cut short.";
  }
}
