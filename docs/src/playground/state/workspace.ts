// The list of her work, which follows the browser's other tabs, and this tab's history of changes to it.
// Nothing here touches the storage: a changed slot is marked as unsaved, and `saving.ts` writes it.
import type { CounterOffer } from "../sheet/links.ts";
import type { Proposal } from "../sheet/proposal.ts";
import { newDraft } from "./draft.ts";
import { decodeLink, encodeLink } from "./link.ts";
import { freeTitle } from "./titles.ts";
import { PLAIN_VIEW, type View, type Work, withTitle, workOf } from "./work.ts";

/** Each piece of work has a slot of its own, which all tabs share. Version 1 saved to "workspace". */
export type Slot = `instance:${string}` | "workspace";

/** What a slot is to hold. With no work it is emptied. */
export interface SlotChange {
  slot: Slot;
  work: Work | undefined;
}

export interface Workspace {
  saved: ReadonlyMap<Slot, Work>;
  /** The slots whose last change has not been stored. One that stays here was refused by the browser. */
  unsaved: ReadonlySet<Slot>;
  /** What each slot held when this tab last read or wrote it. */
  seen: ReadonlyMap<Slot, string | undefined>;
  /** An example or a link has a slot too, but is saved there only at its first edit. */
  open: { slot: Slot; work: Work };
  /** The saved work that was open last. */
  lastOpen?: string;
  /** The start, or the agent's page for a proposal, is shown in place of the open work. */
  isAtStart?: boolean;
  proposal?: Proposal;
  /** Terms from the agent whose work is not saved in this browser. */
  counterOffer?: CounterOffer;
  isOnDeviceOnly: boolean;
  /** The changes that undo and redo would make, the next one last. */
  past: SlotChange[];
  future: SlotChange[];
  /** The cell of the last change. Further typing in it is part of the same step. */
  typingIn?: string;
  /** With `canUndo` it tells of the last change, and offers to undo it. */
  notice?: { text: string; canUndo?: boolean };
}

const MOST_STEPS = 200;

/** Slots sort by age. */
export function newSlot(): Slot {
  return `instance:${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function isSameWork(one: Work, other: Work): boolean {
  return one === other || encodeLink({ ...one, view: PLAIN_VIEW }) === encodeLink({ ...other, view: PLAIN_VIEW });
}

function withEntry<Value>(entries: ReadonlyMap<Slot, Value>, slot: Slot, value: Value | undefined): Map<Slot, Value> {
  const next = new Map(entries);
  if (value === undefined) next.delete(slot);
  else next.set(slot, value);
  return next;
}

function withFreeTitle({ saved }: Workspace, work: Work): Work {
  const titles = [...saved.values()].map(({ draft }) => draft.title);
  return withTitle(work, freeTitle(work.draft.title, titles));
}

export function withOpen(workspace: Workspace, work: Work, slot: Slot = newSlot()): Workspace {
  const lastOpen = workspace.saved.has(slot) ? slot : workspace.lastOpen;
  return {
    ...workspace,
    open: { slot, work },
    lastOpen,
    isAtStart: false,
    proposal: undefined,
    typingIn: undefined,
    notice: undefined,
  };
}

/** Opens what she last worked on, or the start if there is nothing. */
export function withLastWork(workspace: Workspace): Workspace {
  const entries = [...workspace.saved];
  const last = entries.find(([slot]) => slot === workspace.lastOpen) ?? entries.at(-1);
  return last ? withOpen(workspace, last[1], last[0]) : { ...withOpen(workspace, workOf(newDraft())), isAtStart: true };
}

function withSaved(workspace: Workspace, { slot, work }: SlotChange): Workspace {
  return {
    ...workspace,
    saved: withEntry(workspace.saved, slot, work),
    unsaved: new Set([slot, ...workspace.unsaved]),
  };
}

/** Makes a change, and returns the one that reverses it. */
function apply(workspace: Workspace, change: SlotChange): [Workspace, SlotChange] {
  const { slot, work } = change;
  const reverse = { slot, work: slot === workspace.open.slot ? workspace.open.work : workspace.saved.get(slot) };
  const next = withSaved(workspace, change);
  return [work ? withOpen(next, work, slot) : withLastWork(next), reverse];
}

/** Opens this tab's version of some work as a new entry, beside the version that another tab has saved. */
function withBothKept(workspace: Workspace, own: Work): Workspace {
  const work = withFreeTitle(workspace, own);
  const text = `Another tab changed “${own.draft.title}” too. Both versions are kept, and this one is “${work.draft.title}”.`;
  return { ...apply(workspace, { slot: newSlot(), work })[0], notice: { text } };
}

/** Takes over what another tab has put in a slot, or that it has emptied it. What cannot be opened stays in its slot. */
function withSlotRead(workspace: Workspace, slot: Slot, text: string | undefined): Workspace {
  const { open, lastOpen, isAtStart, proposal, past, future } = workspace;
  const own = workspace.saved.get(slot);
  const decoded = text === undefined ? undefined : decodeLink(text);
  const theirs = typeof decoded === "string" ? undefined : decoded;
  const isChanged = !own || !theirs || !isSameWork(own, theirs);
  // Undoing a step from before that change would undo the change as well, and without a word.
  const isStillValid = (change: SlotChange): boolean => !isChanged || change.slot !== slot;
  let next: Workspace = {
    ...workspace,
    saved: withEntry(workspace.saved, slot, theirs),
    seen: withEntry(workspace.seen, slot, text),
    unsaved: new Set([...workspace.unsaved].filter((other) => other !== slot)),
    past: past.filter(isStillValid),
    future: future.filter(isStillValid),
    ...(isChanged && { typingIn: undefined, notice: workspace.notice?.canUndo ? undefined : workspace.notice }),
  };
  if (typeof decoded === "string") next.notice = { text: `Some of your saved work cannot be opened. ${decoded}` };
  if (own && isChanged && workspace.unsaved.has(slot)) {
    next = withBothKept(next, own);
    return slot === open.slot ? next : { ...next, open, lastOpen, isAtStart, proposal };
  }
  if (slot !== open.slot) return next;
  if (theirs) return { ...next, open: { slot, work: theirs } };
  // It stays on the page, as a link would, in a slot where an edit overwrites nothing.
  const gone = { text: `“${open.work.draft.title}” was deleted in another tab. Change anything to keep it.` };
  return { ...next, open: { ...open, slot: newSlot() }, notice: text === undefined ? gone : next.notice };
}

/** `stored` is what the slots hold now. */
export function withOtherTabs(workspace: Workspace, stored: ReadonlyMap<Slot, string | undefined>): Workspace {
  let next = workspace;
  for (const slot of new Set([...workspace.seen.keys(), ...stored.keys()]))
    if (stored.get(slot) !== next.seen.get(slot)) next = withSlotRead(next, slot, stored.get(slot));
  return next;
}

/** What the history is told of a change. */
export interface Edit {
  cell?: string;
  /** Said in a notice, for a change that discards something. */
  text?: string;
}

/** `known` is what the slot held, for all that this tab knew, when she made the change. */
export function withChange(before: Workspace, change: SlotChange, { cell, text }: Edit, known?: Work): Workspace {
  const { slot } = change;
  let [workspace, work] = [before, change.work];
  const current = workspace.saved.get(slot);
  if (known && current && !isSameWork(known, current)) {
    if (work) return withBothKept(workspace, work);
    return {
      ...workspace,
      notice: { text: `Another tab has just changed “${current.draft.title}”, so it is not deleted.` },
    };
  }
  if (work && !current && cell !== "/title") {
    work = withFreeTitle(workspace, work);
    const { open } = workspace;
    // Undo goes back to the open work, which must not bring the taken title back.
    if (slot === open.slot) workspace = { ...workspace, open: { slot, work: withTitle(open.work, work.draft.title) } };
  }
  const [next, reverse] = apply(workspace, { slot, work });
  const past = cell && cell === workspace.typingIn ? next.past : [...next.past.slice(1 - MOST_STEPS), reverse];
  return { ...next, past, future: [], typingIn: cell, notice: text ? { text, canUndo: true } : undefined };
}

/** Undoes a change from the past, or redoes one from the future, unless another tab has just made it invalid. */
export function withStepFrom(workspace: Workspace, from: "past" | "future", change: SlotChange | undefined): Workspace {
  if (!change || change !== workspace[from].at(-1)) return workspace;
  const [next, reverse] = apply(workspace, change);
  const to = from === "past" ? "future" : "past";
  return { ...next, [from]: next[from].slice(0, -1), [to]: [...next[to], reverse] };
}

export function withView(workspace: Workspace, view: Partial<View>): Workspace {
  const { slot, work } = workspace.open;
  const open = { slot, work: { ...work, view: { ...work.view, ...view } } };
  return { ...(workspace.saved.has(slot) ? withSaved(workspace, open) : workspace), open };
}
