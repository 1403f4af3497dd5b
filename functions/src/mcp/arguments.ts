// How the arguments of a tool become an input and options.
import type { Input } from "exploration-contracts";
import { inputError, parseJson, shorten } from "exploration-contracts/internal/server";
import { Refusal } from "../problem.ts";
import { optionsOf } from "../request.ts";

type ToolArguments = Record<string, unknown>;

export function isObject(value: unknown): value is ToolArguments {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Assistants send these for what they mean to leave out. */
function isPlaceholder(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  if (Array.isArray(value)) return value.every(isPlaceholder);
  return value === null || (isObject(value) && Object.values(value).every(isPlaceholder));
}

/** Takes the placeholders out, at any depth. One in a row of payments stays, since the others would move up. */
function prune(value: unknown, isByPlace = false): unknown {
  if (Array.isArray(value))
    return value
      .filter((entry) => (isByPlace && !isObject(entry)) || !isPlaceholder(entry))
      .map((entry) => prune(entry, isByPlace));
  if (!isObject(value)) return value;
  for (const [key, entry] of Object.entries(value)) {
    if (isPlaceholder(entry)) delete value[key];
    else value[key] = prune(entry, key === "payments");
  }
  return value;
}

/** An option as it would stand in a query, so that the routes' checks and limits apply to it. */
function textOf(name: string, value: unknown): string {
  if (["contract", "proposed"].includes(name) && isObject(value)) return JSON.stringify(value);
  const parts = isObject(value) ? Object.entries(value) : [value].flat().map((item) => [item]);
  if (parts.flat().some((part) => typeof part === "object"))
    throw inputError("invalid-option", "Use text or a number.", { parameter: shorten(name) });
  return parts.map((part) => part.join(name === "values" ? "=" : ":")).join(",");
}

/** From their JSON. */
export function argumentsOf(text: string): ToolArguments {
  const args = parseJson(text);
  if (isObject(args)) return prune(args) as ToolArguments;
  if (isPlaceholder(args)) return {};
  throw inputError("wrong-type", "The arguments must be an object, and not text or a list.");
}

export function optionsIn({ options = {}, ...named }: ToolArguments): Record<string, string> {
  if (!isObject(options)) throw inputError("invalid-option", "Use an object.", { parameter: "options" });
  // A remedy's options go in place of any of their names.
  return optionsOf(Object.entries({ ...named, ...options }).map(([name, value]) => [name, textOf(name, value)]));
}

export function requestOf({ boxes, results, table, ...others }: ToolArguments): {
  input: Input;
  options: Record<string, string>;
} {
  if (
    [boxes, results, table].filter((input) => input !== undefined).length !== 1 ||
    (table !== undefined && typeof table !== "string")
  )
    throw new Refusal("not-one-input", "Give either boxes or results, as a list, or table, as text.");
  return { input: (table ?? (results ? { results } : { boxes })) as Input, options: optionsIn(others) };
}
