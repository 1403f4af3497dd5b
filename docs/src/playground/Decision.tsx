import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Alternatives } from "./answer/Alternatives.tsx";
import { Answer } from "./answer/Answer.tsx";
import { Frontier } from "./answer/Frontier.tsx";
import { SearchChange } from "./answer/SearchChange.tsx";
import { type Advice, type Advising, OFFER, useAdvice } from "./answer/use-advice.ts";
import { WhatCouldBreak } from "./answer/WhatCouldBreak.tsx";
import { Editor } from "./editor/Editor.tsx";
import { Fold } from "./Fold.tsx";
import { Latest } from "./Latest.tsx";
import { Paper, usePrinting } from "./paper/Paper.tsx";
import { Research } from "./research/Research.tsx";
import { hasChosenRow, useResearch } from "./research/use-research.ts";
import { Assumed } from "./start/Assumed.tsx";
import { runsOf } from "./state/runs.ts";
import type { Answers } from "./state/use-answers.ts";
import type { Source } from "./state/use-text.ts";
import type { Store } from "./state/use-workspace.ts";

/** Those of the first request that was refused. An option's issue gets its name as its pointer. */
function issuesOf(requests: Answers<unknown, unknown>[]): Issue[] {
  const [issues = []] = requests.flatMap(({ failure }) => (failure?.kind === "invalid" ? [failure.issues] : []));
  return issues.map((issue) => (issue.parameter ? { ...issue, pointer: `/${issue.parameter}` } : issue));
}

/** What stands under the answer. It says nothing while there is no answer to say it of. */
function Background({ store, advising }: { store: Store; advising: Advising }): JSX.Element | null {
  const { answers, offer, details, detailed, current } = advising;
  const shapes = useState(true);
  if (!offer) return null;
  const hasFailed = answers.failure !== undefined;
  const choose = (fee: Advice): void =>
    store.view({ chosen: fee === offer.recommendation.recommended ? "" : OFFER + fee.shape });
  return (
    <>
      {detailed && <Frontier store={store} advising={advising} offer={offer} />}
      <Fold title="Other fees" class="alternatives" state={shapes}>
        <Latest isCurrent={answers.fresh !== undefined} hasFailed={hasFailed}>
          <Alternatives offer={offer} onChoose={choose} />
        </Latest>
      </Fold>
      <Fold title="What could break it" class="breaking">
        <Latest isCurrent={answers.fresh !== undefined} hasFailed={hasFailed}>
          <WhatCouldBreak
            draft={offer.draft}
            words={offer.words}
            fee={offer.fee}
            known={offer.recommendation.warnings}
          />
        </Latest>
      </Fold>
      <Fold title="How the search changes" class="search-change">
        {detailed && (
          <Latest isCurrent={current !== undefined} hasFailed={hasFailed || details.failure !== undefined}>
            <SearchChange detailed={detailed} />
          </Latest>
        )}
      </Fold>
    </>
  );
}

/** One instance and its answer. Another instance starts afresh, so no answer is ever shown beside the wrong one. */
export function Decision({ store, source }: { store: Store; source: Source }): JSX.Element {
  const { draft } = store;
  const [isResearchFirst] = useState(hasChosenRow(draft));
  const [isResearching, setResearching] = useState(isResearchFirst);
  const researching = useResearch(draft, isResearching);
  const advising = useAdvice(draft);
  const [page, printPage] = usePrinting();
  const { answers, details, detailed } = advising;
  const { exact, round } = researching.comparing;

  // Smaller requests may fit a budget that the recommendation does not.
  const isOverBudget = answers.failure?.kind === "budget";
  useEffect(() => {
    if (isOverBudget) setResearching(true);
  }, [isOverBudget]);

  const { solved } = researching;
  const opened = useMemo(() => {
    const [numbers, response] =
      isResearching && solved ? [solved.draft, solved.result] : [detailed?.draft, detailed?.response];
    const runs = numbers && response && runsOf(numbers, response);
    return runs && [...new Set(response.policy.order.map((box) => runs[box].index))];
  }, [isResearching, solved, detailed]);

  const isUnread = source.faults.length > 0;
  const hasFailed = (answers.failure && !isOverBudget) || details.failure || researching.hasFailed;
  const isWaiting = answers.waiting || details.waiting || (isResearching && (!researching.isCurrent || round.waiting));
  const research = (
    <Fold title="For researchers" class="research" state={[isResearching, setResearching]}>
      <Research store={store} researching={researching} />
    </Fold>
  );
  return (
    <>
      <div class="decision">
        {isUnread ? (
          <p class="panel">There is no answer until the text can be read. Mend it, or discard it.</p>
        ) : (
          <div class="answers" data-state={hasFailed ? "outdated" : isWaiting ? "waiting" : "current"}>
            {isResearchFirst && research}
            <Answer store={store} advising={advising} onPrint={printPage} />
            <Assumed
              store={store}
              recommendation={answers.fresh ? advising.offer?.recommendation : undefined}
              hasFailed={answers.failure !== undefined}
            />
            <Background store={store} advising={advising} />
            {!isResearchFirst && research}
          </div>
        )}
        <Editor store={store} source={source} issues={issuesOf([answers, exact, round])} opened={opened} />
      </div>
      <Paper page={page} current={isUnread ? undefined : advising.current} title={draft.title} />
    </>
  );
}
