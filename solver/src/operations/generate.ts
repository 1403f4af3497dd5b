// Making an instance. It reads no input and gives no result, so it is not among the `operations`.
import * as z from "zod";
import { withLimits } from "../base/budget.ts";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { MAX_DRAWN_PRIZES } from "../families/draws.ts";
import { FAMILY_NAMES, type FamilyName, instanceOfFamily, USUAL } from "../families/index.ts";
import type { InstanceDocument } from "../input/document/schema.ts";
import { bounded, readOptions } from "../input/options/kinds.ts";
import { toCsv } from "../output/csv.ts";
import type { Settings } from "../pipeline/task.ts";
import type { Described } from "./call.ts";
import { takeFormat, type WithFormat, withFormat } from "./format.ts";
import { seedOption } from "./options.ts";
import { readOperation } from "./read.ts";

const sizesSchema = z.strictObject({
  boxes: bounded("whole number", 1, DEFAULT_LIMITS.boxes, `How many boxes (default ${USUAL.boxes}).`),
  prizes: bounded(
    "whole number",
    1,
    MAX_DRAWN_PRIZES,
    `How many prizes in each box (default ${USUAL.prizes}). It is fixed for binary, ladder and example-14.`,
  ),
  seed: seedOption,
  k: bounded("whole number", 1, DEFAULT_LIMITS.boxes, "The paper's k, for example-14 (default a third of the boxes)."),
});

const familySchema = z.object({
  family: z.enum(FAMILY_NAMES, `Use one of ${FAMILY_NAMES.join(", ")}.`).meta({
    description: "The kind of instance. The last two are the paper's, and the others are random.",
  }),
});

export type GenerateOptions = z.input<typeof sizesSchema>;

export const generation: Described = {
  name: "generate",
  summary: "Make an instance for an experiment",
  description: "A family, its sizes and a seed name the same instance in every release. The numbers are made up.",
  options: z.strictObject({ ...familySchema.shape, ...sizesSchema.shape }),
  example: { boxes: "4", prizes: "2", seed: "7" },
};

function run(family: FamilyName, given: { format?: string } = {}, settings: Settings = {}): InstanceDocument | string {
  return withLimits(settings.limits, () => {
    const { format = "json", exact, options } = takeFormat(given);
    const instance = instanceOfFamily({
      ...readOptions(familySchema, { family }),
      ...readOptions(sizesSchema, options),
    });
    if (format === "latex") return withFormat(readOperation)(instance, { format, exact }, settings);
    return format === "csv" ? toCsv(instance) : instance;
  });
}

/**
 * An instance of a family. The family, its sizes and the seed name the same instance in every release.
 * @example optimalContract(generate("opposed", { boxes: 4, prizes: 3, seed: 7 })).principalUtility.exact
 */
export const generate = run as WithFormat<GenerateOptions, InstanceDocument, FamilyName>;
