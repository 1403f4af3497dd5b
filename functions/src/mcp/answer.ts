// A tool's answer. A result is cut down to what an assistant can read: its main table, its contracts and its notices.
import { generate, type Settings } from "exploration-contracts";
import {
  cellAt,
  type FamilyName,
  grouped,
  inputError,
  type Noticed,
  type Operation,
  operations,
  roundedEstimate,
  withFormat,
} from "exploration-contracts/internal/server";
import { pathOf } from "../routes.ts";
import { optionsIn, requestOf } from "./arguments.ts";

/** In characters, for what cannot be cut: an instance, or a table as text. */
const LONGEST_WHOLE = 30_000;
const MOST_ROWS = 30;
const MOST_NOTICES = 20;
/** In characters of JSON. */
const LONGEST_CONTRACT = 1500;

function fieldsOf(record: object, paths: string[]): object {
  const cells = paths.map((path) => {
    const cell = cellAt(record, path);
    return [path, typeof cell === "number" ? (roundedEstimate(path, cell) ?? cell) : cell];
  });
  // The exact contract is what another tool needs, to evaluate or to stress it.
  const { fee, contract = fee?.contract } = record as { contract?: object; fee?: { contract: object } };
  const isShort = contract && JSON.stringify(contract).length <= LONGEST_CONTRACT;
  return { ...Object.fromEntries(cells), ...(isShort && { contract }) };
}

function shortened(operation: Operation, result: Noticed): object {
  const table = operation.table(result);
  const rows: object[] = [];
  let count = 0;
  for (const row of table.rows) if (count++ < MOST_ROWS) rows.push(row);
  const notices = [...(table.notices ?? []), ...result.notices];
  const leftOut = [
    ...(count > rows.length ? [`${grouped(count - rows.length)} of ${grouped(count)} rows`] : []),
    ...(notices.length > MOST_NOTICES ? [`${grouped(notices.length - MOST_NOTICES)} notices`] : []),
  ];
  const { omitted = [] } = result as { omitted?: { shape: string; reason: string }[] };
  return {
    ...fieldsOf(result, table.overall),
    rows: rows.map((row) => fieldsOf(row, table.columns)),
    ...(omitted.length > 0 && { omitted: omitted.map(({ shape, reason }) => ({ shape, reason })) }),
    notices: notices.slice(0, MOST_NOTICES),
    ...(leftOut.length > 0 && { leftOut: `${leftOut.join(" and ")}. POST ${pathOf(operation)} gives them all.` }),
  };
}

function whole(answer: object | string, route: string): string {
  const text = typeof answer === "string" ? answer : JSON.stringify(answer);
  if (text.length <= LONGEST_WHOLE) return text;
  const detail = `The answer has ${grouped(text.length)} characters, and a tool gives at most ${grouped(LONGEST_WHOLE)}.`;
  throw inputError("result-limit", `${detail} ${route} gives it.`);
}

/** @param name That of a command. The only one that is no operation is `generate`. */
export function answerTo(name: string, args: Record<string, unknown>, settings: Settings): string {
  const operation = operations.find((known) => known.name === name);
  if (!operation) {
    const { family, ...sizes } = optionsIn(args);
    return whole(generate(family as FamilyName, sizes, settings), `GET /v1/instances/${family}`);
  }
  const { input, options } = requestOf(args);
  const run = withFormat<Record<string, string>, Noticed>(operation);
  const result = run(input, { copies: "grouped", ...options }, settings) as Noticed | string;
  return typeof result === "string"
    ? whole(result, `POST ${pathOf(operation)}`)
    : JSON.stringify(shortened(operation, result));
}
