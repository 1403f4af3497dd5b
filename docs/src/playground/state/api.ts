// Calls to the API, one at a time. A request that is aborted still runs on the server, so none is sent before the
// last has been answered, and one that is no longer wanted by then is never sent. What the server cannot answer in
// full is solved on this device.
import type { Issue, Notice } from "exploration-contracts";
import { solveHere } from "./device.ts";
import { type Failure, failureFor, type Reply, type Request, type SolvingPlace } from "./request.ts";

/** A record lists people and their pay, so it never leaves this device. */
const RECORD_ROUTE = "/v1/improve";
const TIMEOUT_MS = 60_000;
/** Equal requests get equal answers, so the latest are kept, up to about this many characters. */
const REMEMBERED = 10e6;

type Answer = Reply & { place: SolvingPlace };

/** Whether her numbers must stay on this device. Nothing is sent until the page has set this from her choice. */
export const solving = { isOnDeviceOnly: true };

const answers = new Map<string, Answer & { size: number }>();
let last: Promise<unknown> = Promise.resolve();
/** The time at which the server's rate limit ends. No request is sent before it. */
let limitedUntil = 0;

function remember(key: string, answer: Answer): void {
  answers.set(key, { ...answer, size: key.length + JSON.stringify(answer).length });
  let total = 0;
  for (const [each, { size }] of [...answers].reverse()) {
    total += size;
    if (total > REMEMBERED) answers.delete(each);
  }
}

function failureOf({ status, headers }: Response, text: string, path: string): Failure {
  const isOurs = headers.get("Content-Type")?.startsWith("application/problem+json");
  // When the free plan's requests for the day are spent, Cloudflare itself answers with a 429.
  if (status === 429 && !isOurs) return { kind: "quota" };
  if (status === 429) {
    limitedUntil = Date.now() + 1000 * (Number(headers.get("Retry-After")) || 60);
    return { kind: "limited" };
  }
  const { errors }: { errors?: Issue[] } = isOurs && status < 500 ? JSON.parse(text) : {};
  return errors ? failureFor(errors, path) : { kind: "failed" };
}

async function post([path, body]: Request): Promise<Reply> {
  if (Date.now() < limitedUntil) return { failure: { kind: "limited" } };
  try {
    const response = await fetch(path, { method: "POST", body, signal: AbortSignal.timeout(TIMEOUT_MS) });
    const text = await response.text();
    return response.ok ? { result: JSON.parse(text) } : { failure: failureOf(response, text, path) };
  } catch (error) {
    if (error instanceof SyntaxError) return { failure: { kind: "failed" } };
    return { failure: { kind: navigator.onLine ? "unreachable" : "offline" } };
  }
}

function placeAfter(served: Reply): SolvingPlace {
  if ("failure" in served) return served.failure.kind === "invalid" ? "server" : served.failure.kind;
  const { notices } = served.result as { notices: Notice[] };
  return notices.some(({ code }) => code.endsWith("-cut-by-budget")) ? "budget" : "server";
}

async function solve(request: Request, signal: AbortSignal): Promise<Answer> {
  const staysHere = solving.isOnDeviceOnly || request[0].startsWith(RECORD_ROUTE);
  const served: Reply = staysHere ? { failure: { kind: "device" } } : await post(request);
  const place = placeAfter(served);
  const reply = place === "server" ? served : await solveHere(request, signal);
  // An answer that the server cut short is better than none, but is not kept: the solver may start next time.
  if (!reply) return { ...served, place: "server" };
  if ("result" in reply) remember(request.join(""), { ...reply, place });
  return { ...reply, place };
}

export function isRemembered(request: Request): boolean {
  return answers.has(request.join(""));
}

/** Queues a request. It has no answer if the signal aborts before its turn comes. */
export async function send(request: Request, signal: AbortSignal): Promise<Answer | undefined> {
  const known = (): Answer | undefined => answers.get(request.join(""));
  if (known()) return known();
  const turn = last.then(() => (signal.aborted ? undefined : (known() ?? solve(request, signal))));
  last = turn;
  return turn;
}
