// All reading and writing of the browser's storage. The browser may refuse it, in a private window or when it is
// full. The playground then works without it.
import { newDraft } from "./draft.ts";
import { decode, encode } from "./link.ts";
import { workOf } from "./work.ts";
import { newSlot, type Slot, type Workspace, withLastWork, withOtherTabs } from "./workspace.ts";

/**
 * "open" names the slot to start with. "text" holds what could not be read, and "text-of" the slot and the stored
 * form of the work that it was typed over. Each tab has its own of these.
 */
type TabKey = "open" | "text" | "text-of";
type Key = Slot | TabKey | "on-device";
type Area = "localStorage" | "sessionStorage";

const PREFIX = "exploration-contracts:";
const NOT_SAVED = "This browser will not save your work. Download it or copy a link before you leave.";

function instanceSlots(): Slot[] {
  try {
    const slots = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
    return slots.filter((slot): slot is Slot => slot === "workspace" || slot.startsWith("instance:")).sort();
  } catch {
    return [];
  }
}

function load(key: Key, area: Area = "localStorage"): string | undefined {
  try {
    return globalThis[area].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it. Tells whether that worked. */
function save(key: Key, value: string | undefined, area: Area = "localStorage"): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(PREFIX + key);
    else globalThis[area].setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

/** This tab's value. A new tab starts with the last that any tab stored. */
function loadForTab(key: TabKey): string | undefined {
  const own = load(key, "sessionStorage") ?? load(key) ?? "";
  save(key, own, "sessionStorage");
  return own || undefined;
}

/** Removing this tab's value leaves another tab's in place. */
function saveForTab(key: TabKey, value: string | undefined): void {
  if (value !== undefined || load(key) === load(key, "sessionStorage")) save(key, value);
  save(key, value ?? "", "sessionStorage");
}

/** With what other tabs have stored since this one last looked. */
export function refreshed(workspace: Workspace): Workspace {
  const stored = new Map(instanceSlots().map((slot) => [slot, load(slot)]));
  // Another tab may switch this on for all, but only she switches it off here.
  return {
    ...withOtherTabs(workspace, stored),
    isOnDeviceOnly: workspace.isOnDeviceOnly || load("on-device") === "true",
  };
}

/** Text that was stored without its work is taken to be a new one's. */
function unreadText(): Workspace["unread"] {
  const text = loadForTab("text");
  const [, slot = "", stored = ""] = /^(\S*) (.*)$/s.exec(loadForTab("text-of") ?? "") ?? [];
  const work = decode(stored);
  return text === undefined ? undefined : { text, slot, work: typeof work === "string" ? workOf(newDraft()) : work };
}

/**
 * Whether a choice to keep her numbers here would outlast a reload. The room for it is taken at the first visit, and
 * "true" fits wherever "false" did. If there is none she may have chosen so before, and nothing is sent.
 */
function canStoreChoice(): boolean {
  return load("on-device") !== undefined || save("on-device", "false");
}

export function loadWorkspace(): Workspace {
  const loaded = refreshed({
    saved: new Map(),
    unsaved: new Set(),
    seen: new Map(),
    open: { slot: newSlot(), work: workOf(newDraft()) },
    lastOpen: loadForTab("open"),
    unread: unreadText(),
    isOnDeviceOnly: !canStoreChoice(),
    past: [],
    future: [],
  });
  return { ...withLastWork(loaded), notice: loaded.notice };
}

/** Writes what has changed, and whatever the browser refused before, since there may be room for it now. */
export function stored(next: Workspace, before: Workspace): Workspace {
  const { saved, open, unread, isOnDeviceOnly } = next;
  const seen = new Map(next.seen);
  const unsaved = new Set<Slot>();
  for (const slot of next.unsaved) {
    const work = saved.get(slot);
    const text = work && encode(work);
    if (load(slot) === seen.get(slot) && save(slot, text)) seen.set(slot, text);
    else if (work) unsaved.add(slot);
  }
  if (open !== before.open && saved.has(open.slot)) saveForTab("open", open.slot);
  if (unread !== before.unread) {
    saveForTab("text", unread?.text);
    saveForTab("text-of", unread && `${unread.slot} ${encode(unread.work)}`);
  }
  if (isOnDeviceOnly !== before.isOnDeviceOnly || load("on-device") === undefined)
    save("on-device", String(isOnDeviceOnly));
  const isRefused = unsaved.has(open.slot) && open.work.draft !== before.saved.get(open.slot)?.draft;
  return { ...next, seen, unsaved, ...(isRefused && { notice: { text: NOT_SAVED } }) };
}
