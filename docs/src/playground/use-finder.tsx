import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Select } from "./controls.tsx";

/** A list of up to this many items is shown whole, and needs no finder. */
export const FEW = 8;

interface Finder<Order> {
  /** The controls, if the list is long. */
  finder: JSX.Element | false;
  order: Order;
  filter: string;
  matches(text: string): boolean;
}

/** A field to find items among `count`, and a choice of their order. It starts with the first of `orders`. */
export function useFinder<Order extends string>(
  count: number,
  noun: string,
  orders: Record<Order, string>,
): Finder<Order> {
  const [order, setOrder] = useState(Object.keys(orders)[0] as Order);
  const [filter, setFilter] = useState("");
  const finder = count > FEW && (
    <div class="row fields">
      <label class="field">
        <span>{`Find among ${count} ${noun}`}</span>
        <input type="search" value={filter} onInput={(event) => setFilter(event.currentTarget.value)} />
      </label>
      <Select label={`Sort ${noun} by`} value={order} options={orders} onChange={setOrder} />
    </div>
  );
  const matches = (text: string): boolean => !finder || text.toLowerCase().includes(filter.trim().toLowerCase());
  return { finder, order, filter, matches };
}
