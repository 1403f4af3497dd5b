import * as z from "zod";
import { answerStress, type StressResult, stressResultSchema } from "../answers/stress.ts";
import { reading } from "../input/options/reading.ts";
import { minimumOption, uncertaintyOption } from "../input/options/terms.ts";
import { RISK, within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { responding, scenariosOption, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  scenarios: scenariosOption,
  seed: seedOption,
  ...responding,
  agentMinimum: minimumOption,
  ...reading,
});

export type StressOptions = z.input<typeof optionsSchema>;

function tableOf({ sensitivity, boxes }: StressResult): Table {
  const ends = ["range", "stable"].flatMap((interval) => within(interval, ["from", "to"]));
  return {
    rows: sensitivity.map((entry) => {
      const { name, prizes } = boxes[entry.box];
      return { ...entry, box: name, prize: entry.prize === undefined ? undefined : prizes[entry.prize].name };
    }),
    columns: ["pointer", "box", "prize", "stated", "least", "leastAt", ...ends, "utilityBelow", "utilityAbove"],
    overall: ["principalUtility", "agentUtility", "accepted", ...RISK],
  };
}

export const stressOperation: Operation<StressResult> = {
  name: "stress",
  designs: false,
  summary: "Test a contract against wrong numbers",
  description:
    "The estimated spread of what the instance's `contract` earns, and its exact sensitivity to each number.",
  options: optionsSchema,
  example: { contract: "flat:3800@9000" },
  result: stressResultSchema,
  table: tableOf,
  run: running(optionsSchema, answerStress),
};

/**
 * What the instance's contract earns if the numbers are a little wrong: estimates across random scenarios, and the
 * exact effect of each cost and agent value.
 * @example stress(text, { contract: "flat:2200", uncertainty: "10%" }).risk.p5
 */
export const stress: WithFormat<StressOptions, StressResult> = withFormat(stressOperation);
