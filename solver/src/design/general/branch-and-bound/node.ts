import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { type Move, precedes } from "./moves.ts";

/**
 * The top part of a ranking, and the level on which its next item will stand. It is stored as a path back to the root.
 *
 * A node needs its level as well as its set of prizes: a prize that is ranked below its own cap can hold the level
 * above that box's basic cap, and the set does not record this.
 */
export interface Node {
  parent: Node | undefined;
  /** The item that was ranked last, on the parent's level. There is none if this step only lowered the level. */
  move: Move | undefined;
  level: number;
  /** How many prizes are ranked. */
  size: number;
  /** It is `admitted` once it has been taken up, and `using` once leaving its level empty is a node of its own. */
  status: "new" | "admitted" | "using";
  /** The last node with the same prizes and level that was admitted before it. */
  rival: Node | undefined;
  /** What the ranked items earn the principal, and both sides together. All amounts are integers over one denominator. */
  kept: bigint;
  surplus: bigint;
  /** No ranking that begins this way is worth more. */
  bound: bigint;
}

/** The last item on the node's own level, if it has one yet. By rule 1, the next item may not have a higher index. */
export function ceilingOf({ parent, move, level }: Node): Move | undefined {
  return level === parent?.level ? move : undefined;
}

/**
 * For two nodes with the same prizes and level. Under a minimum, a ranking is worth the smaller of what it earns the
 * principal and its surplus less the minimum, so the first must be no worse in either figure. If both keep the same,
 * its ceiling must also allow every next item that the second's does.
 */
export function dominates(first: Node, second: Node): boolean {
  if (first.kept < second.kept || first.surplus < second.surplus) return false;
  const ours = ceilingOf(first);
  const theirs = ceilingOf(second);
  return first.kept > second.kept || !ours || (theirs !== undefined && !precedes(theirs, ours));
}

/** The higher bound comes first, and of equal ones the node that has got further. */
export function byBound(x: Node, y: Node): number {
  if (x.bound === y.bound) return y.size - x.size;
  return x.bound > y.bound ? -1 : 1;
}

/**
 * Changes `unranked` from one node's set to another's, by undoing and redoing the moves below their common ancestor.
 */
export function switchNodes(unranked: Unranked, from: Node, to: Node): void {
  for (let x: Node | undefined = from, y: Node | undefined = to; x && y && x !== y; ) {
    const deeper: Node = x.size > y.size || (x.size === y.size && x.level < y.level) ? x : y;
    if (deeper.move) for (const prize of deeper.move.prizes) unranked.toggle(prize);
    if (deeper === x) x = x.parent;
    else y = y.parent;
  }
}

/**
 * The plan that puts a node's items on their levels, with the prizes of its cap items. All other prizes are on the
 * level `rest`, or without that on their floors, where they never win after a whole ranking.
 */
export function planAt(
  { market, floor }: GeneralProblem,
  node: Node,
  rest?: number,
): { plan: LevelPlan; inCap: Uint8Array } {
  const { prizeCount, boxOf } = market;
  const levels = new Map<number, number>();
  const capLevel = floor.slice(prizeCount);
  const inCap = new Uint8Array(prizeCount);
  for (let at = node; at.parent; at = at.parent) {
    if (at.move?.opens) capLevel[at.move.box] = at.parent.level;
    for (const j of at.move?.prizes ?? []) {
      levels.set(j, at.parent.level);
      inCap[j] = Number(at.move?.opens);
    }
  }
  const plan = floor.slice(0, prizeCount).map((own, j) => levels.get(j) ?? rest ?? Math.min(own, capLevel[boxOf[j]]));
  return { plan, inCap };
}
