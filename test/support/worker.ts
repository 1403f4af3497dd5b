// The deployable bundle on workerd. Miniflare runs it directly: Wrangler's development server would bundle it again
// for each test file, and pass each request through a proxy that takes longer than most answers.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_getMiniflareWorkerOptions } from "wrangler";

let bundled;

/** The script that a deployment would upload. */
export function bundle() {
  if (bundled) return bundled;
  const folder = mkdtempSync(join(tmpdir(), "contracts-"));
  const wrangler = "node_modules/wrangler/bin/wrangler.js";
  execFileSync(process.execPath, [wrangler, "deploy", "--env=paid", "--dry-run", "--outdir", folder]);
  bundled = readFileSync(join(folder, "index.js"), "utf8");
  rmSync(folder, { recursive: true });
  return bundled;
}

/** The Worker and the site as wrangler.toml describes them, on a free loopback port. */
export async function startWorker(env = "paid") {
  // A bundle has no further modules to find.
  const { modulesRules: _, ...options } = unstable_getMiniflareWorkerOptions("wrangler.toml", env).workerOptions;
  const runtime = new Miniflare(
    convertV4MiniflareOptions({ ...options, modules: true, script: bundle(), host: "127.0.0.1" }),
  );
  const { origin } = await runtime.ready;
  const send = (path, init) => fetch(origin + path, init);
  const post = (path, body, headers) =>
    send(path, {
      method: "POST",
      headers,
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
  return { origin, send, post, close: () => runtime.dispose() };
}
