import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { cellValue } from "../../format.ts";
import type { Failure } from "../state/request.ts";
import type { Step } from "../state/workspace.ts";

interface CellProps {
  /** Where the value stands in the document, which is how the API places its errors. */
  pointer: string;
  label: string;
  value: string;
  issues: Issue[];
  onInput(value: string, step: Step): void;
  onPaste?(event: ClipboardEvent): void;
  /** Cells with the same column are reached with the up and down keys and with Enter. */
  column: string;
  placeholder?: string;
  /** An issue at this pointer marks the cell too, but is shown elsewhere. */
  group?: string;
}

/** The point in 85.000 or in €1.125 may be a decimal one, or separate thousands. */
function isAmbiguous(text: string): boolean {
  return /^[^\d%]*[1-9]\d{0,2}\.\d{3}[^\d%]*$/.test(text) && /0\s*$|[^\d.\s]/.test(text) && cellValue(text) > 0;
}

function moveByKey(event: KeyboardEvent): void {
  const cell = event.currentTarget as HTMLInputElement;
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step || event.isComposing) return;
  const column = [...document.querySelectorAll<HTMLInputElement>(`input[data-column="${cell.dataset.column}"]`)];
  const next: HTMLInputElement | undefined = column[column.indexOf(cell) + step];
  next?.focus();
  next?.select();
  event.preventDefault();
}

export function Cell({
  pointer,
  label,
  value,
  issues,
  onInput,
  onPaste,
  column,
  placeholder,
  group,
}: CellProps): JSX.Element {
  const issue =
    issues.find((candidate) => candidate.pointer === pointer) ??
    issues.find((candidate) => candidate.pointer === group);
  const isName = column.endsWith("name");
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
        placeholder={placeholder}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value, { cell: pointer })}
        onPaste={onPaste}
        onKeyDown={moveByKey}
      />
      {!isName && isAmbiguous(value) && <span class="read-as">Read as {cellValue(value).toLocaleString("en")}</span>}
    </>
  );
}

/** The messages for the cells whose pointers pass `test`, to stand right under them. */
export function Faults({ issues, test }: { issues: Issue[]; test(pointer: string): boolean }): JSX.Element {
  return (
    <>
      {issues
        .filter(({ pointer }) => test(pointer))
        .map(({ pointer, detail }) => (
          <p class="fault" id={`fault${pointer}`} key={pointer}>
            {detail}
          </p>
        ))}
    </>
  );
}

/** A cell under a label of its own. */
export function Field({
  title,
  ...cell
}: Omit<CellProps, "label" | "column"> & { title: string; label?: string; column?: string }): JSX.Element {
  return (
    <div class="field">
      <label for={cell.pointer}>{title}</label>
      <Cell label={title} column={cell.pointer} {...cell} />
    </div>
  );
}

/** Those of the first request that was refused. */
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
