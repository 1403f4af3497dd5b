import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { output } from "../support/run.ts";

test("a dry run of the deployment has every binding, and a bundle under 200 KiB gzipped", async () => {
  const folder = mkdtempSync(join(tmpdir(), "contracts-"));
  try {
    const printed = await output(process.execPath, [
      "node_modules/wrangler/bin/wrangler.js",
      "deploy",
      "--dry-run",
      "--outdir",
      folder,
    ]);
    for (const part of ["RATE_LIMITER", "WORK_BUDGET_MS", "assets directory"]) expect(printed).toContain(part);
    expect(gzipSync(readFileSync(join(folder, "index.js"))).length).toBeLessThan(200 * 1024);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
