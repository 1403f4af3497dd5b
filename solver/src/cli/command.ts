import { InputError, inputError, quote } from "../base/errors.ts";
import { problemOf } from "../base/problem.ts";
import type { Progress } from "../base/progress.ts";
import { unknownName } from "../base/suggest.ts";
import { FAMILY_NAMES, unknownFamily } from "../families/index.ts";
import { decode } from "../input/decode.ts";
import { readOptions } from "../input/options/kinds.ts";
import type { Described, Operation } from "../operations/call.ts";
import { formatOption, inLatex, takeFormat } from "../operations/format.ts";
import { generate, generation } from "../operations/generate.ts";
import { commands, operations } from "../operations/index.ts";
import { inert } from "../output/inert.ts";
import { csvOf } from "../output/table.ts";
import { VERSION } from "../version.ts";
import { readArguments } from "./arguments.ts";
import { decimal, Figures } from "./figures.ts";
import { generalHelp, helpFor } from "./help.ts";
import { errorLines, warningLines } from "./remedies.ts";
import { reportOn } from "./reports.ts";
import { readSource } from "./source.ts";

const BAD_INPUT = 2;
const CLEAR_LINE = "\r\x1b[K";

type Streams = Pick<NodeJS.Process, "stdin" | "stdout" | "stderr">;

function progressLine({ fraction, utility, upperBound }: Progress): string {
  const state = Number.isFinite(upperBound)
    ? `found ${decimal(utility)}, bound ${decimal(upperBound)}`
    : `estimated mean ${decimal(utility)}`;
  return `${CLEAR_LINE}Searching, ${Math.floor(100 * fraction)}%: ${state}`;
}

function named<Command extends Described>(name: string, known: readonly Command[]): Command {
  const command = known.find((each) => each.name === name);
  if (command) return command;
  const names = commands.map((each) => each.name);
  throw inputError("usage", unknownName("command", name, names));
}

function generated([word, extra]: string[], options: object): string {
  const family = FAMILY_NAMES.find((known) => known === word);
  if (word === undefined) throw inputError("usage", `Name a family: one of ${FAMILY_NAMES.join(", ")}.`);
  if (!family) throw inputError("usage", unknownFamily(word));
  if (extra !== undefined) throw inputError("usage", `Name only one family, and ${quote(extra)} is a second.`);
  const made = generate(family, options) as object | string;
  // The last line feed is added to every kind of output.
  return typeof made === "string" ? made.slice(0, -1) : JSON.stringify(made);
}

/** Prints a line of JSON for each line that is not blank, as soon as it is solved, and returns the exit status. */
async function answerLines(command: Operation, text: string, options: object, { stdout }: Streams): Promise<number> {
  let status = 0;
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    let answer: object;
    try {
      answer = command.run(line, options, {});
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [answer, status] = [problemOf(error), BAD_INPUT];
    }
    // Waiting keeps answers from piling up before a slow reader, and ends the sweep if the reader has gone.
    if (await new Promise((resolve) => stdout.write(`${inert(JSON.stringify(answer))}\n`, resolve))) break;
  }
  return status;
}

/** What to print on standard output, or the exit status if all is printed already. */
async function outputOf(args: string[], streams: Streams): Promise<string | number> {
  const { words, switches, options: given } = readArguments(args);
  const [name, file, extra] = words;
  if (switches.has("help") || name === "help") {
    const topic = name === "help" ? file : name;
    return topic === undefined ? generalHelp() : helpFor(named(topic, commands));
  }
  if (switches.has("version")) return VERSION;
  if (name === undefined) throw inputError("usage", generalHelp());
  const { format = switches.has("json") ? "json" : undefined, options } = takeFormat(given);
  const exact = switches.has("exact");
  if (format === "csv" && (switches.has("json") || exact))
    throw inputError("usage", "--format csv prints plain decimals, so it goes with neither --json nor --exact.");
  if (format === "latex" && switches.has("json"))
    throw inputError("usage", "--format latex prints a table for LaTeX, so it does not go with --json.");
  if (switches.has("lines") && (name === generation.name || (format ?? "json") !== "json"))
    throw inputError(
      "usage",
      "--lines reads instances and writes JSON, so it goes with no other format, nor with generate.",
    );
  if (name === generation.name) return generated(words.slice(1), format === "latex" ? { ...given, exact } : given);
  const command = named(name, operations);
  // Checked before waiting for standard input.
  readOptions(command.options.extend({ format: formatOption }), given);
  if (extra !== undefined) throw inputError("usage", `Only one file is read, and ${quote(extra)} is a second.`);

  const { stderr } = streams;
  const onProgress = stderr.isTTY ? (progress: Progress): void => void stderr.write(progressLine(progress)) : undefined;
  const source = await readSource(file, streams.stdin);
  if (switches.has("lines")) return answerLines(command, decode(source).text, options, streams);
  const latex = format === "latex" ? inLatex(command, source, options, { onProgress, exact }) : undefined;
  const result =
    latex?.result ?? command.run(source, format ? options : { copies: "grouped", ...options }, { onProgress });
  if (onProgress) stderr.write(CLEAR_LINE);
  if (format === "json") return inert(JSON.stringify(result));
  const table = format === "csv" ? command.table(result) : undefined;
  for (const notice of [...result.notices, ...(table?.notices ?? [])])
    stderr.write(`${warningLines(notice).join("\n")}\n`);
  // The last line feed is added to every kind of output.
  if (table) return csvOf(table, result, inert).slice(0, -1);
  if (latex) return latex.text.slice(0, -1);
  return reportOn(command, result, new Figures(exact)).join("\n");
}

/** Runs one command line, and returns its exit status. */
export async function runCommand(args: string[], streams: Streams): Promise<number> {
  try {
    const output = await outputOf(args, streams);
    if (typeof output === "number") return output;
    streams.stdout.write(`${output}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`${error.issues.flatMap(errorLines).join("\n")}\n`);
    return BAD_INPUT;
  }
}
