// The rule of the reader: whatever changes a number or drops a row is either certain or a doubt.
import { spend } from "../../base/budget.ts";
import type { Code } from "../../base/codes/index.ts";
import { InputError, type Issue, MAX_ISSUES, type Notice, type Place } from "../../base/errors.ts";
import type { TableLayout } from "../fields/table.ts";
import { inRanges } from "../options/ranges.ts";
import type { Reading } from "../options/reading.ts";
import { type Change, remedyFor } from "./remedies.ts";

const WORK = { perRemedy: 4000, perListedItem: 300 };

/** Of one code, this many notices are listed. */
const MOST_ALIKE = 10;

/** A label for people, and the change of options that it stands for. */
export type Choice = [label: string, change: Change];

/** What a doubt's notice adds to its finding. */
export function takenFirst(label: string): string {
  return `The first remedy was taken: ${label}.`;
}

/** Collects the errors, doubts and notices of one reading. */
export class Findings {
  readonly options: Reading;
  readonly layout: TableLayout;
  /** Whether the option `keepRows` has a row read as it is written. */
  readonly isKept: (row: number) => boolean;
  /** Every notice, doubts included. */
  readonly notices: Notice[] = [];
  /** The open doubts, as the errors that they are unless the option strict is false. */
  readonly doubts: Issue[] = [];
  readonly #errors: Issue[] = [];
  readonly #counts = new Map<Code, number>();
  /** The work of going through the options that are lists, which every remedy may repeat. */
  readonly #workOfLists: number;

  constructor(options: Reading) {
    const { layout = "prizes", skipRows, keepRows, joinRows, skipColumns, accept } = options;
    this.#workOfLists = WORK.perListedItem * [skipRows, keepRows, joinRows, skipColumns, accept].flat().length;
    spend(this.#workOfLists);
    this.options = options;
    this.layout = layout;
    this.isKept = inRanges(keepRows);
  }

  #noticeOf(code: Code, place: Place, detail: string, choices: Choice[]): Notice {
    spend(choices.length * (WORK.perRemedy + this.#workOfLists));
    const remedies = choices.map(([label, change]) => remedyFor(this.options, label, change));
    return { code, ...place, detail, ...(remedies.length > 0 && { remedies }) };
  }

  /** Whether another notice of this code is still listed. */
  #hasRoomFor(code: Code): boolean {
    const count = this.#counts.get(code) ?? 0;
    this.#counts.set(code, count + 1);
    if (count === MOST_ALIKE) this.notices.push({ code: "more-of-the-same", detail: "There are more like these." });
    return count < MOST_ALIKE;
  }

  /** Something that is certain, and that the user should know. */
  note(code: Code, place: Place, detail: string, choices: Choice[] = []): void {
    if (this.#hasRoomFor(code)) this.notices.push(this.#noticeOf(code, place, detail, choices));
  }

  /**
   * The `finding` must hold whichever reading is right. Each reading settles the doubt, and reading goes on with the
   * first. A label alone stands for the reading that the option `accept` confirms.
   */
  doubt(code: Code, place: Place, finding: string, readings: (Choice | string)[]): void {
    if (this.options.accept?.some((accepted) => accepted === code) || !this.#hasRoomFor(code)) return;
    const choices = readings.map((each): Choice => (typeof each === "string" ? [each, { accept: [code] }] : each));
    const notice = this.#noticeOf(code, place, finding, choices);
    this.doubts.push({ pointer: "", ...notice });
    this.notices.push({ ...notice, detail: `${finding} ${takenFirst(choices[0][0])}` });
  }

  /** Reading goes on until `finish`, so that one answer lists several errors. */
  fail(code: Code, place: Place, detail: string, choices: Choice[] = []): void {
    const isSaid = (error: Issue): boolean =>
      error.detail === detail && error.row === place.row && error.column === place.column;
    if (this.#errors.some(isSaid)) return;
    this.#errors.push({ pointer: "", ...this.#noticeOf(code, place, detail, choices) });
    if (this.#errors.length >= MAX_ISSUES) this.finish();
  }

  /** An error past which nothing can be read, together with those before it. */
  refusal(code: Code, place: Place, detail: string, choices: Choice[] = []): InputError {
    this.fail(code, place, detail, choices);
    return new InputError("invalid", this.#errors);
  }

  finish(): void {
    if (this.#errors.length > 0) throw new InputError("invalid", this.#errors);
  }

  /** Ends the reading. An open doubt refuses it, unless the option strict is false. */
  refuseDoubts(): void {
    if (this.options.strict !== false && this.doubts.length > 0)
      throw new InputError("invalid", this.doubts.slice(0, MAX_ISSUES));
  }

  /** Runs a step of reading. An open doubt may be the cause of its error, so the error lists the doubts too. */
  explaining<Value>(step: () => Value): Value {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError) || this.doubts.length === 0) throw error;
      const issues =
        this.options.strict === false ? [...error.issues, ...this.doubts] : [...this.doubts, ...error.issues];
      throw new InputError(error.kind, issues.slice(0, MAX_ISSUES));
    }
  }
}
