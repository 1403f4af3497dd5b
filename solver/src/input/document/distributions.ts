// A box whose values follow distributions. Each is cut into equally likely slices, and a slice becomes its mean.
import { cumulativeNormal, densityNormal, quantileNormal } from "vega-statistics";
import * as z from "zod";
import { type Checker, pointerTo } from "../../model/checker.ts";
import { toDouble } from "../../numbers/double.ts";
import { parseNumber } from "../../numbers/parse.ts";
import type { distributionSchema } from "./schema.ts";

const DIGITS = 6;
/** Past this, a slice's mean could overflow. */
const LARGEST = 1e100;
/** Far in a normal's tail, a part of its deviation this small is lost in rounding. */
const NEGLIGIBLE = 1e-12;

interface DistributionKind {
  /** What its two parameters must be. */
  rule: string;
  allows(first: number, second: number): boolean;
  /** The integral of the value, or of 0 where that is more, between two probabilities. */
  integral(first: number, second: number, from: number, to: number): number;
}

function standardQuantile(probability: number): number {
  if (probability === 0) return Number.NEGATIVE_INFINITY;
  return probability === 1 ? Number.POSITIVE_INFINITY : quantileNormal(probability);
}

const FAMILIES: Record<keyof typeof distributionSchema.shape, DistributionKind> = {
  uniform: {
    rule: "the lowest value and then the highest",
    allows: (low, high) => low <= high,
    integral(low, high, from, to): number {
      const [start, end] = [low + from * (high - low), low + to * (high - low)];
      if (end <= 0) return 0;
      return (to - from) * (start >= 0 ? (start + end) / 2 : (end * end) / (2 * (end - start)));
    },
  },
  normal: {
    rule: "the mean and then the standard deviation, which is 0 or more",
    allows: (_, deviation) => deviation >= 0,
    integral(mean, deviation, from, to): number {
      if (deviation === 0) return (to - from) * Math.max(mean, 0);
      const [start, end] = [from, to].map((each) => Math.max(standardQuantile(each), -mean / deviation));
      const chance = cumulativeNormal(-start) - cumulativeNormal(-end);
      const integral = mean * chance + deviation * (densityNormal(start) - densityNormal(end));
      return integral > NEGLIGIBLE * deviation ? integral : 0;
    },
  },
  lognormal: {
    rule: "the mean of the value, above 0, and then its standard deviation, which is 0 or more",
    allows: (mean, deviation) => mean > 0 && deviation >= 0,
    integral(mean, deviation, from, to): number {
      const ofLogarithm = Math.sqrt(Math.log1p(Math.min(deviation / mean, LARGEST) ** 2));
      const [start, end] = [from, to].map((each) => cumulativeNormal(standardQuantile(each) - ofLogarithm));
      return mean * (end - start);
    },
  },
};

const parameters = z.array(z.unknown()).optional();
const distributionShell = z.strictObject({ uniform: parameters, normal: parameters, lognormal: parameters });

/** The equally likely values of one side. They are worked out only when asked for, after the limits have been checked. */
interface Slices {
  count: number;
  at(k: number): number | string;
}

function readSlices(checker: Checker, value: unknown, parent: string, key: string, points: number): Slices {
  if (typeof value !== "object" || value === null) {
    checker.amount(value, parent, key);
    return { count: 1, at: () => value as number | string };
  }
  const pointer = pointerTo(parent, key);
  const faults = checker.issues.length;
  const [[name, given] = [], other] = Object.entries(checker.shape(distributionShell, value, pointer) ?? {});
  const family = FAMILIES[name as keyof typeof FAMILIES];
  const [first, second] = (given?.length === 2 ? given : []).map((parameter) => {
    const parsed = typeof parameter === "number" || typeof parameter === "string" ? parseNumber(parameter) : "";
    return typeof parsed === "string" ? Number.NaN : toDouble(parsed);
  });
  if (family && !other) {
    const detail = `Give two numbers: ${family.rule}. Neither may be larger than ${LARGEST}.`;
    if (!(Math.max(Math.abs(first), Math.abs(second)) <= LARGEST && family.allows(first, second)))
      checker.fail("invalid-distribution", pointerTo(pointer, name ?? ""), detail);
  } else if (checker.issues.length === faults)
    checker.fail("invalid-distribution", pointer, 'Give one distribution, such as {"normal": [100, 40]}.');
  const at = (k: number): string =>
    (points * family.integral(first, second, k / points, (k + 1) / points)).toPrecision(DIGITS);
  return { count: points, at };
}

/** How many prizes a box with distributions has, and a function that lists them as JSON would. */
export function slicedPrizes(
  checker: Checker,
  { principalValue, agentValue = 0 }: { principalValue: unknown; agentValue?: unknown },
  pointer: string,
  points: number,
): { size: number; prizes(): object[] } | undefined {
  const faults = checker.issues.length;
  const sides = Object.entries({ principalValue, agentValue }).map(([key, value]) =>
    readSlices(checker, value, pointer, key, points),
  );
  if (checker.issues.length > faults) return undefined;
  const size = sides[0].count * sides[1].count;
  const prizes = (): object[] => {
    const [principal, agent] = sides.map(({ count, at }) => Array.from({ length: count }, (_, k) => at(k)));
    return principal.flatMap((principalValue) =>
      agent.map((agentValue) => ({ probability: `1/${size}`, principalValue, agentValue })),
    );
  };
  return { size, prizes };
}
