import type { Rational } from "../../numbers/rational.ts";

/** One number of an instance: a box's cost, or the agent value of one of its prizes. */
export interface Parameter {
  /** The first copy of the box. */
  box: number;
  /** The prize's position in the box as given. */
  prize?: number;
}

/** A single value of a parameter, or all those strictly between two, with the principal's utility there. */
export interface Plateau {
  /** Most plateaus are never shown, so their ends are worked out on demand. */
  ends(): [Rational, Rational];
  utility: Rational;
}

/** The plateaus from one value of a parameter to another, in that order. The first and last are those two values. */
export type Plateaus = (parameter: Parameter, from: Rational, to: Rational) => Plateau[];
