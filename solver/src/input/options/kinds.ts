// Kinds of option. Each takes its value as text too, so one schema serves the library, the query string and the
// command line, and describes the option in the OpenAPI document and in --help.
import * as z from "zod";
import type { Code } from "../../base/codes/index.ts";
import { grouped, InputError, type Issue, MAX_ISSUES, quote, shorten } from "../../base/errors.ts";
import { unknownName } from "../../base/suggest.ts";
import { toDouble } from "../../numbers/double.ts";
import { parseNumber } from "../../numbers/parse.ts";
import type { Rational } from "../../numbers/rational.ts";

/** An option that is given as `Given`, and read as `Value`. */
export type Option<Value, Given> = z.ZodOptional<z.ZodType<Value, Given>>;

export type Listed = number | string | readonly (number | string)[];

/** Refuses the value that is being read. */
export function refuse(context: z.RefinementCtx, message: string): never {
  context.addIssue({ code: "custom", message });
  return z.NEVER;
}

/** Text, for which the library also takes an object. */
export function textOr<Given>(): z.ZodType<string | Given, string | Given> {
  const fits = (value: unknown): boolean => typeof value === "string" || (typeof value === "object" && value !== null);
  return z.custom<string | Given>(fits, "Use text or an object.").meta({ type: "string" });
}

/** Text with commas between its items, for which the library also takes a list. */
export function textOrList<Value>(
  read: (value: Listed, context: z.RefinementCtx) => Value,
  description: string,
): Option<Value, Listed> {
  return z
    .custom<Listed>(
      (value) => ["string", "number"].includes(typeof value) || Array.isArray(value),
      "Use text or a list.",
    )
    .meta({ type: "string" })
    .transform(read)
    .optional()
    .meta({ description });
}

export function anyText(description: string): Option<string, string> {
  return z.string("Use text.").optional().meta({ description });
}

const SWITCHES: ReadonlyMap<unknown, boolean> = new Map([
  ["true", true],
  ["1", true],
  ["", true],
  ["false", false],
  ["0", false],
]);

export function flag(description: string): Option<boolean, boolean | string> {
  const read = (value: boolean | string): unknown => SWITCHES.get(String(value).toLowerCase()) ?? value;
  return z.preprocess(read, z.boolean("Use true or false.")).optional().meta({ description });
}

export function choice<const Value extends string>(
  values: readonly Value[],
  description: string,
): Option<Value, Value> {
  return z
    .enum(values, `Use one of ${values.join(", ")}.`)
    .optional()
    .meta({ description });
}

export function bounded(
  kind: "whole number" | "number",
  low: number,
  high: number,
  description: string,
): Option<number, number | string> {
  const error = `Use a ${kind} from ${grouped(low)} to ${grouped(high)}.`;
  const read = (value: number | string): unknown => {
    const parsed = typeof value === "string" ? parseNumber(value) : "";
    return typeof parsed === "string" || (kind !== "number" && parsed.d !== 1n) ? value : toDouble(parsed);
  };
  const number = kind === "number" ? z.number(error) : z.int(error);
  return z.preprocess(read, number.min(low, error).max(high, error)).optional().meta({ description });
}

/** "20%" would be read as 0.2, which nobody means by an amount of money. */
export function isAmount(x: Rational, given: number | string): boolean {
  return x.n >= 0n && !String(given).includes("%");
}

/** An exact number that is `allowed`, or one of a few `words`. `range` says what is allowed. */
export function exactOr<const Word extends string>(
  words: Word[],
  allowed: (x: Rational, given: number | string) => boolean,
  range: string,
  description: string,
): Option<Rational | Word, number | string> {
  const read = (value: number | string, context: z.RefinementCtx): Rational | Word => {
    const word = words.find((known) => known === value);
    if (word) return word;
    const parsed = parseNumber(value);
    if (typeof parsed !== "string" && allowed(parsed, value)) return parsed;
    const otherwise = words.map((known) => ` The word ${known} is allowed too.`).join("");
    return refuse(context, typeof parsed === "string" ? parsed + otherwise : range);
  };
  return z.union([z.number(), z.string()], "Use a number.").transform(read).optional().meta({ description });
}

export function exact(
  allowed: (x: Rational, given: number | string) => boolean,
  range: string,
  description: string,
): Option<Rational, number | string> {
  return exactOr<never>([], allowed, range, description);
}

/**
 * An option that gives a text for some of its `keys`, as an object or like `example`. A text may hold a comma or a
 * colon, so only a comma before a word and a colon starts the next pair.
 */
export function pairs<Key extends string>(
  keys: readonly Key[],
  [keyKind, textKind]: [string, string],
  faultOf: (text: string) => string | undefined,
  example: string,
  description: string,
): Option<Partial<Record<Key, string>>, string | Partial<Record<Key, string>>> {
  const read = (value: string | object, context: z.RefinementCtx): Partial<Record<Key, string>> => {
    const given: unknown[][] =
      typeof value === "string"
        ? (value === "" ? [] : value.split(/,(?=\s*\w+\s*:)/, keys.length + 1)).map((pair) => pair.split(/:(.*)/s))
        : Object.entries(value).filter(([, text]) => text !== undefined);
    const texts: Partial<Record<Key, string>> = {};
    for (const [typed, text] of given.slice(0, keys.length + 1)) {
      const name = String(typed).trim();
      const key = keys.find((known) => known.length === name.length && known.toLowerCase() === name.toLowerCase());
      let message: string | undefined;
      if (typeof text !== "string" || text.trim() === "")
        message = `${quote(name)} has no ${textKind}. Write pairs like ${example}.`;
      else if (!key) message = `${unknownName(keyKind, name, [...keys])} The ${keyKind} comes first, as in ${example}.`;
      else if (texts[key]) message = `The ${keyKind} "${key}" is given twice.`;
      else {
        texts[key] = text.trim();
        message = faultOf(text.trim());
      }
      if (message) refuse(context, message);
    }
    return texts;
  };
  return textOr<Partial<Record<Key, string>>>().transform(read).optional().meta({ description });
}

/** An option that lists items. `itemOf` reads one, or gives nothing if it cannot. */
export function list<Item>(
  itemOf: (text: string) => Item | undefined,
  advice: string,
  description: string,
): Option<Item[], Listed> {
  return textOrList((value, context) => {
    const texts = String(value).trim() === "" ? [] : String(value).split(",");
    const items = texts.map((typed) => itemOf(typed.trim()));
    const faulty = items.indexOf(undefined);
    return faulty < 0 ? (items as Item[]) : refuse(context, `${quote(texts[faulty])} does not fit. ${advice}`);
  }, description);
}

export function readOptions<Schema extends z.ZodObject>(schema: Schema, options: z.input<Schema>): z.output<Schema> {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const issues = new Map<string, Issue>();
  const fail = (code: Code, parameter: string, detail: string): void =>
    void issues.set(parameter, { code, pointer: "", parameter, detail });
  for (const issue of result.error.issues) {
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys.slice(0, MAX_ISSUES))
        fail("unknown-option", shorten(key), unknownName("option", key, Object.keys(schema.shape)));
      continue;
    }
    const [key = "options"] = issue.path;
    const given = issue.path.length > 0 ? options[key as keyof typeof options] : options;
    const finding = given === undefined ? "It is missing." : `${quote(String(given))} does not fit.`;
    fail("invalid-option", String(key), issue.code === "custom" ? issue.message : `${finding} ${issue.message}`);
  }
  throw new InputError("invalid", [...issues.values()]);
}
