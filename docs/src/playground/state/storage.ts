// The browser may refuse storage, in a private window or when it is full. The playground then works without it.
export type Slot = "workspace" | "text";

const keyOf = (slot: Slot): string => `exploration-contracts:${slot}`;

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
