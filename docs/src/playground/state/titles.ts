// No two entries in the list of saved work have one name.
import type { Work } from "./work.ts";

/** The title, with a number after it if it is taken. */
export function freeTitle(title: string, taken: Iterable<string>): string {
  const names = new Set([...taken].map((name) => name.trim()));
  let free = title;
  for (let k = 2; names.has(free.trim()); k++) free = `${title.trim()} (${k})`;
  return free;
}

/** Her work as it is listed. A title can be typed to equal another, and then the later one is listed with a number. */
export function namedWork<Slot>(saved: ReadonlyMap<Slot, Work>): { slot: Slot; work: Work; name: string }[] {
  const titles = [...saved.values()].map(({ draft }) => draft.title.trim() || "Untitled");
  const names: string[] = [];
  for (const title of titles) names.push(names.includes(title) ? freeTitle(title, [...titles, ...names]) : title);
  return [...saved].map(([slot, work], k) => ({ slot, work, name: names[k] }));
}
