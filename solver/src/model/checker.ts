import type * as z from "zod";
import { needMemory, spend } from "../base/budget.ts";
import type { Code } from "../base/codes/index.ts";
import { InputError, type Issue, MAX_ISSUES, quote, type Remedy, shorten } from "../base/errors.ts";
import { unknownName } from "../base/suggest.ts";
import { codeOfRefusal, parseNumber, parseShort } from "../numbers/parse.ts";
import { lengthOf, type Rational, ZERO } from "../numbers/rational.ts";

const WORK = { object: 900, number: 200, unknownKey: 1200 };

export const SHARE_RANGE = 'A share lies between 0 and 1. For fifteen percent write 0.15 or "15%".';

export function pointerTo(parent: string, key: PropertyKey): string {
  return `${parent}/${shorten(String(key)).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

function kindOf(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" && value !== null ? "an object" : shorten(String(value));
}

const EXPECTED: Record<string, string> = { object: "an object", array: "a list", string: "text in quotes" };

function explain(issue: z.core.$ZodIssue, found: unknown): [Code, string] {
  const subject = issue.path.length > 0 ? `"${String(issue.path[0])}"` : "This";
  if (found === undefined) return ["missing-key", `${subject} is missing.`];
  if (issue.code === "too_small") return ["empty-list", `${subject} needs at least one entry.`];
  if (issue.code === "too_big")
    return ["text-too-long", `${subject} is longer than the limit of ${issue.maximum} characters.`];
  const expected = issue.code === "invalid_type" ? EXPECTED[issue.expected] : "a number";
  return ["wrong-type", `${subject} must be ${expected}, not ${kindOf(found)}.`];
}

/** A number that is not negative, or why this is none. */
export function parseAmount(value: number | string): Rational | Pick<Issue, "code" | "detail"> {
  const parsed = parseNumber(value);
  if (typeof parsed === "string") return { code: codeOfRefusal(value), detail: parsed };
  if (parsed.n >= 0n) return parsed;
  const detail = `${shorten(String(value))} is negative. Costs, probabilities, values and payments are 0 or more.`;
  return { code: "negative-number", detail };
}

/** Collects what is wrong with a document, so that one answer lists several faults. */
export class Checker {
  readonly issues: Issue[] = [];
  /** A repeated text is read once and stored once. */
  readonly #known = new Map<number | string, Rational>();
  #bytes = 0;

  fail(code: Code, pointer: string, detail: string, remedies?: Remedy[]): void {
    this.issues.push({ code, pointer, detail, ...(remedies && { remedies }) });
    if (this.issues.length >= MAX_ISSUES) this.finish();
  }

  finish(): void {
    if (this.issues.length > 0) throw new InputError("invalid", this.issues);
  }

  shape<Schema extends z.ZodObject>(schema: Schema, value: unknown, pointer: string): z.infer<Schema> | undefined {
    spend(WORK.object);
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const { issues } = result.error;
    const unknown = issues.flatMap((issue) => (issue.code === "unrecognized_keys" ? issue.keys : []));
    spend(WORK.unknownKey * unknown.length);
    for (const key of unknown)
      this.fail("unknown-key", pointerTo(pointer, key), unknownName("key", key, Object.keys(schema.shape)));
    const explained = new Set<PropertyKey | undefined>();
    for (const issue of issues) {
      const [key] = issue.path;
      if (issue.code === "unrecognized_keys" || explained.has(key)) continue;
      explained.add(key);
      const found = key === undefined ? value : (value as Record<PropertyKey, unknown>)[key];
      const [code, detail] = explain(issue, found);
      this.fail(code, key === undefined ? pointer : pointerTo(pointer, key), detail);
    }
    return undefined;
  }

  /** An amount in the terms of a fee, where "20%" would be meant as a share and must not be read as 0.2. */
  money(value: unknown, parent: string, key: string): Rational {
    if (typeof value !== "string" || !value.includes("%")) return this.amount(value, parent, key);
    const advice = 'A percentage is the "share" of a tier or of a name, in a contract of type "tiered" or "outcome".';
    this.fail(
      "percentage-not-allowed",
      pointerTo(parent, key),
      `${quote(value)} is a percentage, but this is an amount of money. ${advice}`,
    );
    return ZERO;
  }

  optionalMoney(value: unknown, parent: string, key: string): Rational | undefined {
    return value === undefined ? undefined : this.money(value, parent, key);
  }

  /** The "share" of the object at `parent`. */
  share(value: unknown, parent: string): Rational {
    const share = this.amount(value, parent, "share");
    if (share.n > share.d) this.fail("above-one", `${parent}/share`, SHARE_RANGE);
    return share;
  }

  /** A number that is not negative. A faulty one is recorded and read as 0. */
  amount(value: unknown, parent: string, key: string | number): Rational {
    if (typeof value !== "number" && typeof value !== "string") {
      this.fail("wrong-type", pointerTo(parent, key), `This must be a number, not ${kindOf(value)}.`);
      return ZERO;
    }
    const short = typeof value === "number" && value >= 0 && parseShort(value);
    if (short) return short;
    const known = this.#known.get(value);
    if (known) return known;
    const parsed = parseAmount(value);
    if ("code" in parsed) {
      this.fail(parsed.code, pointerTo(parent, key), parsed.detail);
      return ZERO;
    }
    spend(WORK.number);
    this.#bytes += 80 + 16 * lengthOf(parsed);
    needMemory(this.#bytes);
    this.#known.set(value, parsed);
    return parsed;
  }
}
