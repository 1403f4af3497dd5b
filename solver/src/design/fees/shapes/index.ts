import { flat } from "./flat.ts";
import { outcome } from "./outcome.ts";
import type { ShapeKind } from "./shape.ts";
import { commission, excess, tiered } from "./tiered.ts";

/** By the names that the option `shape` takes, from the simplest. */
export const SHAPES = { flat, commission, excess, tiered, outcome } satisfies Record<string, ShapeKind>;

export type ShapeName = keyof typeof SHAPES;

export const SHAPE_NAMES = Object.keys(SHAPES) as ShapeName[];
