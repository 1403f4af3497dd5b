import { generate, type Limits } from "exploration-contracts";
import {
  allExamples,
  FAMILY_NAMES,
  MAX_EFFORT,
  MAX_NAME_LENGTH,
  MAX_PICKS,
  MAX_RUNS,
  type Noticed,
  operations,
  quote,
  resultLimit,
  unknownFamily,
  VERSION,
  withFormat,
  withLimits,
} from "exploration-contracts/internal/server";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import type * as z from "zod";
import { receive } from "./body.ts";
import { BODY_BYTES, type Env, HEAVY_WORK_MS, limitsFor, OPTION_LENGTH } from "./limits.ts";
import { notFound } from "./not-found.ts";
import { openApiDocument } from "./openapi.ts";
import { problemFrom, Refusal } from "./problem.ts";
import { limitHeavy, limitRate } from "./rate-limits.ts";
import { optionsOf, unwrap } from "./request.ts";
import { pathOf, TABLE_TYPES } from "./routes.ts";
import type { healthSchema } from "./schemas.ts";

function health(c: Context<Env>): z.infer<typeof healthSchema> {
  const { boxes, prizes, boxesWithCopies, prizesWithCopies, digits, work, resultBytes } = limitsFor(c.env);
  return {
    status: "ok",
    version: VERSION,
    limits: {
      bodyBytes: BODY_BYTES,
      optionLength: OPTION_LENGTH,
      boxes,
      prizes,
      boxesWithCopies,
      prizesWithCopies,
      picks: MAX_PICKS,
      digits,
      nameLength: MAX_NAME_LENGTH,
      runs: MAX_RUNS,
      effort: MAX_EFFORT,
      workBudgetMs: work,
      resultBytes,
      requestsPerMinute: c.env?.REQUESTS_PER_MINUTE,
      heavyWorkMs: HEAVY_WORK_MS,
      heavyRequestsPerMinute: c.env?.HEAVY_REQUESTS_PER_MINUTE ?? c.env?.REQUESTS_PER_MINUTE,
    },
  };
}

/** Does a request's work under its budget and the limit on heavy requests. Text is a table in the given format. */
async function respond(
  c: Context<Env>,
  work: (limits: Limits) => [answer: object | string, format: string | undefined],
): Promise<Response> {
  const limits = limitsFor(c.env);
  const [answer, format = ""] = await limitHeavy(c, () => withLimits(limits, () => work(limits)));
  const isTable = typeof answer === "string";
  const bytes = new TextEncoder().encode(isTable ? answer : JSON.stringify(answer));
  // The solver only estimates the size as it goes.
  if (bytes.length > limits.resultBytes) throw resultLimit(limits);
  return c.body(bytes, 200, { "Content-Type": isTable ? `${TABLE_TYPES[format]}; charset=utf-8` : "application/json" });
}

export const app: Hono<Env> = new Hono<Env>({ strict: false });

app.use(cors({ allowMethods: ["GET", "HEAD", "POST"], exposeHeaders: ["Retry-After"], maxAge: 86_400 }));
app.use((c, next) => {
  c.header("X-Content-Type-Options", "nosniff");
  return next();
});
app.use(limitRate);
// Readers of llms.txt take each link as a whole URL, and the site's address is not known when it is built.
app.use("/llms.txt", async (c, next) => {
  const url = new URL(c.req.url);
  const file = c.req.method === "GET" && (await c.env?.ASSETS?.fetch(url));
  return file ? c.text((await file.text()).replaceAll("](/", () => `](${url.origin}/`)) : next();
});

for (const operation of operations) {
  const run = withFormat<object, Noticed>(operation);
  app.post(pathOf(operation), async (c) => {
    const received = await receive(c);
    return respond(c, (limits) => {
      const { body, options } = unwrap(c, received);
      return [run(body, options, { limits }), options.format];
    });
  });
}

app.get("/v1/instances/:family", (c) => {
  const family = FAMILY_NAMES.find((name) => name === c.req.param("family"));
  if (!family) throw new Refusal("unknown-family", unknownFamily(c.req.param("family")));
  const options = optionsOf([...new URL(c.req.url).searchParams]);
  return respond(c, (limits) => [generate(family, options, { limits }), options.format]);
});

// Setting up the protocol's library takes time that start-up cannot spare, so it waits for the first call.
app.post("/v1/mcp", async (c) => (await import("./mcp/server.ts")).serveMcp(c));

let openApi: object | undefined;
app.get("/v1/openapi.json", async (c) => {
  openApi ??= await openApiDocument(app, c.env);
  // A client that is generated from a saved copy needs the whole address.
  return c.json({ ...openApi, servers: [{ url: new URL(c.req.url).origin }] });
});
app.get("/v1/health", (c) => c.json(health(c)));
app.get("/v1/examples", (c) => c.json(allExamples));
app.get("/v1/examples/:id", (c) => {
  const example = allExamples.find(({ id }) => id === c.req.param("id"));
  if (example) return c.json(example.instance);
  throw new Refusal(
    "unknown-example",
    `There is no example ${quote(c.req.param("id"))}. Try ${allExamples.map(({ id }) => id).join(", ")}.`,
  );
});

const methods = new Map(app.routes.filter(({ method }) => method !== "ALL").map(({ path, method }) => [path, method]));
for (const [path, method] of methods) {
  app.all(path, () => {
    const allowed = method === "GET" ? "GET, HEAD, OPTIONS" : "POST, OPTIONS";
    throw new Refusal("method-not-allowed", `This route takes ${method}.`, { Allow: allowed });
  });
}
app.notFound((c) => notFound(c, [...methods.keys()]));
app.onError(problemFrom);
