import { examples, InputError, readInstance, toCsv } from "exploration-contracts";
import { operations } from "exploration-contracts/internal/server";
import type { Hono } from "hono";
import type { Env } from "./limits.ts";
import { sampleResult } from "./samples.ts";

/** Options that reach an operation's further code, and keep its run short. */
const OPTIONS: Record<string, string> = {
  shape: "flat",
  unit: "0.01",
  curve: "true",
  runs: "3000",
  scenarios: "200",
  uncertainty: "0.1",
};

/** The free plan's budget, which is where warming matters. It also keeps start-up short. */
const WORK_MS = 5;

/**
 * Functions are compiled on first use, which alone takes a request past the free plan's 10 ms. Start-up has a second
 * of its own, so every example goes through every operation there. Only the results for the OpenAPI document are kept.
 */
export function warmUp(app: Hono<Env>): void {
  app.router.match("POST", "/v1/evaluate");
  const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
  for (const { instance } of examples) {
    readInstance(bytesOf(toCsv(instance)));
    for (const { run, options } of operations) {
      const given = Object.fromEntries(Object.entries(OPTIONS).filter(([name]) => name in options.shape));
      try {
        JSON.stringify(run(bytesOf(JSON.stringify(instance)), given, { limits: { work: WORK_MS } }));
      } catch (error) {
        // A refusal has warmed the code too, and must not keep the Worker from starting.
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  operations.forEach(sampleResult);
}
