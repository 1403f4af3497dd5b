// The protocol's own client against the built Worker.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { BODY_BYTES } from "../../functions/src/limits.ts";
import { SAMPLE_OPTIONS, SAMPLE_TABLE } from "../../functions/src/samples.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { newClient } from "../support/client.ts";
import { families } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { expectProblem } from "../support/problem.ts";
import { MCP_HEADERS, toolCall } from "../support/uploads.ts";
import { startWorker } from "../support/worker.ts";

let worker;
let client;

async function connect(options, fetch) {
  const requestInit = fetch && { headers: newClient() };
  const connected = new Client({ name: "test", version: "1" }, options);
  await connected.connect(new StreamableHTTPClientTransport(new URL("/v1/mcp", worker.origin), { fetch, requestInit }));
  return connected;
}

/** A client of the app in this process, with bindings of the test's own. */
async function connectWith(bindings) {
  const connected = await connect({}, async (url, init) => app.request(String(url), init, bindings));
  onTestFinished(() => connected.close());
  return connected;
}

async function call(name, args, caller = client) {
  const { content, isError } = await caller.callTool({ name, arguments: args });
  const answer = JSON.parse(content[0].text);
  expect(isError).toBe("errors" in answer);
  return answer;
}

beforeAll(async () => {
  worker = await startWorker();
  client = await connect({ versionNegotiation: { mode: "auto" } });
});
afterAll(async () => {
  await client.close();
  await worker.close();
});

// A look costs 10 and succeeds once in three, so a success must be paid 30. That leaves her a third of 70.
const boxes = [box(10, ["1/3", 0, 100], ["2/3", 0, 0])];

test("clients of the stateless revision and of the one with a handshake get the same answer", async () => {
  const older = await connect();
  onTestFinished(() => older.close());
  expect([client, older].map((each) => each.getNegotiatedProtocolVersion().slice(0, 4))).toEqual(["2026", "2025"]);
  for (const caller of [client, older]) {
    expect(caller.getInstructions()).toContain("story into boxes");
    expect(await call("optimal", { boxes }, caller)).toMatchObject({
      principalUtility: 70 / 3,
      contract: { payments: [["30", "0"]] },
      rows: [{ payment: 30 }, { payment: 0 }],
    });
  }
});

const schemasIn = (schema) => [
  schema,
  ...Object.values({ ...schema.properties, items: schema.items })
    .filter(Boolean)
    .flatMap(schemasIn),
];

test("each command is a tool with its hints, whose every field has one type and is described where it first comes", async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual([...operations.map(({ name }) => name), "generate"]);
  for (const { name, description, inputSchema, annotations } of tools) {
    expect.soft(description.length, name).toBeLessThan(1024);
    for (const [key, schema] of Object.entries(inputSchema.properties)) {
      expect.soft(schema.description, `${name} ${key}`).toMatch(/\w/);
      for (const { type, properties } of schemasIn(schema)) {
        expect.soft(type, `${name} ${key}`).toBeTypeOf("string");
        expect.soft(Object.keys(properties ?? {}).length > 0, `${name} ${key}`).toBe(type === "object");
      }
    }
    expect(inputSchema.required).toEqual({ fee: ["shape"], generate: ["family"] }[name]);
    expect(annotations).toMatchObject({ readOnlyHint: true, destructiveHint: false, openWorldHint: false });
  }
});

test("the list of tools stays under 50 KB, may be cached, and says which to call first", async () => {
  const list = await client.listTools();
  expect(JSON.stringify(list.tools).length).toBeLessThan(50_000);
  expect(list).toMatchObject({ ttlMs: 3_600_000, cacheScope: "public" });
  const first = list.tools.filter(({ description }) => description.includes("Call this first"));
  expect(first.map(({ name }) => name)).toEqual(["recommend", "improve"]);
});

test("a number may be text, as the schemas say, or a number", async () => {
  const asText = [box("10", ["1/3", "0", "100"], ["2/3", "0", "0"])];
  for (const args of [
    { boxes: asText, agentMinimum: "5", effort: "1" },
    { boxes, agentMinimum: 5, effort: 1 },
  ])
    expect(await call("optimal", args)).toMatchObject({ principalUtility: 55 / 3 });
});

test.for([[""], [" "], [[]], [null], [{}], [[""]]])("%j is taken as absent at any depth", async ([blank]) => {
  const prizes = boxes[0].prizes.map((prize) => ({ ...prize, name: blank, agentValue: blank, feeBase: blank }));
  const filled = {
    boxes: [{ cost: 10, count: blank, uncertainty: blank, prizes }],
    contract: { type: "tiered", tiers: [{ above: 0, share: "60%" }], maximum: blank },
    labels: { currency: blank },
    options: { sheet: blank },
    ...Object.fromEntries(["table", "results", "agentMinimum", "tiers", "strict"].map((name) => [name, blank])),
  };
  const answer = await call("recommend", { ...filled, effort: 0.05 });
  expect(answer).toEqual(await call("recommend", { boxes, contract: "commission:60%", effort: 0.05 }));
  // Today a success is paid 60, which leaves the agent 10. That stays its minimum.
  expect(answer.rows[0].agentUtility).toBeGreaterThanOrEqual(10);
});

test("a placeholder in a list is left out, unless that would move a payment", async () => {
  const padded = [null, { ...boxes[0], prizes: [...boxes[0].prizes, "", { name: "", probability: null }] }];
  expect(await call("optimal", { boxes: padded })).toMatchObject({ principalUtility: 70 / 3 });
  const contract = { type: "general", payments: [[null, 30, 0]] };
  expect(await call("evaluate", { boxes, contract })).toHaveProperty("errors");
});

test("no error for an empty number advises 0, which is a value like any other", async () => {
  const problem = await expectProblem(worker.post("/v1/recommend?agentMinimum=", { boxes }), 422, "leave it out");
  expect(problem.detail).not.toContain("0");
});

test("generate gives boxes for another tool, and any tool gives its table for LaTeX", async () => {
  const ladder = await call("generate", { family: "ladder", boxes: 3, prizes: "", seed: null });
  // The top rung is worth 1,000 and costs 972.
  expect(await call("optimal", ladder)).toMatchObject({ principalUtility: 28 });
  const { content } = await client.callTool({ name: "optimal", arguments: { boxes, options: { format: "latex" } } });
  expect(content[0].text).toContain("Principal utility: $\\frac{70}{3}$");
  expect((await call("generate", {})).errors).toMatchObject([{ parameter: "family" }]);
  expect((await call("generate", { family: "ties", boxes: 1000 })).errors).toMatchObject([
    { code: "result-limit", detail: expect.stringContaining("GET /v1/instances/ties") },
  ]);
});

test.for(operations)("$name answers in a few thousand characters", async ({ name }) => {
  const answer = await call(name, { table: SAMPLE_TABLE, ...SAMPLE_OPTIONS[name] });
  expect(answer.rows.length).toBeGreaterThan(0);
  expect(JSON.stringify(answer).length).toBeLessThan(5000);
});

test("a contract of one answer can be given to another tool, and labels may be an object", async () => {
  const { contract, description } = await call("fee", { boxes, shape: "flat", labels: { currency: "$" }, unit: null });
  expect(description).toContain("$30");
  expect(await call("evaluate", { boxes, contract })).toMatchObject({ expectedPayment: 10 });
});

test("copies take one row, and a long table is cut and says so", async () => {
  const many = [
    { name: "A", count: 500, ...boxes[0] },
    { name: "B", ...boxes[0] },
  ];
  const { rows } = await call("evaluate", { boxes: many });
  expect(rows.map(({ box, count }) => box + count)).toEqual(["A500", "A500", "B1", "B1"]);
  const { leftOut } = await call("evaluate", { boxes: many, options: { copies: "listed" } });
  expect(leftOut).toContain("972 of 1,002 rows");
});

test("an error has its code and place, and a remedy gets past it", async () => {
  const short = [box(10, [0.5, 0, 100])];
  const [error] = (await call("optimal", { boxes: short })).errors;
  expect(error.pointer).toMatch(/^\/boxes\/0/);
  const { options } = error.remedies.find((remedy) => remedy.options.remainder);
  expect(await call("optimal", { boxes: short, options })).toMatchObject({ principalUtility: 40 });
});

test.for([
  [{}, "not-one-input"],
  [{ boxes, table: SAMPLE_TABLE }, "not-one-input"],
  [{ boxes, efort: 1 }, "unknown-option"],
  [{ boxes, unit: [{ toString: 1 }] }, "invalid-option"],
  [{ boxes, options: "unit=1" }, "invalid-option"],
  [{ boxes, sheet: "x".repeat(20_000) }, "options-too-large"],
  [{ boxes: [{ ...boxes[0], count: 20_001 }] }, "instance-too-large"],
])("bad arguments have a code (%#)", async ([args, code]) => {
  expect((await call("optimal", args)).errors[0].code).toBe(code);
});

test.for([
  ["a repeated key", '{"boxes":[{"cost":1,"cost":2}]}', { code: "repeated-key", pointer: "/boxes/0/cost" }],
  ["deep lists", `{"boxes":${"[".repeat(40)}${"]".repeat(40)}}`, { code: "nested-too-deeply" }],
  ["too many entries", `{"boxes":[${"[],".repeat(60_000)}[]]}`, { code: "instance-too-large" }],
  ["faulty JSON", '{"table":"}\\"]", "unit":.5}', { code: "invalid-json" }],
  ["text", JSON.stringify(JSON.stringify({ boxes })), { code: "wrong-type" }],
  ["a list", "[1]", { code: "wrong-type" }],
  ["null", "null", { code: "not-one-input" }],
])("arguments with %s are the tool's error", async ([, args, error]) => {
  const params = `{"_meta":{"arguments":{}},"arguments":${args},"name":"optimal"}`;
  const message = `{"jsonrpc":"2.0","method":"tools/call","params":${params},"id":7}`;
  const text = await (await worker.post("/v1/mcp", message, MCP_HEADERS)).text();
  const { id, result } = JSON.parse(/^data: (.*)/m.exec(text)[1]);
  expect([id, result.isError, JSON.parse(result.content[0].text).errors[0]]).toMatchObject([7, true, error]);
});

// These are answered in this process, and their names are never looked up.
test.for([
  ["http://127.0.0.1:8787", "http://localhost:6274", 200],
  ["http://127.0.0.1:8787", "vscode-file://vscode-app", 200],
  ["http://127.0.0.1:8787", "https://page.example", 403],
  ["http://127.0.0.1:8787", "null", 403],
  ["http://rebound.example:8787", "http://rebound.example:8787", 403],
  ["https://deployed.example", "https://page.example", 200],
])("the server at %s gives a page at %s the status %i", async ([server, Origin, status]) => {
  const { path, headers, body } = toolCall("optimal", { boxes });
  const response = await app.request(server + path, { method: "POST", headers: { ...headers, Origin }, body });
  expect(response.status).toBe(status);
});

test("an unknown tool is an error of the protocol", async () => {
  await expect(client.callTool({ name: "optimise" })).rejects.toThrow('Did you mean "optimal"?');
});

test("a long number keeps its digits, and a long id stays a number", async () => {
  const args = '{"boxes":[{"cost":0.10000000000000000001,"prizes":[{"probability":1,"principalValue":1}]}]}';
  const message = `{"jsonrpc":"2.0","id":1234567890123456,"method":"tools/call","params":{"name":"optimal","arguments":${args}}}`;
  const text = await (await worker.post("/v1/mcp", message, MCP_HEADERS)).text();
  expect(text).toContain(`${10n ** 19n + 1n}/${10n ** 20n}`);
  expect(text).toContain('"id":1234567890123456');
});

test("the limits on a body are those of the routes, and a batch is refused", async () => {
  const post = (body) => worker.post("/v1/mcp", body, MCP_HEADERS);
  await expectProblem(post("[]"), 400, "one JSON-RPC message");
  await expectProblem(post("{"), 400, "not valid");
  await expectProblem(post("[".repeat(5000)), 422, "nested");
  await expectProblem(worker.send("/v1/mcp"), 405, "POST");
  const large = await app.request("/v1/mcp", { method: "POST", body: new Uint8Array(BODY_BYTES + 1) });
  expect(large.status).toBe(413);
});

test("the work budget and both rate limits apply", async () => {
  const large = { boxes: families.generic(100, 10).boxes };
  const tight = await connectWith({ WORK_BUDGET_MS: "1" });
  expect((await call("optimal", large, tight)).errors[0].code).toBe("work-limit");
  const refusing = { limit: async () => ({ success: false }) };
  const heavy = await connectWith({ HEAVY_RATE_LIMITER: refusing });
  expect((await call("optimal", { ...large, effort: 0.6 }, heavy)).errors[0].code).toBe("too-many-heavy-requests");
  expect((await call("optimal", { boxes }, heavy)).rows).toHaveLength(2);
  await expect(connectWith({ RATE_LIMITER: refusing })).rejects.toThrow("too-many-requests");
});

test("a box may have a distribution", async () => {
  const uniform = { cost: "8", points: "2", principalValue: { uniform: [0, 100] } };
  // The slices are worth 25 and 75, and the agent needs just its cost.
  expect(await call("optimal", { boxes: [uniform] })).toMatchObject({ principalUtility: 50 - 8 });
});
