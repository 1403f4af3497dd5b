import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { satteri } from "@astrojs/markdown-satteri";
import preact from "@astrojs/preact";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import starlightOpenAPI, { openAPISidebarGroups } from "starlight-openapi";
import { securityHeaders } from "./build/headers.ts";
import { katexPlugin } from "./build/katex.ts";
import { markdownCopies } from "./build/markdown.ts";
import { writeOpenApi } from "./build/openapi.ts";
import { noSitemap, originOf } from "./build/site.ts";
import { breakableCode, focusableTables } from "./build/tables.ts";

const OF_THE_PAPER = [
  "model/fair-caps",
  "model/ties",
  "model/linear-contracts",
  "model/no-agent-value",
  "model/binary-boxes",
  "model/identical-boxes",
  "model/departures",
  "reference/paper",
];

/** A folder's pages, except those of the paper. The ones named come first, and the rest follow by alphabet. */
function pages(folder: string, first: string[]): string[] {
  const names = readdirSync(new URL(`src/content/docs/${folder}`, import.meta.url)).map((file) => parse(file).name);
  return [...new Set([...first.filter((name) => names.includes(name)), ...names.sort()])]
    .map((name) => `${folder}/${name}`)
    .filter((page) => !OF_THE_PAPER.includes(page));
}

const site = originOf(process.env.SITE_URL);

export default defineConfig({
  site,
  markdown: {
    processor: satteri({
      features: { math: true },
      mdastPlugins: [katexPlugin],
      hastPlugins: [focusableTables, breakableCode],
    }),
  },
  vite: {
    // Fonts stay files, so that the content security policy need not allow data: for them.
    build: { assetsInlineLimit: 0 },
    server: { proxy: { "/v1/": `http://127.0.0.1:${process.env.PORT || 8787}` } },
  },
  integrations: [
    starlight({
      title: "Exploration Contracts",
      description: "What to pay someone who searches for you, worked out exactly.",
      logo: { src: "./public/favicon.svg" },
      customCss: ["katex/dist/katex.min.css", "./src/styles/site.css"],
      components: {
        MarkdownContent: "./src/components/PageContent.astro",
        SocialIcons: "./src/components/HeaderLinks.astro",
      },
      // 404.mdx is built like any other page. Starlight's own route warns, with that file or without it.
      disable404Route: true,
      expressiveCode: { defaultProps: { wrap: true } },
      plugins: [
        starlightOpenAPI([
          {
            base: "reference/api",
            schema: await writeOpenApi(),
            snippets: { operation: false },
            sidebar: { label: "HTTP API" },
          },
        ]),
      ],
      sidebar: [
        { label: "Start", items: ["play", "reading-the-paper", "tutorial", "playground"] },
        {
          label: "How to",
          items: pages("how-to", [
            "improve-a-fee",
            "model-your-problem",
            "get-a-recommendation",
            "check-a-fee",
            "check-an-answer",
            "call-the-api",
            "use-the-library",
            "run-an-experiment",
            "start-from-a-distribution",
            "use-an-assistant",
          ]),
        },
        { label: "The paper's model", items: OF_THE_PAPER },
        {
          label: "Beyond the paper",
          items: pages("model", [
            "any-instance",
            "bounds",
            "payments-above-value",
            "delegation",
            "fees",
            "the-deal",
            "picks-and-copies",
            "any-deal",
            "uncertainty",
            "fee-from-a-record",
            "assumptions",
          ]),
        },
        {
          label: "Reference",
          items: [
            ...pages("reference", [
              "input-formats",
              "columns",
              "json",
              "share-links",
              "command-line",
              "errors-and-limits",
              "codes",
              "proofs",
              "performance",
              "glossary",
            ]),
            ...openAPISidebarGroups,
          ],
        },
      ],
    }),
    preact(),
    securityHeaders(),
    markdownCopies(site),
    ...(site ? [] : [noSitemap]),
  ],
});
