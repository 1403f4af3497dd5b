import type { APIContext, GetStaticPathsResult } from "astro";
import { type Example, toCsv } from "exploration-contracts";
import { allExamples } from "exploration-contracts/internal/server";

export function getStaticPaths(): GetStaticPathsResult {
  return allExamples.map((example) => ({ params: { id: example.id }, props: { example } }));
}

/** Each example as a table to start from. */
export function GET({ props }: APIContext<{ example: Example }>): Response {
  return new Response(toCsv(props.example.instance), { headers: { "Content-Type": "text/csv; charset=utf-8" } });
}
