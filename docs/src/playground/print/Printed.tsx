// What is printed. Whichever way printing starts, it is one of two whole and current pages, or a line that says why not.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useListeners } from "../use-listeners.ts";

type Page = "terms" | "summary";

/**
 * The page that is printed, and a function that prints one. The page stays afterwards: a phone may draw it long after
 * `print` has returned, and must not find her summary in place of the term sheet.
 */
export function usePrinting(): [Page, (page: Page) => void] {
  const [asked, setAsked] = useState<{ page: Page }>();
  useLayoutEffect(() => asked && print(), [asked]);
  // Browsers print the address in the margin, and a link's address holds all her numbers.
  useListeners({
    beforeprint(): void {
      const { href, pathname } = location;
      history.replaceState(history.state, "", pathname);
      addEventListener("afterprint", () => history.replaceState(history.state, "", href), { once: true });
    },
  });
  return [asked?.page ?? "summary", (page) => setAsked({ page })];
}

/** It is given a page only while that is whole and current. */
export function Printed({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="printed">{children || "There is nothing to print until the answer for your numbers is complete."}</div>
  );
}
