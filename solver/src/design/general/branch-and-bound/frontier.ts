import TinyQueue from "tinyqueue";
import { spend } from "../../../base/budget.ts";
import type { Unranked } from "../problem/unranked.ts";
import { excessOf, isRanked, type Node } from "./node.ts";

const WORK = { add: 200, find: 60, heapLevel: 30, shiftPerNode: 30 };
/**
 * This covers a node with its three doubles, its entry in the table, and its places in the queue and in the list of
 * all.
 */
const BYTES_PER_NODE = 220;

const byExcess = (x: Node, y: Node): number => excessOf(y) - excessOf(x);

/**
 * Holds the open nodes in a priority queue, highest bound first. It also keeps a transposition table, with the best
 * node met so far for each set of ranked prizes and level.
 */
export class Frontier {
  #queue: TinyQueue<Node> = new TinyQueue<Node>([], byExcess);
  /**
   * The key is a hash. If two collide, the earlier node is no longer found here, which costs work but loses nothing.
   */
  readonly #table = new Map<number, Node>();
  readonly #all: Node[] = [];

  get bytes(): number {
    return BYTES_PER_NODE * this.#all.length;
  }

  peek(): Node | undefined {
    return this.#queue.peek();
  }

  pop(): Node | undefined {
    spend(WORK.heapLevel * Math.log2(this.#queue.length + 1));
    return this.#queue.pop();
  }

  putBack(node: Node): void {
    this.#queue.push(node);
  }

  /** Here and in the next method, `unranked` must hold the node's own unranked prizes. */
  add(node: Node, unranked: Unranked): void {
    spend(WORK.add);
    this.#table.set(unranked.hash ^ node.level, node);
    this.#all.push(node);
    this.#queue.push(node);
  }

  /** Finds an earlier node that has ranked the same prizes, in any order, and has the same level. */
  sameAs({ level, size }: Node, unranked: Unranked): Node | undefined {
    spend(WORK.find);
    const known = this.#table.get(unranked.hash ^ level);
    return known?.level === level && known.size === size && isRanked(known, unranked) ? known : undefined;
  }

  /**
   * The incumbent has improved by `gain`, so every node needs that much more. Those that cannot reach it are dropped.
   */
  raiseNeeds(gain: number): void {
    spend(WORK.shiftPerNode * this.#all.length);
    for (const node of this.#all) {
      node.needed += gain;
      node.error += Number.EPSILON * (Math.abs(node.needed) + gain);
    }
    this.#queue = new TinyQueue(
      this.#queue.data.filter((node) => !(excessOf(node) < 0)),
      byExcess,
    );
  }
}
