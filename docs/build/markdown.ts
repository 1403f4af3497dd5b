// Turns each built page into Markdown. Its source would not do, since that has code in place of the figures.
import { readFileSync, writeFileSync } from "node:fs";
// @ts-expect-error The package has no types.
import { tables } from "@joplin/turndown-plugin-gfm";
import type { AstroIntegration } from "astro";
import Turndown from "turndown";
import { LOCAL_ORIGIN } from "../src/api/origin.ts";

const UNREAD = "script, style, svg, img, button, input, footer, .actions, .sr-only, .sl-anchor-link, .movable";

const textsOf = (node: HTMLElement, selector: string): string =>
  Array.from(node.querySelectorAll(selector), (part) => part.textContent.trimEnd()).join("\n");

/** The page's title and its content. Links within the site begin with `origin`, which may be empty. */
export function markdownOf(html: string, origin: string): string {
  const service = new Turndown({ headingStyle: "atx", bulletListMarker: "-" }).use(tables);
  service.escape = (text) => Turndown.prototype.escape(text).replaceAll("<", "\\<");
  const rules: Record<string, (content: string, node: HTMLElement) => string> = {
    [UNREAD]: () => "",
    "a[href^='/']": (words, link) => `[${words}](${origin}${link.getAttribute("href")})`,
    ".katex": (_, formula) => `$${textsOf(formula, "annotation")}$`,
    ".katex-display": (_, formula) => `\n\n$$\n${textsOf(formula, "annotation")}\n$$\n\n`,
    pre(_, block): string {
      const code = textsOf(block, ".ec-line").replaceAll(LOCAL_ORIGIN, origin || LOCAL_ORIGIN);
      return `\n\n\`\`\`${block.getAttribute("data-language")}\n${code}\n\`\`\`\n\n`;
    },
  };
  for (const [selector, replacement] of Object.entries(rules))
    service.addRule(selector, { filter: (node) => node.matches(selector), replacement });
  return `${service.turndown(html.slice(html.indexOf("<main"), html.indexOf("</main>")))}\n`;
}

/** Writes /model/ties.md beside /model/ties/, and so on. The routes of the API have the OpenAPI document instead. */
export function markdownCopies(origin = ""): AstroIntegration {
  const write = ({ dir, pages }: { dir: URL; pages: { pathname: string }[] }): void => {
    for (const { pathname } of pages.filter((page) => !/^(404|reference\/api)\//.test(page.pathname))) {
      const html = readFileSync(new URL(`${pathname}index.html`, dir), "utf8");
      writeFileSync(new URL(`${pathname.slice(0, -1) || "index"}.md`, dir), markdownOf(html, origin));
    }
  };
  return { name: "markdown-copies", hooks: { "astro:build:done": write } };
}
