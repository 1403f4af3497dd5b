// Changes to a page's blocks of code, in the browser.
import { ANY_ORIGIN, LOCAL_ORIGIN } from "./origin.ts";
import type { CodeSample } from "./requests.ts";

function withOwnOrigin(text: string): string {
  return text.replaceAll(LOCAL_ORIGIN, location.origin).replaceAll(ANY_ORIGIN, location.origin);
}

/** Changes each block of code, and what its button copies. */
export function showOwnOrigin(): void {
  for (const block of document.querySelectorAll(".expressive-code")) {
    const texts = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
    for (let text = texts.nextNode(); text; text = texts.nextNode())
      text.nodeValue = withOwnOrigin(text.nodeValue ?? "");
    for (const { dataset } of block.querySelectorAll<HTMLElement>("[data-code]"))
      dataset.code = withOwnOrigin(dataset.code ?? "");
  }
}

/** Puts other code into a route's samples. It has no colours, since the highlighter runs only when the site is built. */
export function showSamples(samples: CodeSample[]): void {
  for (const { lang, code } of samples) {
    const block = document.querySelector(`.route [role=tabpanel]:has(pre[data-language=${lang}])`);
    const text = Object.assign(document.createElement("span"), { className: "changed", textContent: code });
    block?.querySelector("code")?.replaceChildren(text);
    // The button takes this character for the end of a line.
    block?.querySelector("[data-code]")?.setAttribute("data-code", code.replaceAll("\n", "\x7f"));
  }
}
