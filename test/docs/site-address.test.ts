// What the build writes once it is told the site's address.
import { expect, test } from "vitest";
import { markdownOf } from "../../docs/build/markdown.ts";
import { originOf } from "../../docs/build/site.ts";

const ORIGIN = "https://contracts.example.org";

test("a page's links and samples in Markdown are whole URLs, and its text stays text", () => {
  const html = `<main><h1>Ties</h1><div class="sl-markdown-content">
    <p>See <a href="/model/fees/">fees</a>, *and* &lt;b&gt;.</p>

    <table><tr><th>Mark</th></tr><tr><td><code>a|b</code></td></tr></table>
    <pre data-language="sh"><div class="ec-line">curl http://127.0.0.1:8787/v1/health</div></pre></div></main>`;
  expect(markdownOf(html, originOf(`${ORIGIN}/`)).split("\n\n")).toEqual([
    "# Ties",
    `See [fees](${ORIGIN}/model/fees/), \\*and\\* \\<b>.`,
    "| Mark |\n| --- |\n| `a\\|b` |",
    `\`\`\`sh\ncurl ${ORIGIN}/v1/health\n\`\`\`\n`,
  ]);
});

test.for(["contracts.example.org", `${ORIGIN}/docs`, "https://a b"])("the address %s is refused", (given) => {
  expect(() => originOf(given)).toThrow(`SITE_URL is "${given}"`);
});
