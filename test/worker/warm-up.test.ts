import { expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { SAMPLE_OPTIONS, sampleTable } from "../../functions/src/samples.ts";
import { warmUp } from "../../functions/src/warm-up.ts";
import { spent, UNITS_PER_MS } from "../../solver/dist/base/budget.js";
import { operations } from "../../solver/dist/operations/index.js";

function workOf(task) {
  const before = spent();
  task();
  return (spent() - before) / UNITS_PER_MS;
}

// Cloudflare refuses a Worker that takes a second to start. Cold code takes five to ten times its counted work.
test("start-up counts little work: a few ms for each sample of the OpenAPI document, and 50 in all", () => {
  for (const operation of operations)
    expect
      .soft(
        workOf(() => operation.run(sampleTable(operation), SAMPLE_OPTIONS[operation.name] ?? {}, {})),
        operation.name,
      )
      .toBeLessThan(10);
  expect(workOf(() => warmUp(app))).toBeLessThan(50);
});
