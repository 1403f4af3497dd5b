// An .xlsx file is a ZIP archive of XML parts. The libraries for whole workbooks are asynchronous or too large for the
// Worker, and none limits what it inflates. So pako inflates, saxen parses, and this folder knows what the parts mean.
import { limitsInForce, spend } from "../../base/budget.ts";
import { grouped, inputError } from "../../base/errors.ts";
import { damaged, type Kept, pastLimit } from "./faults.ts";
import { inflate, PIECE } from "./inflate.ts";

/** A byte of a part pays for parsing its XML too, and for all that is made of that but the cells. */
const WORK = { perEntry: 1000, perDirectoryByte: 10, perPart: 8000, perByte: 24 };
const BYTES_PER_ENTRY = 150;

/** Real parts shrink tenfold or so. One may inflate to this many times the file, or to the second figure if that is more. */
const MOST_RATIO = 200;
const ALWAYS_ALLOWED = 8e6;

/** The first four bytes of each kind of record. The offsets within them are in section 4.3 of PKWARE's APPNOTE. */
const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
/** A size or offset with this value stands in the entry's ZIP64 field instead. */
const ELSEWHERE = 0xffffffff;

/** Thrown to stop inflating, once the beginning of a part has been read. */
const ENOUGH = Symbol();

interface ZipEntry {
  isEncrypted: boolean;
  method: number;
  size: number;
  packedSize: number;
  offset: number;
}

export function isArchive(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, k) => bytes[k] === byte);
}

/** Names are compared without case. Some programs write backslashes, a leading slash or escapes such as %20. */
function keyOf(name: string): string {
  const plain = name.replaceAll("\\", "/").replace(/^\//, "");
  try {
    return decodeURIComponent(plain).toLowerCase();
  } catch {
    return plain.toLowerCase();
  }
}

/** The files that the central directory lists. Only it can tell them from those of an archive within the archive. */
export class Archive {
  readonly #bytes: Uint8Array;
  readonly #entries = new Map<string, ZipEntry>();

  constructor(bytes: Uint8Array, kept: Kept) {
    this.#bytes = bytes;
    const decoder = new TextDecoder();
    let at = this.#directoryOffset();
    while (this.#number(at, 4) === SIGNATURE.entry) {
      const extraStart = at + 46 + this.#number(at + 28, 2);
      const extraEnd = extraStart + this.#number(at + 30, 2);
      spend(WORK.perEntry + WORK.perDirectoryByte * (extraEnd - at));
      const name = keyOf(decoder.decode(bytes.subarray(at + 46, extraStart)));
      kept.add(BYTES_PER_ENTRY, name);
      this.#entries.set(name, this.#entryAt(at, extraStart, extraEnd));
      at = extraEnd + this.#number(at + 32, 2);
    }
  }

  /** The unsigned little-endian number at a place. */
  #number(at: number, length: number): number {
    if (!(at >= 0 && at + length <= this.#bytes.length)) throw damaged();
    let value = 0;
    for (let k = length - 1; k >= 0; k--) value = 256 * value + this.#bytes[at + k];
    return value;
  }

  /** The record that ends the archive has 22 bytes, and may be followed by a comment of up to 65,535. */
  #directoryOffset(): number {
    const last = this.#bytes.length - 22;
    for (let end = last; end >= Math.max(20, last - 65_535); end--) {
      if (this.#number(end, 4) !== SIGNATURE.end) continue;
      const isZip64 = this.#number(end - 20, 4) === SIGNATURE.locator64;
      const offset = isZip64 ? this.#number(this.#number(end - 12, 8) + 48, 8) : this.#number(end + 16, 4);
      if (offset < end && this.#number(offset, 4) === SIGNATURE.entry) return offset;
    }
    throw damaged();
  }

  #entryAt(at: number, extraStart: number, extraEnd: number): ZipEntry {
    // Each extra field has an identifier and a length. ZIP64's is 1, and lists the numbers that did not fit, in order.
    let field = extraStart;
    while (field + 4 <= extraEnd && this.#number(field, 2) !== 1) field += 4 + this.#number(field + 2, 2);
    let moved = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((place) => {
      const value = this.#number(at + place, 4);
      return value === ELSEWHERE ? this.#number(field + 4 + 8 * moved++, 8) : value;
    });
    const isEncrypted = this.#number(at + 8, 2) % 2 === 1;
    return { isEncrypted, method: this.#number(at + 10, 2), size, packedSize, offset };
  }

  has(name: string): boolean {
    return this.#entries.has(keyOf(name));
  }

  #packed({ isEncrypted, method, packedSize, offset }: ZipEntry): Uint8Array {
    if (isEncrypted || !Object.values(METHOD).includes(method)) {
      const cause = isEncrypted ? "has a password" : "is compressed in a way that .xlsx does not allow";
      throw inputError("unsupported-archive", `This archive ${cause}. Send the workbook as its program saved it.`);
    }
    const start = offset + 30 + this.#number(offset + 26, 2) + this.#number(offset + 28, 2);
    if (this.#number(offset, 4) !== SIGNATURE.local || start + packedSize > this.#bytes.length) throw damaged();
    return this.#bytes.subarray(start, start + packedSize);
  }

  /** Gives `take` the bytes of one file, piece by piece, and tells whether that was all. It stops after `head` bytes. */
  read(name: string, take: (piece: Uint8Array) => void, head?: number): boolean {
    const entry = this.#entries.get(keyOf(name));
    if (!entry) throw damaged();
    spend(WORK.perPart);
    const packed = this.#packed(entry);
    const most = Math.min(limitsInForce().memory / 2, Math.max(ALWAYS_ALLOWED, MOST_RATIO * this.#bytes.length));
    const check = (size: number): void => {
      if (size > most) throw pastLimit(`A part of the workbook inflates to more than ${grouped(most)} bytes.`);
    };
    if (head === undefined) check(entry.size);
    // The directory may understate the size.
    let size = 0;
    const takeChecked = (piece: Uint8Array): void => {
      size += piece.length;
      check(size);
      spend(WORK.perByte * piece.length);
      take(piece);
      if (head !== undefined && size >= head) throw ENOUGH;
    };
    try {
      if (entry.method === METHOD.stored) {
        for (let at = 0; at < packed.length; at += PIECE) takeChecked(packed.subarray(at, at + PIECE));
      } else if (!inflate(packed, "raw", takeChecked)) throw damaged();
      return true;
    } catch (error) {
      if (error === ENOUGH) return false;
      throw error;
    }
  }
}
