// How large a search is, in scenarios and trials. The sizes follow from the instance and the effort alone, so no price
// in the work counter changes an answer. They are cut down only where the budget could not pay for them.

import type { Layout } from "../../agent/layout.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";

/** What a use of the search asks for at effort 1. */
export interface WantedSizes {
  /** The scenarios of the first sample, and of each later one. */
  small: number;
  large: number;
  /** How many of the starts climb. */
  climbs: number;
}

export interface Sizes extends WantedSizes {
  /** How many starts are scored. */
  starts: number;
  /** The trials of each first climb, and of the last one. */
  firstTrials: number;
  lastTrials: number;
  /** How many changes the tidying may try. */
  tidyings: number;
}

/** At effort 1, all the responses of one search together go over at most this many prizes and boxes. */
const ITEMS = 24e6;
/** The number of responses stays within these limits, whatever the size of the instance. */
const RESPONSES = { fewest: 8000, most: 160_000 };
/** Each sample must leave room for so many passes over it. */
const PASSES = { small: 400, large: 250 };
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [8, 2 ** 15];
/** The trials of a climb at effort 1: at the least, and for each term that may move. */
const TRIALS = { base: 60, perTerm: 35 };
/** How many starts are scored: at the least, and for each term. */
const STARTS = { base: 15, perTerm: 25 };
/** Setting up a contract counts as this many responses. Most challengers are dropped after a part of the sample. */
const TRIAL = { setUp: 12, partOfSample: 1 / 6 };
/** The part of all responses that each stage may take. Drawing the samples and ranking the stages take the rest. */
const PARTS = { starts: 0.14, firstClimbs: 0.25, lastClimb: 0.25, tidying: 0.1 };

/** How many responses of the agent a search may take. Several picks make each of them longer. */
export function responsesFor({ boxOf, picks }: Layout, effort: number): number {
  const responses = Math.max(RESPONSES.fewest, ITEMS / (boxOf.length * Math.sqrt(picks)));
  return Math.min(Math.max(1, effort) * RESPONSES.most, effort * responses);
}

/** `room` is the most scenarios that memory holds. */
export function sizesOf(wanted: WantedSizes, terms: number, effort: number, responses: number, room: number): Sizes {
  const [small, large] = (["small", "large"] as const).map((sample) => {
    const count = Math.min(
      wanted[sample] * Math.sqrt(Math.max(1, effort)),
      responses / PASSES[sample],
      room,
      MOST_SCENARIOS,
    );
    return Math.ceil(Math.max(FEWEST_SCENARIOS, count));
  });
  const climbs = small < wanted.small / 2 ? 1 : Math.ceil(wanted.climbs * Math.sqrt(effort));
  const trials = Math.ceil(Math.sqrt(effort) * (TRIALS.base + TRIALS.perTerm * terms));
  const within = (part: number, each: number, most: number): number =>
    Math.min(most, Math.floor((part * responses) / (TRIAL.setUp + each)));
  const trialOn = (sample: number): number => FEWEST_SCENARIOS + TRIAL.partOfSample * sample;
  return {
    small,
    large,
    climbs,
    starts: Math.max(1, within(PARTS.starts, small, STARTS.base + STARTS.perTerm * Math.min(terms, MAX_PARAMETERS))),
    firstTrials: within(PARTS.firstClimbs / Math.max(1, climbs), trialOn(small), trials),
    lastTrials: within(PARTS.lastClimb, trialOn(large), trials),
    tidyings: within(PARTS.tidying, trialOn(large), TRIALS.base + 10 * terms),
  };
}
