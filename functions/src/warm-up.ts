import { examples, toCsv } from "exploration-contracts";
import { operations } from "exploration-contracts/internal/server";
import type { Hono } from "hono";
import type { Env } from "./limits.ts";

/** Options that reach an operation's further code, and keep its run short. */
const OPTIONS: Record<string, string> = { shape: "flat", unit: "0.01", curve: "true", runs: "3000" };

/**
 * Functions are compiled on first use, which alone takes a request past the free plan's 10 ms. Start-up has a second
 * of its own, so every example goes through every operation there. No result is kept.
 */
export function warmUp(app: Hono<Env>): void {
  app.router.match("POST", "/v1/evaluate");
  for (const { instance } of examples) {
    const bodies = [JSON.stringify(instance), toCsv(instance)].map((text) => new TextEncoder().encode(text));
    for (const { run, options } of operations) {
      const given = Object.fromEntries(Object.entries(OPTIONS).filter(([name]) => name in options.shape));
      for (const body of bodies) JSON.stringify(run(body, given, {}));
    }
  }
}
