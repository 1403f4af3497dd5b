import { readFileSync } from "node:fs";
import { readConfigureGlobal } from "fast-check";
import { InputError } from "../../solver/src/index.ts";

export const vectors = (kind) => JSON.parse(readFileSync(new URL(`../fixtures/${kind}.json`, import.meta.url), "utf8"));

/** The InputError that a call throws. Anything else fails the test. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** A box from rows of [probability, agentValue, principalValue]. */
export const box = (cost, ...rows) => ({
  cost,
  prizes: rows.map(([probability, agentValue, principalValue]) => ({ probability, agentValue, principalValue })),
});

/** Settings for a slow property: this share of the usual number of runs. */
export const part = (share) => ({ numRuns: Math.ceil(share * readConfigureGlobal().numRuns) });

/** A record of one kind of result, which is paid on its base only if the caller says so. */
export const areAlike = (results) => results.every(({ name }) => name === results[0].name);
