import { grouped, type RequestCode, watchingWork } from "exploration-contracts/internal/server";
import type { Context, MiddlewareHandler } from "hono";
import {
  convertIPv4BinaryToString,
  convertIPv4MappedIPv6ToIPv4,
  convertIPv6ToBinary,
  isIPv4MappedIPv6,
} from "hono/utils/ipaddr";
import { type Env, HEAVY_WORK_MS } from "./limits.ts";
import { Refusal } from "./problem.ts";

const MOST_REMEMBERED = 10_000;
/** Clients whose last heavy request in this isolate was refused, or still awaits the limiter's word. Oldest first. */
const overLimit = new Set<string>();

/** One subscriber holds a whole IPv6 /64, so that is the client. Cloudflare sets the header, always to an address. */
function clientOf(c: Context): string {
  const address = c.req.header("CF-Connecting-IP") ?? "unknown";
  if (!address.includes(":")) return address;
  const bits = convertIPv6ToBinary(address);
  if (isIPv4MappedIPv6(bits)) return convertIPv4BinaryToString(convertIPv4MappedIPv6ToIPv4(bits));
  return `${(bits >> 64n).toString(16)}/64`;
}

function tooMany(code: RequestCode, limit: number | undefined, requests: string): Refusal {
  const detail = limit ? `The limit is ${grouped(limit)} ${requests}.` : `There were too many ${requests}.`;
  return new Refusal(code, `${detail} Try again in a minute.`, { "Retry-After": "60" });
}

export const limitRate: MiddlewareHandler<Env> = async (c, next) => {
  const outcome = await c.env?.RATE_LIMITER?.limit({ key: clientOf(c) });
  if (outcome?.success === false) throw tooMany("too-many-requests", c.env.REQUESTS_PER_MINUTE, "requests a minute");
  return next();
};

/**
 * Runs a task under the limit on heavy requests. Only running it shows whether it is heavy, and the solver cannot
 * pause to ask the limiter. So the limiter is asked afterwards. A client that it refuses has each later task stopped
 * on turning heavy, and started again only if the limiter then agrees.
 */
export async function limitHeavy<Result>(c: Context<Env>, task: () => Result): Promise<Result> {
  const limiter = c.env?.HEAVY_RATE_LIMITER;
  if (!limiter) return task();
  const key = clientOf(c);
  const requests = `requests a minute that take more than ${HEAVY_WORK_MS} ms of work`;
  const refusal = (): Refusal => tooMany("too-many-heavy-requests", c.env.HEAVY_REQUESTS_PER_MINUTE, requests);
  const mustAskFirst = overLimit.has(key);
  let heavy = false;
  const onHeavy = (): void => {
    heavy = true;
    if (mustAskFirst) throw refusal();
  };
  const attempt = new Promise<Result>((resolve) => resolve(watchingWork(HEAVY_WORK_MS, onHeavy, task)));
  if (!heavy) return attempt;

  overLimit.add(key);
  if (overLimit.size > MOST_REMEMBERED) overLimit.delete([...overLimit][0]);
  const [{ success }] = await Promise.all([limiter.limit({ key }), attempt.catch(() => {})]);
  if (!success) throw refusal();
  overLimit.delete(key);
  return mustAskFirst ? task() : attempt;
}
