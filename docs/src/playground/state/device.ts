// The solver on this device. It is started only when a request needs it.
import type { Reply, Request } from "./request.ts";
import script from "./solver.worker.ts?worker&url";

let worker: Worker | undefined;

/** A server that has stopped cannot send the solver either, so the browser may put it in its cache while it is idle. */
export function prefetchSolver(): void {
  document.head.append(Object.assign(document.createElement("link"), { rel: "prefetch", href: script }));
}

/** One request at a time. There is no reply if the solver cannot be started, or if the signal aborts. */
export async function solveHere(request: Request, signal: AbortSignal): Promise<Reply | undefined> {
  if (signal.aborted) return undefined;
  worker ??= new Worker(script, { type: "module" });
  const listening = new AbortController();
  const reply = await new Promise<Reply | undefined>((resolve) => {
    worker?.addEventListener("message", ({ data }) => resolve(data), listening);
    worker?.addEventListener("error", () => resolve(undefined), listening);
    signal.addEventListener("abort", () => resolve(undefined), listening);
    worker?.postMessage(request);
  });
  listening.abort();
  if (reply) return reply;
  worker.terminate();
  worker = undefined;
  return undefined;
}
