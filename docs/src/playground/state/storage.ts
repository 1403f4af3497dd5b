// The browser may refuse storage, in a private window or when it is full. The playground then works without it.
// Each instance has a slot of its own, so that two tabs do not overwrite each other's work.
/** "open" names the instance to start with, and "text" holds what could not be read. Version 1 saved to "workspace". */
export type Slot = InstanceSlot | "open" | "text";
export type InstanceSlot = `instance:${string}` | "workspace";

const PREFIX = "exploration-contracts:";
const keyOf = (slot: Slot): string => PREFIX + slot;

/** Slots sort by age. */
export function newSlot(): InstanceSlot {
  return `instance:${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function instanceSlots(): InstanceSlot[] {
  try {
    const slots = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
    return slots.filter((slot): slot is InstanceSlot => slot === "workspace" || slot.startsWith("instance:")).sort();
  } catch {
    return [];
  }
}

export function load(slot: Slot): string | undefined {
  try {
    return localStorage.getItem(keyOf(slot)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it. Tells whether that worked. */
export function save(slot: Slot, value: string | undefined): boolean {
  try {
    if (value === undefined) localStorage.removeItem(keyOf(slot));
    else localStorage.setItem(keyOf(slot), value);
    return true;
  } catch {
    return false;
  }
}
