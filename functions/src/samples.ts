// The requests that the OpenAPI document shows, and what the product answers to them. The numbers are made up.
import { generation, type Operation } from "exploration-contracts/internal/server";
import type { Hono } from "hono";
import { BODY_BYTES, type Env } from "./limits.ts";

export const SAMPLE_TABLE = `box,cost,prize,probability,principalValue,agentValue
Network,200,Adequate,0.5,3000,1000
Network,200,No fit,0.5,0,0
Headhunting,1500,Star,0.25,16000,0
Headhunting,1500,No fit,0.75,0,0
`;

export const SAMPLE_RECORD = `name,count,principalValue,feeBase
Left within a year,2,0,90000
Stayed a year,10,54000,90000
`;

export function sampleTable({ readsRecord }: Operation): string {
  return readsRecord ? SAMPLE_RECORD : SAMPLE_TABLE;
}

/** Where the docs' samples find the Worker. A problem's `type` begins with it. */
const SAMPLE_ORIGIN = "http://127.0.0.1:8787";

export const SAMPLE_EXAMPLE = "house-search";

export const SAMPLE_FAMILY = "opposed";

/** Start-up runs every sample, so one that searches needs a small `effort`. */
export const SAMPLE_OPTIONS: Record<string, Record<string, string> | undefined> = {
  recommend: { contract: "commission:40%", effort: "0.005", scenarios: "200" },
  improve: { contract: "commission:20%" },
  evaluate: { contract: "flat:2000" },
  linear: { step: "0.01" },
  optimal: { unit: "50" },
  fee: { shape: "flat", unit: "50" },
  robust: { shape: "flat", uncertainty: "0.1", unit: "50", effort: "0.01" },
  compare: { contract: "flat:2000" },
  stress: { contract: "flat:8500@9000", uncertainty: "0.1" },
  simulate: { contract: "flat:8500@9000", runs: "2" },
};

const results = new Map<Operation, unknown>();

/** Start-up works these out, since together they are more than the free plan allows one request. */
export function sampleResult(operation: Operation): unknown {
  if (!results.has(operation))
    results.set(operation, operation.run(sampleTable(operation), SAMPLE_OPTIONS[operation.name] ?? {}, {}));
  return results.get(operation);
}

/**
 * The app's own answers: to the routes that look something up by their paths, and to a faulty request by its status,
 * or by its path and its status where a route has faults of its own.
 */
export async function sampleAnswers(app: Hono<Env>, bindings: Env["Bindings"]): Promise<Record<string, unknown>> {
  const limits = { ...bindings, RATE_LIMITER: undefined };
  const post = (body: string, headers?: Record<string, string>, env?: Env["Bindings"]): Promise<Response> | Response =>
    app.request(`${SAMPLE_ORIGIN}/v1/evaluate`, { method: "POST", body, headers }, env);
  const requests = {
    "/v1/health": app.request("/v1/health", {}, limits),
    "/v1/examples": app.request("/v1/examples"),
    "/v1/examples/{id}": app.request(`/v1/examples/${SAMPLE_EXAMPLE}`),
    "/v1/instances/{family}": app.request(`/v1/instances/${SAMPLE_FAMILY}?${new URLSearchParams(generation.example)}`),
    "/v1/instances/{family} 404": app.request(`${SAMPLE_ORIGIN}/v1/instances/plumbing`),
    "/v1/instances/{family} 422": app.request(`${SAMPLE_ORIGIN}/v1/instances/binary?prizes=3`),
    400: post(""),
    404: app.request(`${SAMPLE_ORIGIN}/v1/examples/plumbing`),
    413: post("", { "Content-Length": String(BODY_BYTES + 1) }),
    415: post("?", { "Content-Encoding": "br" }),
    422: post(SAMPLE_TABLE.replace("16000", "lots")),
    429: post("", {}, { ...limits, RATE_LIMITER: { limit: async () => ({ success: false }) } }),
  };
  const answers = Object.entries(requests).map(async ([key, response]) => [key, await (await response).json()]);
  return Object.fromEntries(await Promise.all(answers));
}
