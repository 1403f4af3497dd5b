// The options that several operations share, apart from those for reading the input.

import { grouped } from "../base/errors.ts";
import { MAX_EFFORT, MAX_SCENARIOS } from "../base/limits.ts";
import { bounded, choice, exact, exactOr } from "../input/options/kinds.ts";
import { SHARE_RANGE } from "../model/checker.ts";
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

export const seedOption = bounded("whole number", 0, 2 ** 32 - 1, "Equal seeds give equal answers (default 1).");

export const scenariosOption = bounded(
  "whole number",
  1,
  MAX_SCENARIOS,
  `How many scenarios the estimates come from (default ${grouped(DEFAULT_SCENARIOS)}).`,
);

export const payableOptions = {
  unit: unitOption(
    "Add a payable contract whose amounts are multiples of this, such as 50. With only `step` it is 0.01.",
  ),
  step: stepOption("Add a payable contract whose shares are multiples of this. With only `unit` it is 0.001."),
};
