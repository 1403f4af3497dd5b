// One page for a colleague. It shows only in print.
import type { JSX } from "preact";
import { cellValue, counted, percent } from "../../format.ts";
import { ShowExact } from "../Amount.tsx";
import { boxLabel, type Draft, prizeLabel } from "../state/draft.ts";
import { captionOf } from "./Answer.tsx";
import { Verdict } from "./Chosen.tsx";
import { ComparisonTable } from "./ComparisonTable.tsx";
import { paidLinesOf, ScheduleTable } from "./Schedule.tsx";
import { inOpeningOrder, type Solved } from "./solved.ts";

/** So many lines of each table fit the page. */
const [PAYMENTS, PRIZES] = [6, 10];

function Numbers({ solved: { result, copies } }: { solved: Solved }): JSX.Element {
  const boxes = new Map(inOpeningOrder(result).map((i) => [copies[i].index, copies[i].box]));
  const rows = [...boxes].flatMap(([index, box]) => box.prizes.map((prize, j) => ({ index, box, prize, j })));
  return (
    <>
      <table>
        <thead>
          <tr>
            {["Box", "Prize", "Cost", "Chance", "Value to you", "Value to agent", "Fee base"].map((title, k) => (
              <th scope="col" key={title} class={k > 1 ? "number" : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, PRIZES).map(({ index, box, prize, j }) => (
            <tr key={`${index} ${j}`}>
              <td>{j === 0 && boxLabel(box, index) + (cellValue(box.count) > 1 ? ` ×${box.count}` : "")}</td>
              <td>{prizeLabel(prize, j)}</td>
              {[j === 0 && box.cost, prize.probability, prize.principalValue, prize.agentValue, prize.feeBase].map(
                (cell, k) => (
                  <td class="number" key={k}>
                    {cell}
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > PRIZES && (
        <p>The {counted(rows.length - PRIZES, "prize")} that the agent reaches last are not listed.</p>
      )}
    </>
  );
}

function certaintyOf({ uncertainty, boxes }: Draft): string {
  const level = cellValue(uncertainty);
  const own = boxes.filter((box) => box.uncertainty.trim() || box.trials.trim()).length;
  return (
    (level > 0
      ? `Each cost, chance and value to the agent may be off by up to ${percent(level)}, independently. Your own values and the fee bases are right.`
      : "The numbers are exactly right.") +
    (own > 0 ? ` That is set otherwise for ${counted(own, "box", "boxes")}.` : "")
  );
}

export function Summary({ solved, draft }: { solved: Solved; draft: Draft }): JSX.Element {
  const paid = paidLinesOf(solved);
  return (
    <ShowExact.Provider value={false}>
      <article class="summary">
        <h2>
          {draft.title}: {solved.choice.title}
        </h2>
        <Verdict solved={solved} />
        {paid.length > 0 && <ScheduleTable lines={paid.slice(0, PAYMENTS)} />}
        <p>
          {paid.length > PAYMENTS
            ? `The fee schedule lists the other ${counted(paid.length - PAYMENTS, "payment")}.`
            : "Nothing is paid for any other result."}
        </p>
        <h3>Compared with other fees</h3>
        <ComparisonTable
          compared={solved}
          chosen={solved.choice}
          hasEstimates={solved.choices.some(({ risk }) => risk)}
        />
        <p class="hint">{[captionOf(solved), ...solved.warnings].join(" ")}</p>
        <h3>Assumptions</h3>
        <p>
          {certaintyOf(draft)} The agent knows the true numbers, seeks its own best average gain, and hands over at most
          one result. What it finds in one box says nothing about another. You can verify what you pay for, and the
          agent has no better offer elsewhere.
        </p>
        <Numbers solved={solved} />
        <p class="hint">
          Made with Exploration Contracts on {new Date().toLocaleDateString("en", { dateStyle: "long" })}. More on the
          assumptions: {location.origin}/model/assumptions/
        </p>
      </article>
    </ShowExact.Provider>
  );
}
