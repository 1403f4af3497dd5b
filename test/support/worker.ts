import { createTestHarness } from "wrangler";

/** The built Worker on workerd, as wrangler.toml describes it, on a free loopback port. */
export async function startWorker(env) {
  const harness = createTestHarness({ workers: [{ configPath: "wrangler.toml", env }] });
  const { origin } = (await harness.listen()).url;
  const send = (path, init) => fetch(origin + path, init);
  const post = (path, body, headers) =>
    send(path, {
      method: "POST",
      headers,
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
  return { origin, send, post, close: () => harness.close() };
}
