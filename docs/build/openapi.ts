import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { app } from "../../functions/src/app.ts";

interface Node {
  in?: string;
  description?: string;
  schema?: object;
  example?: unknown;
}

/** Leaves out what the pages would print again and again. */
function once(key: string, value: Node | null): unknown {
  // Every error has one form, which has a page of its own. A route's page shows the likeliest.
  if (/^(400|413|415|429)$/.test(key)) return { description: value?.description };
  if (key === "application/problem+json") return { example: value?.example };
  if (value?.in !== "query") return value;
  // An option's description stands on the parameter and on its schema, and in a query a number is text anyway.
  const schema =
    value.schema && "anyOf" in value.schema ? { type: "string" } : { ...value.schema, description: undefined };
  return { ...value, schema };
}

/** Writes the document that the Worker serves to a file, which is what the reference pages are made from. */
export async function writeOpenApi(): Promise<string> {
  const file = new URL("../.generated/openapi.json", import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, JSON.stringify(await (await app.request("/v1/openapi.json")).json(), once));
  return fileURLToPath(file);
}
