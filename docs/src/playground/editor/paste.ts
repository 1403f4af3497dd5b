// A block of cells from a spreadsheet, pasted into the grid.
import Papa from "papaparse";
import { counted } from "../../format.ts";
import { readTyped } from "../../typed.ts";
import type { Draft } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";

/** The rows with the block written over those at `targets`, in that order. What is left of the block makes new rows. */
export function overwritten<Row>(
  rows: Row[],
  targets: number[],
  block: Partial<NoInfer<Row>>[],
  newRow: () => Row,
): Row[] {
  const pasted = new Map(targets.map((index, k) => [index, block[k]]));
  const added = block.slice(targets.length).map((cells) => ({ ...newRow(), ...cells }));
  return [...rows.map((row, index) => ({ ...row, ...pasted.get(index) })), ...added];
}

/** Whether the text is bare cells for these columns. Anything else, such as a table with headings, is an import. */
function isBlock(text: string, columns: readonly string[]): boolean {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/, 20);
  const fits = (cell: string, k: number): boolean =>
    columns[k] === "name"
      ? !/^\s*[[{]/.test(cell) && cell.split(/[,;|]/, 4).length < 4
      : k < columns.length &&
        (cell.trim() === "" ||
          typeof readTyped(cell, ["amount"]) === "object" ||
          (/\d/.test(cell) && !/\p{L}/u.test(cell)));
  return /[\t\r\n]/.test(lines.join("\n")) && lines.every((line) => line.split("\t").every(fits));
}

/** `titled` are the columns from the focused cell to the right, and `place` puts the rows of the block into the draft. */
export function pasteBlock<Column extends string>(
  event: ClipboardEvent,
  store: Store,
  titled: [key: Column, title: string][],
  place: (block: Partial<Record<Column, string>>[]) => Draft,
): void {
  const columns = titled.map(([key]) => key);
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!isBlock(text, columns)) return;
  event.preventDefault();
  const rows = Papa.parse<string[]>(text.replace(/[\r\n]+$/, ""), { delimiter: "\t" }).data;
  if (rows.some((cells) => cells.length > columns.length))
    return void store.notify("Nothing was pasted, since some rows have more cells than there are columns.");
  const block = rows.map((cells) => Object.fromEntries(cells.map((cell, k) => [columns[k], cell.trim()])));
  store.change(place(block as Partial<Record<Column, string>>[]), { text: `Pasted ${counted(block.length, "row")}.` });
}
