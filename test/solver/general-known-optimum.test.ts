// Walks down a ranking that is known to be optimal, and asks each bound alone at each node. None may prune it.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { BOUNDS } from "../../solver/src/design/general/bounds/index.ts";
import { levelPathBound } from "../../solver/src/design/general/bounds/level-path.ts";
import { arrange } from "../../solver/src/design/general/local-search/ranked-list.ts";
import { generalProblemOf } from "../../solver/src/design/general/problem/problem.ts";
import { startFrom } from "../../solver/src/design/general/problem/starts.ts";
import { Unranked } from "../../solver/src/design/general/problem/unranked.ts";
import { readInstance } from "../../solver/src/index.ts";
import { essentialBoxes } from "../../solver/src/paper/essential-boxes.ts";
import { fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf } from "../reference/model.ts";
import { families, tempting } from "../support/families.ts";
import { searchAlone } from "../support/search-alone.ts";

const ROUNDING = 1e-8;
const bounds = { ...BOUNDS, "level path": (problem) => levelPathBound(problem, { boxes: 1, prizesLeft: 0 }) };

function expectNeverPruned(instance, boundOf) {
  const boxes = essentialBoxes(readInstance(instance).boxes);
  const problem = boxes.length > 0 && generalProblemOf(boxes);
  const bound = problem && boundOf(problem);
  fc.pre(Boolean(bound));
  const list = arrange(problem, startFrom(problem, searchAlone(instance).payments).plan);
  const unranked = new Unranked(problem.market);
  const left = boxes.map(() => 1);
  let ahead = fullTableInDoubles(boxesOf(instance));
  for (const [k, { box, prizes, level, mass, index, below }] of list.entries()) {
    const reach = left.reduce((product, chance) => product * chance);
    const ceiling = list[k - 1]?.level === level ? list[k - 1].index + ROUNDING : Number.POSITIVE_INFINITY;
    const position = { unranked, reach, level, ceiling, needed: ahead - ROUNDING };
    const first = bound(position).ahead;
    if (k === 0)
      expect(bound({ ...position, level: problem.levels.length - 1 }).ahead).toBeGreaterThan(position.needed);
    const verdict = bound(position);
    expect(verdict.ahead).toBe(first);
    expect(verdict.ahead).toBeGreaterThan(position.needed);
    expect(verdict.cutoff ?? -1).toBeLessThan(index);
    expect(verdict.longest ?? Number.POSITIVE_INFINITY).toBeGreaterThanOrEqual(Math.log1p(mass / below));
    for (const j of prizes) unranked.toggle(j);
    ahead -= (reach / left[box]) * mass * (index - problem.height[level]);
    expect(verdict.afterMove?.(box) ?? ahead).toBeGreaterThan(ahead - ROUNDING);
    left[box] = below;
    if (below === 0) break;
  }
  // So the ranking did earn the full table's optimum.
  expect(ahead).toBeCloseTo(0, 7);
}

test.for(Object.entries(bounds))("the bound '%s' prunes no node of an optimal ranking", async ([, boundOf]) => {
  const kinds = fc.constantFrom(families.generic, families.opposed, tempting);
  const sizes = fc.constantFrom([2, 6], [2, 7], [3, 4], [4, 3], [6, 2]);
  await fc.assert(
    fc.property(kinds, sizes, fc.nat(), (family, size, seed) => expectNeverPruned(family(...size, seed), boundOf)),
  );
});
