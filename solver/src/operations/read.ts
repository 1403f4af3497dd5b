import * as z from "zod";
import { emit } from "../base/budget.ts";
import { instanceSchema } from "../input/document/schema.ts";
import { BOX_FIELDS, byField, PRIZE_FIELDS } from "../input/fields/instance.ts";
import { type Field, isName } from "../input/fields/table.ts";
import { readingSchema } from "../input/findings/how-read.ts";
import { instanceOf } from "../input/instance.ts";
import { readingOptions } from "../input/options/reading.ts";
import { isRoundedAsDouble, quantityOf } from "../output/columns.ts";
import { commonTexts, onRow } from "../output/csv.ts";
import { toDocument } from "../output/document.ts";
import type { Table } from "../output/table.ts";
import { noticed, noticeFields } from "../results/notices.ts";
import { type Operation, running } from "./call.ts";

const resultSchema = z.object({ instance: instanceSchema, reading: readingSchema, ...noticeFields });

export type ReadResult = z.infer<typeof resultSchema>;

/** Plain decimals, and default names. The cell `exactly` has what those stand for, so that the table reads back. */
function tableOf({ instance }: ReadResult): Table {
  const common = commonTexts(instanceOf(instance, {}), false);
  const rows = instance.boxes.flatMap((box, i) =>
    box.prizes.map((prize, j) => {
      const given = {
        ...byField(BOX_FIELDS, (key, { usual }) => box[key] ?? usual),
        ...byField(PRIZE_FIELDS, (key, { usual }) => prize[key] ?? usual),
        ...onRow(common, i + j === 0),
      };
      const numbers = Object.entries(given).filter(([field]) => !isName(field as Field));
      const unnamed = [...(box.name === undefined ? ["box="] : []), ...(prize.name === undefined ? ["prize="] : [])];
      const exact = numbers.flatMap(([field, text]) => (isRoundedAsDouble(text) ? `${field}=${text}` : []));
      return {
        ...given,
        ...Object.fromEntries(numbers.map(([field, text]) => [field, quantityOf(text) ?? text])),
        box: box.name ?? `Box ${i + 1}`,
        prize: prize.name ?? `Prize ${j + 1}`,
        boxKey: i + 1,
        exactly: [...unnamed, ...exact].join(" ") || undefined,
      };
    }),
  );
  const more = [...Object.keys(common), "boxKey", ...(rows.some(({ exactly }) => exactly) ? ["exactly"] : [])];
  return {
    rows,
    columns: ["box", ...Object.keys(BOX_FIELDS), "prize", ...Object.keys(PRIZE_FIELDS), ...more],
    overall: [],
    forReadingBack: ["boxKey", "exactly"],
  };
}

/** The library's `readInstance` returns the checked instance itself, which `toDocument` turns into this one. */
export const readOperation: Operation<ReadResult> = {
  name: "read",
  designs: false,
  summary: "Show what was understood",
  description: "The instance as it was read, in JSON with exact numbers, and how it was read.",
  options: readingOptions,
  example: { layout: "prizes" },
  result: resultSchema,
  table: tableOf,
  run: running(readingOptions, (instance) => {
    const document = toDocument(instance);
    for (const box of document.boxes) emit(JSON.stringify(box).length);
    return { instance: document, reading: instance.reading, ...noticed(...instance.notices) };
  }),
};
