// Each operation as a tool: what an assistant is told about it, and how its arguments become an input and options.
import type { Tool } from "@modelcontextprotocol/server";
import type { Input } from "exploration-contracts";
import {
  BOX_FIELDS,
  type Description,
  described,
  inputError,
  mainOptionsOf,
  type Operation,
  operations,
  PRIZE_FIELDS,
  shorten,
} from "exploration-contracts/internal/server";
import * as z from "zod";
import { Refusal } from "../problem.ts";
import { optionsOf } from "../request.ts";

type Schema = NonNullable<Tool["inputSchema"]["properties"]>[string];

export const INSTRUCTIONS: string = `These tools design the fee of an agent who searches for someone else, such as a recruiter, a broker or a scout. \
The one who pays is the principal ("you" in an answer). The agent tries costly options one by one, stops when it likes, and brings back the result that is best for itself.

To turn a story into boxes:
1. Make a box of each thing that the agent can try once: a channel, a house, a supplier. If it can be tried three times with fresh chances, give it count 3.
2. Its cost is what one try costs the agent, in money. Leave out what the principal pays.
3. Its prizes are the outcomes of one try. Include one for finding nothing, worth 0, so that the probabilities sum to 1. Give equal outcomes the same name in every box.
4. principalValue is the principal's gain over getting nothing, after the result's own price but before the agent's fee. It is never negative.
5. If a fee may be a percentage of a salary, price or saving, give that as feeBase.
6. Give today's fee as contract, such as "commission:20%", and the story's own words as labels.

Use one currency. Ask for numbers that the story lacks, or say which ones you assumed. Start with improve if the user knows past results, and with recommend if she knows the search. \
Figures under risk are estimates, and the others are exact for the numbers given. Quote a fee as its description has it, since a rounded fee may earn far less. Pass on any notices. \
An error or a notice may have remedies: ask the user which is right, and call again with its options.`;

function recordOf(name: string, fields: Record<string, Description>, lists: Record<string, Schema> = {}): Schema {
  const numbers = described(fields).map(([key, { meaning }]) => [
    key,
    { type: ["number", "string"], description: meaning },
  ]);
  const required = described(fields).flatMap(([key, { isRequired }]) => (isRequired ? key : []));
  return {
    type: "object",
    properties: { name: { type: "string", description: name }, ...Object.fromEntries(numbers), ...lists },
    required: [...required, ...Object.keys(lists)],
  };
}

const INPUT: Record<string, Schema> = {
  boxes: {
    type: "array",
    description: 'What the agent can try. A number may be text, such as "1/3" or "25%".',
    items: recordOf("a source, such as Job board", BOX_FIELDS, {
      prizes: {
        type: "array",
        description: "the outcomes of one try, whose probabilities sum to 1",
        items: recordOf("an outcome, such as Strong hire", PRIZE_FIELDS),
      },
    }),
  },
  table: { type: "string", description: "In place of boxes: the user's own table as CSV, with its headings." },
};

const amount = (description: string): Schema => ({ type: ["number", "string"], description });

const RECORD_INPUT: Record<string, Schema> = {
  results: {
    type: "array",
    description: "What today's fee has brought: one entry for each past result, or for each kind with its count.",
    items: {
      type: "object",
      properties: {
        name: { type: "string", description: "a kind that both sides can check, such as Stayed a year" },
        count: amount("how often it came, by default 1"),
        principalValue: amount("what one is worth to the principal, before any fee"),
        feeBase: amount("its salary, price or saving"),
        payment: amount("what was really paid for one, if not what contract pays"),
      },
    },
  },
  table: { type: "string", description: "In place of results: the user's own table as CSV, with its headings." },
};

const MORE_OPTIONS: Schema = {
  type: "object",
  description: "The options of a remedy, or those that the tool read has for a table.",
  additionalProperties: { type: "string" },
};

function schemaOf(option: z.ZodType): Schema {
  const { $schema, ...schema } = z.toJSONSchema(option, { io: "input", unrepresentable: "any" });
  return schema as object as Schema;
}

function toolOf(operation: Operation): Tool {
  const { name, summary, description } = operation;
  const options = mainOptionsOf(operation);
  // Not every client shows a server's instructions, so the first tool repeats them.
  const guide =
    operation === operations[0] ? `\n\n${INSTRUCTIONS}` : ` The tool ${operations[0].name} says how to make boxes.`;
  return {
    name,
    title: summary,
    description: `${summary}. ${description}${operation.readsRecord ? "" : guide}`,
    inputSchema: {
      type: "object",
      properties: {
        ...(operation.readsRecord ? RECORD_INPUT : INPUT),
        ...Object.fromEntries(options.map(([key, option]) => [key, schemaOf(option)])),
        options: MORE_OPTIONS,
      },
      required: options.flatMap(([key, option]) => (option instanceof z.ZodOptional ? [] : key)),
    },
    annotations: { readOnlyHint: true, idempotentHint: true, openWorldHint: false },
  };
}

let tools: Tool[] | undefined;

export function listTools(): Tool[] {
  tools ??= operations.map(toolOf);
  return tools;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An option as it would stand in a query, so that the routes' checks and limits apply to it. */
function textOf(name: string, value: unknown): string {
  if (["contract", "proposed"].includes(name) && isRecord(value)) return JSON.stringify(value);
  const parts = isRecord(value) ? Object.entries(value) : [value].flat().map((item) => [item]);
  if (parts.flat().some((part) => typeof part === "object"))
    throw inputError("invalid-option", "Use text or a number.", { parameter: shorten(name) });
  return parts.map((part) => part.join(name === "values" ? "=" : ":")).join(",");
}

/** Assistants send null for an argument that they mean to leave out. */
function withoutNulls(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== null));
}

export function requestOf(args: Record<string, unknown>): { input: Input; options: Record<string, string> } {
  const { boxes, results, table, options = {}, ...named } = withoutNulls(args);
  if (
    [boxes, results, table].filter((input) => input !== undefined).length !== 1 ||
    (table !== undefined && typeof table !== "string")
  )
    throw new Refusal("not-one-input", "Give either boxes or results, as a list, or table, as text.");
  if (!isRecord(options)) throw inputError("invalid-option", "Use an object.", { parameter: "options" });
  // A remedy's options go in place of any of their names.
  const given = Object.entries({ ...named, ...withoutNulls(options) });
  return {
    input: (table ?? (results ? { results } : { boxes })) as Input,
    options: optionsOf(given.map(([name, value]) => [name, textOf(name, value)])),
  };
}
