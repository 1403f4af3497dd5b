import * as z from "zod";
import { answerRecommend } from "../advice/recommendation.ts";
import { type Recommendation, recommendationSchema } from "../advice/schema.ts";
import { MAX_EFFORT } from "../base/limits.ts";
import { bounded, flag } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, floorOption, payOnOption, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { RISK, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running, strictByDefault } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { scenariosOption, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  ...dealOptions,
  agentMinimum: dealOptions.agentMinimum.meta({
    description: `${dealOptions.agentMinimum.description} That is the default where there is one.`,
  }),
  floor: floorOption("By default 1/2."),
  payOn: payOnOption("By default either."),
  tiers: tiersOption,
  effort: bounded(
    "number",
    0,
    MAX_EFFORT,
    "Above 1, the default, longer searches follow the first. They take over only if better. Below 0.1 the search is quick and rough.",
  ),
  scenarios: scenariosOption,
  seed: seedOption.meta({
    description: "Which scenarios the estimates come from (default 1). It does not change the fee.",
  }),
  ...reading,
  strict: flag("Refuse while any doubt about the reading is open. Here that is the default."),
});

export type RecommendOptions = z.input<typeof optionsSchema>;

/** The recommended fee comes first. Where that is the current one, it has one row. */
function tableOf({ recommended, current, alternatives }: Recommendation): Table {
  const fees = [recommended, ...(current && recommended.shape !== "current" ? [current] : []), ...alternatives];
  return {
    rows: fees.map((fee) => ({ ...fee, recommended: fee === recommended })),
    columns: ["shape", "recommended", "description", ...UTILITIES, ...RISK, "reason"],
    overall: [],
  };
}

export const recommendOperation: Operation<Recommendation> = {
  name: "recommend",
  designs: false,
  summary: "Recommend one fee that both sides would sign",
  description:
    "The simplest plain fee whose estimated mean is near the best, with the reason for it. " +
    "By default the agent must net as much as under the instance's `contract`.",
  options: optionsSchema,
  example: { uncertainty: "25%" },
  result: recommendationSchema,
  table: tableOf,
  run: (input, options, settings) => running(optionsSchema, answerRecommend)(input, strictByDefault(options), settings),
};

/**
 * One fee to propose: the simplest plain fee that earns nearly as much as the best, when the numbers may be a little
 * wrong and the agent may decline. By default the agent must net as much as under the current contract.
 * @example recommend(text, { contract: "commission:20%" }).recommended.description
 */
export const recommend: WithFormat<RecommendOptions, Recommendation> = withFormat(recommendOperation);
