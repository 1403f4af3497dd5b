// The general method for an instance as it was given: it chooses the searches, and returns the best of their contracts
// and the task's rivals, held to the task's deal.
import { spent, UNITS_PER_MS } from "../../base/budget.ts";
import type { Payments } from "../../model/boxes.ts";
import { paymentsOf, pureShareOf } from "../../model/contracts/index.ts";
import { mapRows } from "../../model/payments.ts";
import { compare, min, type Rational, ZERO } from "../../numbers/rational.ts";
import { type EssentialBox, essentialPayments, sourcesOf, spread } from "../../paper/essential-boxes.ts";
import { isHeld, meetsMinimum } from "../deal.ts";
import { type Designed, isWithin, NO_SEARCH, type Task } from "../designed.ts";
import { type Scored, score, stronger } from "../scored.ts";
import { designGeneral, type GeneralTask, hasExactSearch } from "./design.ts";
import { designGroups } from "./groups.ts";
import { isWithinMaximum } from "./problem/maximum.ts";
import { keptAfterMinimum, raisedToMinimum } from "./problem/minimum.ts";
import { withinValue } from "./problem/payments.ts";

export type Found = Omit<Designed, "contract">;
type Bounded = Omit<Found, "best">;

/**
 * Copies are searched in groups if the average source has this many, and there are more than `boxes` in all or too
 * many for an exact search.
 */
const MANY = { copiesPerSource: 8, boxes: 200 };
/** That search settles within this much work for each source. */
const GROUP_WORK = 10 * UNITS_PER_MS;
/** Branch and bound is left out if it would get less work than this for each prize, which setting it up would use. */
const LEAST_WORK_PER_PRIZE = 5000;

/** Of the contracts that it is shown, keeps the one that earns most once it is within the deal. */
class Selection {
  best: Scored | undefined;
  readonly #task: GeneralTask;

  constructor(task: GeneralTask) {
    this.#task = task;
  }

  /** The contract is raised to the agent's minimum, and exactly so if it then reaches the bound. */
  consider(payments: Payments, bound = this.#task.knownBound): void {
    const task = this.#task;
    if (!isWithinMaximum(task, payments)) return;
    const scored = score(task.market, payments);
    const promised = keptAfterMinimum(task, scored);
    if (this.best && compare(promised, this.best.utility) <= 0) return;
    const isRaised = !meetsMinimum(task, scored.response);
    const raised = isRaised ? raisedToMinimum(task, scored, compare(promised, bound) >= 0) : scored;
    if (raised) this.best = stronger(this.best ?? raised, raised);
  }
}

/** The contract that pays nothing. It stands in where none is found that gives the agent its minimum. */
export function unpaid({ boxes, market }: Task): Scored {
  return score(market, spread(boxes, [], []));
}

/**
 * A table with nothing paid above a prize's value, or in a box that is not essential. It earns the principal no less.
 */
function lowered({ boxes }: GeneralTask, essential: EssentialBox[], payments: Payments): Payments {
  const isEssential = new Set(essential.map(({ index }) => boxes[index]));
  return mapRows(boxes, payments, (row, box) => (isEssential.has(box) ? withinValue(box, row) : row.map(() => ZERO)));
}

/** Runs the searches that take each copy as a box of its own. */
function searchByCopy(essential: EssentialBox[], task: GeneralTask, selection: Selection): Bounded {
  const start = task.start && essentialPayments(essential, task.start);
  const { payments, upperBound, searched } = designGeneral(essential, { ...task, start });
  if (payments) selection.consider(spread(task.boxes, essential, payments), upperBound);
  return { upperBound, searched };
}

/**
 * Searches the copies in groups. Branch and bound can then do little but lower the bound, and one of its nodes takes
 * work that grows with the square of the number of boxes. So its part of the allowance shrinks as fast.
 */
function searchInGroups(essential: EssentialBox[], prizes: number, task: GeneralTask, selection: Selection): Bounded {
  const began = spent();
  const sources = sourcesOf(essential);
  const wanted = GROUP_WORK * sources.length;
  for (const payments of designGroups(sources, { ...task, allowance: Math.min(task.allowance, wanted) }))
    selection.consider(spread(task.boxes, essential, payments));

  const { best } = selection;
  const hasWorkLeft = task.allowance > wanted;
  const allowance = (task.allowance - (spent() - began)) * (MANY.boxes / essential.length) ** 2;
  const isNear = best !== undefined && isWithin(task, best.utility, task.knownBound);
  if (isNear || !hasExactSearch(task, prizes) || allowance < LEAST_WORK_PER_PRIZE * prizes)
    return { upperBound: task.knownBound, searched: { ...NO_SEARCH, hasWorkLeft } };
  const rest = { ...task, allowance, start: best?.payments, isStartSettled: true };
  const { upperBound, searched } = searchByCopy(essential, rest, selection);
  return { upperBound, searched: { ...searched, hasWorkLeft } };
}

function search(essential: EssentialBox[], task: GeneralTask, selection: Selection): Bounded {
  if (essential.length === 0) return { upperBound: min(task.knownBound, ZERO), searched: NO_SEARCH };
  const prizes = essential.reduce((sum, box) => sum + box.prizes.length, 0);
  const hasManyCopies =
    essential.length >= MANY.copiesPerSource * sourcesOf(essential).length &&
    (essential.length > MANY.boxes || !hasExactSearch(task, prizes));
  return hasManyCopies ? searchInGroups(essential, prizes, task, selection) : searchByCopy(essential, task, selection);
}

function considerRivals(
  essential: EssentialBox[],
  task: GeneralTask,
  selection: Selection,
  upperBound: Rational,
): void {
  for (const rival of task.rivals) {
    if (selection.best && compare(selection.best.utility, upperBound) >= 0) break;
    // Without a deal the search starts from the best linear contract, so no other of that kind can be better.
    if (pureShareOf(rival) && !isHeld(task)) continue;
    const payments = paymentsOf(task.boxes, rival);
    selection.consider(lowered(task, essential, payments), upperBound);
    // Lowering moves payments between prizes, so a rival may be within a deal that its lowered form is not.
    if (isHeld(task)) selection.consider(payments, upperBound);
  }
}

/**
 * With no search: this contract raised to the minimum, or a rival. A rival can be better by a hair even if the contract
 * promises the known bound, where raising it had to be rounded.
 */
export function raisedOrRival(essential: EssentialBox[], task: GeneralTask, payments: Payments): Scored | undefined {
  const selection = new Selection(task);
  selection.consider(payments);
  considerRivals(essential, task, selection, task.knownBound);
  return selection.best;
}

/** Here `task.start` is for the boxes as given. */
export function searchGeneral(essential: EssentialBox[], task: GeneralTask): Found {
  const selection = new Selection(task);
  const { upperBound, searched } = search(essential, task, selection);
  considerRivals(essential, task, selection, upperBound);
  return { best: selection.best ?? unpaid(task), upperBound, searched };
}
