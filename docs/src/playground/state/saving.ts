// All reading and writing of the browser's storage. The browser may refuse it, in a private window or when it is
// full. The playground then works without it.
import { newDraft } from "./draft.ts";
import { decodeLink, encodeLink } from "./link.ts";
import { isRecord, workOf } from "./work.ts";
import { newSlot, type Slot, type Workspace, withLastWork, withOtherTabs } from "./workspace.ts";

/** "open" names the slot to start with. Each tab has its own, and a new tab starts with the last that any stored. */
type StorageKey = Slot | "open" | "on-device" | "text" | "text-of";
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

function load(key: StorageKey, area: Area = "localStorage"): string | undefined {
  try {
    return globalThis[area].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it. Tells whether that worked. */
function save(key: StorageKey, value: string | undefined, area: Area = "localStorage"): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(PREFIX + key);
    else globalThis[area].setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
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

/** An earlier release kept text that could not be read apart from its work. The two become one entry of their own. */
function adoptUnreadText(area: Area): void {
  const text = load("text", area);
  const before = decodeLink(load("text-of", area)?.split(" ")[1] ?? "");
  const work = typeof before === "string" || isRecord(before.draft) ? workOf(newDraft()) : before;
  const isAdopted = area === "sessionStorage" && text === load("text");
  if (text && !isAdopted && !save(newSlot(), encodeLink({ ...work, draft: { ...work.draft, text } }))) return;
  for (const key of ["text", "text-of"] as const) save(key, undefined, area);
}

/**
 * Whether a choice to keep her numbers here would outlast a reload. The room for it is taken at the first visit, and
 * "true" fits wherever "false" did. If there is none she may have chosen so before, and nothing is sent.
 */
function canStoreChoice(): boolean {
  return load("on-device") !== undefined || save("on-device", "false");
}

export function loadWorkspace(): Workspace {
  adoptUnreadText("sessionStorage");
  adoptUnreadText("localStorage");
  const loaded = refreshed({
    saved: new Map(),
    unsaved: new Set(),
    seen: new Map(),
    open: { slot: newSlot(), work: workOf(newDraft()) },
    lastOpen: load("open", "sessionStorage") || load("open"),
    isOnDeviceOnly: !canStoreChoice(),
    past: [],
    future: [],
  });
  const opened = withLastWork(loaded);
  save("open", opened.lastOpen, "sessionStorage");
  return { ...opened, notice: loaded.notice };
}

/** Writes what has changed, and whatever the browser refused before, since there may be room for it now. */
export function stored(next: Workspace, before: Workspace): Workspace {
  const { saved, open, isOnDeviceOnly } = next;
  const seen = new Map(next.seen);
  const unsaved = new Set<Slot>();
  for (const slot of next.unsaved) {
    const work = saved.get(slot);
    const text = work && encodeLink(work);
    if (load(slot) === seen.get(slot) && save(slot, text)) seen.set(slot, text);
    else if (work) unsaved.add(slot);
  }
  if (open !== before.open && saved.has(open.slot)) {
    save("open", open.slot);
    save("open", open.slot, "sessionStorage");
  }
  // Without this, Safari deletes the storage of a site that has not been visited for seven days.
  if (saved.size > before.saved.size) void navigator.storage?.persist();
  if (isOnDeviceOnly !== before.isOnDeviceOnly || load("on-device") === undefined)
    save("on-device", String(isOnDeviceOnly));
  const isRefused = unsaved.has(open.slot) && open.work.draft !== before.saved.get(open.slot)?.draft;
  return { ...next, seen, unsaved, ...(isRefused && { notice: { text: NOT_SAVED } }) };
}
