import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "./controls.tsx";

interface FoldProps {
  title: string;
  class: string;
  /** What stands under the title even while it is closed. */
  always?: ComponentChildren;
  children: ComponentChildren;
}

/** A panel that opens. While it is closed its content is not drawn, and so makes no request. */
export function Fold({ title, class: name, always, children }: FoldProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <section class={`panel ${name}`} aria-label={title}>
      <h2>
        <Button class="fold" label={title} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
      </h2>
      {always}
      {isOpen && children}
    </section>
  );
}
