// A number in an option is read as those of the table are. Beside decimal commas, 30.000 is thirty thousand.
import type * as z from "zod";
import type { Notice } from "../base/errors.ts";
import { InputError, quote } from "../base/errors.ts";
import { takenFirst } from "./findings/findings.ts";
import type { HowRead } from "./findings/how-read.ts";
import { readOptions } from "./options/kinds.ts";
import type { Reading } from "./options/reading.ts";

const OF_AMOUNTS = [
  "successValue",
  "baseline",
  "refuseBelow",
  "agentMinimum",
  "retainer",
  "maximum",
  "tiers",
  "values",
  "contract",
  "proposed",
  "unit",
];
const GROUPED = /(?<![\d./])[1-9]\d{0,2}(\.\d{3})+(?![\d%/.])/g;

/**
 * Checks the options and reads the input. If the table turns out to have decimal commas, and an option has a point that
 * would then separate thousands, that is a doubt, and the input is read again.
 */
export function readWith<
  Schema extends z.ZodObject & z.ZodType<Reading>,
  Read extends { reading: Pick<HowRead, "decimal"> },
>(
  schema: Schema,
  given: object,
  read: (options: z.output<Schema>, notices: Notice[]) => Read,
): { read: Read; options: z.output<Schema> } {
  const options = readOptions(schema, given as z.input<Schema>);
  const first = read(options, []);
  const doubts = OF_AMOUNTS.flatMap((parameter) => {
    const text: unknown = Reflect.get(given, parameter);
    const [number] =
      (first.reading.decimal === "comma" && typeof text === "string" && !text.includes("{") && text.match(GROUPED)) ||
      [];
    if (!number) return [];
    const remedies = [(each: string): string => each.replaceAll(".", ""), (each: string): string => `${each}0`].map(
      (change) => ({
        label: `It is ${Number(change(number))}`,
        options: { [parameter]: String(text).replace(GROUPED, change) },
      }),
    );
    const detail = `${quote(number)} is ambiguous: the table separates thousands with a point, and an option usually has a decimal one.`;
    return { code: "thousands-in-option" as const, parameter, detail, remedies };
  });
  if (doubts.length === 0) return { read: first, options };
  const open = options.accept?.includes("thousands-in-option") ? [] : doubts;
  if (options.strict !== false && open.length > 0)
    throw new InputError(
      "invalid",
      open.map((doubt) => ({ pointer: "", ...doubt })),
    );
  const mended = readOptions(schema, Object.assign({}, given, ...doubts.map(({ remedies }) => remedies[0].options)));
  const notices = open.map((doubt) => ({ ...doubt, detail: `${doubt.detail} ${takenFirst(doubt.remedies[0].label)}` }));
  return { read: read(mended, notices), options: mended };
}
