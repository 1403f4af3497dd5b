// One page for herself or a colleague, with her own values on it.

import type { JSX } from "preact";
import { cellValue, counted, percent } from "../../format.ts";
import { Alternatives } from "../answer/Alternatives.tsx";
import { cautionsOf, type Detailed } from "../answer/use-advice.ts";
import { Verdict } from "../answer/Verdict.tsx";
import { capitalised, hasFeeBases, resultName, sourceName } from "../answer/words.ts";
import { inOpeningOrder } from "../research/solved.ts";
import type { DraftBox, DraftPrize } from "../state/draft.ts";
import { runsOf } from "../state/runs.ts";
import { Columns } from "./Columns.tsx";

/** So many lines of her numbers fit the page. */
const MOST_LINES = 12;

interface Line {
  box: DraftBox;
  index: number;
  prize: DraftPrize;
  isFirst: boolean;
}

/** The results that are worth something to either side, from the sources that the agent reaches first. */
function Numbers({ detailed: { draft, words, response } }: { detailed: Detailed }): JSX.Element {
  const runs = runsOf(draft, response);
  const lines = [...new Set(inOpeningOrder(response).map((i) => runs[i].index))].flatMap((index): Line[] => {
    const box = draft.boxes[index];
    const prizes = box.prizes.filter(({ principalValue, agentValue }) => [principalValue, agentValue].some(cellValue));
    return prizes.map((prize, j) => ({ box, index, prize, isFirst: j === 0 }));
  });
  const amount = (cell: string): string => (cell ? words.given(cellValue(cell)) : "");
  const tries = ({ count }: DraftBox): string => (cellValue(count) > 1 ? `, ${count} tries` : "");
  const chance = (cell: string): string => `${Number((100 * cellValue(cell)).toPrecision(3))}%`;
  const columns: [title: string, cell: (line: Line) => string][] = [
    ["Source", ({ box, index, isFirst }) => (isFirst ? sourceName(draft, index) + tries(box) : "")],
    ["Result", ({ prize }) => resultName(prize.name, false, words)],
    ["Cost of a try", ({ box, isFirst }) => (isFirst ? amount(box.cost) : "")],
    ["Chance", ({ prize }) => chance(prize.probability)],
    ["Worth to you", ({ prize }) => amount(prize.principalValue)],
  ];
  if (lines.some(({ prize }) => cellValue(prize.agentValue) > 0))
    columns.push([`To ${words.agent}`, ({ prize }) => amount(prize.agentValue)]);
  if (hasFeeBases(draft)) columns.push([capitalised(words.base), ({ prize }) => amount(prize.feeBase)]);
  return (
    <>
      <Columns class="numbers" columns={columns} ofWords={2} lines={lines.slice(0, MOST_LINES)} />
      {lines.length > MOST_LINES && (
        <p class="hint">
          Not listed: {counted(lines.length - MOST_LINES, "result")} from the sources that are tried last.
        </p>
      )}
    </>
  );
}

function assumptionsOf({ draft, words }: Detailed): string {
  const { agent, result } = words;
  const level = cellValue(draft.uncertainty);
  const own = draft.boxes.filter((box) => box.uncertainty || box.trials).length;
  const picks = cellValue(draft.picks) || 1;
  return [
    draft.answers.some(({ isAssumed }) => isAssumed) && "Some of these numbers were assumed, and not given.",
    level > 0
      ? `Each cost, chance and value to ${agent} may be off by up to ${percent(level)}, independently. Your own values are taken as right.`
      : "The numbers are taken as exactly right.",
    own > 0 && `That is set otherwise for ${counted(own, "source")}.`,
    draft.baseline &&
      `Without any ${result} you have ${words.given(cellValue(draft.baseline))}, and what you keep is on top of that.`,
    `${capitalised(agent)} knows the true numbers, seeks the best average gain, and brings you at most ${picks > 1 ? counted(picks, "result") : `one ${result}`}.`,
    "One try says nothing about another, and you can verify what you pay for.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function Summary({ detailed }: { detailed: Detailed }): JSX.Element {
  const { draft, words } = detailed;
  return (
    <article class="summary">
      <h2>{draft.title}</h2>
      <p class="hint">This page holds your own values. The term sheet is the page for {words.agent}.</p>
      <Verdict offer={detailed} />
      {cautionsOf(detailed).map(({ detail: warning }) => (
        <p class="caution" key={warning}>
          {warning}
        </p>
      ))}
      <h3>Compared with other fees</h3>
      <Alternatives offer={detailed} />
      <h3>What this rests on</h3>
      <Numbers detailed={detailed} />
      <p>{assumptionsOf(detailed)}</p>
      <p class="hint">
        Made with Exploration Contracts on {new Date().toLocaleDateString("en", { dateStyle: "long" })}. More on the
        assumptions: {location.origin}/model/assumptions/
      </p>
    </article>
  );
}
