// The XML of one part, parsed as it is inflated, so that the whole of it is never in memory.
import { decode, Parser } from "saxen";
import { spend } from "../../base/budget.ts";
import { grouped } from "../../base/errors.ts";
import type { Archive } from "./archive.ts";
import { damaged, pastLimit } from "./faults.ts";

const WORK = { perPart: 8000, perByte: 10, perTag: 120, perAttribute: 160, perEntity: 150, perByteAgain: 3 };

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

/** Thrown to stop inflating, once the beginning of a part has been read. */
const ENOUGH = Symbol();

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** saxen cuts the code of a numeric entity to 16 bits, so it is not given those. */
function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#x([\da-f]+)|#(\d+)|\w+);/gi, (entity, hexadecimal, decimal) => {
    spend(WORK.perEntity);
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
    if (!all) {
      all = attributes();
      spend(WORK.perAttribute * Object.keys(all).length);
    }
    const value = all[name === "id" ? (Object.keys(all).find((key) => withoutPrefix(key) === name) ?? name) : name];
    return value && withoutEntities(value);
  };
}

/** A parser that calls the listener, and calls `onTag` at every tag, also within an extension. */
function parserFor(listener: Listener, onTag: () => void): Parser {
  const path: string[] = [];
  let extensions = 0;
  const onText = (text: string): void => {
    if (extensions === 0) listener.text?.(text, path.at(-1));
  };
  return new Parser()
    .on("openTag", (name, attributes) => {
      spend(WORK.perTag);
      onTag();
      const tag = withoutPrefix(name);
      if (EXTENSIONS.has(tag)) extensions++;
      if (extensions === 0) listener.open?.(tag, attributeOf(attributes), path.at(-1));
      if (path.push(tag) > MOST_DEPTH) throw pastLimit(`The workbook's XML is nested more than ${MOST_DEPTH} deep.`);
    })
    .on("closeTag", () => {
      onTag();
      const tag = path.pop() ?? "";
      if (extensions === 0) listener.close?.(tag);
      if (EXTENSIONS.has(tag)) extensions--;
    })
    .on("text", (text) => onText(withoutEntities(text)))
    .on("cdata", onText)
    .on("error", () => {
      throw damaged();
    });
}

/** With `head`, only about so many bytes of the part are read. */
export function parsePart(archive: Archive, part: string, listener: Listener, head?: number): void {
  spend(WORK.perPart);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let size = 0;
  let stretch = 0;
  let waiting = "";
  const parser = parserFor(listener, () => {
    stretch = 0;
  });
  const take = (piece: Uint8Array): void => {
    // The parser goes again over what it could not finish.
    spend(WORK.perByte * piece.length + WORK.perByteAgain * stretch);
    decoder ??= decoderFor(piece);
    const text = decoder.decode(piece, { stream: true });
    stretch += text.length;
    if (stretch > LONGEST_STRETCH)
      throw pastLimit(`The workbook has a text or a tag of more than ${grouped(LONGEST_STRETCH)} characters.`);
    // saxen would end a tag at a ">" in an attribute whose closing quote has not come yet, so it gets whole tags only.
    const cut = text.lastIndexOf("<");
    if (cut >= 0) parser.write(waiting + text.slice(0, cut));
    waiting = cut >= 0 ? text.slice(cut) : waiting + text;
    size += piece.length;
    if (head !== undefined && size >= head) throw ENOUGH;
  };
  try {
    archive.read(part, take, head !== undefined);
  } catch (error) {
    if (error === ENOUGH) return;
    throw error;
  }
  // An empty part says nothing, which is no fault.
  if (size > 0) parser.write(waiting).end();
}

/** A copy of a text that was cut from a part. The text itself would keep all of its piece of XML in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
