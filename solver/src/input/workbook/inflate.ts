// Deflate, for the parts of a workbook and for a gzipped request. pako hands over its output piece by piece, and its
// time is bounded by the length of its input. fflate's is not: a megabyte of empty blocks takes it fifty times as long.
import { Inflate } from "pako";
import { spend } from "../../base/budget.ts";

const WORK = { perStream: 15_000, perPackedByte: 100, perByte: 3 };

/** Output is handed over in pieces of at most this many bytes. */
export const PIECE = 16_384;
/** Raw data is paid for in steps of this many bytes, so that a reader who stops early does not pay for the rest. */
const STEP = 2048;

/** Gives `take` each piece of the inflated data, and tells whether the data was sound. To stop early, `take` throws. */
export function inflate(packed: Uint8Array, wrapping: "raw" | "gzip", take: (piece: Uint8Array) => void): boolean {
  spend(WORK.perStream);
  const inflater = new Inflate({ raw: wrapping === "raw", chunkSize: PIECE });
  inflater.onData = (piece: Uint8Array): void => {
    spend(WORK.perByte * piece.length);
    take(piece);
  };
  // Gzip goes in whole, since pako would miss a member that begins exactly where a step does.
  const step = wrapping === "raw" ? STEP : packed.length;
  for (let at = 0; at < packed.length && !inflater.ended; at += step) {
    const bytes = packed.subarray(at, at + step);
    spend(WORK.perPackedByte * bytes.length);
    inflater.push(bytes, at + step >= packed.length);
  }
  return inflater.ended && inflater.err === 0;
}
