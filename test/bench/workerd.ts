// A script on workerd, on loopback and with no site in front of it, and a client that times its requests.
import { Agent, request } from "node:http";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_readConfig } from "wrangler";
import { formHeadersOf } from "../support/uploads.ts";

/** One client sends everything here, so the rate limiters are bound but set out of reach. */
export async function serve(script, { limited = true, env = "paid" } = {}) {
  const { compatibility_date, vars } = unstable_readConfig({ config: "wrangler.toml", env });
  const simple = { limit: 1e9, period: 60 };
  const ratelimits = { RATE_LIMITER: { namespace_id: "1", simple }, HEAVY_RATE_LIMITER: { namespace_id: "2", simple } };
  const start = performance.now();
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      modules: true,
      script,
      compatibilityDate: compatibility_date,
      bindings: vars,
      ratelimits: limited ? ratelimits : {},
      host: "127.0.0.1",
    }),
  );
  const { origin } = await runtime.ready;
  const agent = new Agent({ keepAlive: true });
  const send = (path, body, headers = formHeadersOf(body)) =>
    new Promise((resolve, reject) => {
      const sent = performance.now();
      const call = request(
        origin + path,
        { agent, headers, method: body === undefined ? "GET" : "POST", timeout: 30_000 },
        (response) => {
          const chunks = [];
          response.on("data", (chunk) => chunks.push(chunk));
          response.on("end", () =>
            resolve({
              status: response.statusCode,
              ms: performance.now() - sent,
              text: Buffer.concat(chunks).toString(),
            }),
          );
        },
      );
      call
        .on("error", reject)
        .on("timeout", () => call.destroy(new Error("No answer.")))
        .end(body);
    });
  return {
    origin,
    send,
    startMs: performance.now() - start,
    close: () => runtime.dispose().finally(() => agent.destroy()),
  };
}
