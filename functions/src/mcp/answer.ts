// A result cut down to what an assistant can read: its main table, the contracts in it, and its notices.
import { cellAt, grouped, type Noticed, type Operation } from "exploration-contracts/internal/server";
import { pathOf } from "../routes.ts";

const MOST_ROWS = 30;
const MOST_NOTICES = 20;
/** In characters of JSON. */
const LONGEST_CONTRACT = 1500;
const ESTIMATE = /(^|\.)risk\./;
const DIGITS_OF_AN_ESTIMATE = 4;

function fieldsOf(record: object, paths: string[]): object {
  const cells = paths.map((path) => {
    const cell = cellAt(record, path);
    const isEstimate = typeof cell === "number" && ESTIMATE.test(path);
    return [path, isEstimate ? Number(cell.toPrecision(DIGITS_OF_AN_ESTIMATE)) : cell];
  });
  // The exact contract is what another tool needs, to evaluate or to stress it.
  const { fee, contract = fee?.contract } = record as { contract?: object; fee?: { contract: object } };
  const isShort = contract && JSON.stringify(contract).length <= LONGEST_CONTRACT;
  return { ...Object.fromEntries(cells), ...(isShort && { contract }) };
}

export function answerOf(operation: Operation, result: Noticed): object {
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
