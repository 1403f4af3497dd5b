import { spend } from "../../../base/budget.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Move } from "./moves.ts";

/**
 * The top part of a ranking, and the level on which its next item will stand. It is stored as a path back to the root.
 */
export interface Prefix {
  parent: Prefix | undefined;
  /** The item that was ranked last, on the parent's level. There is none if this step only lowered the level. */
  move: Move | undefined;
  level: number;
  /** How many prizes are ranked. */
  size: number;
}

/** A node of the search for one pick and no deal. */
export interface Node extends Prefix {
  parent: Node | undefined;
  /** What the unranked prizes must earn to match the incumbent: its utility, less what the ranked items earn. */
  needed: number;
  /** A bound on the rounding error in `needed`. */
  error: number;
  /** An upper bound on what the unranked prizes can earn. It comes from the parent until the node is `bounded`. */
  ahead: number;
  /** A node is `dominated` once a better one has been found with the same prizes ranked and the same level. */
  status: "new" | "bounded" | "dominated";
}

/** One item of a ranking. */
export interface Step {
  move: Move;
  level: number;
}

const WORK = { perAncestor: 12 };

/** The most by which a ranking through the node can beat the incumbent. */
export function excessOf({ ahead, error, needed }: Node): number {
  return ahead + error - needed;
}

/** The last item on the node's own level, if it has one yet. By rule 1, the next item may not have a higher index. */
export function ceilingOf({ parent, move, level }: Prefix): Move | undefined {
  return level === parent?.level ? move : undefined;
}

/** Lists the node's items from the top down, followed by `next` if that is given. */
export function pathTo(node: Prefix, next?: Move): Step[] {
  spend(WORK.perAncestor * node.size);
  const steps: Step[] = next ? [{ move: next, level: node.level }] : [];
  for (let at = node; at.parent; at = at.parent) if (at.move) steps.push({ move: at.move, level: at.parent.level });
  return steps.reverse();
}

/**
 * Changes `unranked` from one node's set to another's, by undoing and redoing the moves below their common ancestor.
 */
export function switchNodes(unranked: Unranked, from: Prefix, to: Prefix): void {
  for (let x: Prefix | undefined = from, y: Prefix | undefined = to; x && y && x !== y; ) {
    spend(WORK.perAncestor);
    const deeper: Prefix = x.size > y.size || (x.size === y.size && x.level < y.level) ? x : y;
    if (deeper.move) for (const prize of deeper.move.prizes) unranked.toggle(prize);
    if (deeper === x) x = x.parent;
    else y = y.parent;
  }
}

/** Whether every prize that the node has ranked is also ranked in the given set. */
export function isRanked(node: Node, unranked: Unranked): boolean {
  spend(WORK.perAncestor * node.size);
  for (let at: Node | undefined = node; at; at = at.parent) {
    if (at.move) for (const prize of at.move.prizes) if (unranked.has(prize)) return false;
  }
  return true;
}
