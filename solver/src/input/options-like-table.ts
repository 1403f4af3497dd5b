// A number in an option is read as those of the table are. Beside decimal commas, 30.000 is thirty thousand.
import type * as z from "zod";
import { type Notice, quote } from "../base/errors.ts";
import { Findings } from "./findings/findings.ts";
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

const asThousands = (number: string): string => number.replaceAll(".", "");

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
  if (first.reading.decimal !== "comma") return { read: first, options };
  const findings = new Findings(options);
  const meant: Record<string, string> = {};
  for (const parameter of OF_AMOUNTS) {
    const text: unknown = Reflect.get(given, parameter);
    const number = typeof text === "string" && !text.includes("{") && text.match(GROUPED)?.[0];
    if (!number) continue;
    meant[parameter] = text.replace(GROUPED, asThousands);
    const finding = `${quote(number)} is ambiguous: the table separates thousands with a point, and an option usually has a decimal one.`;
    findings.doubt("thousands-in-option", { parameter }, finding, [
      [`It is ${Number(asThousands(number))}`, { [parameter]: meant[parameter] }],
      [`It is ${Number(number)}`, { [parameter]: text.replace(GROUPED, (decimal) => `${decimal}0`) }],
    ]);
  }
  findings.refuseDoubts();
  if (Object.keys(meant).length === 0) return { read: first, options };
  const mended = readOptions(schema, { ...given, ...meant } as z.input<Schema>);
  return { read: read(mended, findings.notices), options: mended };
}
