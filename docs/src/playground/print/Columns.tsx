import type { ComponentChildren, JSX } from "preact";

interface ColumnsProps<Line> {
  class: string;
  columns: [title: string, cell: (line: Line) => string | false][];
  /** So many columns at the left hold words, and the others figures. */
  ofWords: number;
  lines: Line[];
  /** Further rows. */
  children?: ComponentChildren;
}

/** A table of a printed page, with a row for each line. */
export function Columns<Line>({ class: name, columns, ofWords, lines, children }: ColumnsProps<Line>): JSX.Element {
  const classOf = (k: number): string | undefined => (k < ofWords ? undefined : "number");
  return (
    <table class={name}>
      <thead>
        <tr>
          {columns.map(([title], k) => (
            <th scope="col" key={k} class={classOf(k)}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map((line, row) => (
          <tr key={row}>
            {columns.map(([, cell], k) => (
              <td key={k} class={classOf(k)}>
                {cell(line)}
              </td>
            ))}
          </tr>
        ))}
        {children}
      </tbody>
    </table>
  );
}
