// The API's operations in a Web Worker. It takes the same requests, and allows them more work.
import "./no-eval.ts";
import { InputError, type Limits } from "exploration-contracts";
import { operations } from "exploration-contracts/internal/server";
import { INPUT_LIMITS } from "../../../../functions/src/limits.ts";
import { pathOf } from "../../../../functions/src/routes.ts";
import { failureFor, type Reply, type Request } from "./request.ts";

/** Half a minute of work, and as much memory as a phone can spare. */
const LIMITS: Limits = { ...INPUT_LIMITS, work: 30_000, memory: 200e6, resultBytes: 40e6 };

function replyTo([path, body]: Request): Reply {
  const { pathname, searchParams } = new URL(path, location.origin);
  const [operation] = operations.filter((each) => pathOf(each) === pathname);
  try {
    return { result: operation.run(body, Object.fromEntries(searchParams), { limits: LIMITS }) };
  } catch (error) {
    if (error instanceof InputError) return { failure: failureFor(error.issues, path) };
    throw error;
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => postMessage(replyTo(data)));
