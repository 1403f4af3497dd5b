import { type PlotOptions, plot } from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export const COLOURS = {
  you: "var(--you)",
  agent: "var(--agent)",
  other: "var(--other)",
  ink: "var(--sl-color-white)",
  paper: "var(--sl-color-black)",
};

/** A jump is dotted, so that it is not taken for a steep slope. */
export const JUMP = { strokeWidth: 1.5, strokeDasharray: "2 3" };

/** What every chart has, unless it says otherwise. A slider's margins in the style sheet match these. */
export const FRAME = {
  height: 250,
  marginLeft: 46,
  marginRight: 20,
  marginTop: 26,
  marginBottom: 36,
  style: { fontSize: "12px", fontFamily: "inherit", overflow: "visible" },
};
const AXIS = { ticks: 5, tickFormat: tick, label: null, labelArrow: false };
const MARKS: Record<string, string> = { dot: "●", ring: "○", diamond: "◇", square: "■", dash: "‑ ‑", line: "┃" };

interface ChartProps {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  draw(width: number): PlotOptions;
  /** It is redrawn when one of these changes. */
  of: unknown[];
  legend?: [mark: string, colour: string, meaning: string][];
}

export function Chart({ label, draw, of, legend }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0) return;
    const { x, y, ...own } = draw(width);
    const picture = plot({ ...FRAME, width, ...own, x: { ...AXIS, ...x }, y: { ...AXIS, grid: true, ...y } });
    // Plot labels groups that have no role. The picture has one label as a whole.
    for (const group of picture.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
    holder.current?.replaceChildren(picture);
  }, [width, ...of]);
  return (
    <>
      <div class="chart" role="img" aria-label={label} ref={holder} />
      {legend && (
        <ul class="legend">
          {legend.map(([mark, colour, meaning]) => (
            <li key={meaning}>
              <span aria-hidden="true" style={{ color: colour }}>
                {MARKS[mark]}
              </span>{" "}
              {meaning}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** Axis figures: 12k rather than 12,000. */
export function tick(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-3)) return value.toExponential(0);
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
}
