// The options that set the terms of a design. A file may hold them too.

import * as z from "zod";
import { quote } from "../../base/errors.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { compare, type Rational, ZERO } from "../../numbers/rational.ts";
import { UNCERTAINTY_RANGE } from "../document/schema.ts";
import { choice, exact, exactOr, isAmount, type Listed, refuse, textOrList } from "./kinds.ts";

const TIERS_ADVICE =
  "List the amounts at which the share changes, rising from above 0 and with no thousands separators: 5000,10000.";
const TOO_MANY_TIERS = `A fee has at most ${MAX_PARAMETERS} tiers, so list at most ${MAX_PARAMETERS - 1} amounts.`;

function readTiers(value: Listed, context: z.RefinementCtx): Rational[] {
  const entries = typeof value === "object" ? value : String(value).split(",");
  if (entries.length > MAX_PARAMETERS) return refuse(context, TOO_MANY_TIERS);
  const tiers: Rational[] = [];
  for (const [k, entry] of entries.entries()) {
    const tier = String(entry).includes("%")
      ? `${quote(String(entry))} is a share. ${TIERS_ADVICE}`
      : parseNumber(entry);
    if (typeof tier === "string") return refuse(context, tier);
    if (k === 0 && tier.n === 0n) continue;
    if (compare(tier, tiers.at(-1) ?? ZERO) <= 0 || /^\s*0\d/.test(String(entry)))
      return refuse(context, `${quote(String(entry))} is out of order. ${TIERS_ADVICE}`);
    tiers.push(tier);
  }
  return tiers.length < MAX_PARAMETERS ? tiers : refuse(context, TOO_MANY_TIERS);
}

export const tiersOption = textOrList(
  readTiers,
  "The amounts of the fee base at which a tiered fee's share changes, such as 5000,10000.",
);

export function uncertaintyOption(otherwise: string): ReturnType<typeof exact> {
  const description = `How far each cost, agent value and probability may be off, such as 10%. ${otherwise}`;
  return exact((x) => x.n >= 0n && x.n <= x.d, UNCERTAINTY_RANGE, description);
}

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

export function floorOption(otherwise: string): ReturnType<typeof exact> {
  return exact(
    (x) => x.n >= 0n && x.n <= x.d,
    "A floor is from 0 to 1. For a half write 0.5 or 50%.",
    `No result is paid less than this part of what the current contract pays for it. ${otherwise}`,
  );
}

export function unitOption(description: string): ReturnType<typeof exactOr<"auto">> {
  return exactOr(
    ["auto"],
    (x) => x.n > 0n,
    "A unit is above 0. For cents write 0.01.",
    `${description} The word auto picks a power of ten that suits the instance.`,
  );
}

export function payOnOption(otherwise: string): ReturnType<typeof choice<"result" | "base">> {
  return choice(["result", "base"], `What both sides can check: the name of a result, or its fee base. ${otherwise}`);
}

/** As a file holds them. Each stands for the option of its name, wherever that is taken and not given. */
export const termsSchema = z.strictObject({
  retainer: dealOptions.retainer,
  maximum: dealOptions.maximum,
  uncertainty: uncertaintyOption(""),
  tiers: tiersOption,
  floor: floorOption(""),
  payOn: payOnOption(""),
  unit: unitOption(""),
  proposed: z.string().optional(),
});

export type FileTerms = Partial<Record<keyof typeof termsSchema.shape, string>>;
