// The XML of one part, parsed as it is inflated, so that the whole of it is never in memory.
import { decode, Parser } from "saxen";
import { grouped } from "../../base/errors.ts";
import type { Archive } from "./archive.ts";
import { damaged, pastLimit } from "./faults.ts";

/** The format's own elements nest about ten deep. */
const MOST_DEPTH = 64;
/** Characters from one tag to the next. The longest cell fits, even if all of it is written as numeric entities. */
const LONGEST_STRETCH = 400_000;
/** These hold extensions, which a reader that does not know them must pass over (ECMA-376, part 3). */
const EXTENSIONS = new Set(["extLst", "Choice"]);

export type Attribute = (name: string) => string | undefined;

/** Tags come without their prefixes, which differ between programs. So does the attribute `id`. */
export interface Listener {
  open?(tag: string, attribute: Attribute, parent: string | undefined): void;
  close?(tag: string): void;
  text?(text: string, parent: string | undefined): void;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** saxen cuts the code of a numeric entity to 16 bits, so it is not given those. */
function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#x([\da-f]+)|#(\d+)|\w+);/gi, (entity, hexadecimal, decimal) => {
    const code = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
    return code <= 0x10ffff ? String.fromCodePoint(code) : decode(entity);
  });
}

/** UTF-16 is known by its byte-order mark, or by the zero half of its first character. */
export function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : undefined;
}

/** Any encoding but UTF-16 is known by its declaration (XML 1.0, appendix F). */
function decoderFor(start: Uint8Array): InstanceType<typeof TextDecoder> {
  const wide = wideEncodingOf(start);
  if (wide) return new TextDecoder(wide);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...start.subarray(0, 80)))?.[1];
  try {
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    return new TextDecoder(/^utf/i.test(declared ?? "") ? undefined : declared);
  } catch {
    throw damaged();
  }
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function attributeOf(attributes: () => Record<string, string>): Attribute {
  let all: Record<string, string> | undefined;
  return (name) => {
    all ??= attributes();
    const value = all[name === "id" ? (Object.keys(all).find((key) => withoutPrefix(key) === name) ?? name) : name];
    return value && withoutEntities(value);
  };
}

/** With `head`, only about so many bytes of the part are read. */
export function parsePart(archive: Archive, part: string, listener: Listener, head?: number): void {
  const path: string[] = [];
  let extensions = 0;
  let stretch = 0;
  const onText = (text: string): void => {
    if (extensions === 0) listener.text?.(text, path.at(-1));
  };
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      stretch = 0;
      const tag = withoutPrefix(name);
      if (EXTENSIONS.has(tag)) extensions++;
      if (extensions === 0) listener.open?.(tag, attributeOf(attributes), path.at(-1));
      if (path.push(tag) > MOST_DEPTH) throw pastLimit(`The workbook's XML is nested more than ${MOST_DEPTH} deep.`);
    })
    .on("closeTag", () => {
      stretch = 0;
      const tag = path.pop() ?? "";
      if (extensions === 0) listener.close?.(tag);
      if (EXTENSIONS.has(tag)) extensions--;
    })
    .on("text", (text) => onText(withoutEntities(text)))
    .on("cdata", onText)
    .on("error", () => {
      throw damaged();
    });

  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let waiting = "";
  const take = (piece: Uint8Array): void => {
    decoder ??= decoderFor(piece);
    const text = decoder.decode(piece, { stream: true });
    stretch += text.length;
    if (stretch > LONGEST_STRETCH)
      throw pastLimit(`The workbook has a text or a tag of more than ${grouped(LONGEST_STRETCH)} characters.`);
    // saxen would end a tag at a ">" in an attribute whose closing quote has not come yet, so it gets whole tags only.
    const cut = text.lastIndexOf("<");
    if (cut >= 0) parser.write(waiting + text.slice(0, cut));
    waiting = cut >= 0 ? text.slice(cut) : waiting + text;
  };
  // An empty part says nothing, which is no fault.
  if (archive.read(part, take, head) && decoder) parser.write(waiting).end();
}

/** A program may list a part that it had no need to write. */
export function parseOptionalPart(archive: Archive, part: string | undefined, listener: Listener): void {
  if (part !== undefined && archive.has(part)) parsePart(archive, part, listener);
}

/** A copy of a text that was cut from a part. The text itself would keep all of its piece of XML in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
