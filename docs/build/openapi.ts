import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openApiDocument } from "../../functions/src/openapi.ts";

/** Writes the document that the Worker serves to a file, which is what the reference pages are made from. */
export function writeOpenApi(): string {
  const file = new URL("../.generated/openapi.json", import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  // An option's description stands on the parameter and on its schema, and the pages would print both.
  const once = (_key: string, value: { in?: string; schema?: object } | null): unknown =>
    value?.in === "query" ? { ...value, schema: { ...value.schema, description: undefined } } : value;
  writeFileSync(file, JSON.stringify(openApiDocument(), once));
  return fileURLToPath(file);
}
