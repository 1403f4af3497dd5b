import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import type { Draft } from "./state/draft.ts";
import { fieldAt } from "./state/field-names.ts";
import type { Answers } from "./state/use-answers.ts";

function placed({ code, pointer, detail }: Issue, draft: Draft | undefined): string {
  // This one points to the option that would settle it, but is a question about her table.
  const field = code === "reference-missing" ? "" : fieldAt(pointer, draft?.boxes);
  return field ? `${field}: ${detail}` : detail;
}

/** Why there is no fresh answer, if there is none. An issue's box is named as in `draft`. */
export function Trouble({
  answers,
  draft,
}: {
  answers: Pick<Answers<unknown, unknown>, "failure" | "retry">;
  draft?: Draft;
}): JSX.Element | null {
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
      {failure.kind !== "budget" && (
        <button type="button" onClick={retry}>
          Try now
        </button>
      )}
    </div>
  );
}
