import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { InputError, inputError, quote } from "../base/errors.ts";
import type { Progress } from "../base/progress.ts";
import { unknownName } from "../base/suggest.ts";
import { FAMILY_NAMES, unknownFamily } from "../families/index.ts";
import { readOptions } from "../input/options/kinds.ts";
import type { Described } from "../operations/call.ts";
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

const CLEAR_LINE = "\r\x1b[K";
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

type Streams = Pick<NodeJS.Process, "stdin" | "stdout" | "stderr">;

async function readSource(file: string | undefined, streams: Streams): Promise<Uint8Array> {
  if (file === undefined && streams.stdin.isTTY)
    throw inputError("usage", "Name a file, or pipe an instance in. See --help.");
  if (file === undefined || file === "-") return buffer(streams.stdin);
  return readFile(file).catch(({ code = "" }: NodeJS.ErrnoException) => {
    throw inputError("file-not-read", `Cannot read ${JSON.stringify(file)}: ${CAUSES[code] ?? code}.`);
  });
}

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

/** What to print on standard output. */
async function outputOf(args: string[], streams: Streams): Promise<string> {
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
  if (name === generation.name) return generated(words.slice(1), format === "latex" ? { ...given, exact } : given);
  const command = named(name, operations);
  // Checked before waiting for standard input.
  readOptions(command.options.extend({ format: formatOption }), given);
  if (extra !== undefined) throw inputError("usage", `Only one file is read, and ${quote(extra)} is a second.`);

  const { stderr } = streams;
  const onProgress = stderr.isTTY ? (progress: Progress): void => void stderr.write(progressLine(progress)) : undefined;
  const source = await readSource(file, streams);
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
    streams.stdout.write(`${await outputOf(args, streams)}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`${error.issues.flatMap(errorLines).join("\n")}\n`);
    return 2;
  }
}
