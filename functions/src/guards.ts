import { grouped } from "exploration-contracts/internal/server";
import type { MiddlewareHandler } from "hono";
import { type Env, REQUESTS_PER_MINUTE } from "./limits.ts";
import { problem } from "./problem.ts";

export const limitRate: MiddlewareHandler<Env> = async (c, next) => {
  const key = c.req.header("CF-Connecting-IP") ?? "unknown";
  const outcome = await c.env?.RATE_LIMITER?.limit({ key });
  if (outcome?.success !== false) return next();
  c.header("Retry-After", "60");
  return problem(c, 429, `The limit is ${grouped(REQUESTS_PER_MINUTE)} requests a minute. Try again in a minute.`);
};
