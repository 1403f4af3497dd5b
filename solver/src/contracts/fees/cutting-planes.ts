// The exact optimum over a box of parameters. The agent's utility is convex and piecewise linear, and the principal's
// is best at a vertex of one of its pieces. So keep the polytope of points (x, z) with z above every tangent found,
// and evaluate its vertices. One that lies below the agent's utility gives a tangent that cuts it off.
import { spend } from "../../budget.ts";
import { lcm } from "../../numbers/gcd.ts";
import { type Rational, subtract } from "../../numbers/rational.ts";
import type { Incumbent } from "./incumbent.ts";
import { dot, type HalfSpace, Polytope, type Vertex } from "./polytope.ts";
import type { Problem, UnitFamily } from "./problem.ts";
import { type Tangent, Tangents } from "./tangents.ts";

const WORK = { choice: 300, perVertex: 60 };

export class CuttingPlanes {
  readonly #problem: Problem;
  readonly #family: UnitFamily;
  readonly #tangents: Tangents;
  readonly #best: Incumbent;

  constructor(problem: Problem, family: UnitFamily, best: Incumbent) {
    this.#problem = problem;
    this.#family = family;
    this.#tangents = new Tangents(problem.market, family);
    this.#best = best;
  }

  /** Offers one fee to the incumbent. */
  tryPoint(x: Rational[]): void {
    const [numerators, divisor] = overOneDivisor(x);
    this.#offer(this.#tangents.at(numerators, divisor), numerators, divisor);
  }

  /** Offers every fee that could be the best between two corners. Tells whether `evaluations` were enough. */
  solve(low: Rational[], high: Rational[], evaluations: number): boolean {
    // Coordinates are the parameters, then z times the tangents' denominator, then the common divisor.
    const d = low.length;
    const axis = (k: number, entry: bigint, last = 0n): bigint[] =>
      new Array<bigint>(d + 2)
        .fill(0n)
        .with(k, entry)
        .with(d + 1, last);
    const [corner, divisor] = overOneDivisor(low);
    const first = this.#tangents.at(corner, divisor);
    const origin = [...corner, first.intercept * divisor + dot(first.slopes, corner), divisor];
    const polytope = new Polytope([axis(d, 1n), origin, ...low.map((_, k) => axis(k, 1n).with(d, first.slopes[k]))]);
    const limits = [
      ...this.#family.atMost.map(([lesser, greater]) => axis(greater, 1n).with(lesser, -1n)),
      ...high.map((end, k) => axis(k, -end.d, end.n)),
    ];

    // A vertex is settled when it lies on the graph of the agent's utility, or on no tangent at all.
    const settled = new Set<Vertex>(polytope.vertices.slice(0, 1));
    const tangentFacets = new Set([0]);
    for (let count = 0; count < evaluations; ) {
      const vertex = this.#lowest(polytope.vertices.filter((candidate) => !settled.has(candidate)));
      if (!vertex) return true;
      const { coordinates, facets } = vertex;
      const limit = [...limits, this.#surplusLimit(d)].find((normal) => dot(normal, coordinates) < 0n);
      if (limit) {
        polytope.cut(limit);
        continue;
      }
      settled.add(vertex);
      if (!facets.some((facet) => tangentFacets.has(facet))) continue;
      count++;
      const numerators = coordinates.slice(0, d);
      const tangent = coordinates === origin ? first : this.#tangents.at(numerators, coordinates[d + 1]);
      const above = [...tangent.slopes.map((slope) => -slope), 1n, -tangent.intercept];
      if (dot(above, coordinates) >= 0n) {
        this.#offer(tangent, numerators, coordinates[d + 1]);
      } else {
        tangentFacets.add(polytope.facetCount);
        polytope.cut(above);
      }
    }
    return false;
  }

  #offer({ value, slopes }: Tangent, numerators: bigint[], divisor: bigint): void {
    if (this.#family.atMost.some(([lesser, greater]) => numerators[lesser] > numerators[greater])) return;
    const utility = { n: value * divisor - dot(slopes, numerators), d: this.#tangents.denominator * divisor };
    this.#best.offer(utility, () => this.#family.termsAt(numerators.map((n) => ({ n, d: divisor }))));
  }

  /** A fee that matches the incumbent leaves the agent at most the rest of the first-best surplus. */
  #surplusLimit(d: number): HalfSpace {
    const rest = subtract(this.#problem.firstBest, this.#best.utility);
    return [...new Array<bigint>(d).fill(0n), -1n, (rest.n * this.#tangents.denominator) / rest.d + 1n];
  }

  /** Good fees leave the agent little, so low vertices go first. Any order would be right. */
  #lowest(vertices: Vertex[]): Vertex | undefined {
    spend(WORK.choice + WORK.perVertex * vertices.length);
    const height = ({ coordinates }: Vertex): number => {
      const [z, divisor] = coordinates.slice(-2);
      return Number(z) / Number(divisor);
    };
    return vertices.length === 0
      ? undefined
      : vertices.reduce((low, next) => (height(next) < height(low) ? next : low));
  }
}

function overOneDivisor(x: Rational[]): [numerators: bigint[], divisor: bigint] {
  const divisor = x.reduce((common, { d }) => lcm(common, d), 1n);
  return [x.map(({ n, d }) => n * (divisor / d)), divisor];
}
