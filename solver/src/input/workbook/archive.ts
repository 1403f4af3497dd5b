// An .xlsx file is a ZIP archive of XML parts. The libraries for whole workbooks are asynchronous or too large for the
// Worker, and none limits what it inflates. So fflate inflates, saxen parses, and this folder knows what the parts mean.
import { Unzip, UnzipInflate } from "fflate/browser";
import { Parser } from "saxen";
import { limitsInForce, spend } from "../../budget.ts";
import { grouped, type InputError, inputError } from "../../errors.ts";

/** The archive is fed in pieces of this size, so that none inflates to more than a few megabytes. */
const PIECE = 2048;
/** Real parts shrink tenfold or so. One may inflate to this many times the file, or to the second figure if that is more. */
const [MOST_RATIO, ALWAYS_ALLOWED, LONGEST_TEXT] = [200, 8e6, 5e8];
/** Units of work for each byte of the archive that is scanned, and for each that is inflated and parsed. */
const WORK = { scanned: 4, inflated: 28, perFile: 2000 };

export function damaged(): InputError {
  return inputError(
    "unreadable",
    "The workbook is damaged or cut short. Open it and save it again, or save it as CSV.",
  );
}

/** The text of one part, if there is one of that name. With `head`, only about so many characters of it. */
export function partOf(archive: Uint8Array, name: string, head?: number): string | undefined {
  const most = Math.min(
    limitsInForce().memory / 2,
    LONGEST_TEXT,
    Math.max(ALWAYS_ALLOWED, MOST_RATIO * archive.length),
  );
  const tooLarge = (): InputError =>
    inputError(
      "limit",
      `A part of the workbook inflates to more than the limit of ${grouped(most)} bytes. Save the table alone, as CSV.`,
    );
  const decoder = new TextDecoder();
  let [text, size, isFound, isWhole] = ["", 0, false, false];
  const unzip = new Unzip((file) => {
    spend(WORK.perFile);
    if (isFound || file.name.replaceAll("\\", "/").toLowerCase() !== name.toLowerCase()) return;
    isFound = true;
    if (!head && (file.originalSize ?? 0) > most) throw tooLarge();
    file.ondata = (error, bytes, isLast) => {
      if (error) throw error;
      size += bytes.length;
      if (size > most) throw tooLarge();
      spend(WORK.inflated * bytes.length);
      text += decoder.decode(bytes, { stream: !isLast });
      isWhole = isLast || (head !== undefined && size >= head);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length && !isWhole; at += PIECE) {
    spend(WORK.scanned * PIECE);
    try {
      unzip.push(archive.subarray(at, at + PIECE), at + PIECE >= archive.length);
    } catch (error) {
      // fflate numbers its own errors. The others are the budget's.
      throw error instanceof TypeError || error instanceof RangeError || "code" in (error as Error) ? damaged() : error;
    }
  }
  if (isFound && !isWhole) throw damaged();
  return isFound ? text : undefined;
}

export interface Listener {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** Tags and attributes come without their prefixes, which differ between programs. `isHead` allows an abrupt end. */
export function parseXml(xml: string, listener: Listener, isHead = false): void {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  new Parser()
    .on("openTag", (name, attributes, decode) =>
      listener.open?.(local(name), (wanted) => {
        const all = attributes() || {};
        const value =
          all[wanted] ?? (wanted === "id" ? Object.entries(all).find(([key]) => local(key) === "id")?.[1] : undefined);
        return value === undefined ? undefined : decode(value);
      }),
    )
    .on("closeTag", (name) => listener.close?.(local(name)))
    .on("text", (text, decode) => listener.text?.(decode(text)))
    .on("cdata", (text) => listener.text?.(text))
    .on("error", () => {
      if (!isHead) throw damaged();
    })
    .parse(xml);
}
