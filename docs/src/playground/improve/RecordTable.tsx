import type { Issue, RecordDocument } from "exploration-contracts";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { typed } from "../../format.ts";
import { capitalised, wordsOf } from "../answer/words.ts";
import { Button } from "../controls.tsx";
import { Faults, Field, focusCell } from "../editor/Cell.tsx";
import { CellTable } from "../editor/CellTable.tsx";
import { FeeEditor } from "../editor/FeeEditor.tsx";
import { namesAmong } from "../state/fee.ts";
import type { Store } from "../state/use-workspace.ts";
import type { Edit } from "../state/workspace.ts";
import { useSome } from "../use-some.tsx";
import { BLANK_ROW, type DraftResult, type RecordDraft, unvaluedNames } from "./record.ts";

/** Her own results, with what each is worth and today's fee. */
export function RecordTable({
  store: { draft, change },
  results,
  issues,
}: {
  store: Store<RecordDraft>;
  /** The rows as they were read. */
  results: RecordDocument["results"];
  issues: Issue[];
}): JSX.Element {
  const { rows, worth } = draft;
  const { result, labels } = wordsOf(draft.labels);
  const base = labels.feeBase ?? "salary or price";
  const reference = draft.labels.reference || "reference";
  const [some, more, showAll] = useSome([...rows.keys()], 6, "rows");
  const faulty = issues.flatMap(({ pointer }) => /^\/results\/(\d+)/.exec(pointer)?.slice(1).map(Number) ?? []);
  const marked = (title: string, key: string): string => (draft.assumed.includes(key) ? `${title} (assumed)` : title);
  /** What she has typed over is her own figure. */
  const assumedBut = (key: string | false): string[] => draft.assumed.filter((other) => other !== key);
  // Once it is asked for, the column stays, or it would vanish under her cursor when she empties a cell.
  const wasAsked = useRef(false);
  wasAsked.current ||= rows.some((row) => row.reference) || issues.some(({ code }) => code === "reference-missing");
  const hasReference = wasAsked.current;
  const all: [keyof DraftResult, string][] = [
    ["name", "Kind"],
    ["count", marked("How many", "count")],
    ["reference", capitalised(reference)],
    ["feeBase", marked(capitalised(base), "base")],
    ["principalValue", draft.areDifferences ? "Extra worth to you" : "Worth to you"],
    ["payment", "Fee paid"],
  ];
  const columns = all.filter(([key]) => key !== "reference" || hasReference);
  const type = (k: number, cells: Partial<DraftResult>, edit: Edit): void => {
    const assumed = assumedBut("count" in cells ? "count" : "feeBase" in cells && "base");
    change({ ...draft, rows: rows.with(k, { ...rows[k], ...cells }), assumed }, edit);
  };
  const addRow = (): void => {
    change({ ...draft, rows: [...rows, BLANK_ROW] });
    showAll();
    focusCell(`/results/${rows.length}/name`);
  };
  return (
    <>
      <FeeEditor
        label={marked("Today's fee", "today")}
        at="/contract"
        fee={draft.fee}
        none="As under “Fee paid”"
        names={namesAmong(rows)}
        issues={issues}
        onChange={(fee, edit) => change({ ...draft, fee, assumed: assumedBut("today") }, edit)}
      />
      {unvaluedNames(draft).map((name, k) => (
        <Field
          key={name}
          title={`What is ${name ? `“${name}”` : `one ${result}`} worth to you, before the fee?`}
          pointer={`/worth/${k}`}
          column="worth"
          placeholder={`An amount, or a percentage of the ${base}`}
          value={worth.find((entry) => entry.name === name)?.text ?? ""}
          issues={issues}
          onInput={(text, edit) =>
            change({ ...draft, worth: [...worth.filter((entry) => entry.name !== name), { name, text }] }, edit)
          }
        />
      ))}
      <Faults issues={issues} at="/worth" />
      <p class="hint">
        A row is one past {result}, or one kind with how many there were. Name only kinds that both sides can check.
        {hasReference && ` The ${reference} is what it was expected to fetch or cost, such as an appraisal.`}
      </p>
      <div class="box">
        <CellTable
          label="Past results"
          at="/results"
          columns={columns}
          rows={rows}
          shown={[...new Set([...some, ...faulty])].filter((k) => k < rows.length)}
          rowName={(k) => `row ${k + 1}`}
          placeholders={(k) => ({ count: "1", principalValue: typed(String(results[k].principalValue ?? "")) })}
          issues={issues}
          onInput={type}
          onRemove={(k) => change({ ...draft, rows: rows.toSpliced(k, 1) }, { text: `Removed row ${k + 1}.` })}
        />
        <div class="row">
          <Button class="quiet" label="+ Add row" onClick={addRow} />
          {more}
        </div>
      </div>
    </>
  );
}
