import * as z from "zod";
import { emit } from "../base/budget.ts";
import { instanceSchema } from "../input/document/schema.ts";
import { BOX_FIELDS, type Description, described, PRIZE_FIELDS } from "../input/fields/instance.ts";
import type { Field } from "../input/fields/table.ts";
import { isName } from "../input/fields/table.ts";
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
function cellsOf(given: [field: string, text: string | number | undefined, isNumber: boolean][]): {
  cells: object;
  exact: string[];
} {
  const cells = given.map(([field, text, isNumber]) => [field, isNumber ? (quantityOf(text) ?? text) : text]);
  const exact = given.flatMap(([field, text, isNumber]) =>
    isNumber && text !== undefined && isRoundedAsDouble(text) ? `${field}=${text}` : [],
  );
  return { cells: Object.fromEntries(cells), exact };
}

function tableOf({ instance }: ReadResult): Table {
  const numbersOf = (record: object, fields: Record<string, Description>): Parameters<typeof cellsOf>[0] =>
    described(fields).map(([key, { usual }]) => [key, Reflect.get(record, key) ?? usual, true]);
  const common = commonTexts(instanceOf(instance, {}), false);
  const rows = instance.boxes.flatMap((box, i) =>
    box.prizes.map((prize, j) => {
      const once = Object.entries(onRow(common, i + j === 0)) as [Field, string][];
      const { cells, exact } = cellsOf([
        ...numbersOf(box, BOX_FIELDS),
        ...numbersOf(prize, PRIZE_FIELDS),
        ...once.map(([field, text]): [string, string, boolean] => [field, text, !isName(field)]),
      ]);
      const unnamed = [...(box.name === undefined ? ["box="] : []), ...(prize.name === undefined ? ["prize="] : [])];
      const exactly = [...unnamed, ...exact].join(" ") || undefined;
      return {
        ...cells,
        box: box.name ?? `Box ${i + 1}`,
        prize: prize.name ?? `Prize ${j + 1}`,
        boxKey: i + 1,
        exactly,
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
