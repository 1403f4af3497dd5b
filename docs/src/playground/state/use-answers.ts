import type { Issue } from "exploration-contracts";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { isRemembered, send } from "./api.ts";
import type { Failure, Request, SolvingPlace } from "./request.ts";

export interface Answers<Results = unknown, Context = unknown> {
  /** The latest results, with the context of the requests that they answer. They stay while newer ones are awaited. */
  shown?: { results: Results; places: SolvingPlace[]; context: Context };
  /** The results for the requests as they now stand. */
  fresh?: Results;
  waiting: boolean;
  failure?: Failure;
  retry(): void;
}

const TYPING_PAUSE_MS = 200;
const RETRY_SECONDS = 10;

/** Requests that fail together have one cause, so asking to try one again tries them all. */
const retries: EventTarget = new EventTarget();

/**
 * Sends the requests in turn, whenever one changes and then stays for `pause`. One that is refused with the code
 * `expected` has no result, and is no failure. In place of requests, the page may give `issues` that it found itself.
 */
export function useAnswers<Results extends unknown[], Context = undefined>(
  wanted: Request[] | { issues: Issue[] },
  context: Context,
  pause: number = TYPING_PAUSE_MS,
  expected?: Issue["code"],
): Answers<Results, Context> {
  const requests = Array.isArray(wanted) ? wanted : [];
  const [attempt, setAttempt] = useState(0);
  const key = [attempt, ...requests.flat()].join(" ");
  const [state, setState] = useState<{ key?: string; results?: Results; places?: SolvingPlace[]; failure?: Failure }>(
    {},
  );
  const answered = useRef(context);
  const retry = (): void => setAttempt((count) => count + 1);

  useEffect(() => {
    if (requests.length === 0) return;
    const controller = new AbortController();
    const { signal } = controller;
    const fail = (failure: Failure): void => {
      setState((before) => ({ ...before, key, failure }));
      retries.addEventListener("retry", retry, { signal });
      if (failure.kind === "offline") addEventListener("online", retry, { signal });
      if (failure.kind === "unreachable" || failure.kind === "limited") timer = setTimeout(retry, 1000 * RETRY_SECONDS);
    };
    const ask = async (): Promise<void> => {
      const [results, places]: [unknown[], SolvingPlace[]] = [[], []];
      for (const request of requests) {
        const reply = await send(request, signal);
        if (!reply || signal.aborted) return;
        places.push(reply.place);
        if ("result" in reply) results.push(reply.result);
        else if (reply.failure.kind === "invalid" && reply.failure.issues[0].code === expected) results.push(undefined);
        else return fail(reply.failure);
      }
      answered.current = context;
      setState({ key, results: results as Results, places });
    };
    let timer = setTimeout(ask, state.key === undefined || requests.every(isRemembered) ? 0 : pause);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);

  const [isAsked, isAnswered] = [requests.length > 0, state.key === key];
  const fresh = isAnswered && !state.failure ? state.results : undefined;
  // A change may leave the requests as they were, and must still reach all that is drawn from their results.
  if (fresh) answered.current = context;
  const shown = useMemo(
    () => state.results && { results: state.results, places: state.places ?? [], context: answered.current },
    [state.results, answered.current],
  );
  return {
    shown,
    fresh,
    failure: "issues" in wanted ? { kind: "invalid", ...wanted } : isAsked ? state.failure : undefined,
    waiting: isAsked && !isAnswered,
    retry: () => retries.dispatchEvent(new Event("retry")),
  };
}
