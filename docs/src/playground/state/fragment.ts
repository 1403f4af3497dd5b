// What the part of the address after its # can ask for. The browser's Back button then moves between these.
import { type Example, examples } from "exploration-contracts";
import { tradeRecord } from "../improve/questions.ts";
import { type CounterOffer, counterOfferIn, counterOfferLink, proposalIn } from "../sheet/links.ts";
import { exampleWork } from "./examples.ts";
import { decodeLink } from "./link.ts";
import { type SheetEntries, workOf } from "./work.ts";
import { isSameWork, type SlotChange, type Workspace, withChange, withOpen } from "./workspace.ts";

/** The link to the start, or to one trade's questions. */
export function startLink(trade?: string): string {
  return trade ? `#start=${trade}` : "#start";
}

export function exampleLink({ id }: Pick<Example, "id">): string {
  return `#example=${id}`;
}

/** Enters something on the open work's sheet that Undo and Redo leave in place. */
export function withLasting(workspace: Workspace, entries: Partial<SheetEntries>): Workspace {
  const entered = ({ slot, work }: SlotChange): SlotChange => ({
    slot,
    work: work && slot === workspace.open.slot ? { ...work, sheet: { ...work.sheet, ...entries } } : work,
  });
  const { open, past, future } = workspace;
  return { ...withChange(workspace, entered(open), {}), past: past.map(entered), future: future.map(entered) };
}

/** Keeps the agent's terms with the open work, beside her own. */
export function withCounterOffer(workspace: Workspace, offer: CounterOffer): Workspace {
  return { ...withLasting(workspace, { reply: counterOfferLink(offer).slice(1) }), counterOffer: undefined };
}

/** The workspace, or a sentence that says why the link cannot be opened. */
function following(workspace: Workspace, fragment: string): Workspace | string {
  const [name, value] = fragment.split("=");
  const saved = [...workspace.saved];
  if (name === "start") {
    const draft = tradeRecord(value);
    return draft ? withOpen(workspace, workOf(draft)) : { ...workspace, isAtStart: true, proposal: undefined };
  }
  if (name === "example") {
    const example = examples.find(({ id }) => id === value);
    return example ? withOpen(workspace, exampleWork(example)) : "There is no such example.";
  }
  if (/^terms\d+=/.test(fragment)) {
    const proposal = proposalIn(fragment);
    return typeof proposal === "string" ? proposal : { ...workspace, proposal, notice: undefined };
  }
  if (/^reply\d+=/.test(fragment)) {
    const counterOffer = counterOfferIn(fragment);
    if (typeof counterOffer === "string") return counterOffer;
    const own = saved.findLast(([, { sheet }]) => sheet.reference !== "" && sheet.reference === counterOffer.reference);
    return own
      ? withCounterOffer(withOpen(workspace, own[1], own[0]), counterOffer)
      : { ...workspace, counterOffer, proposal: undefined };
  }
  // Any other fragment is a place on the page.
  if (!/^(v|record)\d+=/.test(fragment)) return workspace;
  const linked = decodeLink(fragment);
  if (typeof linked === "string") return linked;
  // A link to work that she has saved opens that work, and not a copy.
  return withOpen(workspace, linked, saved.find(([, work]) => isSameWork(work, linked))?.[0]);
}

export function withFragment(workspace: Workspace, fragment: string): Workspace {
  const next = following(workspace, fragment);
  return typeof next === "string" ? { ...workspace, notice: { text: `This link cannot be opened. ${next}` } } : next;
}
