// A request's instance and options, taken out of whatever the client wrapped them in.
import { getMultipartBoundary, parseMultipart } from "@remix-run/multipart-parser";
import { grouped, quote, shorten, spend, withEarlier } from "exploration-contracts/internal/server";
import type { Context } from "hono";
import { withoutGzip } from "./body.ts";
import { BODY_BYTES, MOST_OPTIONS, OPTION_LENGTH } from "./limits.ts";
import { Refusal } from "./problem.ts";

const WORK = { perByte: 6, perHeaderByte: 30 };

type FormField = [name: string, value: string];

interface Part {
  name?: string;
  filename?: string;
  bytes: Uint8Array;
}

/** workerd's own `formData()` refuses the unquoted names that .NET sends. */
function partsOf(form: Uint8Array, boundary: string): Part[] {
  try {
    const parts = parseMultipart(form, { boundary, maxFileSize: BODY_BYTES, maxParts: 2 * MOST_OPTIONS });
    return Array.from(parts, ({ name, filename, bytes }) => ({ name, filename, bytes }));
  } catch {
    const causes = `is cut short or damaged, has more than ${MOST_OPTIONS} options, or names its file in another encoding than UTF-8`;
    throw new Refusal("damaged-form", `The multipart form ${causes}. The file may also be sent alone, as the body.`);
  }
}

/** A form's one file is the instance, and its other fields are options. Without a file, the field `file` is. */
function fromForm(form: Uint8Array, boundary: string): { body: Uint8Array; fields: FormField[] } {
  spend(WORK.perByte * form.length);
  const parts = partsOf(form, boundary);
  spend(WORK.perHeaderByte * parts.reduce((rest, { bytes }) => rest - bytes.length, form.length));
  const files = parts.filter(({ name, filename }) => filename !== undefined || name === "file");
  if (files.length !== 1) {
    const found = files.length > 1 ? `has ${files.length} files` : "has no file";
    throw new Refusal("form-without-one-file", `The form ${found}. Send one, as with curl -F file=@fees.csv.`);
  }
  const decoder = new TextDecoder();
  const fields = parts
    .filter((part) => part !== files[0])
    .map(({ name = "", bytes }): FormField => [name, decoder.decode(bytes)]);
  return { body: withoutGzip(files[0].bytes), fields };
}

export function optionsOf(fields: FormField[]): Record<string, string> {
  if (fields.length > MOST_OPTIONS)
    throw new Refusal("options-too-large", `A request has at most ${MOST_OPTIONS} options.`);
  const options = new Map<string, string>();
  for (const [name, given] of fields) {
    const value = withEarlier(shorten(name), options.get(name), given);
    // A contract may list a payment for every prize. It is read, and counted, as an instance is.
    if (name !== "contract" && value.length > OPTION_LENGTH) {
      const detail = `The option ${quote(name)} is longer than ${grouped(OPTION_LENGTH)} characters.`;
      throw new Refusal("options-too-large", detail);
    }
    options.set(name, value);
  }
  return Object.fromEntries(options);
}

/** This is work like any other, so it is to run under the request's budget. */
export function unwrap(c: Context, received: Uint8Array): { body: Uint8Array; options: Record<string, string> } {
  const bytes = withoutGzip(received);
  const boundary = getMultipartBoundary(c.req.header("Content-Type") ?? "");
  const { body, fields } = boundary ? fromForm(bytes, boundary) : { body: bytes, fields: [] };
  return { body, options: optionsOf([...new URL(c.req.url).searchParams, ...fields]) };
}
