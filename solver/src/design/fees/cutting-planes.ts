// The exact optimum over a region of parameters. The agent's utility is convex and piecewise linear, and the principal's
// is best at a vertex of one of its pieces. So keep the polytope of points (y, z) with z above every tangent found,
// and evaluate its vertices. One that lies below the agent's utility gives a tangent that cuts it off.
//
// A half-space or a vertex here is a list of integers: one for each of the family's coordinates y, one for z times
// the tangents' denominator, and last the constant or the common divisor.
//
// With hundreds of copies, exact tangents have thousands of digits, and the vertices where they cross have more. But
// the agent's utility has the same pieces in the market that `withFewCopies` gives. So the cuts are then made in that
// one, and the vertices are scored in the real one, most of them in doubles alone.
import { roughUtilities } from "../../agent/chances.ts";
import { hasManyCopies } from "../../agent/layout.ts";
import { withFewCopies } from "../../agent/market.ts";
import { lcm } from "../../numbers/gcd.ts";
import { multiply, type Rational, sign, subtract } from "../../numbers/rational.ts";
import { words } from "../../numbers/size.ts";
import type { BestFee } from "./best-fee.ts";
import { dot, type HalfSpace, Polytope, type Vertex } from "./polytope.ts";
import type { FeeProblem, UnitFamily } from "./problem.ts";
import { type FeeTangent, Tangents } from "./tangents.ts";

/** A market with few copies stands in for the real one where that makes the tangents this many words shorter. */
const WORDS_SAVED = 4;

export class CuttingPlanes {
  readonly #problem: FeeProblem;
  readonly #family: UnitFamily;
  readonly #best: BestFee;
  readonly #real: Tangents;
  /** It is there only if the cuts are made in a market with fewer copies. */
  readonly #standIn: Tangents | undefined;
  #evaluationsLeft = 0;

  constructor(problem: FeeProblem, family: UnitFamily, best: BestFee) {
    this.#problem = problem;
    this.#family = family;
    this.#best = best;
    const { market } = problem;
    const smaller = hasManyCopies(market) ? withFewCopies(market) : market;
    this.#real = new Tangents(market, family);
    if (words(market.certainty) >= words(smaller.certainty) + WORDS_SAVED)
      this.#standIn = new Tangents(smaller, family);
  }

  /** Offers one fee to the incumbent. */
  tryPoint(parameters: Rational[]): void {
    this.#offerAt(this.#pointAt(parameters));
  }

  /** Offers every fee that could be the best between two corners. Tells whether `evaluations` were enough. */
  solve(low: Rational[], high: Rational[], evaluations: number): boolean {
    this.#evaluationsLeft = evaluations;
    const limits = high.map((end, k) => this.#entries(k, -end.d, end.n));
    let least = low;
    let most = high;
    if (this.#family.hasThreshold) {
      // The second coordinate is the share times the threshold, so a limit on the threshold is a line through 0.
      limits[1] = this.#entries(1, -high[1].d).with(0, high[1].n);
      limits.push(this.#entries(1, low[1].d).with(0, -low[1].n));
      least = [low[0], high[1]];
      most = [high[0], low[1]];
    }
    if (!this.#family.maximum) return this.#solveWithin(low, limits);

    // A maximum makes the agent's utility convex only where the same prizes reach it. Each such part is solved alone.
    const walls = this.#real.walls();
    const reaching = (point: bigint[]): number => walls.filter((wall) => dot(wall, point) >= 0n).length;
    for (let count = reaching(this.#pointAt(least)), last = reaching(this.#pointAt(most)); count <= last; count++) {
      const reached = count > 0 ? [walls[count - 1]] : [];
      const notReached = count < walls.length ? [walls[count].map((entry) => -entry)] : [];
      if (!this.#solveWithin(low, [...reached, ...notReached, ...limits], count)) return false;
    }
    return true;
  }

  /** `low` is the corner at which every coordinate is least, and `capped` is as for `Tangents.at`. */
  #solveWithin(low: Rational[], limits: HalfSpace[], capped?: number): boolean {
    const d = low.length;
    const tangents = this.#standIn ?? this.#real;
    const corner = this.#pointAt(low);
    const first = tangents.at(corner, capped);
    const origin = corner.with(d, first.intercept * corner[d + 1] + dot(first.slopes, corner));
    const edges = low.map((_, k) => this.#entries(k, 1n).with(d, first.slopes[k]));
    const polytope = new Polytope([this.#entries(d, 1n), origin, ...edges]);
    // The first vertex is the direction in which z rises, which needs no limit.
    polytope.unvisited.delete(polytope.vertices[0]);

    const tangentFacets = new Set([0]);
    const cutByTangent = (above: HalfSpace): void => {
      tangentFacets.add(polytope.facetCount);
      polytope.cut(above);
    };
    // To decline is one more policy of the agent, and its tangent has no slope.
    const { agentMinimum } = this.#problem;
    if (agentMinimum && !this.#standIn)
      cutByTangent(this.#entries(d, agentMinimum.d, -agentMinimum.n * tangents.denominator));

    const sides = new Map<Vertex, number>();
    // Good fees leave the agent little, so low vertices go first. Any order would be right.
    for (let vertex = polytope.takeLowest(); vertex; vertex = polytope.takeLowest()) {
      const { coordinates, facets } = vertex;
      // A limit is added only once a vertex passes it, which keeps the polytope small.
      const all = this.#standIn ? limits : [...limits, this.#surplusLimit(d)];
      const limit = all.find((normal) => dot(normal, coordinates) < 0n);
      if (limit) polytope.cut(limit);
      if (limit || !facets.some((facet) => tangentFacets.has(facet))) continue;
      if (this.#evaluationsLeft-- <= 0) return false;
      const tangent = coordinates === origin ? first : tangents.at(coordinates, capped);
      const above = [...tangent.slopes.map((slope) => -slope), 1n, -tangent.intercept];
      if (dot(above, coordinates) < 0n) cutByTangent(above);
      else if (this.#standIn) sides.set(vertex, this.#offerAt(coordinates, capped));
      else this.#offerWith(tangent, coordinates);
    }
    // The stand-in cannot tell where the agent gets just its minimum, so those fees are looked for on the edges.
    if (agentMinimum && this.#standIn)
      for (const [more, less] of polytope.edgesAcross(polytope.vertices.map((each) => BigInt(sides.get(each) ?? 0))))
        this.#offerBetween(more.coordinates, less.coordinates, agentMinimum, capped);
    return true;
  }

  /** Zeros, apart from entry k and the last. */
  #entries(k: number, entry: bigint, last = 0n): bigint[] {
    const size = this.#family.rates.length + 2;
    return new Array<bigint>(size)
      .fill(0n)
      .with(k, entry)
      .with(size - 1, last);
  }

  /** The vertex for these parameters, with a z of 0. */
  #pointAt(parameters: Rational[]): bigint[] {
    const y = this.#family.hasThreshold ? parameters.with(1, multiply(parameters[0], parameters[1])) : parameters;
    const divisor = y.reduce((common, { d }) => lcm(common, d), 1n);
    return [...y.map(({ n, d }) => n * (divisor / d)), 0n, divisor];
  }

  /** A fee that matches the incumbent leaves the agent at most the rest of the first-best surplus. */
  #surplusLimit(d: number): HalfSpace {
    const rest = subtract(this.#problem.firstBest, this.#best.utility);
    return this.#entries(d, -1n, (rest.n * this.#real.denominator) / rest.d + 1n);
  }

  /** Offers the fee at a point to the incumbent. Returns the sign of what it gives the agent beyond its minimum. */
  #offerAt(point: bigint[], capped?: number): number {
    if (this.#standIn) {
      const { roughMinimum } = this.#problem;
      const { agent, principal, error } = roughUtilities(this.#real.paying(point, capped).ranking);
      if (agent + error < roughMinimum) return -1;
      if (agent - error > roughMinimum && principal + error < this.#best.roughUtility) return 1;
    }
    return this.#offerWith(this.#real.at(point, capped), point);
  }

  /** Does what `#offerAt` does, given the tangent of the real market at the point. */
  #offerWith(tangent: FeeTangent, point: bigint[]): number {
    const { agentMinimum } = this.#problem;
    const side = agentMinimum ? sign(dot(this.#meeting(tangent, agentMinimum), point)) : 1;
    const divisor = point[point.length - 1];
    const kept = { n: tangent.value * divisor - dot(tangent.slopes, point), d: this.#real.denominator * divisor };
    if (side >= 0) this.#best.offer(kept, () => this.#family.termsAt(point));
    return side;
  }

  /**
   * Offers the fee that gives the agent just its minimum, on an edge from a vertex that gives more to one that gives
   * less. The agent searches in the same way all along the edge, so the surplus is that of its middle.
   */
  #offerBetween(more: bigint[], less: bigint[], agentMinimum: Rational, capped?: number): void {
    const last = more.length - 1;
    const middle = more.map((entry, k) => entry * less[last] + less[k] * more[last]);
    const { agent, principal, error } = roughUtilities(this.#real.paying(middle, capped).ranking);
    if (agent + principal + 2 * error - this.#problem.roughMinimum < this.#best.roughUtility) return;

    const tangent = this.#real.at(middle, capped);
    const utility = subtract({ n: tangent.intercept + tangent.value, d: this.#real.denominator }, agentMinimum);
    this.#best.offer(utility, () => {
      const meeting = this.#meeting(tangent, agentMinimum);
      const [above, below] = [dot(meeting, more), dot(meeting, less)];
      return this.#family.termsAt(less.map((entry, k) => above * entry - below * more[k]));
    });
  }

  /** The points at which a way of searching gives the agent at least its minimum. */
  #meeting({ slopes, intercept }: FeeTangent, { n, d }: Rational): HalfSpace {
    return [...slopes.map((slope) => slope * d), 0n, intercept * d - n * this.#real.denominator];
  }
}
