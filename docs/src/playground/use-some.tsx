import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "./controls.tsx";

/** The first few of many items, and a button for more. A large instance would otherwise freeze the page. */
export function useSome<Item>(items: Item[], step: number, noun: string): [Item[], JSX.Element | null, () => void] {
  const [count, setCount] = useState(step);
  const label = `Show more ${noun} (${items.length - count} hidden)`;
  const more = <Button class="quiet" label={label} onClick={() => setCount(count + step)} />;
  return [items.slice(0, count), items.length > count ? more : null, () => setCount(Math.max(count, items.length + 1))];
}
