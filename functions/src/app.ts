import { examples } from "exploration-contracts";
import {
  MAX_EFFORT,
  MAX_NAME_LENGTH,
  MAX_RUNS,
  operations,
  quote,
  VERSION,
} from "exploration-contracts/internal/server";
import { type Context, Hono } from "hono";
import { cors } from "hono/cors";
import type * as z from "zod";
import {
  BODY_BYTES,
  type Env,
  HEAVY_REQUESTS_PER_MINUTE,
  HEAVY_WORK_MS,
  limitsFor,
  REQUESTS_PER_MINUTE,
} from "./limits.ts";
import { notFound } from "./not-found.ts";
import { openApiDocument } from "./openapi.ts";
import { problem, problemFrom } from "./problem.ts";
import { limitHeavy, limitRate } from "./rate-limits.ts";
import { readRequest } from "./request.ts";
import { pathOf } from "./routes.ts";
import type { healthSchema } from "./schemas.ts";

function health(c: Context<Env>): z.infer<typeof healthSchema> {
  const { boxes, prizes, digits, work, resultBytes } = limitsFor(c.env);
  return {
    status: "ok",
    version: VERSION,
    limits: {
      bodyBytes: BODY_BYTES,
      boxes,
      prizes,
      digits,
      nameLength: MAX_NAME_LENGTH,
      runs: MAX_RUNS,
      effort: MAX_EFFORT,
      workBudgetMs: work,
      resultBytes,
      requestsPerMinute: REQUESTS_PER_MINUTE,
      heavyWorkMs: HEAVY_WORK_MS,
      heavyRequestsPerMinute: HEAVY_REQUESTS_PER_MINUTE,
    },
  };
}

export const app: Hono<Env> = new Hono<Env>({ strict: false });

app.use(cors({ allowMethods: ["GET", "HEAD", "POST"], exposeHeaders: ["Retry-After"], maxAge: 86_400 }));
app.use((c, next) => {
  c.header("X-Content-Type-Options", "nosniff");
  return next();
});
app.use(limitRate);

for (const operation of operations) {
  app.post(pathOf(operation), async (c) => {
    const { body, options } = await readRequest(c);
    return c.json(await limitHeavy(c, () => operation.run(body, options, { limits: limitsFor(c.env) })));
  });
}

let openApi: object | undefined;
app.get("/v1/openapi.json", async (c) => {
  openApi ??= await openApiDocument(app);
  return c.json(openApi);
});
app.get("/v1/health", (c) => c.json(health(c)));
app.get("/v1/examples", (c) => c.json(examples));
app.get("/v1/examples/:id", (c) => {
  const example = examples.find(({ id }) => id === c.req.param("id"));
  if (example) return c.json(example.instance);
  return problem(
    c,
    404,
    `There is no example ${quote(c.req.param("id"))}. Try ${examples.map(({ id }) => id).join(", ")}.`,
  );
});

const methods = new Map(app.routes.filter(({ method }) => method !== "ALL").map(({ path, method }) => [path, method]));
for (const [path, method] of methods) {
  app.all(path, (c) => {
    c.header("Allow", method === "GET" ? "GET, HEAD, OPTIONS" : "POST, OPTIONS");
    return problem(c, 405, `This route takes ${method}.`);
  });
}
app.notFound((c) => notFound(c, [...methods.keys()]));
app.onError(problemFrom);
