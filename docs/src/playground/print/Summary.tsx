// One page for herself or a colleague, with her own values on it.

import type { JSX } from "preact";
import { cellValue, counted, percent } from "../../format.ts";
import { Alternatives } from "../answer/Alternatives.tsx";
import { cautionsOf, type Detailed } from "../answer/use-advice.ts";
import { Verdict } from "../answer/Verdict.tsx";
import { capitalised, hasFeeBases, resultName, sourceName } from "../answer/words.ts";
import { FigureTable } from "../FigureTable.tsx";
import { inOpeningOrder, listedBoxes } from "../state/runs.ts";

/** So many rows of her numbers fit the page. */
const MOST_ROWS = 12;

/** The results that are worth something to either side, from the sources that the agent reaches first. */
function Numbers({ detailed: { draft, words, response } }: { detailed: Detailed }): JSX.Element {
  const runs = listedBoxes(draft, response);
  const sources = [...new Set(inOpeningOrder(response).map((i) => runs[i].index))];
  const amount = (cell: string): string => (cell ? words.given(cellValue(cell)) : "");
  const amounts: [key: "principalValue" | "agentValue" | "feeBase", title: string][] = [
    ["principalValue", "Worth to you"],
  ];
  if (draft.boxes.some(({ prizes }) => prizes.some(({ agentValue }) => cellValue(agentValue) > 0)))
    amounts.push(["agentValue", `To ${words.agent}`]);
  if (hasFeeBases(draft)) amounts.push(["feeBase", capitalised(words.base)]);
  const rows = sources.flatMap((index) => {
    const { cost, count, prizes } = draft.boxes[index];
    const source = sourceName(draft, index) + (cellValue(count) > 1 ? `, ${count} tries` : "");
    return prizes
      .filter(({ principalValue, agentValue }) => [principalValue, agentValue].some(cellValue))
      .map((prize, j) => ({
        title: j === 0 && source,
        figures: [
          resultName(prize.name, false, words),
          j === 0 && amount(cost),
          `${Number((100 * cellValue(prize.probability)).toPrecision(3))}%`,
          ...amounts.map(([key]) => amount(prize[key])),
        ],
      }));
  });
  const columns = ["Result", "Cost of a try", "Chance", ...amounts.map(([, title]) => title)];
  return (
    <>
      <FigureTable class="numbers" heading="Source" columns={columns} rows={rows.slice(0, MOST_ROWS)} />
      {rows.length > MOST_ROWS && (
        <p class="hint">
          Not listed: {counted(rows.length - MOST_ROWS, "result")} from the sources that are tried last.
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
    <article class="summary stack">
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
