import type { InstanceDocument, Issue } from "exploration-contracts";
import { useEffect, useMemo, useState } from "preact/hooks";

export type Failure =
  | { kind: "invalid"; issues: Issue[] }
  | { kind: "limited"; seconds: number }
  | { kind: "offline" }
  | { kind: "failed" };

export interface Answers<Results, Context> {
  /** The latest results, with the context of the request that they answer. They stay while newer ones are awaited. */
  shown?: { results: Results; context: Context };
  waiting: boolean;
  failure?: Failure;
  retry(): void;
}

const TYPING_PAUSE_MS = 200;
const OFFLINE_RETRY_SECONDS = 10;

class Refused extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.kind);
    this.failure = failure;
  }
}

async function post(path: string, body: string, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(path, { method: "POST", body, signal });
  if (response.status === 429) {
    throw new Refused({ kind: "limited", seconds: Number(response.headers.get("Retry-After")) || 60 });
  }
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer) return answer;
  if (response.status >= 500 || !answer?.detail) throw new Refused({ kind: "failed" });
  throw new Refused({ kind: "invalid", issues: answer.errors ?? [{ pointer: "", detail: answer.detail }] });
}

/** Posts one document to several routes whenever either changes. A reply to an older request is dropped. */
export function useAnswers<Results extends unknown[], Context = undefined>(
  paths: { [K in keyof Results]: string } | [],
  document: InstanceDocument,
  context: Context,
  pause: number = TYPING_PAUSE_MS,
): Answers<Results, Context> {
  const body = useMemo(() => JSON.stringify(document), [document]);
  const [attempt, setAttempt] = useState(0);
  const request = `${attempt} ${paths.join(" ")} ${body}`;
  const [state, setState] = useState<Pick<Answers<Results, Context>, "shown" | "failure"> & { request?: string }>({});
  const retry = (): void => setAttempt((count) => count + 1);

  useEffect(() => {
    if (paths.length === 0) return;
    const controller = new AbortController();
    const ask = async (): Promise<void> => {
      try {
        const results = (await Promise.all(paths.map((path) => post(path, body, controller.signal)))) as Results;
        if (!controller.signal.aborted) setState({ request, shown: { results, context } });
      } catch (error) {
        if (controller.signal.aborted) return;
        const failure: Failure = error instanceof Refused ? error.failure : { kind: "offline" };
        setState(({ shown }) => ({ request, shown, failure }));
        if (failure.kind === "offline") addEventListener("online", retry, { signal: controller.signal });
        if (failure.kind === "offline" || failure.kind === "limited") {
          timer = setTimeout(retry, 1000 * (failure.kind === "limited" ? failure.seconds : OFFLINE_RETRY_SECONDS));
        }
      }
    };
    let timer = setTimeout(ask, state.request === undefined ? 0 : pause);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [request]);

  return { shown: state.shown, failure: state.failure, waiting: paths.length > 0 && state.request !== request, retry };
}
