// From contracts for the stated numbers to robust ones, with the risk of each. `robust` and `compare` both do this.

import { spent } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import type { Plan } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import type { Task } from "../design/designed.ts";
import type { Outline } from "../design/fees/comparison.ts";
import type { Rounding } from "../design/rounding/grid.ts";
import type { Contract } from "../model/contracts/index.ts";
import { DEFAULT_SCENARIOS, type Risk, risksOf, sampleNotices } from "../uncertainty/risk.ts";
import { robustFrom } from "../uncertainty/robust/index.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";

export const ROUGH_SEARCH: Notice = {
  code: "rough-search",
  detail:
    "The instance is large for this effort or work budget, so the search for a robust contract was rougher than usual.",
};

export interface Estimated<Described> {
  /** For each design, its robust contract. */
  robust: (Described & { risk: Risk })[];
  /** For each of the `given` contracts. */
  risks: Risk[];
  notices: Notice[];
}

/** Robust contracts, without their retainer. */
export interface RobustContracts {
  contracts: Contract[];
  isRough: boolean;
}

/** Finds a robust contract for each design. They share the allowance. */
export function robustContracts(
  task: RobustTask & Task,
  designs: Outline[],
  rounding: Rounding | undefined,
): RobustContracts {
  const stage = (k: number): RobustTask["onProgress"] => partOf(task.onProgress, k, designs.length + 1);
  const contracts: Contract[] = [];
  const end = spent() + task.allowance;
  let isRough = false;
  for (const [k, design] of designs.entries()) {
    // Each shape may start from the robust fees of the simpler ones.
    const rivals = [...task.rivals, ...contracts];
    const allowance = (end - spent()) / (designs.length - k);
    const found = robustFrom({ ...task, allowance, rivals, onProgress: stage(k) }, design, rounding);
    contracts.push(found.contract);
    isRough ||= found.isRough || found.isCut;
  }
  return { contracts, isRough };
}

/**
 * Measures the robust contracts and the `given` ones on the same scenarios. `describe` gets each robust one with its
 * retainer, and runs first, because the scenarios use up the budget.
 */
export function estimate<Described>(
  task: RobustTask & { plan: Plan },
  { contracts, isRough }: RobustContracts,
  given: Contract[],
  describe: (contract: Contract) => Described,
): Estimated<Described> {
  const offers = contracts.map((contract) => offered(contract, task));
  const described = offers.map(describe);
  const risks = risksOf(task.uncertain, [...offers, ...given], {
    seed: task.seed,
    ties: task.ties,
    outsideOption: task.outsideOption,
    count: DEFAULT_SCENARIOS,
    allowance: task.plan.next(),
    onProgress: partOf(task.onProgress, contracts.length, contracts.length + 1),
  });
  return {
    robust: described.map((each, k) => ({ ...each, risk: risks[k] })),
    risks: risks.slice(contracts.length),
    notices: [...(isRough ? [ROUGH_SEARCH] : []), ...sampleNotices(risks[0], DEFAULT_SCENARIOS)],
  };
}
