import type { Evaluation, Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Amount } from "../Amount.tsx";
import { Cell, Faults } from "../editor/Cell.tsx";
import { orderInWords, type Solved } from "../solved.ts";
import { boxesKey, type ContractKind, documentOf } from "../state/draft.ts";
import { useAnswers } from "../state/use-answers.ts";
import type { Store } from "../state/use-workspace.ts";
import { Trouble } from "../Trouble.tsx";
import { OwnPayments } from "./OwnPayments.tsx";

const KINDS: [ContractKind, string][] = [
  ["none", "Pay nothing"],
  ["linear", "Commission"],
  ["general", "Per prize"],
];

const FIGURES = [
  ["principalUtility", "You keep"],
  ["agentUtility", "The agent nets"],
  ["expectedPayment", "You pay"],
  ["expectedCost", "Search costs"],
] as const;

function SideBySide({ solved }: { solved: Solved }): JSX.Element {
  const document = useMemo(() => documentOf(solved.draft), [solved.draft]);
  const answers = useAnswers<[Evaluation, Evaluation], Solved>(
    ["/v1/evaluate", "/v1/evaluate?ties=adversarial"],
    document,
    solved,
    0,
  );
  if (!answers.shown || answers.failure) return <Trouble answers={answers} />;
  const { results, context } = answers.shown;
  const [friendly, hostile] = results.map((result) => orderInWords(result, context.copies));
  const columns = Object.entries({
    "Mine, friendly ties": results[0],
    "Mine, hostile ties": results[1],
    "Best contract": context.optimal,
  });
  return (
    <>
      <table class="side-by-side" aria-label="My contract beside the best">
        <thead>
          <tr>
            <th scope="col">On average</th>
            {columns.map(([title]) => (
              <th scope="col" class="number" key={title}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {FIGURES.map(([field, title]) => (
            <tr key={field}>
              <th scope="row">{title}</th>
              {columns.map(([key, result]) => (
                <td class="number" key={key}>
                  <Amount of={result[field]} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        Under your contract the agent opens {friendly}.{" "}
        {results[0].principalUtility.exact === results[1].principalUtility.exact
          ? "How it breaks ties makes no difference to you."
          : `You keep less if it breaks ties against you${hostile === friendly ? "" : `: then it opens ${hostile}`}.`}
      </p>
    </>
  );
}

export function OwnContract({
  store,
  solved,
  issues,
}: {
  store: Store;
  solved: Solved | undefined;
  issues: Issue[];
}): JSX.Element {
  const { draft } = store.workspace;
  const isCurrent = useMemo(() => solved && boxesKey(solved.draft) === boxesKey(draft), [solved, draft]);
  return (
    <section class="panel" aria-labelledby="own-title">
      <header>
        <h2 id="own-title">Try my own contract</h2>
        <div class="segments">
          {KINDS.map(([contract, title]) => (
            <button
              type="button"
              key={contract}
              aria-pressed={draft.contract === contract}
              onClick={() => store.change({ draft: { ...draft, contract } })}
            >
              {title}
            </button>
          ))}
        </div>
      </header>
      {draft.contract === "linear" && (
        <div class="field share">
          <label for="/contract/share">My commission</label>
          <Cell
            pointer="/contract/share"
            label="My commission"
            column="share"
            value={draft.share}
            issues={issues}
            onInput={(share) => store.change({ draft: { ...draft, share } })}
          />
        </div>
      )}
      <Faults issues={issues} test={(pointer) => pointer === "/contract/share"} />
      {draft.contract === "general" && (
        <OwnPayments store={store} best={isCurrent ? solved : undefined} issues={issues} />
      )}
      {solved && <SideBySide solved={solved} />}
    </section>
  );
}
