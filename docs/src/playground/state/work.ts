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
export interface SheetTexts {
  client: string;
  agent: string;
  period: string;
  /** What counts as one result. */
  unit: string;
  due: string;
  /** How each result is checked, by its name. For the fee base, or a fee that does not pay by name, the name is blank. */
  checks: { name: string; text: string }[];
  more: string;
  /** Made with the agent's link. By this the terms that come back find the work. */
  reference: string;
}

export interface SheetEntries extends SheetTexts {
  /** She has agreed that the sheet states her maximum, or has a fee that is a share of her values. */
  showsMaximum: boolean;
  showsValues: boolean;
  /** The link with the terms that came back, without its #. */
  reply: string;
}

export interface Work<Numbers = Draft | RecordDraft> {
  draft: Numbers;
  sheet: SheetEntries;
  view: View;
}

export const OFFER = "offer-";
export const PLAIN_VIEW: View = { chosen: "", aside: "", exact: false, matchesToday: false, minimum: "" };
export const BLANK_TEXTS: SheetTexts = {
  client: "",
  agent: "",
  period: "",
  unit: "",
  due: "",
  checks: [],
  more: "",
  reference: "",
};
export const BLANK_SHEET: SheetEntries = { ...BLANK_TEXTS, showsMaximum: false, showsValues: false, reply: "" };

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
