import type { Issue, Remedy } from "exploration-contracts";
import { describeIssue } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { RemedyButtons } from "../controls.tsx";

/** The place goes in front, unless the issue is about the whole table or names its place itself. */
function sentenceOf(issue: Issue): string {
  const isPlaced =
    issue.parameter !== undefined || issue.code === "missing-column" || issue.code === "unknown-headings";
  const isQuestion = (issue.remedies?.length ?? 0) > 1;
  const lacksRow = issue.row !== undefined && !new RegExp(`\\brows?\\b.*\\b${issue.row}\\b`, "i").test(issue.detail);
  return isPlaced || (isQuestion && !lacksRow) ? issue.detail : describeIssue(issue);
}

/** The reader's doubts and errors, each with a button for each of its remedies. */
export function Doubts({ issues, onAnswer }: { issues: Issue[]; onAnswer(remedy: Remedy): void }): JSX.Element {
  // One answer settles all that have the same remedies, so those are asked once.
  const keys = issues.map(({ remedies }, k) => (remedies ? JSON.stringify(remedies) : k));
  // What a success is worth can be typed only once the suggested layout has been taken.
  const isSuggesting = issues.some(({ code }) => code === "unknown-headings");
  const asked = issues.filter(
    ({ code }, k) => keys.indexOf(keys[k]) === k && !(isSuggesting && code === "success-value-missing"),
  );
  return (
    <>
      {asked.map((issue, k) => (
        <div class={issue.remedies ? "trouble question" : "trouble"} key={k} data-code={issue.code}>
          <p>{sentenceOf(issue)}</p>
          <RemedyButtons remedies={issue.remedies} onChoose={onAnswer} />
        </div>
      ))}
    </>
  );
}
