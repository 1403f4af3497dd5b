// The task "Solve a search": the table, and one of two views of it.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Answer } from "./answer/Answer.tsx";
import { useAdvice } from "./answer/use-advice.ts";
import { Button } from "./controls.tsx";
import { Basics, type Editing } from "./editor/Basics.tsx";
import { focusCell, issuesOf } from "./editor/Cell.tsx";
import { Editor } from "./editor/Editor.tsx";
import { Research } from "./research/Research.tsx";
import { useResearch } from "./research/use-research.ts";
import { listedBoxes } from "./state/runs.ts";
import { searchOf } from "./state/search.ts";
import type { Store } from "./state/use-workspace.ts";
import { isExactView } from "./state/work.ts";
import { AnswerHeader } from "./status.tsx";

function Confirming({ store, issues }: Editing): JSX.Element {
  const confirm = (): void => {
    store.change({ ...store.draft, isUnconfirmed: false });
    focusCell("answer-title");
  };
  return (
    <section class="panel answer" aria-labelledby="answer-title">
      <AnswerHeader title="Three things first" waiting={false} />
      <p>
        The advice depends on what you pay today, and on how many results you want. The term sheet needs your currency.
      </p>
      <Basics store={store} issues={issues} />
      <Button class="primary" label="See which fee to offer" onClick={confirm} />
    </section>
  );
}

/** Other work starts afresh, so no answer is ever shown beside the wrong numbers. */
export function SolveSearch({ store }: { store: Store }): JSX.Element {
  const { view } = store;
  const isExact = isExactView(view);
  // The minimum that she drags belongs to the view in which she does so.
  const minimum = isExact ? "" : view.minimum;
  const draft = useMemo(
    () => searchOf({ ...store.draft, agentMinimum: minimum || store.draft.agentMinimum }),
    [store.draft, minimum],
  );
  const isConfirming = !isExact && draft.isUnconfirmed && !draft.text;
  const researching = useResearch(draft, view, isExact && !draft.text);
  const advising = useAdvice(draft, view.chosen, !isExact && !isConfirming && !draft.text);
  const { answers, details, detailed } = advising;
  const { solved, exact, round } = researching;

  const opened = useMemo(() => {
    const [numbers, response] = isExact ? [solved?.draft, solved?.result] : [detailed?.draft, detailed?.response];
    const runs = numbers && response && listedBoxes(numbers, response);
    return runs && [...new Set(response.policy.order.map((box) => runs[box].index))];
  }, [isExact, solved, detailed]);

  const hasFailed = isExact ? researching.hasFailed : answers.failure || details.failure;
  const isCurrent = isExact ? researching.isCurrent && !round.waiting : advising.current;
  const show = (title: string, usual: string): JSX.Element => {
    const isShown = isExact === (usual !== "");
    const chosen = isExactView({ ...view, chosen: view.aside }) === isExact ? usual : view.aside;
    return (
      <Button
        label={title}
        aria-pressed={isShown}
        onClick={() => isShown || store.setView({ chosen, aside: view.chosen })}
      />
    );
  };
  return (
    <div class="decision">
      {draft.text ? (
        <p class="panel">There is no answer until the text can be read. Mend it, or discard it.</p>
      ) : (
        <div class="answers" data-state={hasFailed ? "outdated" : isCurrent ? "current" : "waiting"}>
          <div class="segments views">
            {show("The fee to offer", "")}
            {show("The exact optimum", "optimum")}
          </div>
          {isExact && (
            <section class="panel research" aria-labelledby="answer-title">
              <Research store={store} researching={researching} />
            </section>
          )}
          {!isExact &&
            (isConfirming ? (
              <Confirming store={store} issues={draft.issues} />
            ) : (
              <Answer store={store} advising={advising} />
            ))}
        </div>
      )}
      <Editor
        store={store}
        search={draft}
        issues={draft.issues.length > 0 ? draft.issues : issuesOf(answers.failure, exact.failure, round.failure)}
        opened={opened}
        isConfirming={isConfirming}
      />
    </div>
  );
}
