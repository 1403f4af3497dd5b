import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { optimalLinearContract } from "../../solver/src/index.ts";
import { instances } from "../support/arbitraries.ts";
import { outcomeOf } from "../support/deals.ts";
import { part } from "../support/helpers.ts";

test("a line through the rows of a curve's CSV gives what each share earns", async () => {
  await fc.assert(
    fc.property(instances(), fc.nat(2), (instance, retainer) => {
      const csv = optimalLinearContract(instance, { curve: true, retainer, format: "csv" });
      const rows = Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
      expect([rows[0].share, rows.at(-1).share]).toEqual([0, 1]);
      // No breakpoint of such small numbers has this denominator.
      for (let n = 1; n < 100_003; n += 19_997) {
        const share = n / 100_003;
        const next = rows.findIndex((row) => row.share > share);
        const [from, to] = rows.slice(next - 1);
        const slope = (to.principalUtility - from.principalUtility) / (to.share - from.share);
        const { principal } = outcomeOf(instance, { type: "linear", share: `${n}/100003`, retainer });
        expect(from.principalUtility + slope * (share - from.share)).toBeCloseTo(principal.valueOf(), 9);
      }
    }),
    part(0.3),
  );
});
