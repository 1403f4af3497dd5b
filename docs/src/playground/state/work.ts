// One piece of her work: the numbers, what she wrote on the term sheet, and how the answer is shown.
import type { RecordDraft } from "../improve/record.ts";
import type { Draft } from "./draft.ts";

/** How the answer is shown. It is saved with her work, but changing it cannot be undone, and saves no example. */
export const PLAIN_VIEW = {
  /** `OFFER` and the shape of a fee to offer, or a row of the exact view. If it is blank, the recommended fee. */
  chosen: "",
  /** What was chosen in the view that is not shown. */
  aside: "",
  /** Show fractions rather than decimals. */
  exact: false,
  /** Hold the exact view to what the agent nets today, as the recommendation is. */
  matchesToday: false,
  /** The agent's minimum as she dragged it. It is an amount for these numbers, and goes when they change. */
  minimum: "",
};

/** A blank entry has its usual text, or is left to be filled in by hand. */
export const BLANK_TEXTS = {
  client: "",
  agent: "",
  period: "",
  /** What counts as one result. */
  unit: "",
  due: "",
  /** How each result is checked, by its name. For the fee base, or a fee that does not pay by name, the name is blank. */
  checks: [] as { name: string; text: string }[],
  more: "",
  /** Made with the agent's link. By this the terms that come back find the work. */
  reference: "",
};

export const BLANK_SHEET = {
  ...BLANK_TEXTS,
  /** She has agreed that the sheet states her maximum, or has a fee that is a share of her values. */
  showsMaximum: false,
  showsValues: false,
  /** The link with the terms that came back, without its #. */
  reply: "",
};

export type View = typeof PLAIN_VIEW;
export type SheetTexts = typeof BLANK_TEXTS;
export type SheetEntries = typeof BLANK_SHEET;

export interface Work<Numbers = Draft | RecordDraft> {
  draft: Numbers;
  sheet: SheetEntries;
  view: View;
}

export const OFFER = "offer-";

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
