// The vertices of a polyhedron that is cut by one half-space at a time: the double description method, in integers.
import { needMemory, spend } from "../../base/budget.ts";
import { gcd } from "../../numbers/gcd.ts";
import { productWork, words } from "../../numbers/size.ts";

const WORK = { vertex: 200, perFacet: 2, perNeighbourPair: 12, perHeight: 60 };

/** In homogeneous coordinates: the last is the denominator of the others. Where that is 0 the vertex is a direction. */
export interface Vertex {
  coordinates: bigint[];
  /** The half-spaces on whose boundary it lies, numbered in the order of cutting. */
  facets: number[];
}

/** The points v with `normal` · v at least 0. */
export type HalfSpace = bigint[];

export function dot(normal: HalfSpace, coordinates: bigint[]): bigint {
  let sum = 0n;
  for (let k = 0; k < normal.length; k++) sum += normal[k] * coordinates[k];
  return sum;
}

function longest(integers: bigint[]): number {
  return integers.reduce((most, integer) => Math.max(most, words(integer)), 1);
}

/** Where the edge between two vertices meets a boundary, given how far each is on its side of it. */
function crossing(inside: bigint[], above: bigint, outside: bigint[], below: bigint): bigint[] {
  spend(4 * inside.length * productWork(words(above), longest(inside)));
  const coordinates = outside.map((entry, k) => above * entry - below * inside[k]);
  const common = coordinates.reduceRight((divisor, entry) => (divisor === 1n ? 1n : gcd(entry, divisor)), 0n);
  return common === 1n ? coordinates : coordinates.map((entry) => entry / common);
}

export class Polytope {
  vertices: Vertex[];
  /** The vertices that the caller has not taken from here yet. A cut adds its new ones, and removes those that it cuts off. */
  readonly unvisited: Set<Vertex>;
  /** How many half-spaces there are, which is the number of the next. */
  facetCount: number;
  readonly #size: number;
  #length = 1;

  /** The cone of as many independent vertices as each has coordinates. Facet k is the one opposite vertex k. */
  constructor(generators: bigint[][]) {
    const all = [...generators.keys()];
    this.vertices = generators.map((coordinates, k) => ({ coordinates, facets: all.toSpliced(k, 1) }));
    this.unvisited = new Set(this.vertices);
    this.facetCount = this.#size = generators.length;
  }

  cut(normal: HalfSpace): void {
    const { vertices } = this;
    spend(vertices.length * this.#size * productWork(longest(normal), this.#length));
    const sides = vertices.map(({ coordinates }) => dot(normal, coordinates));
    const added: Vertex[] = [];
    for (const [k, outside] of vertices.entries()) {
      if (sides[k] >= 0n) continue;
      this.unvisited.delete(outside);
      for (const [i, facets] of this.#neighbours(k, sides)) {
        const coordinates = crossing(vertices[i].coordinates, sides[i], outside.coordinates, sides[k]);
        this.#length = Math.max(this.#length, longest(coordinates));
        added.push({ coordinates, facets: [...facets, this.facetCount] });
        needMemory((vertices.length + added.length) * this.#size * (60 + 8 * this.#length));
      }
    }
    for (const [k, vertex] of vertices.entries()) if (sides[k] === 0n) vertex.facets.push(this.facetCount);
    this.vertices = [...vertices.filter((_, k) => sides[k] >= 0n), ...added];
    for (const vertex of added) this.unvisited.add(vertex);
    this.facetCount++;
  }

  /** Takes the unvisited vertex whose last coordinate but one is lowest. */
  takeLowest(): Vertex | undefined {
    spend(WORK.vertex + WORK.perHeight * this.unvisited.size);
    const height = ({ coordinates }: Vertex): number => Number(coordinates.at(-2)) / Number(coordinates.at(-1));
    let lowest: Vertex | undefined;
    for (const vertex of this.unvisited) if (!lowest || height(vertex) < height(lowest)) lowest = vertex;
    if (lowest) this.unvisited.delete(lowest);
    return lowest;
  }

  /** The edges from a vertex whose side is above 0 to one whose side is below. */
  edgesAcross(sides: bigint[]): [inside: Vertex, outside: Vertex][] {
    return this.vertices.flatMap((outside, k) =>
      sides[k] < 0n ? this.#neighbours(k, sides).map(([i]): [Vertex, Vertex] => [this.vertices[i], outside]) : [],
    );
  }

  /**
   * The vertices inside the cut that share an edge with vertex k, each with the facets of that edge. Two vertices
   * share an edge when no third lies on all the facets that they have in common.
   */
  #neighbours(k: number, sides: bigint[]): [number, number[]][] {
    const own = new Uint8Array(this.facetCount);
    for (const facet of this.vertices[k].facets) own[facet] = 1;
    const near: [number, number[]][] = [];
    let visits = 0;
    for (let i = 0; i < this.vertices.length; i++) {
      const { facets } = this.vertices[i];
      let shared = 0;
      for (let f = 0; f < facets.length; f++) shared += own[facets[f]];
      visits += facets.length;
      if (i !== k && shared >= this.#size - 2) near.push([i, facets.filter((facet) => own[facet])]);
    }
    spend(WORK.vertex + WORK.perFacet * visits + WORK.perNeighbourPair * near.length * (near.length + this.#size));
    const covers = (wider: number[], facets: number[]): boolean => facets.every((facet) => wider.includes(facet));
    return near.filter(([i, facets]) => sides[i] > 0n && !near.some(([j, other]) => j !== i && covers(other, facets)));
  }
}
