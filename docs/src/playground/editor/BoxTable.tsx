import type { Issue } from "exploration-contracts";
import { Fragment, type JSX } from "preact";
import { boxLabel, type Draft, documentOf, newPrize, prizeLabel, withBox, withPrize } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import { withReader } from "../state/with-reader.ts";
import { useSome } from "../use-some.tsx";
import { Cell, Faults } from "./Cell.tsx";

const COLUMNS = [
  ["name", "Prize"],
  ["probability", "Chance"],
  ["principalValue", "Value to you"],
  ["agentValue", "Value to agent"],
] as const;

/** Moves the keyboard to a cell once it is on the page. */
export function focusCell(pointer: string): void {
  requestAnimationFrame(() => document.getElementById(pointer)?.focus());
}

/** Makes a box's chances sum to 1: by rescaling them, or with a prize for the rest. */
async function complete(store: Store, draft: Draft, index: number, how: "normalize" | "remainder"): Promise<void> {
  const alone = documentOf({ ...draft, boxes: [draft.boxes[index]] }, "none");
  const outcome = await withReader((reader) => reader.readDraft(JSON.stringify(alone), { [how]: true }));
  if ("faults" in outcome) return store.notify({ text: outcome.faults.join(" ") });
  const typed = draft.boxes[index].prizes;
  const prizes = outcome.value.draft.boxes[0].prizes.map((prize, j) =>
    how === "remainder" ? (typed[j] ?? prize) : { ...typed[j], probability: prize.probability },
  );
  store.replace(
    withBox(draft, index, { prizes }),
    how === "remainder" ? "Added “Nothing found”." : "Rescaled the chances to sum to 1.",
  );
}

export function BoxTable({ store, index, issues }: { store: Store; index: number; issues: Issue[] }): JSX.Element {
  const { draft } = store.workspace;
  const box = draft.boxes[index];
  const [at, label] = [`/boxes/${index}`, boxLabel(box, index)];
  const [prizes, more, showAll] = useSome(box.prizes, 20, "prizes");
  const field = (key: "name" | "cost" | "count", title: string, placeholder?: string): JSX.Element => (
    <div class={`field ${key}`}>
      <label for={`${at}/${key}`}>{title}</label>
      <Cell
        pointer={`${at}/${key}`}
        label={`${title}, box ${index + 1}`}
        column={`box-${key}`}
        value={box[key]}
        placeholder={placeholder}
        issues={issues}
        onInput={(value) => store.change({ draft: withBox(draft, index, { [key]: value }) })}
      />
    </div>
  );
  const wrongSum = issues.find(({ pointer }) => pointer === `${at}/prizes`);
  const isShort = wrongSum?.detail.includes("option remainder");
  const addPrize = (): void => {
    store.change({ draft: withBox(draft, index, { prizes: [...box.prizes, newPrize("0")] }) });
    showAll();
    focusCell(`${at}/prizes/${box.prizes.length}/name`);
  };
  const removePrize = (j: number): void => {
    store.replace(
      withBox(draft, index, { prizes: box.prizes.toSpliced(j, 1) }),
      `Removed ${prizeLabel(box.prizes[j], j)}.`,
    );
    focusCell(`${at}/prizes/${Math.max(0, j - 1)}/name`);
  };
  const removeBox = (): void => {
    store.replace({ ...draft, boxes: draft.boxes.toSpliced(index, 1) }, `Removed ${label}.`);
    focusCell(`/boxes/${Math.max(0, index - 1)}/name`);
  };

  return (
    <div class="box">
      <div class="box-head">
        {field("name", "Name", label)}
        {field("cost", "Cost")}
        {field("count", "Copies", "1")}
        <button
          type="button"
          class="remove"
          aria-label={`Remove box ${index + 1}`}
          disabled={draft.boxes.length === 1}
          onClick={removeBox}
        >
          ×
        </button>
      </div>
      <Faults
        issues={issues}
        test={(pointer) => ["", "/name", "/cost", "/count"].some((end) => pointer === at + end)}
      />
      <table aria-label={`Prizes of box ${index + 1}`}>
        <thead>
          <tr>
            {COLUMNS.map(([key, title]) => (
              <th key={key} scope="col" class={key === "name" ? "name" : "number"}>
                {title}
              </th>
            ))}
            <th scope="col" class="end">
              <span class="sr-only">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {prizes.map((prize, j) => {
            const inRow = (pointer: string): boolean => pointer.startsWith(`${at}/prizes/${j}/`);
            return (
              <Fragment key={j}>
                <tr>
                  {COLUMNS.map(([key, title]) => (
                    <td key={key}>
                      <Cell
                        pointer={`${at}/prizes/${j}/${key}`}
                        group={key === "probability" ? `${at}/prizes` : undefined}
                        label={`${title}, box ${index + 1}, prize ${j + 1}`}
                        column={key}
                        value={prize[key]}
                        placeholder={{ name: prizeLabel(prize, j), agentValue: "0" }[key as string]}
                        issues={issues}
                        onInput={(value) => store.change({ draft: withPrize(draft, index, j, { [key]: value }) })}
                      />
                    </td>
                  ))}
                  <td>
                    <button
                      type="button"
                      class="remove"
                      aria-label={`Remove prize ${j + 1} of box ${index + 1}`}
                      disabled={box.prizes.length === 1}
                      onClick={() => removePrize(j)}
                    >
                      ×
                    </button>
                  </td>
                </tr>
                {issues.some(({ pointer }) => inRow(pointer)) && (
                  <tr>
                    <td colSpan={5}>
                      <Faults issues={issues} test={inRow} />
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
      <Faults issues={issues} test={(pointer) => pointer === `${at}/prizes`} />
      <div class="row">
        <button type="button" class="quiet" aria-label={`Add prize to box ${index + 1}`} onClick={addPrize}>
          + Add prize
        </button>
        {wrongSum && (
          <button
            type="button"
            class="quiet"
            onClick={() => complete(store, draft, index, isShort ? "remainder" : "normalize")}
          >
            {isShort ? "The rest is “Nothing found”" : "Rescale"}
          </button>
        )}
        {more}
      </div>
    </div>
  );
}
