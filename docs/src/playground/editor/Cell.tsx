import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";

interface CellProps {
  /** Where the value stands in the document, which is how the API places its errors. */
  pointer: string;
  label: string;
  value: string;
  issues: Issue[];
  onInput(value: string): void;
  /** Cells with the same column are reached with the up and down keys and with Enter. */
  column: string;
  placeholder?: string;
  /** An issue at this pointer marks the cell too, but is shown elsewhere. */
  group?: string;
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

export function Cell({ pointer, label, value, issues, onInput, column, placeholder, group }: CellProps): JSX.Element {
  const issue =
    issues.find((candidate) => candidate.pointer === pointer) ??
    issues.find((candidate) => candidate.pointer === group);
  return (
    <input
      type="text"
      id={pointer}
      class={column.endsWith("name") ? "name" : "number"}
      data-column={column}
      aria-label={label}
      aria-invalid={issue !== undefined}
      aria-describedby={issue && `fault${issue.pointer}`}
      autocomplete="off"
      spellcheck={false}
      placeholder={placeholder}
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
      onKeyDown={moveByKey}
    />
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
            {inOurWords(detail)}
          </p>
        ))}
    </>
  );
}

/** The playground has a button where the API has an option. */
export function inOurWords(detail: string): string {
  return detail
    .replace("set the option normalize to rescale them", "choose Rescale")
    .replace(", or set the option remainder", "")
    .replace(/set the option layout=\w+/, "say so below")
    .replace(/^Option "sheet": (.*) Name one with the option sheet\./, "$1 Choose one below.")
    .replace(
      /Say which heading holds what with the option columns=.*/,
      "Change your headings to Name, Cost, Chance and Value to you.",
    )
    .replace(/Choose one with the option columns.*/, "Rename the one that is not meant.");
}
