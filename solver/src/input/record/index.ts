// The input of `improve`: a record of past results in any form, or else an ordinary instance.

import type { Notice } from "../../base/errors.ts";
import { InputError, inputError, MAX_ISSUES, quote, quotedList } from "../../base/errors.ts";
import type { Labels, Prize } from "../../model/boxes.ts";
import { outcomeOf } from "../../model/boxes.ts";
import { Checker } from "../../model/checker.ts";
import { NO_CONTRACT, paymentsOf, readContract } from "../../model/contracts/index.ts";
import type { OutcomeFee } from "../../model/contracts/outcome.ts";
import { splitPayment } from "../../model/contracts/outcome.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { asBoxes } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { add, divide, multiply, ONE, reduce, whole, ZERO } from "../../numbers/rational.ts";
import { contentOf } from "../content.ts";
import type { Frozen } from "../document/schema.ts";
import { Findings } from "../findings/findings.ts";
import type { HowRead } from "../findings/how-read.ts";
import type { Input } from "../instance.ts";
import { CONTRACT_REPLACED, Instance, instanceOf } from "../instance.ts";
import { readContractOption } from "../options/contract.ts";
import type { Reading } from "../options/reading.ts";
import type { RecordDocument, WrittenRecord, WrittenResult } from "./document.ts";
import { isRecordDocument, readRecordDocument } from "./document.ts";
import { describesSearch, readRecordTable } from "./table.ts";

/** These shape an instance, and mean nothing to a record. */
const OF_INSTANCES = [
  "picks",
  "baseline",
  "refuseBelow",
  "remainder",
  "normalize",
  "mostCopies",
  "successValue",
  "blankCost",
  "per",
  "successIf",
] as const;

export type RecordReading = Reading & { values?: string | Record<string, string | number> };

/** The option `values` is read as a fee by outcome is, since each is an amount or a part of the fee base for each name. */
function valuesFor(rows: WrittenResult[], { values }: RecordReading): (Rational | undefined)[] {
  if (values === undefined) return rows.map(({ principalValue }) => principalValue);
  const prizes = rows.map(
    ({ name, count, feeBase }): Prize => ({ name, probability: count, agentValue: ZERO, principalValue: ONE, feeBase }),
  );
  const isForAll = typeof values === "string" && !values.includes("=");
  const pairs =
    typeof values === "string"
      ? values.split(/(?<==[^=,]*),/).map((pair) => pair.split(/=(?=[^=]*$)/))
      : Object.entries(values);
  const entries = isForAll ? [["all", values]] : pairs;
  const payments = entries.map(([prize, value = ""]) => ({
    prize: String(prize).trim(),
    ...splitPayment(String(value)),
  }));
  const boxes = asBoxes(isForAll ? prizes.map((prize) => ({ ...prize, name: "all" })) : prizes);
  // What a result is worth may be several times its fee base, which no share of a fee is. So shares are read as amounts.
  const [amounts, shares] = (["payment", "share"] as const).map((key) => {
    const given = payments.map((entry) => ({ prize: entry.prize, payment: entry[key]?.replace(/%\s*$/, "") ?? 0 }));
    return (readContractOption({ type: "outcome", payments: given }, boxes, { parameter: "values" }) as OutcomeFee)
      .payments;
  });
  return rows.map(({ principalValue, feeBase, place }, k) => {
    const name = outcomeOf(boxes[0].prizes[k]);
    const [amount, percent = ZERO] = [amounts.get(name), shares.get(name)];
    if (!amount || (isForAll && principalValue)) return principalValue;
    if (percent.n > 0n && !feeBase)
      throw inputError(
        "values-missing",
        "The value of this result is to be a percentage of its fee base, and it has none.",
        place,
      );
    return reduce(add(amount, divide(multiply(percent, feeBase ?? ZERO), whole(100n))));
  });
}

function missingValues(rows: WrittenResult[], { feeBase = "fee base" }: Labels): InputError {
  const names = [...new Set(rows.map(({ name }) => name ?? ""))];
  const hasBases = rows.every((row) => row.feeBase);
  const value = hasBases ? "60%" : "50000";
  const example = names.includes("")
    ? value
    : names
        .slice(0, 2)
        .map((name, k) => `${name}=${k === 0 ? value : 0}`)
        .join(",");
  const what = names.includes("") ? "a result is" : `${quotedList(names)} ${names.length > 1 ? "are" : "is"}`;
  const detail =
    `Nothing says what ${what} worth to you, before any fee. Add a column for that, or give the option values, with an amount` +
    `${hasBases ? ` or a percentage of the ${feeBase}` : ""} for each, such as ${quote(example)}.`;
  const remedies =
    hasBases && !/salar/.test(feeBase)
      ? [{ label: `Each result is worth its ${feeBase}`, options: { values: "100%" } }]
      : undefined;
  return inputError("values-missing", detail, { ...rows[0].place, parameter: "values", ...(remedies && { remedies }) });
}

function completed(written: WrittenRecord, options: RecordReading, findings: Findings): TrackRecord {
  const { rows } = written;
  const labels = { ...written.labels, ...options.labels };
  const values = valuesFor(rows, options).map(
    (value, k) => value ?? (written.needsValues ? undefined : rows[k].feeBase),
  );
  const unvalued = rows.filter((_, k) => !values[k]);
  if (unvalued.length > 0) throw missingValues(unvalued, labels);
  const results = rows.map(
    ({ name, count, feeBase, payment = ZERO }, index): PastResult => ({
      name,
      probability: count,
      agentValue: ZERO,
      principalValue: values[index] ?? ZERO,
      feeBase,
      index,
      paid: payment,
    }),
  );
  const boxes = asBoxes(results);

  const checker = new Checker();
  const own = written.contract === undefined ? undefined : readContract(written.contract, { checker, boxes });
  checker.finish();
  const given = options.contract === undefined ? undefined : readContractOption(options.contract, boxes);
  if (given && own) findings.notices.push(CONTRACT_REPLACED);
  const contract = given ?? own;
  const unpaid = !contract && rows.find(({ payment }) => !payment);
  if (unpaid) {
    const detail =
      "Nothing says what today's fee is. Give it as the contract, such as commission:20% or flat:5000, or give the payment for every result.";
    throw inputError("no-current-contract", detail, {
      ...(rows.some(({ payment }) => payment) && unpaid.place),
      parameter: "contract",
    });
  }
  const [payments] = paymentsOf(boxes, contract ?? NO_CONTRACT);
  for (const result of results) result.paid = rows[result.index].payment ?? payments[result.index];
  return { results, contract, labels, isCounted: !written.hasShares && rows.every(({ count }) => count.d === 1n) };
}

/** A table is a record unless `layout` or its headings say that it describes a search. */
export function recordOrInstanceOf(
  input: Input | Frozen<RecordDocument>,
  options: RecordReading,
  notices: Notice[],
): Instance | { record: TrackRecord; notices: Notice[]; reading: Pick<HowRead, "decimal"> } {
  const asInstance = (): Instance => instanceOf(input as Input, options, notices);
  if (input instanceof Instance || options.layout) return asInstance();
  const findings = new Findings({ ...options, layout: "record" });
  const reading: Pick<HowRead, "decimal"> = {};
  const record = findings.explaining(() => {
    const content = contentOf(input, findings);
    if (content.format === "json" ? !isRecordDocument(content.data) : describesSearch(content.grid, options))
      return undefined;
    const written =
      content.format === "json" ? readRecordDocument(content.data) : readRecordTable(content.grid, findings);
    reading.decimal = written.decimal;
    return completed(written, options, findings);
  });
  if (!record) return asInstance();
  if (options.strict && findings.doubts.length > 0)
    throw new InputError("invalid", findings.doubts.slice(0, MAX_ISSUES));
  for (const parameter of OF_INSTANCES.filter((name) => options[name] !== undefined))
    findings.note(
      "option-ignored",
      { parameter },
      `The option ${parameter} was ignored, since this is a record of past results.`,
    );
  return { record, notices: [...notices, ...findings.notices], reading };
}
