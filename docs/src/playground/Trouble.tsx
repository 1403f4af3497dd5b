import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import type { Answers } from "./state/use-answers.ts";

/** Why there is no fresh answer, if there is none. `describe` puts an issue's place into words. */
export function Trouble({
  answers,
  describe,
}: {
  answers: Answers<unknown, unknown>;
  describe?: (issue: Issue) => string;
}): JSX.Element | null {
  const { failure, retry } = answers;
  if (!failure) return null;
  if (failure.kind === "invalid") {
    return (
      <div class="trouble" role="alert">
        {failure.issues.slice(0, 3).map((issue) => (
          <p key={issue.pointer}>{describe?.(issue) ?? issue.detail}</p>
        ))}
      </div>
    );
  }
  const cause = {
    offline: "You seem to be offline. This will be solved when the connection is back.",
    limited: `Too many requests from your network. Trying again in ${"seconds" in failure && failure.seconds} seconds.`,
    failed: "The server could not answer.",
  }[failure.kind];
  return (
    <div class="trouble" role="alert">
      <p>{cause} Your input is kept.</p>
      <button type="button" onClick={retry}>
        Try now
      </button>
    </div>
  );
}
