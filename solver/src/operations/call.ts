import type * as z from "zod";
import { withLimits } from "../base/budget.ts";
import { InputError } from "../base/errors.ts";
import { type Input, type Instance, instanceOf, withTerms } from "../input/instance.ts";
import { type Reading, type ReadOptions, readingOptions } from "../input/options/reading.ts";
import { readWith } from "../input/options-like-table.ts";
import type { Table } from "../output/table.ts";
import type { Settings } from "../pipeline/task.ts";
import type { Noticed } from "../results/notices.ts";

/** What the help, the OpenAPI document and the list of tools say about a command. */
export interface Described {
  name: string;
  /** Whether its input may be a record of past results, and not only an instance. */
  readsRecord?: boolean;
  summary: string;
  description: string;
  options: z.ZodObject;
  /** The options of a typical call. An operation's are for the example "hiring". */
  example: Record<string, string>;
}

/** All that there is to say about an operation. Its route, OpenAPI entry, tool and command follow from this. */
export interface Operation<Result = Noticed> extends Described {
  /** Whether it designs a contract, as opposed to examining or comparing contracts. */
  designs: boolean;
  result: z.ZodType<Result>;
  /** The main table of a result, for CSV and for assistants. */
  table(result: Result): Table;
  /** It checks its options against `options` itself. */
  run(input: Input, options: object, settings: Settings): Result;
}

/** These are read with the input, but they change the question and not how a file is understood. */
const OF_THE_QUESTION: ReadonlySet<string> = new Set(["contract", "picks", "baseline", "refuseBelow", "labels"]);
const OF_A_RECORD: ReadonlySet<string> = new Set(["contract", "labels"]);

/** The options to show first. Those for reading a file are many and the same everywhere, so only `read` has them. */
export function mainOptionsOf({ options, readsRecord }: Described): [name: string, schema: z.ZodType][] {
  const forReading: z.ZodObject["shape"] = readingOptions.shape;
  return Object.entries(options.shape).filter(
    ([name, schema]) =>
      options === readingOptions ||
      schema !== forReading[name] ||
      (readsRecord ? OF_A_RECORD : OF_THE_QUESTION).has(name),
  );
}

/** A result that is too large may fit once its copies are grouped. */
function withGroupingRemedy(error: unknown, { isGrouped, boxes, market }: Instance): unknown {
  if (!(error instanceof InputError) || error.issues[0].code !== "result-limit") return error;
  if (isGrouped || market.boxCount === boxes.length) return error;
  const remedies = [{ label: "List the copies of a box together", options: { copies: "grouped" } }];
  return new InputError(error.kind, [{ ...error.issues[0], remedies }]);
}

/** The frame of an operation on an instance: under one budget, check the options, read the input, and answer. */
export function running<Schema extends z.ZodObject & z.ZodType<Reading>, Result>(
  schema: Schema,
  answer: (instance: Instance, options: z.output<Schema>, settings: Settings) => Result,
): (input: Input, options: object, settings: Settings) => Result {
  return (input, options, settings) =>
    withLimits(settings.limits, () => {
      const { read: instance, options: checked } = readWith(schema, options, (checked, notices) =>
        instanceOf(input, checked, notices),
      );
      settings.onRead?.(instance);
      try {
        return answer(instance, withTerms(schema, checked, instance), settings);
      } catch (error) {
        throw withGroupingRemedy(error, instance);
      }
    });
}

/**
 * Reads and checks an instance from JSON or a table.
 * @throws InputError with the place and cause of each fault.
 */
export function readInstance(input: Input, options: ReadOptions = {}, settings: Settings = {}): Instance {
  return running(readingOptions, (instance) => instance)(input, options, settings);
}
