import { BOX_FIELDS, type Description, described, PRIZE_FIELDS } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { Button, RemoveButton } from "../controls.tsx";
import { boxLabel, draftOf, newBox, newPrize, prizeLabel, withBox, withPrize } from "../state/draft.ts";
import { readSearch } from "../state/reader.ts";
import { searchOf } from "../state/search.ts";
import type { Store } from "../state/use-workspace.ts";
import { useSome } from "../use-some.tsx";
import type { Editing } from "./Basics.tsx";
import { Faults, Field, focusCell } from "./Cell.tsx";
import { CellTable } from "./CellTable.tsx";
import { overwritten, pasteBlock } from "./paste.ts";

/** The keys and titles of the name and of the fields that are shown. */
function columnsOf<Key extends string>(
  nameTitle: string,
  fields: Record<Key, Description>,
  hidden: string[],
): [Key | "name", string][] {
  const shown = described(fields).filter(([key]) => !hidden.includes(key));
  return [["name", nameTitle], ...shown.map(([key, { title }]): [Key, string] => [key, title])];
}

/** Makes a box's chances sum to 1: by rescaling them, or with a prize for the rest. */
function complete({ draft, change, notify }: Store, index: number, how: "normalize" | "remainder"): void {
  const alone = { boxes: [searchOf(draft).document.boxes[index]] };
  const outcome = readSearch(JSON.stringify(alone), { [how]: "true" });
  if ("issues" in outcome) return void notify(outcome.issues[0].detail);
  const typed = draft.boxes[index].prizes;
  const prizes = draftOf(outcome.document).boxes[0].prizes.map((prize, j) =>
    how === "remainder" ? (typed[j] ?? prize) : { ...typed[j], probability: prize.probability },
  );
  const text = how === "remainder" ? "Added “Nothing found”." : "Rescaled the chances to sum to 1.";
  change(withBox(draft, index, { prizes }), { text });
}

interface BoxTableProps extends Editing {
  index: number;
  /** The boxes as they are listed on the page, which is the order that a pasted column follows. */
  order: number[];
  /** The fields that are not shown. */
  hidden: string[];
}

export function BoxTable({ store, index, order, issues, hidden }: BoxTableProps): JSX.Element {
  const { draft, change } = store;
  const box = draft.boxes[index];
  const [at, label] = [`/boxes/${index}`, boxLabel(box, index)];
  const [prizes, more, showAll] = useSome(box.prizes, 20, "prizes");
  const fields = columnsOf("Name", BOX_FIELDS, hidden);
  const columns = columnsOf("Prize", PRIZE_FIELDS, hidden);
  const ofSum = issues.filter(({ pointer }) => pointer === `${at}/prizes`);
  // The likelier remedy for chances that do not sum to 1 is applied to this box alone.
  const remedy = ofSum[0]?.remedies?.[0];
  const isShort = remedy?.options.remainder !== undefined;
  const addPrize = (): void => {
    change(withBox(draft, index, { prizes: [...box.prizes, newPrize()] }));
    showAll();
    focusCell(`${at}/prizes/${box.prizes.length}/name`);
  };
  const removePrize = (j: number): void => {
    change(withBox(draft, index, { prizes: box.prizes.toSpliced(j, 1) }), {
      text: `Removed ${prizeLabel(box.prizes[j], j)}.`,
    });
    focusCell(`${at}/prizes/${Math.max(0, j - 1)}/name`);
  };
  const removeBox = (): void => {
    change({ ...draft, boxes: draft.boxes.toSpliced(index, 1) }, { text: `Removed ${label}.` });
    focusCell(`/boxes/${Math.max(0, index - 1)}/name`);
  };
  const pasteBoxes = (event: ClipboardEvent, column: number): void =>
    pasteBlock(event, store, fields.slice(column), (block) => ({
      ...draft,
      boxes: overwritten(draft.boxes, order.slice(order.indexOf(index)), block, newBox),
    }));
  const pastePrizes = (event: ClipboardEvent, j: number, column: number): void =>
    pasteBlock(event, store, columns.slice(column), (block) =>
      withBox(draft, index, { prizes: overwritten(box.prizes, [...box.prizes.keys()].slice(j), block, newPrize) }),
    );

  return (
    <div class="box">
      <div class="box-head">
        {fields.map(([key, title], column) => (
          <Field
            key={key}
            title={title}
            pointer={`${at}/${key}`}
            label={`${title}, box ${index + 1}`}
            column={`box-${key}`}
            value={box[key]}
            placeholder={{ name: label, count: "1", uncertainty: draft.uncertainty }[key as string]}
            issues={issues}
            onInput={(value, edit) => change(withBox(draft, index, { [key]: value }), edit)}
            onPaste={(event) => pasteBoxes(event, column)}
          />
        ))}
        <RemoveButton what={`box ${index + 1}`} onClick={draft.boxes.length > 1 && removeBox} />
      </div>
      <Faults issues={issues.filter(({ pointer }) => !pointer.includes("/prizes"))} at={at} />
      <CellTable
        label={`Prizes of box ${index + 1}`}
        at={`${at}/prizes`}
        summed="probability"
        columns={columns}
        rows={box.prizes}
        shown={[...prizes.keys()]}
        rowName={(j) => `box ${index + 1}, prize ${j + 1}`}
        placeholders={(j) => ({ name: prizeLabel(prizes[j], j), agentValue: "0", feeBase: prizes[j].principalValue })}
        issues={issues}
        onInput={(j, cells, edit) => change(withPrize(draft, index, j, cells), edit)}
        onPaste={pastePrizes}
        onRemove={removePrize}
      />
      <Faults issues={ofSum} />
      <div class="row">
        <Button class="quiet" label="+ Add prize" aria-label={`Add prize to box ${index + 1}`} onClick={addPrize} />
        {remedy && (
          <Button
            class="quiet"
            label={isShort ? "The rest is “Nothing found”" : "Rescale"}
            onClick={() => complete(store, index, isShort ? "remainder" : "normalize")}
          />
        )}
        {more}
      </div>
    </div>
  );
}
