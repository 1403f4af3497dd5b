// The curve of a linear contract as a table.
import { toDouble } from "../numbers/double.ts";
import { format, multiply, ONE, rationalOf, reduce, subtract } from "../numbers/rational.ts";
import type { Quantity } from "../results/schemas.ts";
import type { Table } from "./table.ts";

type WrittenPiece = Record<"share" | "expectedValue" | "principalUtility", Quantity>;

function* endsOf(pieces: WrittenPiece[], retainer: string): Iterable<object> {
  for (const [k, piece] of pieces.entries()) {
    yield { ...piece, end: "left" };
    if (piece.share.exact === "1") return;
    const share = pieces[k + 1]?.share ?? { exact: "1", value: 1 };
    const kept = multiply(subtract(ONE, rationalOf(share.exact)), rationalOf(piece.expectedValue.exact));
    const utility = subtract(kept, rationalOf(retainer));
    const principalUtility = {
      value: toDouble(utility),
      // Reducing a long fraction is slow, and CSV has no use for it.
      get exact(): string {
        return format(reduce(utility));
      },
    };
    yield { ...piece, share, principalUtility, end: "right" };
  }
}

/** Both ends of each straight piece, so that a line through the rows is the curve, with its jumps. */
export function curveTable(pieces: WrittenPiece[], retainer = "0"): Table {
  return {
    rows: endsOf(pieces, retainer),
    columns: ["share", "expectedValue", "principalUtility", "end"],
    overall: [],
  };
}
