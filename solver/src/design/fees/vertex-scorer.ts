// With hundreds of copies, exact tangents have thousands of digits, and the vertices where they cross have more. But
// the pieces of the agent's utility are the same in the market that `withFewCopies` gives. So the cutting planes run on
// that one, and the vertices that they find are scored here on the real one, most of them in doubles alone.
import { roughUtilities } from "../../agent/chances.ts";
import { approximate } from "../../numbers/double.ts";
import { compare, type Rational, sign, subtract } from "../../numbers/rational.ts";
import type { Incumbent } from "./incumbent.ts";
import { dot, type HalfSpace } from "./polytope.ts";
import type { Problem, UnitFamily } from "./problem.ts";
import { type RoughFamily, RoughResponses, riseTo, roughFamily } from "./rough-responses.ts";
import { type Tangent, Tangents } from "./tangents.ts";

/** A limit on the agent's utility is added only for a vertex that passes it by this factor, so that there are few. */
const FAR_PAST = 1.2;
/** Its integers have at most this many bits. */
const LIMIT_BITS = 32;

/** Points are as in the cutting planes: a family's coordinates, an entry that is not read here, and the divisor. */
export class VertexScorer {
  readonly #problem: Problem;
  readonly #family: UnitFamily;
  readonly #tangents: Tangents;
  readonly #best: Incumbent;
  readonly #roughMinimum: number;
  readonly #roughFirstBest: number;
  readonly #responses: RoughResponses;
  readonly #rough: RoughFamily;
  readonly #error: number;

  constructor(problem: Problem, family: UnitFamily, best: Incumbent) {
    this.#problem = problem;
    this.#family = family;
    this.#tangents = new Tangents(problem.market, family);
    this.#best = best;
    this.#roughMinimum = problem.agentMinimum ? approximate(problem.agentMinimum) : Number.NEGATIVE_INFINITY;
    this.#roughFirstBest = approximate(problem.firstBest);
    this.#responses = new RoughResponses(problem);
    this.#rough = roughFamily(family);
    this.#error = this.#responses.errorOf(this.#rough);
  }

  /**
   * A fee that matches the incumbent leaves the agent at most the rest of the first-best surplus. If a point in the unit
   * cube leaves it far more, the tangent there gives a half-space that holds all such fees and not the point.
   */
  surplusLimitAt(point: bigint[]): HalfSpace | undefined {
    if (!this.#rough.isLinear) return undefined;
    const rough = point.slice(0, -2).map((entry) => Number(entry) / Number(point[point.length - 1]));
    if (!rough.every(Number.isFinite)) return undefined;
    const { agentUtility, slopes } = this.#responses.tangentAt(this.#rough, rough);
    const most = this.#roughFirstBest - this.#best.roughUtility + 5 * this.#error;
    if (!(agentUtility > FAR_PAST * most)) return undefined;

    // No coordinate is negative, so rounding the slopes down and the constant up only widens the half-space.
    const constant = most - agentUtility + riseTo(this.#rough, slopes, rough);
    const scale = 2 ** LIMIT_BITS / Math.max(Math.abs(constant), ...slopes);
    if (!Number.isFinite(scale)) return undefined;
    const limit = [
      ...slopes.map((slope) => -BigInt(Math.floor(slope * scale))),
      0n,
      BigInt(Math.ceil(constant * scale)),
    ];
    return dot(limit, point) < 0n ? limit : undefined;
  }

  /** Offers the fee at a point to the incumbent. Returns the sign of what it gives the agent beyond its minimum. */
  offerAt(point: bigint[], capped?: number): number {
    const { agent, principal, error } = this.#roughAt(point, capped);
    if (agent + error < this.#roughMinimum) return -1;
    if (agent - error > this.#roughMinimum && principal + error < this.#best.roughUtility) return 1;

    const tangent = this.#tangentAt(point, capped);
    const { agentMinimum } = this.#problem;
    const side = agentMinimum ? sign(dot(this.#meeting(tangent, agentMinimum), point)) : 1;
    const divisor = point[point.length - 1];
    const kept = tangent.value * divisor - dot(tangent.slopes, point);
    if (side >= 0) this.#offer({ n: kept, d: this.#tangents.denominator * divisor }, point);
    return side;
  }

  /**
   * Offers the fee that gives the agent just its minimum, on an edge from a vertex that gives more to one that gives
   * less. The agent searches in the same way all along the edge, so the surplus is that of its middle.
   */
  offerBetween(more: bigint[], less: bigint[], agentMinimum: Rational, capped?: number): void {
    const last = more.length - 1;
    const middle = more.map((entry, k) => entry * less[last] + less[k] * more[last]);
    const { agent, principal, error } = this.#roughAt(middle, capped);
    if (agent + principal + 2 * error - this.#roughMinimum < this.#best.roughUtility) return;

    const tangent = this.#tangentAt(middle, capped);
    const utility = subtract({ n: tangent.intercept + tangent.value, d: this.#tangents.denominator }, agentMinimum);
    if (compare(utility, this.#best.utility) < 0) return;
    const meeting = this.#meeting(tangent, agentMinimum);
    const above = dot(meeting, more);
    const below = dot(meeting, less);
    this.#offer(
      utility,
      less.map((entry, k) => above * entry - below * more[k]),
    );
  }

  /** The points at which a way of searching gives the agent at least its minimum. */
  #meeting({ slopes, intercept }: Tangent, { n, d }: Rational): HalfSpace {
    return [...slopes.map((slope) => slope * d), 0n, intercept * d - n * this.#tangents.denominator];
  }

  #offer(utility: Rational, point: bigint[]): void {
    const d = point[point.length - 1];
    this.#best.offer(utility, () => this.#family.termsAt(point.slice(0, -2).map((n) => ({ n, d }))));
  }

  #roughAt(point: bigint[], capped?: number): ReturnType<typeof roughUtilities> {
    return roughUtilities(this.#tangents.rankingAt(point.slice(0, -2), point[point.length - 1], capped));
  }

  #tangentAt(point: bigint[], capped?: number): Tangent {
    return this.#tangents.at(point.slice(0, -2), point[point.length - 1], capped);
  }
}
