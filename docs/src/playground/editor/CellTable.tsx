import type { Issue } from "exploration-contracts";
import { Fragment, type JSX } from "preact";
import { Button } from "../controls.tsx";
import type { Edit } from "../state/workspace.ts";
import { Cell, Faults } from "./Cell.tsx";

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
  const {
    label,
    at,
    summed,
    heading,
    columns,
    rows,
    shown,
    rowName,
    placeholders,
    issues,
    onInput,
    onPaste,
    onRemove,
  } = props;
  return (
    <table aria-label={label}>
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
        {shown.map((row) => {
          const inRow = (pointer: string): boolean => `${pointer}/`.startsWith(`${at}/${row}/`);
          return (
            <Fragment key={row}>
              <tr>
                {heading && <th scope="row">{heading(row)}</th>}
                {columns.map(([key, title], column) => (
                  <td key={key}>
                    <Cell
                      pointer={`${at}/${row}/${key}`}
                      group={key === summed ? at : undefined}
                      label={`${title}, ${rowName(row)}`}
                      column={key}
                      value={rows[row][key]}
                      placeholder={placeholders(row)[key]}
                      issues={issues}
                      onInput={(value, edit) => onInput(row, { [key]: value } as Record<Key, string>, edit)}
                      onPaste={(event) => onPaste?.(event, row, column)}
                    />
                  </td>
                ))}
                <td>
                  <Button
                    class="remove"
                    label="×"
                    aria-label={`Remove ${rowName(row)}`}
                    disabled={rows.length === 1}
                    onClick={() => onRemove(row)}
                  />
                </td>
              </tr>
              {issues.some(({ pointer }) => inRow(pointer)) && (
                <tr>
                  <td colSpan={columns.length + (heading ? 2 : 1)}>
                    <Faults issues={issues} test={inRow} />
                  </td>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
