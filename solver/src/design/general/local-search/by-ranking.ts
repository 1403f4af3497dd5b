// A local search for a minimum and a maximum together. The maximum limits how much a ranking can give the agent, so the
// best one may keep poor items high only to carry payments. The other searches never do that, and this one moves items
// freely. It works in doubles, so its contracts are scored exactly afterwards.
import { spend } from "../../../base/budget.ts";
import type { Payments } from "../../../model/boxes.ts";
import { roundedUp } from "../../../numbers/double.ts";
import { type Random, randomFrom } from "../../../numbers/random.ts";
import { ZERO } from "../../../numbers/rational.ts";
import { sortBy } from "../../../numbers/sort.ts";
import type { Maximum } from "../problem/maximum.ts";
import { payPlan } from "../problem/payments.ts";
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { exceeds } from "./descent.ts";
import { arrange, type Item, walk } from "./ranked-list.ts";

const WORK = { trial: 500, perPrize: 110 };

/** A climb makes this many trials for each prize. The search ends after so many climbs without a gain. */
const PATIENCE = { trialsPerPrize: 30, climbs: 40 };
/** Each climb charges one of these prices for every unit by which the agent cannot reach its minimum. */
const PENALTIES: number[] = [0.5, 1, 2, 4, 16];
/** In doubles, two levels that differ by no more than this part count as one. */
const ROUNDING = 1e-9;
const ALMOST = 0.99999;

/** A ranking, as each prize's place counted from the top. The prizes on a box's first place are its cap item. */
type Places = Float64Array;

interface Ranked {
  places: Places;
  /** The items on their lowest levels, and the highest level that each could have. */
  list: Item[];
  highest: number[];
  /** The agent's utility with all items on their lowest levels, and on their highest. */
  least: number;
  most: number;
  surplus: number;
}

function itemsAt({ market, floor, probability, worth, cost, copies }: GeneralProblem, places: Places): Item[] {
  const list: Item[] = [];
  for (let box = 0; box < market.boxCount; box++) {
    if (copies?.[box] === 0) continue;
    const prizes: number[] = [];
    for (let j = market.start[box]; j < market.start[box + 1]; j++) prizes.push(j);
    const top = prizes.reduce((first, j) => Math.min(first, places[j]), Number.POSITIVE_INFINITY);
    const itemOf = (members: number[], isCap: boolean): Item => {
      const mass = members.reduce((sum, j) => sum + probability[j], 0);
      const net = members.reduce((sum, j) => sum + probability[j] * worth[j], isCap ? -cost[box] : 0);
      const lowest = floor[isCap ? market.prizeCount + box : members[0]];
      return { box, prizes: members, isCap, level: lowest, floor: lowest, mass, index: net / mass, below: 0 };
    };
    const inCap = prizes.filter((j) => places[j] === top);
    list.push(itemOf(inCap, true));
    for (const j of prizes) if (places[j] !== top) list.push(itemOf([j], false));
  }
  return sortBy(list, (x, y) => places[x.prizes[0]] - places[y.prizes[0]]);
}

/** An item stands no higher than any of its prizes can, and a cap item must also cover its box's cost. */
function highestLevelOf({ probability, cost }: GeneralProblem, { valueAtMost }: Maximum, item: Item): number {
  const net = item.prizes.reduce((sum, j) => sum + probability[j] * valueAtMost[j], item.isCap ? -cost[item.box] : 0);
  return item.prizes.reduce((lowest, j) => Math.min(lowest, valueAtMost[j]), net / item.mass);
}

/** Returns nothing if the maximum cannot lift some item as high as those under it. */
function rankedAt(problem: GeneralProblem, maximum: Maximum, given: Places): Ranked | undefined {
  const { market, height } = problem;
  spend(WORK.trial + WORK.perPrize * market.prizeCount);
  const list = itemsAt(problem, given);
  const places = given.slice();
  const below = new Float64Array(market.boxCount);
  for (let k = list.length - 1; k >= 0; k--) {
    const item = list[k];
    item.level = Math.max(item.floor, list[k + 1]?.level ?? 0);
    item.below = below[item.box];
    below[item.box] += item.mass;
    for (const j of item.prizes) places[j] = k;
  }
  const highest: number[] = [];
  for (const [k, item] of list.entries()) {
    highest.push(Math.min(highest[k - 1] ?? Number.POSITIVE_INFINITY, highestLevelOf(problem, maximum, item)));
    if (!(highest[k] >= height[item.level] * (1 - ROUNDING))) return undefined;
  }
  const ranked = { places, list, highest, least: 0, most: 0, surplus: 0 };
  walk(problem, list, -1, ({ prizes, mass, level, index }, wins) => {
    ranked.least += wins * mass * height[level];
    ranked.most += wins * mass * highest[places[prizes[0]]];
    ranked.surplus += wins * mass * index;
    return true;
  });
  return ranked;
}

/** Moves a prize to another place or into its box's cap item, or moves a cap item. */
function moved({ places, list }: Ranked, changed: Places, random: Random): void {
  const any = (count: number): number => Math.floor(random() * count);
  const { box, prizes } = list[any(list.length)];
  const prize = prizes[any(prizes.length)];
  const own = list.filter((item) => item.box === box);
  const place = any(list.length + 1) - 0.1 - 0.8 * random();
  const kind = random();
  if (kind < 0.35) changed[prize] = place;
  else if (kind < 0.6) changed[prize] = changed[own[0].prizes[0]];
  else for (const item of own) for (const j of item.prizes) if (item.isCap || places[j] < place) changed[j] = place;
}

/**
 * Moves every item the same part of the way from its lowest level to its highest, which keeps the ranking, until the
 * agent almost has its minimum. The caller raises the payments the rest of the way, exactly.
 */
function paymentsFor(problem: GeneralProblem, minimum: number, { list, highest, least, most }: Ranked): Payments {
  const { market, height } = problem;
  const plan: LevelPlan = problem.floor.slice(0, market.prizeCount);
  const inCap = new Uint8Array(market.prizeCount);
  const lifts = Array.from(plan, () => ZERO);
  const step = least < minimum ? (ALMOST * (minimum - least)) / (most - least) : 0;
  for (const [k, { prizes, isCap, level }] of list.entries()) {
    const room = highest[k] - height[level];
    for (const j of prizes) {
      plan[j] = level;
      inCap[j] = Number(isCap);
      if (step > 0 && step < 1 && room > ROUNDING * highest[k]) lifts[j] = roundedUp(step * room);
    }
  }
  return payPlan(problem, plan, inCap, lifts);
}

/**
 * Each step is one climb from one of the `starts` or from the best ranking, and yields a contract if it found a better.
 */
export function* searchRankings(
  problem: GeneralProblem,
  maximum: Maximum,
  minimum: number,
  starts: LevelPlan[],
): Generator<Payments | undefined, void> {
  const random = randomFrom(1);
  const worthOf = ({ surplus, least }: Ranked): number => surplus - Math.max(least, minimum);
  const origins = starts.flatMap((plan) => {
    const places = new Float64Array(plan.length);
    for (const [k, item] of arrange(problem, plan.slice()).entries()) for (const j of item.prizes) places[j] = k;
    return rankedAt(problem, maximum, places) ?? [];
  });
  let best: Ranked | undefined;
  for (let idle = 0; idle < PATIENCE.climbs && origins.length > 0; idle++) {
    const before = best;
    const penalty = PENALTIES[Math.floor(random() * PENALTIES.length)];
    const scoreOf = (ranked: Ranked): number => worthOf(ranked) - penalty * Math.max(0, minimum - ranked.most);
    let current = best && random() < 0.4 ? best : origins[Math.floor(random() * origins.length)];
    for (let trial = 0; trial < PATIENCE.trialsPerPrize * problem.market.prizeCount; trial++) {
      const places = current.places.slice();
      do moved(current, places, random);
      while (random() < 0.4);
      const next = rankedAt(problem, maximum, places);
      if (!next) continue;
      if (!exceeds(scoreOf(current), scoreOf(next))) current = next;
      if (next.most >= minimum * (1 - ROUNDING) && (!best || exceeds(worthOf(next), worthOf(best)))) best = next;
    }
    if (best !== before) idle = 0;
    yield best && best !== before ? paymentsFor(problem, minimum, best) : undefined;
  }
}
