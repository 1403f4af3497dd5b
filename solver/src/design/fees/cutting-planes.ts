// The exact optimum over a region of parameters. The agent's utility is convex and piecewise linear, and the principal's
// is best at a vertex of one of its pieces. So keep the polytope of points (y, z) with z above every tangent found,
// and evaluate its vertices. One that lies below the agent's utility gives a tangent that cuts it off.
//
// A half-space or a vertex here is a list of integers: one for each of the family's coordinates y, one for z times
// the tangents' denominator, and last the constant or the common divisor.
import { hasManyCopies } from "../../agent/layout.ts";
import { withFewCopies } from "../../agent/market.ts";
import { spend } from "../../base/budget.ts";
import { lcm } from "../../numbers/gcd.ts";
import { compare, multiply, type Rational, subtract } from "../../numbers/rational.ts";
import { words } from "../../numbers/size.ts";
import type { Incumbent } from "./incumbent.ts";
import { dot, type HalfSpace, Polytope, type Vertex } from "./polytope.ts";
import type { Problem, UnitFamily } from "./problem.ts";
import { type Tangent, Tangents } from "./tangents.ts";
import { VertexScorer } from "./vertex-scorer.ts";

const WORK = { choice: 300, perVertex: 60 };

/** A market with few copies stands in for the real one where that makes the tangents this many words shorter. */
const WORDS_SAVED = 4;

export class CuttingPlanes {
  readonly #problem: Problem;
  readonly #family: UnitFamily;
  readonly #tangents: Tangents;
  readonly #best: Incumbent;
  /** It is there only if the tangents are those of a market with fewer copies. */
  readonly #scorer: VertexScorer | undefined;
  #evaluationsLeft = 0;

  constructor(problem: Problem, family: UnitFamily, best: Incumbent) {
    this.#problem = problem;
    this.#family = family;
    const { market } = problem;
    const smaller = hasManyCopies(market) ? withFewCopies(market) : market;
    const isMuchSmaller = words(market.certainty) >= words(smaller.certainty) + WORDS_SAVED;
    this.#tangents = new Tangents(isMuchSmaller ? smaller : market, family);
    this.#scorer = isMuchSmaller ? new VertexScorer(problem, family, best) : undefined;
    this.#best = best;
  }

  /** Offers one fee to the incumbent. */
  tryPoint(parameters: Rational[]): void {
    const [numerators, divisor] = this.#coordinatesOf(parameters);
    if (this.#scorer) this.#scorer.offerAt([...numerators, 0n, divisor]);
    else this.#offer(this.#tangents.at(numerators, divisor), numerators, divisor);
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
    const walls = this.#tangents.walls();
    const reaching = (parameters: Rational[]): number => {
      const [numerators, divisor] = this.#coordinatesOf(parameters);
      return walls.filter((wall) => dot(wall, [...numerators, 0n, divisor]) >= 0n).length;
    };
    for (let count = reaching(least), last = reaching(most); count <= last; count++) {
      const reached = count > 0 ? [walls[count - 1]] : [];
      const notReached = count < walls.length ? [walls[count].map((entry) => -entry)] : [];
      if (!this.#solveWithin(low, [...reached, ...notReached, ...limits], count)) return false;
    }
    return true;
  }

  /** `low` is the corner at which every coordinate is least, and `capped` is as for `Tangents.at`. */
  #solveWithin(low: Rational[], limits: HalfSpace[], capped?: number): boolean {
    const d = low.length;
    const [corner, divisor] = this.#coordinatesOf(low);
    const first = this.#tangents.at(corner, divisor, capped);
    const origin = [...corner, first.intercept * divisor + dot(first.slopes, corner), divisor];
    const edges = low.map((_, k) => this.#entries(k, 1n).with(d, first.slopes[k]));
    const polytope = new Polytope([this.#entries(d, 1n), origin, ...edges]);

    // A vertex is settled when it does not lie below the agent's utility, or lies on no tangent at all.
    const settled = new Set<Vertex>(polytope.vertices.slice(0, 1));
    const tangentFacets = new Set([0]);
    const cutByTangent = (above: HalfSpace): void => {
      tangentFacets.add(polytope.facetCount);
      polytope.cut(above);
    };
    // To decline is one more policy of the agent, and its tangent has no slope.
    const { agentMinimum } = this.#problem;
    const scorer = this.#scorer;
    const sides = new Map<Vertex, number>();
    if (agentMinimum && !scorer)
      cutByTangent(this.#entries(d, agentMinimum.d, -agentMinimum.n * this.#tangents.denominator));

    while (this.#evaluationsLeft > 0) {
      const vertex = this.#lowest(polytope.vertices.filter((candidate) => !settled.has(candidate)));
      if (!vertex) {
        if (!agentMinimum || !scorer) return true;
        for (const [more, less] of polytope.edgesAcross(polytope.vertices.map((each) => BigInt(sides.get(each) ?? 0))))
          scorer.offerBetween(more.coordinates, less.coordinates, agentMinimum, capped);
        return true;
      }
      const { coordinates, facets } = vertex;
      // A limit is added only once a vertex passes it, which keeps the polytope small.
      const limit =
        (scorer ? limits : [...limits, this.#surplusLimit(d)]).find((normal) => dot(normal, coordinates) < 0n) ??
        scorer?.surplusLimitAt(coordinates);
      if (limit) {
        polytope.cut(limit);
        continue;
      }
      settled.add(vertex);
      if (!facets.some((facet) => tangentFacets.has(facet))) continue;
      this.#evaluationsLeft--;
      const numerators = coordinates.slice(0, d);
      const tangent = coordinates === origin ? first : this.#tangents.at(numerators, coordinates[d + 1], capped);
      const above = [...tangent.slopes.map((slope) => -slope), 1n, -tangent.intercept];
      if (dot(above, coordinates) < 0n) cutByTangent(above);
      else if (scorer) sides.set(vertex, scorer.offerAt(coordinates, capped));
      else this.#offer(tangent, numerators, coordinates[d + 1]);
    }
    return false;
  }

  /** Zeros, apart from entry k and the last. */
  #entries(k: number, entry: bigint, last = 0n): bigint[] {
    const size = this.#family.rates.length + 2;
    return new Array<bigint>(size)
      .fill(0n)
      .with(k, entry)
      .with(size - 1, last);
  }

  #coordinatesOf(parameters: Rational[]): [numerators: bigint[], divisor: bigint] {
    const y = this.#family.hasThreshold ? parameters.with(1, multiply(parameters[0], parameters[1])) : parameters;
    const divisor = y.reduce((common, { d }) => lcm(common, d), 1n);
    return [y.map(({ n, d }) => n * (divisor / d)), divisor];
  }

  #offer({ intercept, value, slopes }: Tangent, numerators: bigint[], divisor: bigint): void {
    const { agentMinimum } = this.#problem;
    const paid = dot(slopes, numerators);
    const d = this.#tangents.denominator * divisor;
    if (agentMinimum && compare({ n: intercept * divisor + paid, d }, agentMinimum) < 0) return;
    this.#best.offer({ n: value * divisor - paid, d }, () =>
      this.#family.termsAt(numerators.map((n) => ({ n, d: divisor }))),
    );
  }

  /** A fee that matches the incumbent leaves the agent at most the rest of the first-best surplus. */
  #surplusLimit(d: number): HalfSpace {
    const rest = subtract(this.#problem.firstBest, this.#best.utility);
    return this.#entries(d, -1n, (rest.n * this.#tangents.denominator) / rest.d + 1n);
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
