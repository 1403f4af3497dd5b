import { expect, test } from "vitest";
import { spend, spent, UNITS_PER_MS, withLimits } from "../../solver/src/base/budget.ts";
import { refusal } from "../support/helpers.ts";

// A server keeps one count across its requests. A huge price left in it would round all later work away.
test("a call that is refused counts as its budget, and not as the work that it asked for", () => {
  const counted = withLimits({}, () => {
    expect(refusal(() => withLimits({ work: 5 }, () => spend(1e30))).issues[0].code).toBe("work-limit");
    return spent();
  });
  expect(counted).toBe(5 * UNITS_PER_MS);
});
