// A request's instance and options, taken out of whatever the client wrapped them in.
import { grouped, inputError, shorten } from "exploration-contracts/internal/server";
import type { Context } from "hono";
import { BODY_BYTES } from "./limits.ts";
import { Refusal } from "./problem.ts";

type Bytes = Uint8Array<ArrayBuffer>;
type Fields = [name: string, value: string][];

const OTHER_CODINGS = /\b(br|zstd|deflate|compress)\b/i;
/** As with tables and JSON, the content decides. No table has such a second line. */
const FORM_START = /^--([ -~]{1,70})\r\ncontent-(disposition|type):/i;

/** One buffer grows, since a list of very many small chunks would take far more memory than their bytes. */
async function collect(stream: ReadableStream<Bytes> | null, what: string): Promise<Bytes> {
  let [bytes, size] = [new Uint8Array(0), 0];
  const reader = stream?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    const end = size + next.value.length;
    if (end > BODY_BYTES) throw tooLarge(what);
    if (end > bytes.length) {
      const grown = new Uint8Array(Math.min(BODY_BYTES, Math.max(end, 2 * size)));
      grown.set(bytes);
      bytes = grown;
    }
    bytes.set(next.value, size);
    size = end;
  }
  return bytes.subarray(0, size);
}

function tooLarge(what: string): Refusal {
  const advice = "The command line, exploration-contracts, has no such limit.";
  return new Refusal(413, `${what} is larger than ${grouped(BODY_BYTES)} bytes. ${advice}`);
}

/** A stream may inflate each piece of its input at once, and a piece can grow a thousandfold. */
function inPieces(bytes: Bytes): ReadableStream<Bytes> {
  let at = 0;
  return new ReadableStream({
    pull(controller: ReadableStreamDefaultController<Bytes>): void {
      if (at < bytes.length) controller.enqueue(bytes.subarray(at, at + 2048));
      else controller.close();
      at += 2048;
    },
  });
}

async function inflated(bytes: Bytes): Promise<Bytes> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return await collect(inPieces(bytes).pipeThrough(new DecompressionStream("gzip")), "Inflated, the body");
  } catch (error) {
    throw error instanceof Refusal ? error : inputError("unreadable", "The gzip data is damaged or cut short.");
  }
}

/** A form's one file is the instance, and its other fields are options. Without a file, the field `file` is. */
async function readForm(bytes: Bytes, boundary: string): Promise<{ body: Bytes | string; fields: Fields }> {
  const headers = { "Content-Type": `multipart/form-data; boundary="${boundary}"` };
  const form = await new Response(bytes, { headers }).formData().catch(() => {
    throw inputError("unreadable", "The multipart form is damaged or cut short.");
  });
  const [bodies, fields]: [(File | string)[], Fields] = [[], []];
  form.forEach((value, name) => {
    if (typeof value === "string" && name !== "file") fields.push([name, value]);
    else bodies.push(value);
  });
  if (bodies.length !== 1) {
    const found = bodies.length > 1 ? `has ${bodies.length} files` : "has no file";
    throw inputError("unreadable", `The form ${found}. Send one, as with curl -F file=@fees.csv.`);
  }
  const [body] = bodies;
  return { body: typeof body === "string" ? body : await inflated(new Uint8Array(await body.arrayBuffer())), fields };
}

export async function readRequest(c: Context): Promise<{ body: Bytes | string; options: Record<string, string> }> {
  const coding = OTHER_CODINGS.exec(c.req.header("Content-Encoding") ?? "")?.[0];
  if (coding) {
    throw new Refusal(415, `A body compressed with ${coding} cannot be read. Send it plain, or use gzip.`, {
      "Accept-Encoding": "gzip",
    });
  }
  if (Number(c.req.header("Content-Length")) > BODY_BYTES) throw tooLarge("The body");
  const bytes = await inflated(await collect(c.req.raw.body, "The body"));
  const boundary = FORM_START.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
  const { body, fields } = boundary ? await readForm(bytes, boundary) : { body: bytes, fields: [] };

  const options = new Map<string, string>();
  for (const [name, value] of [...new URL(c.req.url).searchParams, ...fields]) {
    if (options.has(name)) throw inputError("invalid", "It is given twice.", { parameter: shorten(name) });
    options.set(name, value);
  }
  return { body, options: Object.fromEntries(options) };
}
