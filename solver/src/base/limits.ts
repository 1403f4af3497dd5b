/** What one call may take. A server lowers these; the defaults only keep a process alive. */
export interface Limits {
  /** Boxes, after `count` is expanded. */
  boxes: number;
  /** Prizes in all boxes, after `count` is expanded. */
  prizes: number;
  /** Copies cost far less than different boxes. So `count` may take the boxes past their limit, up to this number. */
  boxesWithCopies?: number;
  /** The same for the prizes. */
  prizesWithCopies?: number;
  /** Digits of one number when written out, its exponent included. */
  digits: number;
  /** Counted work, in milliseconds of the benchmark machine. */
  work: number;
  /** Bytes for any one of the large structures: the numbers read, the scaled instance, the search's nodes. */
  memory: number;
  /** Estimated bytes of the result as JSON. */
  resultBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  boxes: 1_000_000,
  prizes: 2_000_000,
  digits: 1_000_000,
  work: Number.POSITIVE_INFINITY,
  memory: 1_500_000_000,
  resultBytes: Number.POSITIVE_INFINITY,
};

/** An instance at the limit on prizes fits, and its text is well within the longest string that V8 can hold. */
export const MAX_INPUT_BYTES = 250_000_000;
export const MAX_NAME_LENGTH = 200;
/** The work of a response grows with their square. The agent in doubles would overflow not far above this. */
export const MAX_PICKS = 50;
export const MAX_RUNS = 1_000_000;
export const MAX_EFFORT = 10_000;
/** Tiers, or prize names, of a fee to be designed. The work doubles with each. */
export const MAX_PARAMETERS = 12;
export const MAX_SCENARIOS = 1_000_000;
