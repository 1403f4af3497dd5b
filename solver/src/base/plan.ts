// How each operation divides its work budget. Unless a comment says otherwise, a figure is the part of the budget
// that is still left when its stage begins. A search also stops at the work that `effort` asks for, which is all that
// limits it where there is no budget. The figures were chosen so that the benchmark's largest inputs get an answer.

/** The part for an operation's searches at the stated numbers. */
export interface SearchPlan {
  /** Of the budget that is left after the reserve. The searches of a comparison get equal shares of it. */
  search: number;
  /** How many contracts' responses are written out afterwards. The reserve is kept for them. */
  results: number;
}

export const PLAN = {
  /** Writing one response takes up to this many times the work of reading and scaling the instance. */
  reservePerResult: 1.5,
  optimal: { search: 0.9, results: 1 },
  optimalWithPayable: { search: 0.6, results: 1 },
  fee: { search: 0.6, results: 2 },
  /** Under a deal, the search that ignores it runs first. After this part of the work it stops if its contract breaks the deal. */
  beforeDeal: 0.5,
  /** Giving the agent exactly its minimum where that takes very long fractions. They slow every later stage too. */
  exactMinimum: 0.1,
  /** Rounding the one contract of an operation. */
  payable: 0.5,
  /** In a comparison, `payableFees` is shared among the fees, and `payableOptimum` is for the last row. */
  compare: { search: 0.8, results: 3 },
  compareWithPayable: { search: 0.5, results: 3, payableFees: 0.5, payableOptimum: 0.5 },
  compareWithEstimates: { search: 0.25, results: 5, payableFees: 0.1, payableOptimum: 0.05, robust: 0.45 },
  /** With many copies the exact searches are the slow part, and the estimates need less than they are left. */
  compareCopiesWithEstimates: { search: 0.3, results: 5 },
  /** `stated` is the part of the search's work for the contract at the stated numbers. */
  robust: { search: 0.45, results: 3, stated: 0.25, robust: 0.5 },
  /** Measuring the designed contracts on fresh scenarios. */
  risks: 0.7,
  stress: { risk: 0.6, sensitivity: 0.9 },
  /** Until a search has found some fee that the agent would sign, it may use this much, even if its own part is less. */
  firstAcceptable: 0.1,
  /** Finding the most that the agent could be left, for the error about a shape that has no acceptable fee. */
  mostForAgent: 0.5,
  /** The same in a comparison, for each such shape, and all the searches of a frontier. */
  compareDeal: { mostForAgent: 0.04, frontier: 0.3 },
  /** Taking over a payable or robust contract that outdoes a row of a comparison, and writing the rows again. */
  outdone: 0.4,
  /** What improves a fee whose search was cut off. `optimum` is a part of the work that `contained` gives. */
  afterCutOff: { local: 1 / 8, contained: 1 / 4, optimum: 1 / 4, rivals: 1 / 12 },
} as const;
