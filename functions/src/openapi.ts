import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { examples } from "exploration-contracts";
import { instanceSchema, operations, VERSION } from "exploration-contracts/internal/server";
import * as z from "zod";
import { pathOf } from "./routes.ts";
import { examplesSchema, healthSchema, problemSchema } from "./schemas.ts";

const PROBLEMS = {
  400: "The body is empty, or is neither JSON nor a table.",
  404: "There is no such example.",
  413: "The body is too large.",
  415: "The body is compressed with something other than gzip.",
  422: "The instance or an option is invalid, or past a limit.",
  429: "Too many requests. `Retry-After` gives the seconds to wait.",
};

function responses(
  description: string,
  schema: z.ZodType,
  ...statuses: (keyof typeof PROBLEMS)[]
): RouteConfig["responses"] {
  const content = { "application/problem+json": { schema: problemSchema } };
  return {
    200: { description, content: { "application/json": { schema } } },
    ...Object.fromEntries(
      [...statuses, 429 as const].map((status) => [status, { description: PROBLEMS[status], content }]),
    ),
  };
}

function routes(): RouteConfig[] {
  const body = {
    required: true,
    description:
      "An instance, as JSON or as a table. The content decides how it is read, whatever the Content-Type. " +
      "It may be gzipped, or be the one file of a multipart form, whose other fields are options.",
    content: {
      "application/json": { schema: instanceSchema, example: examples[0].instance },
      "text/csv": { schema: z.string(), example: "box,cost,probability,principalValue\nA,1,0.5,10\nA,1,0.5,0\n" },
    },
  };
  const lookUp = (path: string, operationId: string, summary: string, schema: z.ZodType): RouteConfig => ({
    method: "get",
    path,
    operationId,
    summary,
    tags: ["Looking up"],
    responses: responses("The answer.", schema),
  });
  return [
    ...operations.map(
      (operation): RouteConfig => ({
        method: "post",
        path: pathOf(operation),
        operationId: operation.name,
        summary: operation.summary,
        description: operation.description,
        tags: ["Solving"],
        request: { query: operation.options, body },
        responses: responses("The result.", operation.result, 400, 413, 415, 422),
      }),
    ),
    lookUp("/v1/examples", "examples", "List the examples", examplesSchema),
    {
      ...lookUp("/v1/examples/{id}", "example", "Get an example", instanceSchema),
      request: { params: z.object({ id: z.enum(examples.map(({ id }) => id)) }) },
      responses: responses("An instance, ready to post.", instanceSchema, 404),
    },
    lookUp("/v1/health", "health", "Get the version and limits", healthSchema),
    lookUp("/v1/openapi.json", "openapi", "Get this document", z.looseObject({ openapi: z.string() })),
  ];
}

export function openApiDocument(): object {
  const app = new OpenAPIHono();
  for (const route of routes()) app.openAPIRegistry.registerPath(route);
  return app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Exploration Contracts API",
      version: VERSION,
      description: "Exact contracts for delegated search. Options go in the query string, and no key is needed.",
      license: { name: "MIT" },
    },
  });
}
