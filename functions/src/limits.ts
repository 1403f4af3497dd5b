import type { Limits } from "exploration-contracts";

export interface RateLimiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

export interface Bindings {
  ASSETS?: { fetch(url: URL): Promise<Response> };
  WORK_BUDGET_MS?: string | number;
  RATE_LIMITER?: RateLimiter;
  HEAVY_RATE_LIMITER?: RateLimiter;
  /** The two limits, which a limiter does not tell. */
  REQUESTS_PER_MINUTE?: number;
  HEAVY_REQUESTS_PER_MINUTE?: number;
}

export type Env = { Bindings: Bindings };

export const BODY_BYTES: number = 5 * 1024 * 1024;
/** Cloudflare allows a whole URL no more, so only the field of a form could be longer. */
export const OPTION_LENGTH = 16_384;
export const MOST_OPTIONS = 100;
/** A request is heavy when its counted work passes this. */
export const HEAVY_WORK_MS = 500;
const DEFAULT_BUDGET_MS = 5000;
export const INPUT_LIMITS: Required<Omit<Limits, "work" | "memory" | "resultBytes">> = {
  boxes: 2000,
  prizes: 20_000,
  boxesWithCopies: 20_000,
  prizesWithCopies: 100_000,
  digits: 10_000,
};

/** A setting of the Worker is wrong. Its message holds nothing of a request, so it may be logged. */
export class SettingError extends Error {}

/** Sized so that one request stays under 64 MB, half of an isolate. */
export function limitsFor(bindings: Bindings | undefined): Required<Limits> {
  const work = Number(bindings?.WORK_BUDGET_MS ?? DEFAULT_BUDGET_MS);
  if (!(work > 0 && Number.isFinite(work))) throw new SettingError("WORK_BUDGET_MS must be a number above 0.");
  return { ...INPUT_LIMITS, work, memory: 26_000_000, resultBytes: 8_000_000 };
}
