import type { Issue } from "exploration-contracts";
import { Fragment, type JSX } from "preact";
import { RemoveButton } from "../controls.tsx";
import type { Edit } from "../state/workspace.ts";
import { Cell, Faults, issuesWithin } from "./Cell.tsx";

interface CellTableProps<Key extends string> {
  label: string;
  /** The pointer of the list of rows. An issue about the whole list marks the column `summed`. */
  at: string;
  summed?: NoInfer<Key>;
  /** A first column that cannot be typed in. */
  heading?(row: number): string;
  columns: [key: Key, title: string][];
  rows: Record<NoInfer<Key>, string>[];
  shown: number[];
  /** For those who cannot see which row a cell is in. */
  rowName(row: number): string;
  placeholders(row: number): Partial<Record<NoInfer<Key>, string>>;
  issues: Issue[];
  onInput(row: number, cells: Partial<Record<Key, string>>, edit: Edit): void;
  onPaste?(event: ClipboardEvent, row: number, column: number): void;
  onRemove(row: number): void;
}

/** Rows of cells, each with its faults under it. */
export function CellTable<Key extends string>(props: CellTableProps<Key>): JSX.Element {
  const { at, heading, columns, rows, rowName, issues } = props;
  const cell = (row: number, [key, title]: [Key, string], column: number): JSX.Element => (
    <Cell
      pointer={`${at}/${row}/${key}`}
      group={key === props.summed ? at : undefined}
      label={`${title}, ${rowName(row)}`}
      column={key}
      value={rows[row][key]}
      placeholder={props.placeholders(row)[key]}
      issues={issues}
      onInput={(value, edit) => props.onInput(row, { [key]: value } as Record<Key, string>, edit)}
      onPaste={(event) => props.onPaste?.(event, row, column)}
    />
  );
  return (
    <table aria-label={props.label}>
      <thead>
        <tr>
          {heading && <td />}
          {columns.map(([key, title]) => (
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
        {props.shown.map((row) => (
          <Fragment key={row}>
            <tr>
              {heading && <th scope="row">{heading(row)}</th>}
              {columns.map((column, k) => (
                <td key={column[0]}>{cell(row, column, k)}</td>
              ))}
              <td>
                <RemoveButton what={rowName(row)} onClick={rows.length > 1 && (() => props.onRemove(row))} />
              </td>
            </tr>
            {issuesWithin(issues, `${at}/${row}`).length > 0 && (
              <tr>
                <td colSpan={columns.length + (heading ? 2 : 1)}>
                  <Faults issues={issues} at={`${at}/${row}`} />
                </td>
              </tr>
            )}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}
