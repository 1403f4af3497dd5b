// One piece of her work: the numbers, what she wrote on the term sheet, and how the answer is shown.
import type { RecordDraft } from "../improve/record.ts";
import type { Draft } from "./draft.ts";

/** It is saved, but a change of it is no step of the history and does not make an example her own. */
export interface View {
  /** `OFFER` and the shape of a fee to offer, or a row of the exact view. If it is blank, the recommended fee. */
  chosen: string;
  /** What was chosen in the view that is not shown. */
  aside: string;
  /** Show fractions rather than decimals. */
  exact: boolean;
  /** Hold the exact view to what the agent nets today, as the recommendation is. */
  matchesToday: boolean;
  /** The agent's minimum as she dragged it. It is an amount for these numbers, and goes when they change. */
  minimum: string;
}

/** A blank entry has its usual text, or is left to be filled in by hand. */
export interface SheetEntries {
  client: string;
  agent: string;
  period: string;
  due: string;
  /** How each result is checked, by its name. For a fee that does not pay by name, the name is blank. */
  checks: { name: string; text: string }[];
  more: string;
  /** State her maximum, even though no listed result reaches it. */
  showsMaximum: boolean;
  /** Made with the agent's link. By this the terms that come back find the work. */
  reference: string;
}

export interface Work<Numbers = Draft | RecordDraft> {
  draft: Numbers;
  sheet: SheetEntries;
  view: View;
}

export const OFFER = "offer-";
export const PLAIN_VIEW: View = { chosen: "", aside: "", exact: false, matchesToday: false, minimum: "" };
export const BLANK_SHEET: SheetEntries = {
  client: "",
  agent: "",
  period: "",
  due: "",
  checks: [],
  more: "",
  showsMaximum: false,
  reference: "",
};

export function workOf<Numbers>(draft: Numbers, view?: Partial<View>): Work<Numbers> {
  return { draft, sheet: BLANK_SHEET, view: { ...PLAIN_VIEW, ...view } };
}

export function isRecord(draft: Work["draft"]): draft is RecordDraft {
  return "rows" in draft;
}

export function isExactView({ chosen }: View): boolean {
  return chosen !== "" && !chosen.startsWith(OFFER);
}

export function withTitle(work: Work, title: string): Work {
  return { ...work, draft: { ...work.draft, title } };
}
