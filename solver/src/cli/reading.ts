import { quote } from "../base/errors.ts";
import { BOX_FIELDS, described, PRIZE_FIELDS } from "../input/fields/instance.ts";
import type { ReadResult } from "../operations/read.ts";
import { inert } from "../output/inert.ts";
import { columns } from "./terminal.ts";

const FORMATS = {
  json: "an instance in JSON",
  rows: "a list of rows in JSON",
  text: "a table",
  workbook: "a workbook",
};

export function understood({ instance: { boxes, contract, ...others }, reading }: ReadResult): string[] {
  const { format, sheet, delimiter, layout, headerRow, decimal, currency } = reading;
  const facts = [
    sheet !== undefined && `the sheet ${quote(sheet)}`,
    delimiter && `cells separated by ${quote(delimiter)}`,
    headerRow && format !== "rows" && `headings in row ${headerRow}`,
    layout && `layout ${layout}`,
    decimal && `a decimal ${decimal}`,
    currency && `amounts in ${currency}`,
  ].filter(Boolean);
  const sources = Object.entries(reading.columns ?? {}).map(([field, heading]) => `${field} from ${quote(heading)}`);
  const ofBox = described(BOX_FIELDS).flatMap(([key]) => (boxes.some((box) => key in box) ? key : []));
  const ofPrize = described(PRIZE_FIELDS).flatMap(([key]) =>
    boxes.some(({ prizes }) => prizes.some((prize) => key in prize)) ? key : [],
  );
  const headings = ["box", "prize", ...ofPrize, ...ofBox];
  const rows = boxes.flatMap((box, i) =>
    box.prizes.map((prize, j) => [
      j > 0 ? "" : (box.name ?? `Box ${i + 1}`),
      prize.name ?? `Prize ${j + 1}`,
      ...ofPrize.map((key) => String(prize[key] ?? "")),
      ...ofBox.map((key) => (j > 0 ? "" : String(box[key] ?? ""))),
    ]),
  );
  return [
    inert(`Read as ${FORMATS[format]}${facts.length > 0 ? `, with ${facts.join(", ")}` : ""}.`),
    ...(sources.length > 0 ? [inert(`Columns: ${sources.join(", ")}.`)] : []),
    "",
    ...columns(
      [headings, ...rows],
      headings.map((_, k) => k >= 2),
    ),
    ...(contract ? ["", inert(`The current contract: ${JSON.stringify(contract)}`)] : []),
    ...Object.entries(others).map(([key, value]) => inert(`${key}: ${JSON.stringify(value)}`)),
  ];
}
