import { wideEncodingOf } from "./workbook/xml.ts";

/** The text of a file in UTF-8 or UTF-16. Any other is taken to be in Windows-1252, in which all bytes are valid. */
export function decode(bytes: Uint8Array): { text: string; isLegacy: boolean } {
  try {
    return { text: new TextDecoder(wideEncodingOf(bytes), { fatal: true }).decode(bytes), isLegacy: false };
  } catch {
    // Streaming avoids a shortcut in some Node releases that reads this encoding as Latin-1 and loses the euro sign.
    return { text: new TextDecoder("windows-1252").decode(bytes, { stream: true }), isLegacy: true };
  }
}
