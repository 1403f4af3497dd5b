import { parseArgs } from "node:util";
import * as z from "zod";
import { inputError } from "../base/errors.ts";
import { withEarlier } from "../input/options/repeated.ts";
import { formatOption } from "../operations/format.ts";
import { commands } from "../operations/index.ts";

export interface CommandLine {
  words: string[];
  /** The command line's own switches. */
  switches: Set<string>;
  /** Everything else, for the operation to check. */
  options: Record<string, string>;
}

const OWN: string[] = ["json", "exact", "lines", "help", "version"];
const OPTIONS: ReadonlyMap<string, z.ZodType> = new Map(
  commands.flatMap(({ options }) => Object.entries({ ...options.shape, format: formatOption })),
);
const KNOWN: string[] = [...OPTIONS.keys()];

export function isSwitch(name: string): boolean {
  const schema = OPTIONS.get(name);
  const inner = schema instanceof z.ZodOptional && schema.unwrap();
  return inner instanceof z.ZodPipe && inner.out instanceof z.ZodBoolean;
}

export function readArguments(args: string[]): CommandLine {
  const { tokens } = parseArgs({
    args,
    strict: false,
    tokens: true,
    options: {
      ...Object.fromEntries(KNOWN.map((name) => [name, { type: isSwitch(name) ? "boolean" : "string" } as const])),
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  const words: string[] = [];
  const switches = new Set<string>();
  const options = new Map<string, string>();
  for (let k = 0; k < tokens.length; k++) {
    const token = tokens[k];
    if (token.kind === "positional") words.push(token.value);
    if (token.kind !== "option") continue;
    const fail = (detail: string): Error => inputError("invalid-option", detail, { parameter: token.name });
    if (OWN.includes(token.name)) {
      if (token.value !== undefined) throw fail("It takes no value.");
      switches.add(token.name);
      continue;
    }
    let value = token.value;
    // A switch may be written with a value, like any other option. An unknown option takes its value along.
    const next = tokens[k + 1];
    if (
      value === undefined &&
      next?.kind === "positional" &&
      (!KNOWN.includes(token.name) || /^(true|false|1|0)$/.test(next.value))
    ) {
      value = next.value;
      k++;
    }
    options.set(token.name, withEarlier(token.name, options.get(token.name), value ?? "true"));
    if (value === undefined && KNOWN.includes(token.name) && !isSwitch(token.name)) throw fail("It needs a value.");
  }
  return { words, switches, options: Object.fromEntries(options) };
}
