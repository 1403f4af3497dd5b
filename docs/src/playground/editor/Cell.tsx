import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { asPercentage } from "../../format.ts";
import { entriesOf, readTyped } from "../../typed.ts";
import type { Failure } from "../state/request.ts";
import type { Edit } from "../state/workspace.ts";

interface CellProps {
  /** Where the value stands in the document, which is how the API places its errors. */
  pointer: string;
  label: string;
  value: string;
  issues: Issue[];
  onInput(value: string, edit: Edit): void;
  onPaste?(event: ClipboardEvent): void;
  /** Cells with the same column are reached with the up and down keys and with Enter. */
  column: string;
  placeholder?: string;
  /** An issue at this pointer marks the cell too, but is shown elsewhere. */
  group?: string;
}

/** How a number was read, where it could be meant otherwise: 85.000 as an amount, 62 500 as tiers, or a bare 1 as a share. */
function readingOf(text: string, pointer: string): string | undefined {
  if (pointer === "/tiers") return /^[^;]*\d \d[^;]*$/.test(text) ? entriesOf(text).join("; ") : undefined;
  const isShare = /\/(share|floor|uncertainty)$/.test(pointer);
  const hasPoint = /^[^\d%]*[1-9]\d{0,2}\.\d{3}[^\d%]*$/.test(text) && /0\s*$|[^\d.\s]/.test(text);
  const isDoubtful = isShare ? /^[\d.,\s]+$/.test(text) : hasPoint;
  const figure = isDoubtful && readTyped(text, [isShare ? "share" : "amount"]);
  if (typeof figure !== "object" || figure.value === 0) return undefined;
  return isShare ? asPercentage(figure.plain) : figure.value.toLocaleString("en");
}

function moveByKey(event: KeyboardEvent): void {
  const cell = event.currentTarget as HTMLInputElement;
  if (cell.form) return;
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step || event.isComposing) return;
  const column = [...document.querySelectorAll<HTMLInputElement>(`input[data-column="${cell.dataset.column}"]`)];
  const next: HTMLInputElement | undefined = column[column.indexOf(cell) + step];
  next?.focus();
  next?.select();
  event.preventDefault();
}

export function Cell({ pointer, label, issues, onInput, column, group, ...input }: CellProps): JSX.Element {
  const issue =
    issues.find((candidate) => candidate.pointer === pointer) ??
    issues.find((candidate) => candidate.pointer === group);
  const isName = column.endsWith("name");
  const reading = !isName && readingOf(input.value, pointer);
  return (
    <>
      <input
        type="text"
        id={pointer}
        class={isName ? "name" : "number"}
        data-column={column}
        aria-label={label}
        aria-invalid={issue !== undefined}
        aria-describedby={issue && `fault${issue.pointer}`}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => onInput(event.currentTarget.value, { cell: pointer })}
        onKeyDown={moveByKey}
        {...input}
      />
      {reading && <div class="read-as">Read as {reading}</div>}
    </>
  );
}

/** The issues about one place, or about anything in it. */
export function issuesWithin(issues: Issue[], at: string): Issue[] {
  return issues.filter(({ pointer }) => `${pointer}/`.startsWith(`${at}/`));
}

/** The messages for the cells within `at`, to stand right under them. */
export function Faults({ issues, at = "" }: { issues: Issue[]; at?: string }): JSX.Element {
  return (
    <>
      {issuesWithin(issues, at).map(({ pointer, detail }) => (
        <p class="fault" id={`fault${pointer}`} key={pointer}>
          {detail}
        </p>
      ))}
    </>
  );
}

export type FieldProps = Omit<CellProps, "label" | "column"> & { title: string; label?: string; column?: string };

/** A cell under a label of its own. */
export function Field({ title, ...cell }: FieldProps): JSX.Element {
  return (
    <div class="field">
      <label for={cell.pointer}>{title}</label>
      <Cell label={title} column={cell.pointer} {...cell} />
    </div>
  );
}

/** The issues of the first of these requests that was refused as invalid. */
export function issuesOf(...failures: (Failure | undefined)[]): Issue[] {
  return failures.find((failure) => failure?.kind === "invalid")?.issues ?? [];
}

/** Moves the keyboard to a cell once it is on the page, and opens what it is folded away in. */
export function focusCell(pointer: string): void {
  requestAnimationFrame(() => {
    const cell = document.getElementById(pointer);
    for (const fold of document.querySelectorAll("details")) if (fold.contains(cell)) fold.open = true;
    cell?.focus();
  });
}
