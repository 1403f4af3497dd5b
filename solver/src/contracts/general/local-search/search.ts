import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { linearOffer } from "../../../agent/offer.ts";
import { rank } from "../../../agent/ranking.ts";
import { spend } from "../../../budget.ts";
import { type Plan, type Problem, planOf } from "../problem.ts";
import { improveBox } from "./best-levels.ts";
import { arrange, byRank, type Item, itemsOf, utilityOfList, walk } from "./ranked-list.ts";

const WORK = { mergePerItem: 8, perturb: 1500, perturbPerItem: 15 };

interface Candidate {
  plan: Plan;
  list: Item[];
  utility: number;
}

/** A relative gain that is too small to chase. */
const NEGLIGIBLE = 1e-9;
/** The commissions, in percent, whose rankings are starting points. */
const SHARES: bigint[] = [30n, 100n, 10n, 60n, 0n];
/** Steps without a gain after which the search ends. */
const PATIENCE = { steps: 200, perPrize: 50 };

/** Rounding can make a utility negative, and an equal one must not then count as a gain. */
function exceeds(utility: number, other: number): boolean {
  return utility > other + NEGLIGIBLE * Math.abs(other);
}

function merged(list: Item[], items: Item[]): Item[] {
  spend(WORK.mergePerItem * list.length);
  const result: Item[] = [];
  let next = 0;
  for (const other of list) {
    if (other.box === items[0].box) continue;
    while (next < items.length && byRank(items[next], other) < 0) result.push(items[next++]);
    result.push(other);
  }
  return result.concat(items.slice(next));
}

/** Improves one box after another, lowering the levels after each pass, until a pass gains nothing. */
function descend(problem: Problem, plan: Plan): Candidate {
  let best: Candidate | undefined;
  for (;;) {
    let list = arrange(problem, plan);
    const utility = utilityOfList(problem, list);
    if (best && !exceeds(utility, best.utility)) return best;
    best = { plan: plan.slice(), list, utility };
    for (let box = 0; box < problem.market.boxCount; box++) {
      if (improveBox(problem, plan, list, box, Math.abs(utility) * NEGLIGIBLE)) {
        list = merged(list, itemsOf(problem, plan, box));
      }
    }
    if (list === best.list) return best;
  }
}

/** A change to many boxes at once, which single-box steps cannot make: lift a group, or let one fall. */
function perturb(problem: Problem, { plan, list }: Candidate, random: (count: number) => number): Plan {
  spend(WORK.perturb + WORK.perturbPerItem * list.length);
  const placeAt = (): number => {
    const reach = ((1 + random(1000)) / 1000) ** 2;
    let place = -1;
    walk(problem.market.boxCount, list, -1, (_, wins) => ++place >= 0 && wins > reach);
    return place;
  };
  const changed = plan.slice();
  const first = placeAt();
  const second = random(4) === 0 ? random(list.length) : placeAt();
  const [upper, lower] = [list[Math.min(first, second)], list[Math.max(first, second)]];
  const kind = random(4);
  for (const item of list) {
    if (item.level > upper.level || item.level < lower.level) continue;
    let level = item.level;
    if (kind <= 1 && item.index >= lower.index) level = kind === 0 ? upper.level : Math.max(upper.floor, level);
    if (kind === 2 && item.index <= upper.index) level = Math.max(item.floor, lower.level);
    if (kind === 3 && random(2) === 0) level = Math.max(item.floor, lower.floor);
    for (const j of item.prizes) changed[j] = level;
  }
  return changed;
}

/** Lowers a plan to its cheapest levels, and tells whether it then seems to earn more than `utility`. */
export function seemsBetter(problem: Problem, plan: Plan, utility: number): boolean {
  return exceeds(utilityOfList(problem, arrange(problem, plan)), utility);
}

/**
 * Good plans, quickly. Each step is one descent, and yields its plan if that is the best so far. Later ones start from a
 * plan that the caller has `suggested` meanwhile, or else from a commission or by perturbing the best plan. The
 * steps do not depend on how many will be taken, so more effort only extends the sequence. It ends when it stops improving.
 */
export function* localSearch(problem: Problem, start: Plan, suggested: Plan[]): Generator<Plan | undefined, void> {
  const generator = xoroshiro128plus(1);
  const random = (count: number): number => uniformInt(generator, 0, count - 1);
  const shares = SHARES.map((n) => ({ n, d: 100n }));
  const nextStart = (best: Candidate): Plan => {
    const share = shares.shift();
    return share
      ? planOf(problem, rank(linearOffer(problem.market, share), "principal"))
      : perturb(problem, best, random);
  };
  const patience = PATIENCE.steps + PATIENCE.perPrize * problem.market.prizeCount;
  let best = descend(problem, start);
  yield best.plan;
  for (let idle = 0; idle < patience; idle++) {
    const plan = suggested.pop() ?? nextStart(best);
    const candidate = descend(problem, plan);
    const improved = exceeds(candidate.utility, best.utility);
    if (improved) [best, idle] = [candidate, 0];
    yield improved ? candidate.plan : undefined;
  }
}
