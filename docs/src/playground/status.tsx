// How an answer stands: awaited, out of date or failed, and where it was solved.

import type { Issue } from "exploration-contracts";
import type { ComponentChildren, JSX } from "preact";
import { Button } from "./controls.tsx";
import type { Draft } from "./state/draft.ts";
import { fieldNameAt } from "./state/field-names.ts";
import type { SolvingPlace } from "./state/request.ts";
import type { Answers } from "./state/use-answers.ts";

interface AnswerHeaderProps {
  title: string;
  /** What is being worked out, if anything is. */
  waiting: string | false;
  children?: ComponentChildren;
}

/** The keyboard is sent to this heading when an answer appears. */
export function AnswerHeader({ title, waiting, children }: AnswerHeaderProps): JSX.Element {
  return (
    <header>
      <h2 id="answer-title" tabIndex={-1}>
        {title}
      </h2>
      <span class="waiting" role="status">
        {waiting}
      </span>
      {children}
    </header>
  );
}

interface LatestProps {
  /** Whether the content answers the numbers and the choice as they now stand. */
  isCurrent: boolean;
  /** No newer content is on its way. */
  hasFailed?: boolean;
  children: ComponentChildren;
}

/** Content from the latest answer. One that is out of date keeps its place, so that the page does not jump, but fades. */
export function Latest({ isCurrent, hasFailed, children }: LatestProps): JSX.Element {
  const state = hasFailed ? "outdated" : isCurrent ? "current" : "awaited";
  return (
    <>
      {hasFailed && <p class="outdated">Out of date: this is from before your last change.</p>}
      <div class="result" data-result={state} aria-busy={state === "awaited"} inert={hasFailed}>
        {children}
      </div>
    </>
  );
}

function placed({ code, pointer, detail }: Issue, draft: Draft | undefined): string {
  // A missing reference points to an option, but the fault is in her table, so no field is named.
  const field = code === "reference-missing" ? "" : fieldNameAt(pointer, draft?.boxes);
  return field ? `${field}: ${detail}` : detail;
}

/** Why there is no fresh answer, if there is none. An issue's box is named as in `draft`. */
export function Trouble({ answers, draft }: { answers: Answers; draft?: Draft }): JSX.Element | null {
  const { failure, retry } = answers;
  if (!failure) return null;
  if (failure.kind === "invalid") {
    return (
      <div class="trouble" role="alert">
        {failure.issues.slice(0, 3).map((issue) => (
          <p key={issue.pointer}>{placed(issue, draft)}</p>
        ))}
      </div>
    );
  }
  const cause = {
    offline: "You are offline. This will be solved when the connection is back.",
    unreachable: "The server cannot be reached. Trying again shortly.",
    limited: "Too many requests from your network. Trying again shortly.",
    quota: "This site has used up its requests for today. They are renewed at midnight UTC.",
    budget: "This is too much work for one request. The command line has no such limit.",
    failed: "The server could not answer.",
    device: "The solver could not be loaded onto this device, and your numbers were not sent.",
  }[failure.kind];
  return (
    <div class="trouble" role="alert">
      <p>{cause} Your input is kept.</p>
      {failure.kind !== "budget" && <Button label="Try now" onClick={retry} />}
    </div>
  );
}

const PLACES: Record<SolvingPlace, string> = {
  server: "by this site's server",
  device: "on this device",
  budget: "on this device, since the server was asked and allows too little work",
  limited: "on this device, since the server had too many requests from your network",
  quota: "on this device, since this site had used up its requests for the day",
  offline: "on this device, since you were offline",
  unreachable: "on this device, since the server could not be reached",
  failed: "on this device, since the server could not answer",
};

/** Where the results that are shown were solved. */
export function SolvedAt({ of }: { of: Answers[] }): JSX.Element | null {
  const places = new Set(of.flatMap(({ shown }) => shown?.places ?? []));
  if (places.size === 0) return null;
  const lead = places.size > 1 ? "partly " : "";
  return <p class="hint solved-at">Solved {[...places].map((place) => lead + PLACES[place]).join(", and ")}.</p>;
}
