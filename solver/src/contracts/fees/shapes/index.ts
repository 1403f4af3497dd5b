import { grouped, type InputError, inputError } from "../../../errors.ts";
import { type Box, outcomeOf, type Prize } from "../../../model.ts";
import type { Rational } from "../../../numbers/rational.ts";
import { MAX_PARAMETERS, type Shape } from "../shape.ts";
import { excess } from "./excess.ts";
import { flat } from "./flat.ts";
import { outcome } from "./outcome.ts";
import { tiered } from "./tiered.ts";

/** From the simplest. A shape can contain only those before it. */
export const SHAPE_NAMES = ["flat", "commission", "excess", "tiered", "outcome"] as const;

export type ShapeName = (typeof SHAPE_NAMES)[number];

const SHAPES: Record<ShapeName, (prizes: Prize[], tiers: Rational[]) => Shape> = {
  flat,
  commission: (prizes) => tiered(prizes, []),
  excess,
  tiered,
  outcome,
};

/** Each box once, whatever its `count`: the boxes of the document. */
function listed(boxes: Box[]): Box[] {
  return boxes.filter((box, i) => box !== boxes[i - 1]);
}

function possiblePrizes(boxes: Box[]): Prize[] {
  return listed(boxes).flatMap(({ prizes }) => prizes.filter(({ probability }) => probability.n !== 0n));
}

/** Why a shape cannot be designed here, if it cannot. */
export function obstacleTo(name: ShapeName, boxes: Box[], tiers: Rational[] | undefined): InputError | undefined {
  if (name === "tiered" && !tiers) {
    const detail = "A tiered fee needs the amounts at which its share changes, such as tiers=5000,10000.";
    return inputError("invalid", detail, { parameter: "tiers" });
  }
  if (name !== "outcome") return undefined;
  for (const [i, { prizes }] of listed(boxes).entries()) {
    const j = prizes.findIndex((prize) => prize.probability.n !== 0n && prize.name === undefined);
    if (j < 0) continue;
    const detail =
      `Prize ${j + 1} of box ${i + 1} has no name, and a fee by outcome pays by name. ` +
      'Name every prize (in a table, in the column "prize"), giving one name to results that are to be paid alike.';
    return inputError("invalid", detail, { pointer: `/boxes/${i}/prizes/${j}/name` });
  }
  const names = new Set(possiblePrizes(boxes).map(outcomeOf)).size;
  if (names <= MAX_PARAMETERS) return undefined;
  const detail =
    `A fee by outcome takes at most ${MAX_PARAMETERS} prize names, and there are ${grouped(names)}. ` +
    "Give one name to results that are to be paid alike, or ask for the optimal contract, which pays each prize its own amount.";
  return inputError("invalid", detail, { parameter: "shape" });
}

export function shapeOf(name: ShapeName, boxes: Box[], tiers: Rational[] | undefined): Shape {
  const obstacle = obstacleTo(name, boxes, tiers);
  if (obstacle) throw obstacle;
  return SHAPES[name](possiblePrizes(boxes), tiers ?? []);
}
