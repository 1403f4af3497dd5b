// Each command as a tool. Every field has one type, since some models refuse a list of types.
import type { Tool } from "@modelcontextprotocol/server";
import {
  BOX_FIELDS,
  commands,
  type Described,
  type Description,
  described,
  generation,
  mainOptionsOf,
  PRIZE_FIELDS,
} from "exploration-contracts/internal/server";
import * as z from "zod";
import { GUIDES, MAKING_BOXES } from "./words.ts";

type Schema = {
  type: string;
  description?: string;
  enum?: string[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
};

/** An exact number is text too, which can hold "1/3". A model that must fill it in then sends "", and not 0. */
function text(description: string): Schema {
  return { type: "string", description };
}

function recordOf(name: string, fields: Record<string, Description>, lists: Record<string, Schema> = {}): Schema {
  const numbers = described(fields).map(([key, { meaning }]) => [key, text(meaning)]);
  const required = described(fields).flatMap(([key, { isRequired }]) => (isRequired ? key : []));
  return {
    type: "object",
    properties: { name: text(name), ...Object.fromEntries(numbers), ...lists },
    required,
  };
}

const INPUT: Record<string, Schema> = {
  boxes: {
    type: "array",
    description:
      'What the agent can try. Write numbers like "1200", "1/3" or "25%". In place of prizes a box may have principalValue ' +
      'and agentValue, each a number or one of {"uniform":[low,high]}, {"normal":[mean,sd]} and {"lognormal":[mean,sd]}.',
    items: recordOf("a source, such as Job board", BOX_FIELDS, {
      prizes: {
        type: "array",
        description: "the outcomes of one try, whose probabilities sum to 1",
        items: recordOf("an outcome, such as Strong hire", PRIZE_FIELDS),
      },
    }),
  },
  table: text("In place of boxes: the user's own table as CSV, with its headings."),
};

const GUIDED_INPUT: Record<string, Schema> = {
  ...INPUT,
  boxes: { ...INPUT.boxes, description: `${INPUT.boxes.description} ${MAKING_BOXES}` },
};

const RECORD_INPUT: Record<string, Schema> = {
  results: {
    type: "array",
    description: "What today's fee has brought: one entry for each past result, or for each kind with its count.",
    items: {
      type: "object",
      properties: {
        name: text("a kind that both sides can check, such as Stayed a year"),
        count: text("how often it came, by default 1"),
        principalValue: text("what one is worth to the principal, before any fee"),
        feeBase: text("its salary, price or saving"),
        reference: text("what it was expected to fetch or cost, such as an appraisal"),
        payment: text("what was really paid for one, if not what contract pays"),
      },
    },
  },
  table: text("In place of results: the user's own table as CSV, with its headings."),
};

/** It takes any option. One is named, since some models refuse an object that has no properties. */
const MORE_OPTIONS: Schema = {
  type: "object",
  description: "Any other options: those of a remedy, or those that the tool read has for a table.",
  properties: { format: text("With csv or latex, the answer is the whole table in that form.") },
};

function schemaOf(option: z.ZodType): Schema {
  const { type, description, enum: choices } = z.toJSONSchema(option, { io: "input", unrepresentable: "any" });
  return { type: typeof type === "string" ? type : "string", description, enum: choices as string[] | undefined };
}

function toolOf(command: Described): Tool {
  const { name, summary, description, readsRecord } = command;
  const options = mainOptionsOf(command);
  const own = Object.fromEntries(options.map(([key, option]) => [key, schemaOf(option)]));
  const input = readsRecord ? RECORD_INPUT : name === "recommend" ? GUIDED_INPUT : INPUT;
  const properties = command === generation ? own : { ...input, ...own, options: MORE_OPTIONS };
  const required = options.flatMap(([key, option]) => (option instanceof z.ZodOptional ? [] : key));
  return {
    name,
    title: summary,
    description: [`${summary}.`, description, GUIDES[name] ?? []].flat().join(" "),
    inputSchema: {
      type: "object",
      properties,
      ...(required.length > 0 && { required }),
    },
    annotations: { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false },
  };
}

let tools: Tool[] | undefined;

export function listTools(): Tool[] {
  tools ??= commands.map(toolOf);
  return tools;
}
