import { spend } from "../../../base/budget.ts";
import type { Restrictions } from "../bounds/bound.ts";
import type { Unranked } from "../problem/unranked.ts";
import { type Move, precedes } from "./moves.ts";

/**
 * The top part of a ranking, and the level on which its next item will stand. It is stored as a path back to the root.
 */
export interface Node {
  parent: Node | undefined;
  /** The item that was ranked last, on the parent's level. There is none if this step only lowered the level. */
  move: Move | undefined;
  level: number;
  /** How many prizes are ranked. */
  size: number;
  /** It is `using` once leaving its level empty has become a node of its own, and `closed` once another dominates it. */
  status: "new" | "using" | "closed";
}

export interface Expansion<Valued> extends Restrictions {
  /** The ranked items alone earn more than the incumbent. */
  isBetter?: boolean;
  /** The child on the same level, with the move's prizes marked as ranked. There is none if it cannot win. */
  childBy(move: Move): Valued | undefined;
}

/** A node is `overtaken` if its bound has fallen under that of the next in the queue. */
export type Examined<Valued> = Expansion<Valued> | "beaten" | "overtaken";

/** Says what nodes are worth. Its set of unranked prizes is that of the node that it is asked to examine or admit. */
export interface Valuation<Valued extends Node> {
  readonly bytes: number;
  root(top: Node): Valued;
  /** The higher bound comes first. */
  order(this: void, x: Valued, y: Valued): number;
  canWin(node: Valued): boolean;
  /** No ranking through the node earns more, and nor does the incumbent. */
  boundAt(node: Valued | undefined): number;
  /** Takes note that the incumbent has improved. */
  follow(): void;
  /** If `openings` are given, one of those boxes must open on the node's level. */
  examine(node: Valued, openings: number[] | undefined, next: Valued | undefined): Examined<Valued>;
  /** Records a new node unless a known one dominates it, and closes those that it dominates. */
  admits(node: Valued): boolean;
}

/** One item of a ranking. */
export interface Step {
  move: Move;
  level: number;
}

const WORK = { perAncestor: 12 };

/** The last item on the node's own level, if it has one yet. By rule 1, the next item may not have a higher index. */
export function ceilingOf({ parent, move, level }: Node): Move | undefined {
  return level === parent?.level ? move : undefined;
}

/** Whether the first node's ceiling allows every next item that the second's does. */
export function allowsAll(first: Node, second: Node): boolean {
  const ours = ceilingOf(first);
  const theirs = ceilingOf(second);
  return !ours || (theirs !== undefined && !precedes(theirs, ours));
}

/** Lists the node's items from the top down, followed by `next` if that is given. */
export function pathTo(node: Node, next?: Move): Step[] {
  spend(WORK.perAncestor * node.size);
  const steps: Step[] = next ? [{ move: next, level: node.level }] : [];
  for (let at = node; at.parent; at = at.parent) if (at.move) steps.push({ move: at.move, level: at.parent.level });
  return steps.reverse();
}

/**
 * Changes `unranked` from one node's set to another's, by undoing and redoing the moves below their common ancestor.
 */
export function switchNodes(unranked: Unranked, from: Node, to: Node): void {
  for (let x: Node | undefined = from, y: Node | undefined = to; x && y && x !== y; ) {
    spend(WORK.perAncestor);
    const deeper: Node = x.size > y.size || (x.size === y.size && x.level < y.level) ? x : y;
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
