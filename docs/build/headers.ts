import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { AstroIntegration } from "astro";

/** Cloudflare ignores a longer line in `_headers`. */
const LONGEST_LINE = 2000;

function inlineScriptHashes(site: URL): Set<string> {
  const hashes = new Set<string>();
  for (const file of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".html")) continue;
    for (const [, script] of readFileSync(new URL(file, site), "utf8").matchAll(/<script\b[^>]*>(.*?)<\/script>/gs)) {
      if (script) hashes.add(`'sha256-${createHash("sha256").update(script).digest("base64")}'`);
    }
  }
  return hashes;
}

/** Writes a content security policy that allows the site's own scripts and nothing from elsewhere. */
export function securityHeaders(): AstroIntegration {
  const write = ({ dir }: { dir: URL }): void => {
    const policy = [
      "default-src 'self'",
      // Search runs on WebAssembly. KaTeX, the charts and the code blocks set styles inline.
      `script-src 'self' 'wasm-unsafe-eval' ${[...inlineScriptHashes(dir)].sort().join(" ")}`,
      "style-src 'self' 'unsafe-inline'",
      "img-src 'self' data:",
      "object-src 'none'",
      "base-uri 'none'",
      "form-action 'self'",
      "frame-ancestors 'none'",
    ];
    const line = `  Content-Security-Policy: ${policy.join("; ")}`;
    if (line.length > LONGEST_LINE) throw new Error("There are too many inline scripts for one header.");
    const headers = ["/*", line, "  X-Content-Type-Options: nosniff", "  Referrer-Policy: no-referrer"];
    const caching = ["/_astro/*", "  Cache-Control: public, max-age=31536000, immutable"];
    writeFileSync(new URL("_headers", dir), `${[...headers, ...caching].join("\n")}\n`);
  };
  return { name: "security-headers", hooks: { "astro:build:done": write } };
}
