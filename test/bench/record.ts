import { improve } from "../../solver/src/index.ts";
import { randomFrom } from "../../solver/src/numbers/random.ts";
import { figure, sideBySide, table } from "./measure.ts";

/** Made-up hires with a name each, or sales that differ only in their price. */
function recordOf(rows, isNamed) {
  const random = randomFrom(rows);
  const results = Array.from({ length: rows }, (_, k) => {
    const feeBase = 50_000 + Math.floor(100_000 * random());
    return isNamed
      ? { name: k % 6 ? "Stayed" : "Left", feeBase, principalValue: k % 6 ? Math.round(0.6 * feeBase) : 0 }
      : { feeBase };
  });
  return { results, contract: { type: "tiered", tiers: [{ above: 0, share: "20%" }] } };
}

export function records() {
  const rows = [12, 100, 1000, 10_000, 100_000].map((size) => {
    const tasks = [true, false]
      .map((isNamed) => recordOf(size, isNamed))
      .map((record, k) => () => improve(record, { payOn: k === 0 ? "result" : "base" }));
    return [size, ...sideBySide(...tasks).map(figure)];
  });
  table("A fee from the record", ["Rows", "By result, ms", "By base, ms"], rows);
}
