import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { mainOptionsOf, operations } from "exploration-contracts/internal/server";
import { app } from "../../functions/src/app.ts";
import { pathOf } from "../../functions/src/routes.ts";
import { ANY_ORIGIN, LOCAL_ORIGIN } from "../src/api/origin.ts";

interface Node {
  in?: string;
  description?: string;
  schema?: object;
  example?: unknown;
}

interface Route {
  description: string;
  parameters: { name: string }[];
  requestBody: { description: string; content: Record<string, object> };
}

interface Document {
  paths: Record<string, { post: Route }>;
}

const READ_PAGE = "[`/v1/read`](/reference/api/operations/read/)";

/** The body and the options for reading it are the same on every route, so only the page of `read` has them. */
function withoutReading({ paths }: Document): void {
  for (const operation of operations.filter(({ name }) => name !== "read")) {
    const route = paths[pathOf(operation)].post;
    const shown = new Set([...mainOptionsOf(operation).map(([name]) => name), "format"]);
    route.parameters = route.parameters.filter(({ name }) => shown.has(name));
    if (operation.readsRecord) {
      route.requestBody.description = `A [record of past results](/how-to/improve-a-fee/#your-record), or an instance with a contract. The options for reading a table on ${READ_PAGE} apply here too.`;
    } else
      route.requestBody.description = `The instance, as JSON, a table or a workbook. ${READ_PAGE} has its fields, and the options for reading it, which apply here too.`;
    route.requestBody.content = {};
  }
}

/** Leaves out what the pages would print again and again. */
function once(key: string, value: Node | null): unknown {
  if (key === "servers") return undefined;
  // Every error has one form, which has a page of its own. A route's page shows the likeliest.
  if (/^(400|413|415|429)$/.test(key)) return { description: value?.description };
  if (key === "application/problem+json") return { example: value?.example };
  if (value?.in !== "query") return value;
  // An option's description stands on the parameter and on its schema, and in a query a number is text anyway.
  const schema =
    value.schema && "anyOf" in value.schema ? { type: "string" } : { ...value.schema, description: undefined };
  return { ...value, schema };
}

/** Writes the document that the Worker serves to one file, and what the reference pages show of it to another. */
export async function writeOpenApi(): Promise<string> {
  const folder = new URL("../.generated/", import.meta.url);
  const write = (name: string, document: Document): string => {
    const file = new URL(name, folder);
    writeFileSync(file, JSON.stringify(document, once).replaceAll(LOCAL_ORIGIN, ANY_ORIGIN));
    return fileURLToPath(file);
  };
  const document = (await (await app.request("/v1/openapi.json")).json()) as Document;
  mkdirSync(folder, { recursive: true });
  write("openapi.json", document);
  withoutReading(document);
  return write("pages.json", document);
}
