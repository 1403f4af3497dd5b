import TinyQueue from "tinyqueue";
import { spend } from "../../../budget.ts";
import type { Unranked } from "../unranked.ts";
import { excessOf, isRanked, type Node } from "./node.ts";

const WORK = { add: 200, find: 60, heapLevel: 30, shiftPerNode: 30 };
/** A node with its three doubles, its entry in the table and its places in two lists. */
const BYTES_PER_NODE = 220;

const byExcess = (x: Node, y: Node): number => excessOf(y) - excessOf(x);

/** The open nodes, highest bound first, and a table of the best node met so far for each set of prizes and level. */
export class Frontier {
  #queue: TinyQueue<Node> = new TinyQueue<Node>([], byExcess);
  /** Of two nodes whose keys collide the later is kept, and the earlier is only not found again. */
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

  /** `unranked` is the node's own set, here and below. */
  add(node: Node, unranked: Unranked): void {
    spend(WORK.add);
    this.#table.set(unranked.hash ^ node.level, node);
    this.#all.push(node);
    this.#queue.push(node);
  }

  /** An earlier node with the same prizes ranked and the same level. */
  sameAs({ level, size }: Node, unranked: Unranked): Node | undefined {
    spend(WORK.find);
    const known = this.#table.get(unranked.hash ^ level);
    return known?.level === level && known.size === size && isRanked(known, unranked) ? known : undefined;
  }

  /** Measures every node against an incumbent that is better by `gain`. */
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
