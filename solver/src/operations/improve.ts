import * as z from "zod";
import { recordOfSearch } from "../advice/record/from-search.ts";
import type { Improvement } from "../advice/record/index.ts";
import { answerImprove } from "../advice/record/index.ts";
import { improvementSchema } from "../advice/record/schema.ts";
import { withLimits } from "../base/budget.ts";
import type { Frozen } from "../input/document/schema.ts";
import type { Input } from "../input/instance.ts";
import { Instance, withTerms } from "../input/instance.ts";
import { exact, flag } from "../input/options/kinds.ts";
import { contractValue, reading, recordOptions } from "../input/options/reading.ts";
import { dealOptions, floorOption, payOnOption } from "../input/options/terms.ts";
import { readWith } from "../input/options-like-table.ts";
import type { RecordDocument } from "../input/record/document.ts";
import { recordOrInstanceOf } from "../input/record/index.ts";
import { SHARE_RANGE } from "../model/checker.ts";
import { asBoxes } from "../model/record/track-record.ts";
import { within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import type { Operation } from "./call.ts";
import type { WithFormat } from "./format.ts";
import { withFormat } from "./format.ts";

const optionsSchema = z.strictObject({
  share: exact(
    (x) => x.n >= 0n && x.n <= x.d,
    SHARE_RANGE,
    "The most of each gain or loss that passes to the agent (default 1/3).",
  ),
  floor: floorOption("By default 1/2."),
  maximum: dealOptions.maximum,
  payOn: payOnOption("By default the name. Without a reference, base says that the results were alike."),
  proposed: contractValue.optional().meta({
    description: "A contract to judge on the record, in place of designing one. It is written as `contract` is.",
  }),
  differences: flag("The values say only how much more one result is worth than another, so speak only of that."),
  ...recordOptions,
  ...reading,
});

export type ImproveOptions = z.input<typeof optionsSchema>;
export type RecordInput = Input | Frozen<RecordDocument>;

/** LaTeX prints the kinds, since a page has no room for every result. */
function tableOf({ results, kinds }: Improvement): Table {
  const measured = results[0].reference ? ["reference"] : [];
  const columns = ["name", "count", "principalValue", "feeBase", ...measured, "currentPayment", "payment"];
  const overall = [
    ...within("fee", ["description", "payment", "kept", "guaranteed", "reason"]),
    ...within("current", ["payment", "kept"]),
  ];
  const once = within("fee", ["description", "reason"]);
  return { rows: results, columns, overall, once, inPrint: { rows: kinds, columns, overall } };
}

export const improveOperation: Operation<Improvement> = {
  name: "improve",
  designs: false,
  readsRecord: true,
  summary: "Improve a fee from its past results",
  description:
    "A fee under which, if the record is typical, the agent cannot lose and the principal keeps as much for each result. " +
    "It needs only what today's fee has brought.",
  options: optionsSchema,
  example: { floor: "75%" },
  result: improvementSchema,
  table: tableOf,
  run: (input, options, { limits, onRead }) =>
    withLimits(limits, () => {
      const { read, options: wanted } = readWith(optionsSchema, options ?? {}, (checked, notices) =>
        recordOrInstanceOf(input, checked, notices),
      );
      if (!(read instanceof Instance))
        return answerImprove(
          read.record,
          { boxes: asBoxes(read.record.results), isGrouped: false },
          wanted,
          read.notices,
        );
      onRead?.(read);
      const { record, notices } = recordOfSearch(read);
      return answerImprove(record, read, withTerms(optionsSchema, wanted, read), [...read.notices, ...notices]);
    }),
};

/**
 * A better fee from a record of what today's has brought, with what it guarantees. It needs no costs and no chances.
 * @example improve("Outcome,Count,Value\nLeft,2,1000\nStayed,10,54000", { contract: "flat:9000" }).fee.description
 */
export const improve: WithFormat<ImproveOptions, Improvement, RecordInput> = withFormat(improveOperation);
