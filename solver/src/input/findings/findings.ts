// The rule of the reader: whatever changes a number or drops a row is either certain or a doubt.
import { spend } from "../../base/budget.ts";
import type { Code } from "../../base/codes/index.ts";
import { InputError, type Issue, MAX_ISSUES, type Notice, type Place } from "../../base/errors.ts";
import type { Reading } from "../options/reading.ts";
import { type Change, remedyFor } from "./remedies.ts";

const WORK = { perRemedy: 4000, perListedItem: 300 };

/** Of one code, this many notices are listed. */
const MOST_ALIKE = 10;

/** A label for people, and the change of options that it stands for. */
export type Choice = [label: string, change: Change];

export interface Doubt {
  code: Code;
  place: Place;
  /** What was found, in words that hold whichever reading is right. */
  finding: string;
  /** One for each reading, and each settles the doubt. Reading goes on with the first. */
  readings: Choice[];
}

/** What a doubt's notice adds to its finding. */
export function takenFirst(label: string): string {
  return `The first remedy was taken: ${label}.`;
}

/** Collects the errors, doubts and notices of one reading. */
export class Findings {
  readonly options: Reading;
  /** Every notice, doubts included. */
  readonly notices: Notice[] = [];
  /** The open doubts, as the errors that they are unless the option strict is false. */
  readonly doubts: Issue[] = [];
  readonly #errors: Issue[] = [];
  readonly #counts = new Map<Code, number>();

  constructor(options: Reading) {
    this.options = options;
  }

  #noticeOf(code: Code, place: Place, detail: string, choices: Choice[]): Notice {
    const { skipRows = [], keepRows = [], joinRows = [], skipColumns = [], accept = [] } = this.options;
    const listed = skipRows.length + keepRows.length + joinRows.length + skipColumns.length + accept.length;
    spend(choices.length * (WORK.perRemedy + WORK.perListedItem * listed));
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

  doubt({ code, place, finding, readings }: Doubt): void {
    if (this.options.accept?.some((accepted) => accepted === code) || !this.#hasRoomFor(code)) return;
    const notice = this.#noticeOf(code, place, finding, readings);
    this.doubts.push({ pointer: "", ...notice });
    this.notices.push({ ...notice, detail: `${finding} ${takenFirst(readings[0][0])}` });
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
