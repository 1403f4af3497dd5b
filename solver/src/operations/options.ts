// The options that several operations share, apart from those for reading the input.

import * as z from "zod";
import type { PayOn } from "../advice/forms.ts";
import { grouped, quote } from "../base/errors.ts";
import { MAX_EFFORT, MAX_PARAMETERS, MAX_SCENARIOS } from "../base/limits.ts";
import { UNCERTAINTY_RANGE } from "../input/document/schema.ts";
import { bounded, choice, exact, exactOr, isAmount } from "../input/options/kinds.ts";
import { SHARE_RANGE } from "../model/checker.ts";
import { parseNumber } from "../numbers/parse.ts";
import { compare, type Rational, ZERO } from "../numbers/rational.ts";
import { DEFAULT_SCENARIOS } from "../uncertainty/risk.ts";

export const responding = {
  ties: choice(
    ["principal", "adversarial"],
    "Whether an indifferent agent favours the principal (default) or hurts her.",
  ),
  share: exact(
    (x) => x.n >= 0n && x.n <= x.d,
    SHARE_RANGE,
    "A linear contract to use as the contract: a share of the value, such as 0.15.",
  ),
};

const TIERS_ADVICE =
  "List the amounts at which the share changes, rising from above 0 and with no thousands separators: 5000,10000.";
const TOO_MANY_TIERS = `A fee has at most ${MAX_PARAMETERS} tiers, so list at most ${MAX_PARAMETERS - 1} amounts.`;

function readTiers(value: string | number | readonly (number | string)[], context: z.RefinementCtx): Rational[] {
  const fail = (message: string): never => {
    context.addIssue({ code: "custom", message });
    return z.NEVER;
  };
  const entries = typeof value === "object" ? value : String(value).split(",");
  if (entries.length > MAX_PARAMETERS) return fail(TOO_MANY_TIERS);
  const tiers: Rational[] = [];
  for (const [k, entry] of entries.entries()) {
    const tier = String(entry).includes("%")
      ? `${quote(String(entry))} is a share. ${TIERS_ADVICE}`
      : parseNumber(entry);
    if (typeof tier === "string") return fail(tier);
    if (k === 0 && tier.n === 0n) continue;
    if (compare(tier, tiers.at(-1) ?? ZERO) <= 0 || /^\s*0\d/.test(String(entry)))
      return fail(`${quote(String(entry))} is out of order. ${TIERS_ADVICE}`);
    tiers.push(tier);
  }
  return tiers.length < MAX_PARAMETERS ? tiers : fail(TOO_MANY_TIERS);
}

export const tiersOption = z
  .custom<string | number | readonly (number | string)[]>(
    (value) => Array.isArray(value) || typeof value === "string" || typeof value === "number",
    "Use a list of numbers.",
  )
  .meta({ type: "string" })
  .transform(readTiers)
  .optional()
  .meta({ description: "The amounts of the fee base at which a tiered fee's share changes, such as 5000,10000." });

export function effortOption(what: string): ReturnType<typeof bounded> {
  return bounded("number", 0, MAX_EFFORT, `Work for ${what}, in about seconds (default 1).`);
}

export const gapOption = exact(
  (x) => x.n >= 0n && x.n <= x.d,
  "A gap is from 0 to 1. For one percent write 0.01 or 1%.",
  "Stop searching once the utility is within this part of its upper bound, such as 0.5% (default 0).",
);

export function unitOption(description: string): ReturnType<typeof exactOr<"auto">> {
  const range = "A unit is above 0. For cents write 0.01.";
  return exactOr(
    ["auto"],
    (x) => x.n > 0n,
    range,
    `${description} The word auto picks a power of ten that suits the instance.`,
  );
}

export function stepOption(description: string): ReturnType<typeof exact> {
  const range = "The step of a share is above 0 and at most 1. For whole percentages write 0.01.";
  return exact((x) => x.n > 0n && x.n <= x.d, range, description);
}

export function uncertaintyOption(otherwise: string): ReturnType<typeof exact> {
  const description = `How far each cost, agent value and probability may be off, such as 10%. ${otherwise}`;
  return exact((x) => x.n >= 0n && x.n <= x.d, UNCERTAINTY_RANGE, description);
}

export const seedOption = bounded("whole number", 0, 2 ** 32 - 1, "Equal seeds give equal answers (default 1).");

export const scenariosOption = bounded(
  "whole number",
  1,
  MAX_SCENARIOS,
  `How many scenarios the estimates come from (default ${grouped(DEFAULT_SCENARIOS)}).`,
);

const AMOUNT = "Give an amount of money that is not negative, and not a percentage.";
const MINIMUM = "The least that the agent must net on average, or it does not sign.";

/** For the operations that examine a given contract. That one is the current contract, so only an amount makes sense. */
export const minimumOption = exact(isAmount, AMOUNT, `${MINIMUM} The result then says whether it does.`);

export const dealOptions = {
  agentMinimum: exactOr(
    ["current"],
    isAmount,
    AMOUNT,
    `${MINIMUM} The word current means what it nets under the current contract.`,
  ),
  retainer: exact(isAmount, AMOUNT, "Every designed contract also pays this, whatever is found."),
  maximum: exact(
    (x, given) => x.n > 0n && isAmount(x, given),
    "Give an amount of money above 0, and not a percentage.",
    "No designed contract pays more for one result.",
  ),
};

export const payableOptions = {
  unit: unitOption(
    "Add a payable contract whose amounts are multiples of this, such as 50. With only `step` it is 0.01.",
  ),
  step: stepOption("Add a payable contract whose shares are multiples of this. With only `unit` it is 0.001."),
};

export function floorOption(otherwise: string): ReturnType<typeof exact> {
  return exact(
    (x) => x.n >= 0n && x.n <= x.d,
    "A floor is from 0 to 1. For a half write 0.5 or 50%.",
    `No result is paid less than this part of what the current contract pays for it. ${otherwise}`,
  );
}

export function payOnOption(otherwise: string): ReturnType<typeof choice<PayOn>> {
  return choice(["result", "base"], `What both sides can check: the name of a result, or its fee base. ${otherwise}`);
}
