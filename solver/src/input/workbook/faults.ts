import { limitsInForce } from "../../base/budget.ts";
import { grouped, type InputError, inputError } from "../../base/errors.ts";

/** A workbook may take a little more than one large structure, since its shared strings are counted twice. */
const PART_OF_MEMORY = 1.25;

export function damaged(): InputError {
  return inputError(
    "damaged-workbook",
    "The workbook is damaged or cut short. Open it, and then paste its cells, or save it again as .xlsx or as CSV.",
  );
}

export function pastLimit(cause: string): InputError {
  return inputError("workbook-too-large", `${cause} Save the table alone, as CSV.`);
}

/** Adds up the memory of what is kept from a workbook, which a small file can make very large. */
export class Kept {
  #bytes: number;

  /** A sheet's count goes on from that of its workbook. */
  constructor(before?: Kept) {
    this.#bytes = before ? before.#bytes : 0;
  }

  /** Counts a structure of this many bytes, and the text in it. */
  add(bytes: number, text = ""): void {
    this.#bytes += bytes + 2 * text.length;
    const most = Math.floor(PART_OF_MEMORY * limitsInForce().memory);
    if (this.#bytes > most) throw pastLimit(`The workbook needs more than ${grouped(most)} bytes of memory.`);
  }
}
