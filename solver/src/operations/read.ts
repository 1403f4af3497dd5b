import * as z from "zod";
import { emit } from "../base/budget.ts";
import { instanceSchema } from "../input/document/schema.ts";
import { BOX_FIELDS, byField, type Description, PRIZE_FIELDS } from "../input/fields/instance.ts";
import { readingSchema } from "../input/findings/how-read.ts";
import { readingOptions } from "../input/options/reading.ts";
import { doubleOf } from "../output/columns.ts";
import { toDocument } from "../output/document.ts";
import type { Table } from "../output/table.ts";
import { noticed, noticeFields } from "../results/notices.ts";
import { type Operation, running } from "./call.ts";

const resultSchema = z.object({ instance: instanceSchema, reading: readingSchema, ...noticeFields });

export type ReadResult = z.infer<typeof resultSchema>;

function tableOf({ instance }: ReadResult): Table {
  const numbersOf = (record: object, fields: Record<string, Description>): object =>
    byField(fields, (key, { usual }) => doubleOf(Reflect.get(record, key) ?? usual));
  return {
    rows: instance.boxes.flatMap((box, i) => {
      const ofBox = { box: box.name ?? `Box ${i + 1}`, ...numbersOf(box, BOX_FIELDS) };
      return box.prizes.map((prize, j) => ({
        ...ofBox,
        prize: prize.name ?? `Prize ${j + 1}`,
        ...numbersOf(prize, PRIZE_FIELDS),
      }));
    }),
    columns: ["box", ...Object.keys(BOX_FIELDS), "prize", ...Object.keys(PRIZE_FIELDS)],
    overall: [],
  };
}

/** The library's `readInstance` returns the checked instance itself, which `toDocument` turns into this one. */
export const readOperation: Operation<ReadResult> = {
  name: "read",
  designs: false,
  summary: "Show what was understood",
  description: "The instance as it was read, in JSON with exact numbers, and how it was read.",
  options: readingOptions,
  example: { strict: "true" },
  result: resultSchema,
  table: tableOf,
  run: running(readingOptions, (instance) => {
    const document = toDocument(instance);
    for (const box of document.boxes) emit(JSON.stringify(box).length);
    return { instance: document, reading: instance.reading, ...noticed(...instance.notices) };
  }),
};
