import * as z from "zod";
import { recordOfSearch } from "../advice/record/from-search.ts";
import type { Improvement } from "../advice/record/index.ts";
import { answerImprove, improvementSchema } from "../advice/record/index.ts";
import { withLimits } from "../base/budget.ts";
import type { Frozen } from "../input/document/schema.ts";
import type { Input } from "../input/instance.ts";
import { Instance, withTerms } from "../input/instance.ts";
import { exact, flag } from "../input/options/kinds.ts";
import { contractValue, reading } from "../input/options/reading.ts";
import { dealOptions, floorOption, payOnOption } from "../input/options/terms.ts";
import { readWith } from "../input/options-like-table.ts";
import type { RecordDocument } from "../input/record/document.ts";
import { recordOrInstanceOf } from "../input/record/index.ts";
import { SHARE_RANGE } from "../model/checker.ts";
import { asBoxes } from "../model/record/track-record.ts";
import { within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import type { Operation } from "./call.ts";
import { strictByDefault } from "./call.ts";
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
  payOn: payOnOption("By default the name, if there are several."),
  proposed: contractValue.optional().meta({
    description: "A contract to judge on the record, in place of designing one. It is written as `contract` is.",
  }),
  values: z
    .custom<string | Record<string, string | number>>(
      (value) => typeof value === "string" || (typeof value === "object" && value !== null),
      "Use text or an object.",
    )
    .meta({ type: "string" })
    .optional()
    .meta({
      description:
        "What each result is worth to you, as an amount or a percentage of its fee base: Stayed=60%,Left=0. One value alone is for every row that has none.",
    }),
  ...reading,
  strict: flag("Refuse while any doubt about the reading is open. Here that is the default."),
});

export type ImproveOptions = z.input<typeof optionsSchema>;
export type RecordInput = Input | Frozen<RecordDocument>;

function tableOf({ results }: Improvement): Table {
  return {
    rows: results,
    columns: ["name", "count", "principalValue", "feeBase", "currentPayment", "payment"],
    overall: [
      ...within("fee", ["description", "payment", "kept", "guaranteed", "reason"]),
      ...within("current", ["payment", "kept"]),
    ],
  };
}

export const improveOperation: Operation<Improvement> = {
  name: "improve",
  designs: false,
  readsRecord: true,
  summary: "Improve a fee from its past results",
  description:
    "A fee under which the agent cannot lose and the principal keeps as much for each result, whatever the agent's costs. " +
    "It needs only what today's fee has brought.",
  options: optionsSchema,
  example: { floor: "75%" },
  result: improvementSchema,
  table: tableOf,
  run: (input, options, { limits }) =>
    withLimits(limits, () => {
      const { read, options: wanted } = readWith(optionsSchema, strictByDefault(options), (checked, notices) =>
        recordOrInstanceOf(input, checked, notices),
      );
      if (read instanceof Instance)
        return answerImprove(recordOfSearch(read), read, withTerms(optionsSchema, wanted, read), read.notices);
      return answerImprove(
        read.record,
        { boxes: asBoxes(read.record.results), isGrouped: false },
        wanted,
        read.notices,
      );
    }),
};

/**
 * A better fee from a record of what today's has brought, with what it guarantees. It needs no costs and no chances.
 * @example improve("Outcome,Count,Value\nLeft,2,1000\nStayed,10,54000", { contract: "flat:9000" }).fee.description
 */
export const improve: WithFormat<ImproveOptions, Improvement, RecordInput> = withFormat(improveOperation);
