// Where the agent looks and what it brings, under the fee and under today's.

import type { Evaluation } from "exploration-contracts";
import { roughNumber, roughPercent } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { cellValue } from "../../format.ts";
import { type FigureRow, FigureTable } from "../FigureTable.tsx";
import type { Draft } from "../state/draft.ts";
import { listedBoxes } from "../state/runs.ts";
import { FEW } from "../use-finder.tsx";
import { useSome } from "../use-some.tsx";
import type { Detailed } from "./use-advice.ts";
import { capitalised, resultName, sourceName, type Words } from "./words.ts";

/** The expected number of tries of each source that may be tried, in the order of the search. */
function triesIn(response: Evaluation, draft: Draft): Map<number, number> {
  const { policy, boxes } = response;
  const runs = listedBoxes(draft, response);
  const tries = new Map<number, number>();
  for (const i of policy.order)
    tries.set(runs[i].index, (tries.get(runs[i].index) ?? 0) + runs[i].count * boxes[i].openProbability);
  return tries;
}

/** The expected number of each kind of result that is worth something to her. */
function resultsIn(response: Evaluation, draft: Draft, words: Words): Map<string, number> {
  const { policy, boxes } = response;
  const runs = listedBoxes(draft, response);
  const results = new Map<string, number>();
  for (const i of policy.order) {
    for (const [j, prize] of runs[i].box.prizes.entries()) {
      const { selectProbability } = boxes[i].prizes[j];
      if (selectProbability === 0 || cellValue(prize.principalValue) === 0) continue;
      const name = resultName(prize.name, false, words);
      results.set(name, (results.get(name) ?? 0) + runs[i].count * selectProbability);
    }
  }
  return results;
}

/** The keys of the last count come first. */
function keysOf<Key>(counts: Map<Key, number>[]): Key[] {
  return [...new Set(counts.toReversed().flatMap((count) => [...count.keys()]))];
}

function Counts({ title, lines, noun }: { title: string; lines: FigureRow[]; noun: string }): JSX.Element | null {
  const [shown, more] = useSome(lines, FEW, noun);
  if (lines.length === 0) return null;
  return (
    <>
      <FigureTable heading={title} columns={["Today", "This fee"].slice(-lines[0].figures.length)} rows={shown} />
      {more}
    </>
  );
}

export function SearchChange({ detailed }: { detailed: Detailed }): JSX.Element {
  const { draft, words, response, today } = detailed;
  const picks = cellValue(draft.picks) || 1;
  const hasCopies = draft.boxes.some(({ count }) => cellValue(count) > 1);
  const [sources, kinds] = useMemo((): FigureRow[][] => {
    const responses = today ? [today, response] : [response];
    const tries = responses.map((each) => triesIn(each, draft));
    const results = responses.map((each) => resultsIn(each, draft, words));
    return [
      keysOf(tries).map((index) => ({
        title: sourceName(draft, index),
        figures: tries.map((count) => (hasCopies ? roughNumber : roughPercent)(count.get(index) ?? 0)),
      })),
      keysOf(results).map((name) => ({
        title: name,
        figures: results.map((count) => (picks > 1 ? roughNumber : roughPercent)(count.get(name) ?? 0)),
      })),
    ];
  }, [detailed]);
  return (
    <>
      <p class="hint">
        {capitalised(words.agent)}{" "}
        {response.policy.order.length === 0
          ? "does not search at all for this fee."
          : "starts at the top, and stops when going on no longer pays."}
      </p>
      <Counts title={hasCopies ? "Tries, on average" : "Chance that it is tried"} lines={sources} noun="sources" />
      <Counts
        title={picks > 1 ? `What you get on average, out of ${picks}` : "Chance that you get it"}
        lines={kinds}
        noun="results"
      />
    </>
  );
}
