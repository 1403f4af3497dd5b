import { InputError, inputError, quote } from "../base/errors.ts";
import { problemOf } from "../base/problem.ts";
import type { Progress } from "../base/progress.ts";
import { unknownName } from "../base/suggest.ts";
import { FAMILY_NAMES, unknownFamily } from "../families/index.ts";
import { decode } from "../input/decode.ts";
import { readOptions } from "../input/options/kinds.ts";
import type { Described, Operation } from "../operations/call.ts";
import { answerIn, formatOption, takeFormat } from "../operations/format.ts";
import { generate, generation } from "../operations/generate.ts";
import { commands, operations } from "../operations/index.ts";
import { inert } from "../output/inert.ts";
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
  return typeof made === "string" ? made : `${JSON.stringify(made)}\n`;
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

/** Prints the answer, and returns the exit status. */
async function answer(args: string[], streams: Streams): Promise<number> {
  const { stdout, stderr } = streams;
  const print = (text: string): number => {
    stdout.write(text);
    return 0;
  };
  const { words, switches, options: given } = readArguments(args);
  const [name, file, extra] = words;
  if (switches.has("help") || name === "help") {
    const topic = name === "help" ? file : name;
    return print(`${topic === undefined ? generalHelp() : helpFor(named(topic, commands))}\n`);
  }
  if (switches.has("version")) return print(`${VERSION}\n`);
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
  if (name === generation.name)
    return print(generated(words.slice(1), format === "latex" ? { ...given, exact } : given));
  const command = named(name, operations);
  // Checked before waiting for standard input.
  readOptions(command.options.extend({ format: formatOption }), given);
  if (extra !== undefined) throw inputError("usage", `Only one file is read, and ${quote(extra)} is a second.`);

  const onProgress = stderr.isTTY ? (progress: Progress): void => void stderr.write(progressLine(progress)) : undefined;
  const source = await readSource(file, streams.stdin);
  if (switches.has("lines")) return answerLines(command, decode(source).text, options, streams);
  const { result, notices, text } = answerIn(command, source, { format, exact, options }, { onProgress }, inert);
  if (onProgress) stderr.write(CLEAR_LINE);
  if (format === "json") return print(`${inert(JSON.stringify(result))}\n`);
  for (const notice of notices) stderr.write(`${warningLines(notice).join("\n")}\n`);
  return print(text ?? `${reportOn(command, result, new Figures(exact)).join("\n")}\n`);
}

/** Runs one command line, and returns its exit status. */
export async function runCommand(args: string[], streams: Streams): Promise<number> {
  try {
    return await answer(args, streams);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`${error.issues.flatMap(errorLines).join("\n")}\n`);
    return BAD_INPUT;
  }
}
