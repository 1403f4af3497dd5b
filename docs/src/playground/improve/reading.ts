// Reads the fields of a record, and makes the request of them.
import type { Issue, RecordDocument } from "exploration-contracts";
import { multiply, parseNumber, reduce, written } from "exploration-contracts/internal/editor";
import { type Fields, fieldsIn, type Unit } from "../../typed.ts";
import type { TradeTexts } from "../sheet/proposal.ts";
import { areLarge, typedContract } from "../sheet/worked.ts";
import { contractIn, namesAmong, type WrittenContract } from "../state/fee.ts";
import { pathWith, type Request } from "../state/request.ts";
import { type Answered, answersIn } from "./questions.ts";
import { type DraftResult, type RecordDraft, unvaluedNames } from "./record.ts";
import { TRADES } from "./trades.ts";

/** A draft with each of its fields read. All that shows or sends a record starts from this. */
export interface RecordReading {
  /** Left out if the rows are her own. */
  answered?: Answered;
  /** The draft, with the rows and the fee that any answers stand for. */
  table: RecordDraft;
  document: RecordDocument;
  options: Record<"share" | "floor" | "maximum" | "payOn" | "differences", string>;
  proposed?: WrittenContract;
  texts?: TradeTexts;
  /** What she has yet to give, in words. */
  missing: string[];
  issues: Issue[];
}

/** It is blank unless both are numbers. */
function product(...factors: [string, string]): string {
  const [x, y] = factors.map(parseNumber);
  return typeof x === "string" || typeof y === "string" ? "" : written(reduce(multiply(x, y)));
}

/** The rows with plain numbers, and with what she said that they are worth. */
function rowsIn(table: RecordDraft, fields: Fields): DraftResult[] {
  const rows = table.rows.map((row, k): DraftResult => {
    const at = `/results/${k}`;
    const amount = (key: keyof DraftResult): string => fields.plain(row[key], "amount", `${at}/${key}`);
    return {
      name: row.name,
      count: fields.figure(row.count, ["amount", "chance"], `${at}/count`)?.plain ?? "",
      principalValue: amount("principalValue"),
      feeBase: amount("feeBase"),
      reference: amount("reference"),
      payment: amount("payment"),
    };
  });
  const names = unvaluedNames(table);
  const units: Unit[] = areLarge(rows.map(({ feeBase }) => feeBase))
    ? ["percentage", "money"]
    : ["amount", "percentage"];
  for (const [k, name] of names.entries()) {
    const pointer = `/worth/${k}`;
    const worth = fields.figure(table.worth.find((entry) => entry.name === name)?.text ?? "", units, pointer);
    if (!worth) continue;
    const unvalued = rows.filter((row) => !row.principalValue && (name === "" || row.name === name));
    for (const row of unvalued)
      row.principalValue = worth.unit === "percentage" ? product(worth.plain, row.feeBase) : worth.plain;
    const detail = "A percentage needs a salary or price in every row.";
    if (unvalued.some((row) => !row.principalValue)) fields.issues.push({ code: "not-a-number", pointer, detail });
  }
  return rows;
}

export function readRecordDraft(draft: RecordDraft): RecordReading {
  const answered = answersIn(draft);
  const table = answered?.table ?? draft;
  const { labels } = table;
  const fields = fieldsIn(labels.currency.trim());
  const rows = rowsIn(table, fields);
  const visible = rows.map(({ name, feeBase }) => ({ name, base: feeBase }));
  const contract = contractIn(table.fee, namesAmong(rows), fields, "/contract");
  const results = rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== "")));
  return {
    answered,
    table,
    document: { results, contract, labels },
    options: {
      share: fields.plain(table.share, "share", "/share"),
      floor: fields.plain(table.floor, "share", "/floor"),
      maximum: fields.plain(table.maximum, "money", "/maximum"),
      payOn: table.payOn,
      differences: table.areDifferences ? "true" : "",
    },
    proposed: typedContract(table.proposed, contract, visible, fields, "/proposed"),
    texts: TRADES.get(draft.trade)?.texts(labels, (answered ?? answersIn({ ...draft, rows: [] }))?.figures ?? {}),
    missing: answered?.missing ?? [
      ...(contract || rows.every(({ payment }) => payment) ? [] : ["today's fee"]),
      ...(rows.every(({ principalValue }) => principalValue) ? [] : ["what each result is worth to you"]),
    ],
    issues: [...(answered?.issues ?? []), ...fields.issues],
  };
}

/** To design a fee for the record, or to judge one on it. There is none until the record is whole and sound. */
export function requestsFor(
  { document, options, missing, issues }: RecordReading,
  proposed: WrittenContract | undefined,
): Request[] {
  if (missing.length + issues.length > 0) return [];
  return [[pathWith("/v1/improve", { ...options, proposed: JSON.stringify(proposed) }), JSON.stringify(document)]];
}
