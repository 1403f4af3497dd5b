import type { SatteriProcessorOptions } from "@astrojs/markdown-satteri";

type Plugin = NonNullable<SatteriProcessorOptions["hastPlugins"]>[number];

/** A table that is wider than a phone scrolls, and the keyboard must be able to reach it to scroll it. */
export const focusableTables: Plugin = {
  name: "focusable-tables",
  element: { filter: ["table"], visit: (table, context) => void context.setProperty(table, "tabIndex", 0) },
};
