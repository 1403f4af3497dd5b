// The browser may refuse storage, in a private window or when it is full. The playground then works without it.

/** Each instance has a slot of its own, which all tabs share. Version 1 saved to "workspace". */
export type InstanceSlot = `instance:${string}` | "workspace";
/**
 * "open" names the instance to start with. "text" holds what could not be read, and "text-of" the slot and the stored
 * form of the instance that it was typed over. Each tab has its own of these.
 */
type TabSlot = "open" | "text" | "text-of";
type Slot = InstanceSlot | TabSlot;
type Area = "localStorage" | "sessionStorage";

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

export function load(slot: Slot, area: Area = "localStorage"): string | undefined {
  try {
    return globalThis[area].getItem(keyOf(slot)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes it. Tells whether that worked. */
export function save(slot: Slot, value: string | undefined, area: Area = "localStorage"): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(keyOf(slot));
    else globalThis[area].setItem(keyOf(slot), value);
    return true;
  } catch {
    return false;
  }
}

/** This tab's value. A new tab starts with the last that any tab stored. */
export function loadForTab(slot: TabSlot): string | undefined {
  const own = load(slot, "sessionStorage") ?? load(slot) ?? "";
  save(slot, own, "sessionStorage");
  return own || undefined;
}

/** Removing this tab's value leaves another tab's in place. */
export function saveForTab(slot: TabSlot, value: string | undefined): void {
  if (value !== undefined || load(slot) === load(slot, "sessionStorage")) save(slot, value);
  save(slot, value ?? "", "sessionStorage");
}
