import { InputError, type Issue } from "exploration-contracts";
import type { Context } from "hono";
import { SettingError } from "./limits.ts";

const TITLES = {
  400: "Bad Request",
  404: "Not Found",
  405: "Method Not Allowed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
} as const;

/** An RFC 9457 problem document. */
export function problem(c: Context, status: keyof typeof TITLES, detail: string, errors?: Issue[]): Response {
  const document = { type: "about:blank", title: TITLES[status], status, detail, errors };
  return c.body(JSON.stringify(document), status, { "Content-Type": "application/problem+json" });
}

/** A request that is turned down for a reason of HTTP's own. */
export class Refusal extends Error {
  readonly status: keyof typeof TITLES;
  readonly headers: Record<string, string>;

  constructor(status: keyof typeof TITLES, detail: string, headers: Record<string, string> = {}) {
    super(detail);
    this.status = status;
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
  if (error instanceof Refusal) {
    for (const [name, value] of Object.entries(error.headers)) c.header(name, value);
    return problem(c, error.status, error.message);
  }
  if (error instanceof InputError) {
    return problem(c, error.kind === "unreadable" ? 400 : 422, error.message, error.issues);
  }
  log(error, c);
  return problem(c, 500, "The server failed to answer. The fault is not in your request.");
}
