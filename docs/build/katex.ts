import type { SatteriProcessorOptions } from "@astrojs/markdown-satteri";
import katex from "katex";

type Plugin = NonNullable<SatteriProcessorOptions["mdastPlugins"]>[number];

function rendered(tex: string, displayMode: boolean): { type: "mdxJsxAttribute"; name: string; value: string }[] {
  // The hidden copy for screen readers holds the TeX, which the site's search would show.
  const html = katex.renderToString(tex, { displayMode }).replace('class="katex-mathml"', "$& data-pagefind-ignore");
  return [{ type: "mdxJsxAttribute", name: "set:html", value: html }];
}

/** Renders the math of MDX pages when the site is built. A formula that does not parse fails the build. */
export const katexPlugin: Plugin = {
  name: "katex",
  math: ({ value }) => ({ type: "mdxJsxFlowElement", name: "div", attributes: rendered(value, true), children: [] }),
  inlineMath: ({ value }) => ({
    type: "mdxJsxTextElement",
    name: "span",
    attributes: rendered(value, false),
    children: [],
  }),
};
