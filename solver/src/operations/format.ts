// The options that the API, the command and the library add to every operation.
import * as z from "zod";
import type { Market } from "../agent/market.ts";
import { withLimits } from "../base/budget.ts";
import { inputError, type Notice } from "../base/errors.ts";
import type { Input } from "../input/instance.ts";
import { choice, flag, readOptions } from "../input/options/kinds.ts";
import { withExactChances } from "../output/exact-chances.ts";
import { latexOf } from "../output/latex.ts";
import { csvOf } from "../output/table.ts";
import type { Settings } from "../pipeline/task.ts";
import type { Noticed } from "../results/notices.ts";
import type { Evaluation } from "../results/schemas.ts";
import type { Operation } from "./call.ts";

/** The formats that give the main table as text. */
type TableFormat = "csv" | "latex";

export const formatOption = choice(
  ["json", "csv", "latex"],
  "The whole result as JSON, or its main table: as CSV in plain decimals, with any warnings in the last column, " +
    "or for LaTeX's booktabs, with exact fractions where they are short.",
);

export const exactOption = flag("With the format latex: write every exact figure and chance in full, however long.");

const formatSchema = z.object({ format: formatOption, exact: exactOption });

/** The format that is asked for, and the options that are left for the operation. */
export function takeFormat<Options extends { format?: string }>(
  given: Options,
): z.output<typeof formatSchema> & { options: Omit<Options, "format"> } {
  // Options that are not an object at all are for the operation to refuse.
  if (!("format" in Object(given) || "exact" in Object(given))) return { options: given };
  const { format, exact, ...options } = given as Options & { exact?: boolean };
  const output = readOptions(formatSchema, { format: format as "json", exact });
  if (output.exact && output.format !== "latex")
    throw inputError("options-conflict", "The option exact goes only with the format latex.", { parameter: "exact" });
  return { ...output, options: options as Omit<Options, "format"> };
}

/**
 * A result and, if the format is one for tables, its main table as text. A page or a terminal, which has no format, has
 * no room for a row for each copy, so there they are grouped by default.
 * @param shown Changes each text of a CSV before it is written, as a terminal needs.
 */
export function answerIn<Result extends Noticed>(
  operation: Operation<Result>,
  input: Input,
  { format, exact, options }: ReturnType<typeof takeFormat>,
  settings: Settings,
  shown?: (text: string) => string,
): { result: Result; notices: Notice[]; text?: string } {
  let market: Market | undefined;
  const onRead = (instance: { market: Market }): void => {
    market = instance.market;
  };
  const isForPeople = format === undefined || format === "latex";
  const given = isForPeople ? { ...options, copies: Reflect.get(options, "copies") ?? "grouped" } : options;
  const result = operation.run(input, given, { ...settings, onRead });
  const { notices } = result;
  if (format === "csv") {
    const table = operation.table(result);
    return { result, notices: [...notices, ...(table.notices ?? [])], text: csvOf(table, result, shown) };
  }
  if (format !== "latex") return { result, notices };
  const listed = exact && market && "policy" in result && withExactChances(result as Result & Evaluation, market);
  const table = operation.table((listed || result) as Result);
  return { result, notices, text: latexOf(table.inPrint ?? table, result, exact) };
}

/** The options may be left out, unless one of them is required. */
type Arguments<Options> =
  Partial<Options> extends Options ? [options?: Options, settings?: Settings] : [options: Options, settings?: Settings];

/** An operation as a function. It returns the result as plain data, or with another `format` its main table as text. */
export interface WithFormat<Options, Result, Given = Input> {
  (input: Given, options: Options & { format: TableFormat; exact?: boolean }, settings?: Settings): string;
  (input: Given, ...rest: Arguments<Options & { format?: "json" }>): Result;
}

export function withFormat<Options, Result extends Noticed, Given = Input>(
  operation: Operation<Result>,
): WithFormat<Options, Result, Given> {
  const run = (input: Input, given: { format?: string } = {}, settings: Settings = {}): Result | string => {
    const { format = "json", exact, options } = takeFormat(given);
    const { result, text } = withLimits(settings.limits, () =>
      answerIn(operation, input, { format, exact, options }, settings),
    );
    return text ?? result;
  };
  return run as WithFormat<Options, Result, Given>;
}
