// The text of cells. A text is plain, or a list of runs that each have their own font.
import { grouped } from "../../base/errors.ts";
import type { Style } from "../table/cells.ts";
import type { Archive } from "./archive.ts";
import { type Kept, pastLimit } from "./faults.ts";
import { isOn } from "./styles.ts";
import { type Attribute, detached, parseOptionalPart } from "./xml.ts";

const BYTES = { perString: 40, perShown: 100 };

/** Excel allows no more characters in a cell. */
const LONGEST_TEXT = 32_767;
const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** A number, an early letter or a sign, perhaps in brackets or in a list. */
const FOOTNOTE = /^[([]?(\d+|[a-j]|[ivx]+|[*†‡§]+|note ?\d+)(, ?\w{1,2})*[)\]]?$/i;
/** Raised digits that may be no footnote, after a "^": a power of ten, a square or cube of a length, or cents. */
const NO_FOOTNOTE = /(?<![\p{L}\d.,])10\^\d+$|(?<!\p{L})([ck]?m|ft)\^[23]$|\d\.?\^\d\d$/u;

interface TextRun {
  text: string;
  /** A run without a font of its own has the cell's. */
  isStruck?: boolean;
  isRaised?: boolean;
}

type ShownText = { text: string } & Pick<Style, "isStruck" | "leftOut">;

/** A plain text, or what its runs show in an ordinary cell and in one that is struck out. A blank text is "". */
export type StoredText = string | [ordinary: ShownText, struck: ShownText];

/** A character that XML cannot hold is written like _x000D_. */
export function unescaped(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function checkTextLength(length: number): void {
  if (length > LONGEST_TEXT) throw pastLimit(`A cell has more than ${grouped(LONGEST_TEXT)} characters.`);
}

/** Gathers one text after another, from the tags within an `si` or a `c`. */
export class TextReader {
  #runs: TextRun[] = [];
  #length = 0;
  /** A phonetic guide has a text too, which is no part of the cell's. */
  #isGuide = false;

  open(tag: string, attribute: Attribute, parent: string | undefined): void {
    if (tag === "r" || (tag === "t" && parent !== "r")) checkTextLength(this.#runs.push({ text: "" }));
    if (tag === "t") this.#isGuide = parent === "rPh";
    const run = this.#runs.at(-1);
    if (!run) return;
    if (tag === "rPr") run.isStruck = false;
    if (tag === "strike") run.isStruck = isOn(attribute);
    if (tag === "vertAlign") run.isRaised = attribute("val") === "superscript";
  }

  add(text: string): void {
    const run = this.#runs.at(-1);
    if (!run || this.#isGuide) return;
    const plain = unescaped(text);
    this.#length += plain.length;
    checkTextLength(this.#length);
    run.text += plain;
  }

  /** The text since the last call, or nothing if there was none. */
  take(): StoredText | undefined {
    if (this.#runs.length === 0) return undefined;
    const runs = this.#runs.filter(({ text }) => text !== "");
    this.#runs = [];
    this.#length = 0;
    const whole = runs.map(({ text }) => text).join("");
    if (!/\S/.test(whole)) return "";
    const isPlain = runs.every(({ isStruck, isRaised }) => isStruck === undefined && !isRaised);
    return isPlain ? detached(whole) : [shownText(runs, false), shownText(runs, true)];
  }
}

export function sharedStringsOf(archive: Archive, part: string | undefined, kept: Kept): StoredText[] {
  const strings: StoredText[] = [];
  const reader = new TextReader();
  parseOptionalPart(archive, part, {
    open: (tag, attribute, parent) => reader.open(tag, attribute, parent),
    text(text, parent) {
      if (parent === "t") reader.add(text);
    },
    close(tag) {
      if (tag !== "si") return;
      const stored = reader.take() ?? "";
      if (typeof stored === "string") kept.add(BYTES.perString, stored);
      else for (const { text } of stored) kept.add(BYTES.perShown, text);
      strings.push(stored);
    },
  });
  return strings;
}

/** What a raised run adds to the text before it: nothing for a footnote, and never digits that could join a number. */
function raised(text: string, before: string): string {
  const mark = text.trim();
  if (mark.length < 20 && FOOTNOTE.test(mark) && !NO_FOOTNOTE.test(`${before}^${mark}`)) return "";
  return text.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
}

/** A text as a reader would take it: without what is struck out of it, and without the marks of footnotes. */
function shownText(runs: TextRun[], isCellStruck: boolean): ShownText {
  const visible = runs.filter(({ text }) => /\S/.test(text));
  // A text that is all struck out, or all raised, is kept whole.
  const isStruck = visible.every((run) => run.isStruck ?? isCellStruck);
  const isAllRaised = visible.every((run) => run.isRaised);
  const texts: string[] = [];
  let leftOut: Style["leftOut"];
  for (const run of runs) {
    const isDeleted = !isStruck && (run.isStruck ?? isCellStruck);
    const isMark = run.isRaised && !isAllRaised;
    const text = isDeleted ? "" : isMark ? raised(run.text, texts.at(-1)?.slice(-4) ?? "") : run.text;
    if (text !== "") texts.push(text);
    else if (/\S/.test(run.text)) leftOut = isDeleted ? "struck" : (leftOut ?? "superscript");
  }
  return { text: detached(leftOut ? texts.join("").trim() : texts.join("")), isStruck, leftOut };
}
