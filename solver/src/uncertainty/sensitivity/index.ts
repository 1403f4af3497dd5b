// With the contract fixed, the principal's utility is a step function of any one cost or agent value.

import * as z from "zod";
import { principalUtility, type Response, reduced, withRetainer } from "../../agent/response.ts";
import { bytesLeft, emit, limitsInForce, withAllowance } from "../../base/budget.ts";
import type { Payments, Ties } from "../../model/boxes.ts";
import {
  add,
  compare,
  max,
  midpoint,
  min,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../../numbers/rational.ts";
import { words } from "../../numbers/size.ts";
import { sortBy } from "../../numbers/sort.ts";
import { quantity } from "../../results/quantity.ts";
import { type Quantity, quantitySchema } from "../../results/schemas.ts";
import { type Uncertain, uncertaintyOf } from "../scenarios.ts";
import { byTangents } from "./by-tangents.ts";
import type { Parameter, Plateau, Plateaus } from "./plateaus.ts";
import { bytesForSingleBox, SingleBox } from "./single-box.ts";

const interval = z.object({ from: quantitySchema, to: quantitySchema });

export const sensitivitySchema = z
  .object({
    pointer: z.string().describe("The cost or agent value, in the instance. The copies of a box move together."),
    box: z.int().describe("Its box in the result's `boxes`; of copies, the first."),
    prize: z.int().optional().describe("For an agent value, its prize in that box."),
    stated: quantitySchema,
    range: interval.describe("The values that `uncertainty` allows."),
    least: quantitySchema.describe("The principal's least utility over the range, with all else as stated."),
    leastAt: quantitySchema.describe("A value that gives it."),
    stable: interval.describe(
      "Strictly between these, her utility is as stated. An end that equals `stated` leaves no margin.",
    ),
    utilityBelow: quantitySchema
      .optional()
      .describe("Her utility where it first changes below the stated value, if it does."),
    utilityAbove: quantitySchema.optional().describe("The same above the stated value."),
  })
  .meta({ id: "Sensitivity", description: "Exact." });

export type Sensitivity = z.infer<typeof sensitivitySchema>;

/** `response` is to `payments` as a table, without the retainer. Boxes go in the order of opening, so a cut leaves out the least likely. */
export function sensitivityOf(
  instance: Uncertain,
  { payments, response, retainer = ZERO }: { payments: Payments; response: Response; retainer?: Rational },
  {
    ties,
    mostBoxes,
    allowance,
    onStep,
  }: { ties: Ties; mostBoxes: number; allowance: number; onStep(fraction: number): void },
): { entries: Sensitivity[]; leftOut: number } {
  const { boxes, market } = instance;
  const { ranking } = response;
  const { picks, prizeCount, boxOf, first, denominator } = ranking.offer.market;
  const utility = principalUtility(response);
  const firsts = [...market.first.subarray(0, -1)];
  const listedAs = new Map(firsts.map((copy, k) => [boxes[copy], k]));
  const opened = ranking.order.flatMap((item) =>
    item < prizeCount ? [] : firsts[listedAs.get(boxes[first[boxOf[item]]]) ?? 0],
  );
  const byOpening = [...new Set(opened)].slice(0, mostBoxes);
  const parametersOf = (box: number): Parameter[] => [
    { box },
    ...boxes[box].prizes.flatMap(({ agentValue }, prize) => (agentValue.n > 0n ? [{ box, prize }] : [])),
  ];
  const total = byOpening.reduce((count, box) => count + parametersOf(box).length, 0);
  const written = (x: Rational): Quantity => quantity(reduce(x));
  // The plateaus leave out the retainer, which lowers them all alike.
  const writtenUtility = (x: Rational): Quantity => {
    const net = subtract(x, retainer);
    return x.d === denominator ? quantity(reduced(withRetainer(response, retainer), net)) : written(net);
  };

  function describe(parameter: Parameter, plateaus: Plateaus): { entry: Sensitivity; least: Rational } {
    const box = boxes[parameter.box];
    const prize = parameter.prize === undefined ? undefined : box.prizes[parameter.prize];
    const stated = prize?.agentValue ?? box.cost;
    const [low, high] = [subtract, add].map((move) => multiply(stated, move(ONE, uncertaintyOf(box, instance))));
    const isIdle = prize?.probability.n === 0n || compare(low, high) === 0;
    const [down, up] = [low, high].map((end) => (isIdle ? [] : plateaus(parameter, stated, end)));
    const [below, above] = [down, up].map((side) => side.find((plateau) => compare(plateau.utility, utility) !== 0));
    let worst: Plateau = { ends: () => [stated, stated], utility };
    for (const plateau of [...up, ...down]) if (compare(plateau.utility, worst.utility) < 0) worst = plateau;
    emit(200);
    const entry: Sensitivity = {
      pointer: `/boxes/${listedAs.get(box)}/${prize ? `prizes/${parameter.prize}/agentValue` : "cost"}`,
      ...parameter,
      stated: written(stated),
      range: { from: written(low), to: written(high) },
      least: writtenUtility(worst.utility),
      leastAt: written(midpoint(...worst.ends())),
      stable: { from: written(below ? max(...below.ends()) : low), to: written(above ? min(...above.ends()) : high) },
      ...(below && { utilityBelow: writtenUtility(below.utility) }),
      ...(above && { utilityAbove: writtenUtility(above.utility) }),
    };
    return { entry, least: worst.utility };
  }

  const found: ReturnType<typeof describe>[] = [];
  const fits = bytesForSingleBox(ranking) < 0.75 * limitsInForce().memory;
  const entryBytes = 10_000 + 400 * words(denominator);
  withAllowance(allowance, () => {
    for (const box of byOpening) {
      const single =
        fits && boxes[box] !== boxes[box + 1]
          ? new SingleBox(boxes[box], first.indexOf(box), ranking, ties)
          : undefined;
      for (const parameter of parametersOf(box)) {
        if (bytesLeft() < entryBytes) return;
        found.push(
          describe(parameter, single ? single.plateaus.bind(single) : byTangents(boxes, picks, payments, ties)),
        );
        onStep(found.length / total);
      }
    }
  });
  sortBy(found, (x, y) => x.entry.least.value - y.entry.least.value || compare(x.least, y.least));
  return { entries: found.map(({ entry }) => entry), leftOut: total - found.length };
}
