import type { ComponentChildren, JSX } from "preact";

export interface FigureRow {
  title: ComponentChildren;
  figures: ComponentChildren[];
  id?: string;
  class?: string;
}

interface FigureTableProps {
  class?: string;
  /** A table of fees to choose from is a comparison. */
  look?: "sides" | "comparison";
  /** What the table shows, for those who cannot see it. */
  label?: string;
  caption?: ComponentChildren;
  /** Of the rows' titles. */
  heading?: string;
  columns: string[];
  rows: FigureRow[];
}

/** Rows of figures, each with its title. */
export function FigureTable({ look = "sides", label, caption, heading, ...table }: FigureTableProps): JSX.Element {
  return (
    <table class={`${look} ${table.class ?? ""}`} aria-label={label}>
      {caption && <caption class="hint">{caption}</caption>}
      <thead>
        <tr>
          {heading ? <th scope="col">{heading}</th> : <td />}
          {table.columns.map((title) => (
            <th scope="col" class="number" key={title}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map((row, k) => (
          <tr key={row.id ?? k} class={row.class} data-row={row.id}>
            <th scope="row">{row.title}</th>
            {row.figures.map((figure, column) => (
              <td class="number" key={column}>
                {figure}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
