import type { ComponentChildren, JSX } from "preact";

/** What a level teaches. It stands below the boxes. */
export function Lesson({ headline, children }: { headline?: string; children: ComponentChildren }): JSX.Element {
  return (
    <section id="lesson" class="panel lesson" aria-label="The lesson" tabIndex={-1}>
      {headline && <p class="headline">{headline}</p>}
      {children}
    </section>
  );
}

/** On a phone the lesson is out of sight, so the score has this button. */
export function ToLesson(): JSX.Element {
  const go = (): void => {
    const lesson = document.getElementById("lesson");
    lesson?.focus({ preventScroll: true });
    lesson?.scrollIntoView();
  };
  return (
    <button type="button" class="primary" onClick={go}>
      Lesson <span aria-hidden="true">↓</span>
    </button>
  );
}
