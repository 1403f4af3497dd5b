import { spend } from "../base/budget.ts";
import { inputError } from "../base/errors.ts";
import type { Findings } from "./findings/findings.ts";

const WORK = { perByte: 1 };

const OLD_WORKBOOK =
  "This is an old .xls workbook, or one with a password, which cannot be read. " +
  "Save it as .xlsx without a password, or as CSV, or copy the cells and paste them.";

/** Files that are no text at all, by their first bytes. */
const PACKED: [kind: string, signature: number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58]],
  ["7-Zip", [0x37, 0x7a, 0xbc, 0xaf]],
  ["bzip2", [0x42, 0x5a, 0x68, 0x39, 0x31, 0x41, 0x59]],
  ["zlib", [0x78, 0x9c]],
];

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** UTF-16 is known by its mark, or else by the zero half of its first characters. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  const head = bytes.subarray(0, 200);
  for (const [i, byte] of head.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function decode(bytes: Uint8Array, findings: Findings): string {
  spend(WORK.perByte * bytes.length);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) throw inputError("unsupported-format", OLD_WORKBOOK);
  const packed = PACKED.find(([, signature]) => startsWith(bytes, ...signature));
  if (packed) throw inputError("not-text", `This is compressed with ${packed[0]}. Unpack it first.`);
  const wide = wideEncoding(bytes);
  let text = strictly(wide ?? "utf-8", bytes);
  if (text === undefined && !wide && !startsWith(bytes, 0xef, 0xbb, 0xbf)) {
    // Streaming avoids a shortcut in some Node releases that reads this encoding as Latin-1 and loses the euro sign.
    text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    findings.note(
      "legacy-encoding",
      {},
      "The input is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.",
    );
  }
  const advice = "Save it as UTF-8, in JSON or CSV.";
  if (text === undefined) throw inputError("not-text", `This is not text in UTF-8, UTF-16 or Windows-1252. ${advice}`);
  if (text.includes("\0")) {
    const at = text.indexOf("\0") + 1;
    throw inputError("not-text", `Character ${at} is a NUL, so this is not plain text. ${advice}`);
  }
  return text;
}
