// The bytes of a file, or of standard input.

import { createReadStream } from "node:fs";
import { inputError } from "../base/errors.ts";
import { MAX_INPUT_BYTES } from "../base/limits.ts";
import { tooManyBytes } from "../input/content.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export async function readSource(file: string | undefined, stdin: NodeJS.Process["stdin"]): Promise<Uint8Array> {
  if (file === undefined && stdin.isTTY) throw inputError("usage", "Name a file, or pipe an instance in. See --help.");
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const piece of file === undefined || file === "-" ? stdin : createReadStream(file)) {
      pieces.push(piece);
      length += piece.length;
      if (length > MAX_INPUT_BYTES) break;
    }
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw inputError("file-not-read", `Cannot read ${JSON.stringify(file ?? "-")}: ${CAUSES[code] ?? code}.`);
  }
  if (length > MAX_INPUT_BYTES) throw tooManyBytes();
  return Buffer.concat(pieces);
}
