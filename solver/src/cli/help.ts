import * as z from "zod";
import { FAMILY_NAMES } from "../families/index.ts";
import { PLACEHOLDERS } from "../input/options/reading.ts";
import { type Described, mainOptionsOf } from "../operations/call.ts";
import { formatOption } from "../operations/format.ts";
import { generation } from "../operations/generate.ts";
import { commands } from "../operations/index.ts";
import { isSwitch } from "./arguments.ts";
import { flagOf, flagsFor } from "./remedies.ts";
import { columns, wrapped } from "./terminal.ts";

const PROGRAM = "exploration-contracts";
const WIDTH = 80;

function paragraph(text: string, indent = ""): string[] {
  return wrapped(text, WIDTH - indent.length).map((line) => indent + line);
}

function entry(flag: string, description: string): string[] {
  return [`  ${flag}`, ...paragraph(description, "      ")];
}

function optionLines([name, schema]: [string, z.ZodType]): string[] {
  const inner = schema instanceof z.ZodOptional ? schema.unwrap() : schema;
  const value = inner instanceof z.ZodEnum ? inner.options.join("|") : (PLACEHOLDERS[name] ?? "NUMBER");
  // This switch is on by default, so it is only ever written to turn it off.
  const flag = flagOf(name) + (name === "strict" ? "=false" : isSwitch(name) ? "" : ` ${value}`);
  return entry(flag, `${inner === schema ? "Required. " : ""}${schema.description}`);
}

export function generalHelp(): string {
  const lines = commands.map(({ name, summary }) => [`  ${name}`, summary]);
  return [
    `Usage: ${PROGRAM} COMMAND [FILE|-] [--OPTION VALUE]...`,
    "",
    ...columns(lines),
    "",
    ...paragraph(
      "FILE is an instance in JSON, or a table (CSV or .xlsx) with one row per prize and the columns box, cost, " +
        "probability, principalValue and optionally agentValue, prize, feeBase, count and payment. " +
        "For improve it may be a record of past results. Without FILE, standard input is read. generate reads nothing.",
    ),
    "",
    `${PROGRAM} COMMAND --help gives its options and an example.`,
    "--version prints the version. Bad input exits with status 2.",
  ].join("\n");
}

function page({ name, example }: Described, usage: string, about: string, argument: string): string[] {
  return [
    `Usage: ${PROGRAM} ${name} ${usage} [--OPTION VALUE]...`,
    "",
    ...paragraph(about),
    "",
    "Example:",
    `  ${[PROGRAM, name, argument, ...flagsFor(example)].join(" ")}`,
    "",
    "Options:",
  ];
}

export function helpFor(command: Described): string {
  const { summary, description, options } = command;
  if (command === generation) {
    const { family: _, ...sizes } = options.shape;
    const about = `${summary}, and print it as JSON. ${description} FAMILY is one of ${FAMILY_NAMES.join(", ")}.`;
    const own = Object.entries({ ...sizes, format: formatOption }).flatMap(optionLines);
    return [...page(command, "FAMILY", about, "opposed"), ...own].join("\n");
  }
  const main = mainOptionsOf(command);
  const hasMore = main.length < Object.keys(options.shape).length;
  return [
    ...page(command, "[FILE|-]", `${summary}. ${description.replaceAll("`", "")}`, "hiring.csv"),
    ...main.flatMap(optionLines),
    "",
    "Output, in place of lines for people:",
    ...optionLines(["format", formatOption]),
    ...entry("--json", "The same as --format json."),
    ...entry("--lines", "Read JSON from each line, and write one line of JSON for each: its result, or its fault."),
    ...entry(
      "--exact",
      "Fractions in full, in the lines for people or for LaTeX. Otherwise a rounded figure is marked.",
    ),
    ...(hasMore ? ["", `The options for reading a table apply too: ${PROGRAM} read --help`] : []),
  ].join("\n");
}
