import type { InputError } from "../../../base/errors.ts";
import { type Box, canBePaid, listed, type Prize } from "../../../model/boxes.ts";
import type { Contract, Fee } from "../../../model/contracts/index.ts";
import type { Rational } from "../../../numbers/rational.ts";
import type { Form, Terms } from "../../form.ts";

/**
 * Fees that are set by a few parameters, none of them negative. A prize is paid the sum of its rates, each times one
 * coordinate. The coordinates are the parameters themselves, unless there is a threshold.
 */
export interface FeeFamily {
  rates(prize: Prize): Rational[];
  /**
   * Whether the parameters are shares, from 0 to 1. A prize with a higher fee base then has rates at least as high,
   * and a maximum cuts each payment off. Otherwise they are amounts, and a maximum limits each of them.
   */
  isPercentage: boolean;
  /**
   * The two parameters are a share and a threshold. The second coordinate is then their product, and its rate is
   * negative. A prize whose sum is below 0 is paid nothing.
   */
  hasThreshold?: boolean;
  termsAt(coordinates: Rational[]): Terms;
}

/** A form of fee, for one instance. Together, the families hold every way in which it can pay. */
export interface Shape extends Form<Fee> {
  families: FeeFamily[];
  /** A fee that resembles a contract of any form, and pays nothing for a worthless result. */
  nearestTo?(contract: Contract): Terms;
}

/** What a shape is built for. */
export interface ShapeSetting {
  boxes: Box[];
  /** The prizes that can occur and are accepted, without those of copies. */
  prizes: Prize[];
  tiers?: Rational[];
  /** No fee of the shape pays more for a prize. */
  maximum?: Rational;
}

/** All that there is to say about a shape of fee, apart from any instance. */
export interface ShapeKind {
  title: string;
  /** What one fee of the shape is called in a sentence. */
  noun: string;
  /** Whether it uses the option `tiers`. */
  hasTiers?: boolean;
  /** Whether the best contract with any payments may well have this shape, so that a search should try that one. */
  mayBeOptimum?: boolean;
  /** Why the shape cannot be designed here, if it cannot. */
  obstacle?(setting: ShapeSetting): InputError | undefined;
  /** The shapes whose every fee can be written in this one too. */
  contained?(setting: ShapeSetting): ShapeKind[];
  build(setting: ShapeSetting): Shape;
}

export function settingOf({ boxes, tiers, maximum }: Omit<ShapeSetting, "prizes">): ShapeSetting {
  const prizes = listed(boxes).flatMap((box) => box.prizes.filter(canBePaid));
  return { boxes, prizes, tiers, maximum };
}

/** @throws InputError if the shape has an obstacle. */
export function shapeOf(kind: ShapeKind, task: Omit<ShapeSetting, "prizes">): Shape {
  const setting = settingOf(task);
  const obstacle = kind.obstacle?.(setting);
  if (obstacle) throw obstacle;
  return kind.build(setting);
}

/** With at most this many prizes, the agent's utility usually has few pieces, and cutting planes are tried before splitting. */
export const FEW_PRIZES = 24;
