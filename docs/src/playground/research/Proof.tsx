import type { JSX } from "preact";
import { percent } from "../../format.ts";
import { Amount } from "../Amount.tsx";
import { Button, HelpLink } from "../controls.tsx";
import { Trouble } from "../status.tsx";
import type { ComparedFee } from "./choices.ts";
import type { ResearchState } from "./use-research.ts";

const METHODS: Record<string, [page: string, words: string]> = {
  "no-agent-value": ["no-agent-value", "the theorem for an agent with no preferences"],
  binary: ["binary-boxes", "the theorem for binary boxes"],
  iid: ["identical-boxes", "the theorem for identical boxes"],
  general: ["any-instance", "an exact search"],
};

/** What is known about the best contract of the chosen shape, for the numbers exactly as stated. */
export function Proof({
  choice,
  researching,
}: {
  choice: ComparedFee;
  researching: ResearchState;
}): JSX.Element | null {
  const { longer, searchLonger } = researching;
  const { optimality, principalUtility, description, shape } = choice.stated;
  if (!optimality) return null;
  const [page, words] = METHODS[optimality.method] ?? ["fees", "an exact search"];
  const gap = 1 - principalUtility.value / optimality.upperBound.value;
  const isSettled = optimality.status !== "effort" && optimality.status !== "budget";
  const isAsked = longer.shape === shape;
  const proof = (
    <div class="certificate">
      <p>
        <span class={optimality.proven ? "badge" : "badge open"}>
          {optimality.proven
            ? "Proven optimal"
            : `Within ${percent(Math.max(1, Math.ceil(1000 * gap)) / 1000)} of the best`}
        </span>{" "}
        At the stated numbers, with your terms and limits as they are, no{" "}
        {shape === "general" ? "contract" : "fee of this shape"} keeps more than <Amount of={optimality.upperBound} />,
        by <HelpLink href={`/model/${page}/`}>{words}</HelpLink>.{" "}
        {!isSettled && !isAsked && <Button label="Search longer" onClick={() => searchLonger(shape)} />}
        {!isSettled &&
          isAsked &&
          (longer.waiting ? "Searching…" : "The command line can search for as long as you like.")}
      </p>
      {isAsked && <Trouble answers={longer} />}
    </div>
  );
  if (!choice.isRound) return proof;
  return (
    <details>
      <summary>The best of this shape, unrounded and with no margin for error</summary>
      <p>
        {description}. That keeps <Amount of={principalUtility} />.
      </p>
      {proof}
    </details>
  );
}
