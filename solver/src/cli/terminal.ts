import stringWidth from "string-width";
import { inert } from "../output/inert.ts";

/** A paragraph in lines of at most `width` columns, as far as its words allow. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of inert(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Aligned lines. A column is flush left, unless `flushRight` says otherwise. */
export function columns(rows: string[][], flushRight: boolean[] = []): string[] {
  const cells = rows.map((row) => row.map(inert));
  const widths: number[] = [];
  for (const row of cells)
    for (const [k, cell] of row.entries()) widths[k] = Math.max(widths[k] ?? 0, stringWidth(cell));
  return cells.map((row) =>
    row
      .map((cell, k) => {
        const padding = " ".repeat(widths[k] - stringWidth(cell));
        return flushRight[k] ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd(),
  );
}
