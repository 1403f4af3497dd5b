import type { Remedy } from "exploration-contracts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Faults, Field } from "../editor/Cell.tsx";

/** The answer that leaves out these rows, as well as those that the options leave out already. */
export function leavingOut(rows: string, { skipRows }: Remedy["options"]): Remedy {
  const label = `Leave out ${/^\d+$/.test(rows) ? "row" : "rows"} ${rows}`;
  const listed = rows.replace(/\s*[-–]\s*/g, "-").split(/[\s,;]+/);
  return { label, options: { skipRows: [skipRows, ...listed].filter(Boolean).join(",") } };
}

interface LeaveOutProps {
  table: { headerRow: number; lastRow: number };
  onRows(rows: string): void;
}

/** For a row that the reader has no doubt about, but that does not belong. */
export function LeaveOut({ table: { headerRow, lastRow }, onRows }: LeaveOutProps): JSX.Element {
  const [{ text, isRefused }, setTyped] = useState({ text: "", isRefused: false });
  const leaveOut = (event: Event): void => {
    event.preventDefault();
    const numbers = text.split(/[\s,;–-]+/).flatMap((number) => (number ? Number(number) : []));
    const isSound = numbers.length > 0 && numbers.every((row) => row > headerRow && row <= lastRow);
    if (isSound) onRows(text.trim());
    setTyped({ text: isSound ? "" : text, isRefused: !isSound });
  };
  const detail = `The table has the rows ${headerRow + 1} to ${lastRow}, as a spreadsheet numbers them.`;
  const issues = isRefused ? [{ code: "invalid-option" as const, pointer: "/skipRows", detail }] : [];
  return (
    <>
      <form class="row fields" onSubmit={leaveOut}>
        <Field
          title="Rows to leave out, by number"
          pointer="/skipRows"
          column="rows-name"
          placeholder="such as 4, 7-9"
          value={text}
          issues={issues}
          onInput={(text) => setTyped({ text, isRefused: false })}
        />
        <button type="submit" disabled={text.trim() === ""}>
          Leave out
        </button>
      </form>
      <Faults issues={issues} />
    </>
  );
}
