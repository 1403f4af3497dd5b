import { OpenApiGeneratorV31, type RouteConfig } from "@asteasolutions/zod-to-openapi";
import { toDocument } from "exploration-contracts";
import {
  allExamples,
  exactOption,
  formatOption,
  generation,
  givenInstanceSchema,
  instanceSchema,
  operations,
  recordSchema,
  VERSION,
} from "exploration-contracts/internal/server";
import type { Hono } from "hono";
import * as z from "zod";
import type { Env } from "./limits.ts";
import { pathOf, TABLE_TYPES } from "./routes.ts";
import {
  SAMPLE_EXAMPLE,
  SAMPLE_FAMILY,
  SAMPLE_OPTIONS,
  SAMPLE_RECORD,
  SAMPLE_TABLE,
  sampleAnswers,
  sampleResult,
} from "./samples.ts";
import { examplesSchema, healthSchema, problemSchema } from "./schemas.ts";

const PROBLEMS = {
  400: "The body is empty, or is not JSON, a table or a sound workbook.",
  404: "There is nothing of that name.",
  413: "The body or an option is too large.",
  415: "The body is compressed with something other than gzip.",
  422: "The instance or an option is invalid, or past a limit.",
  429: "Too many requests. `Retry-After` gives the seconds to wait.",
};

/** The document cannot hold itself, so this much of it is its own route's example. */
const HEAD = {
  openapi: "3.1.0",
  info: {
    title: "Exploration Contracts API",
    version: VERSION,
    description:
      "Exact contracts for delegated search. Options go in the query string, and no key is needed. " +
      "`/v1/mcp` offers the same operations as tools of the Model Context Protocol.",
    license: { name: "MIT" },
  },
};

const INSTANCES = "/v1/instances/{family}";
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** OpenAPI 3.1 has dropped `format: binary`, but generators still go by it. */
const file = z.string().meta({ format: "binary", description: "A workbook, a table or JSON." });

type ProblemStatus = keyof typeof PROBLEMS;

const TABLES = Object.fromEntries(
  Object.entries(TABLE_TYPES).map(([format, type]) => [
    type,
    { schema: z.string().describe(`With \`format=${format}\`: the main table.`) },
  ]),
);

/** The options and the format. Those of the sample request have their values as examples. */
function queryOf(options: z.ZodObject, sample: Record<string, string> = {}): z.ZodObject {
  const shown = Object.entries(sample).map(([name, example]) => {
    const schema = options.shape[name];
    return [name, schema.meta({ ...schema.meta(), param: { example } })];
  });
  return options.extend({ ...Object.fromEntries(shown), format: formatOption, exact: exactOption });
}

function routes(answers: Record<string, unknown>): RouteConfig[] {
  const responses = (
    description: string,
    schema: z.ZodType,
    example: unknown,
    statuses: ProblemStatus[],
    otherTypes: object = {},
    path = "",
  ): RouteConfig["responses"] => ({
    200: { description, content: { "application/json": { schema, example }, ...otherTypes } },
    ...Object.fromEntries(
      [...statuses, 429 as const].map((status) => [
        status,
        {
          description: PROBLEMS[status],
          content: {
            "application/problem+json": {
              schema: problemSchema,
              example: answers[`${path} ${status}`] ?? answers[status],
            },
          },
        },
      ]),
    ),
  });
  const body = {
    required: true,
    description:
      "The boxes and their prizes, as JSON, a table or an .xlsx workbook. The content decides which. " +
      "It may be gzipped, or be the one file of a multipart form, whose other fields are options. The example's numbers are made up.",
    content: {
      "application/json": { schema: givenInstanceSchema, example: toDocument(SAMPLE_TABLE) },
      "text/csv": { schema: z.string(), example: SAMPLE_TABLE },
      [WORKBOOK]: { schema: file },
      // Some generators know no other type for bytes.
      "application/octet-stream": { schema: file },
      "multipart/form-data": { schema: z.object({ file }).catchall(z.string().describe("An option.")) },
    },
  };
  const [keys, ...rows] = SAMPLE_RECORD.trim()
    .split("\n")
    .map((line) => line.split(","));
  const results = rows.map((cells) => Object.fromEntries(keys.map((key, k) => [key, cells[k]])));
  const recordBody = {
    ...body,
    description:
      "What today's fee has brought, as JSON, a table or an .xlsx workbook. It may also be an instance with a contract, " +
      "whose record is then what the model says that it brings. The example's numbers are made up.",
    content: {
      ...body.content,
      "application/json": { schema: z.union([recordSchema, givenInstanceSchema]), example: { results } },
      "text/csv": { schema: z.string(), example: SAMPLE_RECORD },
    },
  };
  const lookUp = (
    path: string,
    operationId: string,
    summary: string,
    schema: z.ZodType,
    ...statuses: ProblemStatus[]
  ): RouteConfig => ({
    method: "get",
    path,
    operationId,
    summary,
    tags: ["Looking up"],
    responses: responses("The answer.", schema, answers[path] ?? HEAD, statuses),
  });
  const { family, ...sizes } = generation.options.shape;
  return [
    ...operations.map((operation): RouteConfig => {
      return {
        method: "post",
        path: pathOf(operation),
        operationId: operation.name,
        summary: operation.summary,
        description: operation.description,
        tags: ["Solving"],
        request: {
          query: queryOf(operation.options, SAMPLE_OPTIONS[operation.name]),
          body: operation.readsRecord ? recordBody : body,
        },
        responses: responses(
          "The result. The example answers the example body and options.",
          operation.result,
          sampleResult(operation),
          [400, 413, 415, 422],
          TABLES,
        ),
      };
    }),
    {
      ...lookUp(INSTANCES, generation.name, generation.summary, instanceSchema),
      description: generation.description,
      request: {
        params: z.object({ family: family.meta({ ...family.meta(), param: { example: SAMPLE_FAMILY } }) }),
        query: queryOf(z.object(sizes), generation.example),
      },
      responses: responses("The instance.", instanceSchema, answers[INSTANCES], [404, 422], TABLES, INSTANCES),
    },
    lookUp("/v1/examples", "examples", "List the examples", examplesSchema),
    {
      ...lookUp("/v1/examples/{id}", "example", "Get an example", instanceSchema, 404),
      request: {
        params: z.object({ id: z.enum(allExamples.map(({ id }) => id)).meta({ param: { example: SAMPLE_EXAMPLE } }) }),
      },
    },
    lookUp("/v1/health", "health", "Get the version and limits", healthSchema),
    lookUp("/v1/openapi.json", "openapi", "Get this document", z.looseObject({ openapi: z.string() })),
  ];
}

/** Every example in it is an answer of the app. */
export async function openApiDocument(app: Hono<Env>, bindings: Env["Bindings"]): Promise<object> {
  const definitions = routes(await sampleAnswers(app, bindings)).map((route) => ({ type: "route" as const, route }));
  return new OpenApiGeneratorV31(definitions).generateDocument(HEAD);
}
