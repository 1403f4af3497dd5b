import { grouped } from "exploration-contracts/internal/server";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { BODY_BYTES, type Env, REQUESTS_PER_MINUTE } from "./limits.ts";
import { problem } from "./problem.ts";

export const limitRate: MiddlewareHandler<Env> = async (c, next) => {
  const key = c.req.header("CF-Connecting-IP") ?? "unknown";
  const outcome = await c.env?.RATE_LIMITER?.limit({ key });
  if (outcome?.success !== false) return next();
  c.header("Retry-After", "60");
  return problem(c, 429, `The limit is ${grouped(REQUESTS_PER_MINUTE)} requests a minute. Try again in a minute.`);
};

/** Counts the bytes as they arrive when no length is declared. */
export const limitBody: MiddlewareHandler<Env> = bodyLimit({
  maxSize: BODY_BYTES,
  onError: (c) =>
    problem(
      c,
      413,
      `The body is larger than ${grouped(BODY_BYTES)} bytes. The command line, exploration-contracts, has no such limit.`,
    ),
});
