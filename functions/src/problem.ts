import { InputError } from "exploration-contracts";
import {
  type Problem,
  problem,
  problemOf,
  REQUEST_CODES,
  type RequestCode,
} from "exploration-contracts/internal/server";
import type { Context } from "hono";
import { SettingError } from "./limits.ts";

function send(c: Context, document: Problem): Response {
  const type = new URL(document.type, c.req.url).href;
  return c.body(JSON.stringify({ ...document, type }), document.status, { "Content-Type": "application/problem+json" });
}

/** A request that is turned down for a reason of HTTP's own. */
export class Refusal extends Error {
  readonly code: RequestCode;
  readonly headers: Record<string, string>;

  constructor(code: RequestCode, detail: string, headers: Record<string, string> = {}) {
    super(detail);
    this.code = code;
    this.headers = headers;
  }
}

/** A message could quote the instance, so only the kind of error and its frames are logged. */
function log(error: Error, c: Context): void {
  const trace = String(error.stack).replace(error.message, "").split("\n");
  const logged = new Error(error instanceof SettingError ? error.message : `Unexpected ${error.name}`);
  logged.stack = [String(logged), ...trace.filter((line) => /^\s+at /.test(line))].join("\n");
  try {
    // Cloudflare applies source maps to uncaught exceptions. This records one, and lets the answer go out.
    const context = c.executionCtx;
    context.waitUntil(Promise.reject(logged));
  } catch {
    // Outside a Worker there is no such context.
    console.error(logged.stack);
  }
}

export function problemFrom(error: Error, c: Context): Response {
  if (error instanceof InputError) return send(c, problemOf(error));
  if (!(error instanceof Refusal)) {
    log(error, c);
    return problemFrom(
      new Refusal("server-fault", "The server failed to answer. The fault is not in your request."),
      c,
    );
  }
  const { code, message: detail, headers } = error;
  for (const [name, value] of Object.entries(headers)) c.header(name, value);
  return send(c, problem(REQUEST_CODES[code].status, detail, [{ code, pointer: "", detail }]));
}
