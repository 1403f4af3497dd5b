import { needMemory } from "../../base/budget.ts";
import type { Remedy } from "../../base/errors.ts";
import type { Prize } from "../../model/boxes.ts";
import type { Checker } from "../../model/checker.ts";
import { toDouble } from "../../numbers/double.ts";
import {
  accumulate,
  compare,
  divide,
  format,
  lengthOf,
  max,
  ONE,
  type Rational,
  reduce,
  subtract,
  written,
  ZERO,
} from "../../numbers/rational.ts";

const ALWAYS_ALLOWED: Rational = { n: 1n, d: 1_000_000_000n };
/** A decimal of this many places was rounded by a program. With fewer, it may be what someone typed and meant. */
const PROGRAM_PLACES = 6;
/** The numbers that spreadsheets give to the days from 2000 to 2050. */
const DATE_SERIALS: [bigint, bigint] = [36_526n, 55_153n];

/** Whether the sum misses 1 by no more than rounding those probabilities that have at least so many decimal places. */
function isRoundingOf(prizes: Prize[], sum: Rational, fewestPlaces: number): boolean {
  let allowed = ZERO;
  for (const { probability } of prizes) {
    const places = written(probability).split(".")[1]?.length ?? 0;
    if (places >= fewestPlaces) allowed = accumulate(allowed, { n: 1n, d: 2n * 10n ** BigInt(places) });
  }
  const miss = sum.n < sum.d ? subtract(ONE, sum) : subtract(sum, ONE);
  return compare(miss, max(allowed, ALWAYS_ALLOWED)) <= 0;
}

const REMAINDER: Remedy = { label: "The rest is the chance of finding nothing", options: { remainder: "true" } };
const NORMALIZE: Remedy = { label: "Rescale the chances to sum to 1", options: { normalize: "true" } };

export const NOTHING_FOUND = "Nothing found";

/** Why a sum is not 1, as far as the numbers show, and the remedies, the likelier first. */
function adviceFor(prizes: Prize[], sum: Rational): [string, Remedy[]] {
  const isShort = sum.n < sum.d;
  if (sum.n === 0n) return ["", [REMAINDER]];
  if (isRoundingOf(prizes, sum, 2))
    return [
      " Write them exactly (a third is 1/3), or have them rescaled.",
      isShort ? [NORMALIZE, REMAINDER] : [NORMALIZE],
    ];
  if (isShort) return [" The rest may be the chance of finding nothing.", [REMAINDER, NORMALIZE]];
  if (Math.abs(toDouble(sum) - 100) <= 1) return [" If they are percentages, write them with a % sign.", [NORMALIZE]];
  return [" Look for a wrong chance, or for a row that does not belong to this box.", [NORMALIZE]];
}

export interface Adjusting {
  normalize?: boolean;
  remainder?: boolean;
  mostCopies?: number;
}

/** Other prizes, if these must be changed to sum to 1, and a note if they were rescaled. `label` names the box. */
export function summingToOne(
  checker: Checker,
  prizes: Prize[],
  pointer: string,
  label: string,
  { normalize, remainder }: Adjusting,
): { prizes?: Prize[]; note?: string } {
  const sum = prizes.reduce((total, { probability }) => accumulate(total, probability), ZERO);
  if (sum.n === sum.d) return {};
  const date = prizes.findIndex(
    ({ probability: { n, d } }) => d === 1n && n >= DATE_SERIALS[0] && n <= DATE_SERIALS[1],
  );
  // Whole numbers alone may be counts that are to be rescaled.
  if (date >= 0 && (!normalize || prizes.some(({ probability }) => probability.d !== 1n))) {
    const cause =
      "is how a spreadsheet stores a date. If it made that from a fraction such as 1/4, type 25% or 0.25 instead.";
    checker.fail("date-as-number", `${pointer}/${date}/probability`, `${prizes[date].probability.n} ${cause}`);
    return {};
  }
  const finding = `The probabilities of box ${label} sum to ${showSum(sum)}`;
  const isRounding = isRoundingOf(prizes, sum, PROGRAM_PLACES);
  if (remainder && !isRounding && sum.n < sum.d) {
    const probability = reduce(subtract(ONE, sum));
    return { prizes: [...prizes, { name: NOTHING_FOUND, probability, agentValue: ZERO, principalValue: ZERO }] };
  }
  if (sum.n > 0n && (normalize || isRounding))
    return { prizes: rescaled(prizes, sum), note: `${finding}, and were rescaled to sum to 1.` };
  const [advice, remedies] = adviceFor(prizes, sum);
  checker.fail(sum.n < sum.d ? "sum-below-one" : "sum-above-one", pointer, `${finding}, not 1.${advice}`, remedies);
  return {};
}

function rescaled(prizes: Prize[], sum: Rational): Prize[] {
  needMemory(prizes.length * 32 * lengthOf(sum));
  return prizes.map((prize) => ({ ...prize, probability: reduce(divide(prize.probability, sum)) }));
}

/** A sum for a message: the decimal, after the fraction where the decimal is not exact. Never a bare "1". */
function showSum(sum: Rational): string {
  const value = toDouble(sum);
  if (value === 1) return `${sum.n < sum.d ? "just under" : "just over"} 1`;
  if (lengthOf(sum) > 1) return `about ${value}`;
  const exact = reduce(sum);
  return 10n ** 16n % exact.d === 0n ? String(value) : `${format(exact)} (about ${Number(value.toPrecision(12))})`;
}
