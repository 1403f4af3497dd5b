import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pathOf } from "../../functions/src/routes.ts";
import { examplesSchema, healthSchema } from "../../functions/src/schemas.ts";
import { CODES } from "../../solver/src/base/codes/index.ts";
import { REQUEST_CODES } from "../../solver/src/base/codes/requests.ts";
import { compare, examples } from "../../solver/src/index.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { families } from "../support/families.ts";
import { box, vectors } from "../support/helpers.ts";
import { expectProblem } from "../support/problem.ts";
import { startWorker } from "../support/worker.ts";

let worker;
beforeAll(async () => {
  worker = await startWorker();
});
afterAll(() => worker.close());

const get = async (path) => (await worker.send(path)).json();
const solve = async (path, body, headers) => (await worker.post(path, body, headers)).json();
const simple = { boxes: [box(1, [0.5, 0, 10], [0.5, 0, 0])] };

test.for([
  ["evaluate", "/v1/evaluate"],
  ["linear", "/v1/contracts/linear"],
  ["special", "/v1/contracts/optimal"],
  ["general", "/v1/contracts/optimal"],
])("the exact vectors of %s.json hold over HTTP", async ([kind, path]) => {
  for (const { boxes, contract, principalUtility } of vectors(kind).filter((vector) => vector.principalUtility)) {
    expect((await solve(path, { boxes, contract })).principalUtility.exact).toBe(principalUtility);
  }
});

test("the vectors of fees.json hold over HTTP", async () => {
  for (const { boxes, shape, tiers, principalUtility } of vectors("fees")) {
    const answer = await solve(`/v1/contracts/fee?shape=${shape}${tiers ? `&tiers=${tiers}` : ""}`, { boxes });
    expect([answer.principalUtility.exact, answer.optimality.proven]).toEqual([principalUtility, true]);
  }
});

test("every example goes to every route, and each answer is just what its schema says", async () => {
  const options = {
    recommend: "?effort=0.05&scenarios=50",
    linear: "?curve=true&step=0.01",
    optimal: "?unit=0.01&effort=2&gap=0.1%25",
    fee: "?shape=outcome&unit=50",
    compare: "?tiers=5000,10000&step=0.01&uncertainty=0.1&effort=0.01",
    robust: "?effort=0.01&unit=50",
    read: "",
    improve: "?contract=commission:90%25&floor=0",
    stress: "?scenarios=50&uncertainty=25%25",
    simulate: "?runs=100&seed=3",
    evaluate: "?share=15%25",
  };
  for (const { id, instance } of examplesSchema.parse(await get("/v1/examples")))
    expect(await get(`/v1/examples/${id}`)).toEqual(instance);
  // The server has the manual's small instances too, which lack the names that some operations need.
  for (const { instance } of examples) {
    for (const operation of operations) {
      const answer = await solve(pathOf(operation) + options[operation.name], instance);
      expect(operation.result.parse(answer)).toEqual(answer);
    }
  }
});

test("equal requests get equal bytes, for a search that is cut off too", async () => {
  const send = async () => (await worker.post("/v1/contracts/optimal?effort=0.05", families.generic(60, 8))).text();
  const first = await send();
  expect(first).toContain('"proven":false');
  expect(await send()).toBe(first);
});

test("the Worker and Node give the same bytes for estimates, and for draws from trials", async () => {
  const instance = { boxes: examples[0].instance.boxes.map((box, i) => (i ? box : { ...box, trials: 30 })) };
  const answer = await worker.post("/v1/compare?uncertainty=0.1", instance);
  expect(await answer.text()).toBe(JSON.stringify(compare(instance, { uncertainty: 0.1 })));
});

test.for([undefined, "text/plain", "application/x-www-form-urlencoded", "application/json", "text/csv; charset=x"])(
  "the content decides how a body is read under the type %s",
  async (type) => {
    const headers = type ? { "Content-Type": type } : {};
    for (const text of [JSON.stringify(simple), "box;c;p;b\nA;1 \x80;0,5;10\n;;0,5;0"]) {
      expect((await solve("/v1/contracts/optimal", Buffer.from(text, "latin1"), headers)).principalUtility.exact).toBe(
        "4",
      );
    }
    await expectProblem(worker.post("/v1/evaluate", Buffer.from('{"boxes":[]}'), headers), 422, "/boxes");
  },
);

test("a workbook is read, uploaded or not, and /v1/read shows what was understood", async () => {
  const bytes = readFileSync("test/fixtures/inputs/workbook.xlsx");
  const body = new FormData();
  body.append("file", new File([bytes], "fees.xlsx"));
  const uploaded = await worker.send("/v1/contracts/optimal", { method: "POST", body });
  expect((await uploaded.json()).principalUtility.exact).toBe("232813/50");
  const { instance, reading } = await solve("/v1/read", bytes);
  expect([instance.boxes[1].cost, reading]).toMatchObject([
    "1499.99",
    { format: "workbook", sheet: "Channels", headerRow: 3 },
  ]);
  expect(
    await solve("/v1/read?remainder&columns=probability:Odds", "Name;Cost;Odds;Value\nA;₩1;0,3;5 KRW"),
  ).toMatchObject({
    instance: { boxes: [{ prizes: [{ probability: "0.3" }, { probability: "0.7" }] }] },
    reading: { delimiter: ";", decimal: "comma", currency: "₩", columns: { box: "Name", probability: "Odds" } },
  });
});

describe("problems", () => {
  test("an empty or unreadable body is a 400", async () => {
    await expectProblem(worker.send("/v1/evaluate", { method: "POST" }), 400, "empty");
    await expectProblem(worker.post("/v1/evaluate", '{"boxes":'), 400, "line 1");
    await expectProblem(worker.post("/v1/evaluate", Uint8Array.of(0x50, 0x4b, 3, 4)), 400, "CSV");
  });

  test("bad input is a 422 with its place", async () => {
    const json = await expectProblem(worker.post("/v1/evaluate", { boxes: [box(-1, [1, 0, 0])] }), 422, "negative");
    expect(json.errors[0].pointer).toBe("/boxes/0/cost");
    const table = await expectProblem(worker.post("/v1/evaluate", "box,c,p,b\nA,1,1,x"), 422, "not a number");
    expect(table.errors[0]).toMatchObject({ row: 2, column: "b" });
  });

  test("a wrong, unknown or repeated option is a 422", async () => {
    await expectProblem(
      worker.post("/v1/contracts/optimal?method=binary", { boxes: [box(0, [0.5, 1, 1], [0.5, 2, 2])] }),
      422,
      "more than one prize",
    );
    await expectProblem(worker.post("/v1/evaluate?tie=adversarial", simple), 422, 'Did you mean "ties"');
    await expectProblem(worker.post("/v1/evaluate?limits=none", simple), 422, "not a known option");
    await expectProblem(worker.post("/v1/evaluate?share=0&share=1", simple), 422, "twice");
  });

  test("the type of a problem leads to its entry, on a page that has every code once", async () => {
    const { type } = await expectProblem(worker.send("/v1/nothing"), 404, "no such route");
    expect(type).toBe(`${worker.origin}/reference/codes/#unknown-route`);
    const listed = (await (await fetch(type)).text()).match(/(?<=<tr id=")[^"]+/g);
    const defined = [...Object.keys(CODES), ...Object.keys(REQUEST_CODES)];
    expect(listed.sort()).toEqual([...new Set(defined)].sort());
  });

  test("unknown routes are 404 and wrong methods 405", async () => {
    for (const path of ["/v1", "/v1/nothing", "/v1/examples/constructor"])
      await expectProblem(worker.send(path), 404, "There is no");
    const wrong = await worker.send("/v1/evaluate");
    expect(wrong.headers.get("Allow")).toBe("POST, OPTIONS");
    await expectProblem(wrong, 405, "POST");
    await expectProblem(worker.send("/v1/health", { method: "DELETE" }), 405, "GET");
  });
});

test.for([
  ["POST", "/evaluate", "/v1/evaluate"],
  ["POST", "/contracts/optimal?unit=1", "/v1/contracts/optimal"],
  ["POST", "/api/simulate", "/v1/simulate"],
  ["POST", "/v1/linear", "/v1/contracts/linear"],
  ["PUT", "/v1/evalute", "/v1/evaluate"],
  ["GET", "/health", "/v1/health"],
])("%s %s is pointed to %s", ([method, path, meant]) =>
  expectProblem(worker.send(path, { method }), 404, `Did you mean ${meant}?`),
);

test("a script is cached for good, and a missing file not at all", async () => {
  const [script] = /\/_astro\/[^"]+\.js/.exec(await (await worker.send("/")).text());
  expect((await worker.send(script)).headers.get("Cache-Control")).toContain("immutable");
  for (const path of ["/_astro/gone.js", "/nowhere/"]) {
    const response = await worker.send(path, { headers: { "Sec-Fetch-Mode": "navigate" } });
    expect([response.status, response.headers.get("Cache-Control")]).toEqual([404, "no-store"]);
    expect(response.headers.get("Content-Security-Policy")).toContain("default-src 'self'");
    expect(await response.text()).toContain("Page not found");
  }
});

test("a preflight is allowed from any origin", async () => {
  const headers = {
    Origin: "https://example.org",
    "Access-Control-Request-Method": "POST",
    "Access-Control-Request-Headers": "content-type",
  };
  const response = await worker.send("/v1/evaluate", { method: "OPTIONS", headers });
  expect(response.status).toBe(204);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "access-control-allow-origin": "*",
    "access-control-allow-headers": "content-type",
  });
});

test("health gives the packages' version and the limits that wrangler.toml sets", async () => {
  const { version, limits } = healthSchema.parse(await get("/v1/health"));
  for (const file of ["package.json", "solver/package.json"])
    expect(JSON.parse(readFileSync(file, "utf8")).version).toBe(version);
  const config = readFileSync("wrangler.toml", "utf8");
  expect(config).toContain(`limit = ${limits.requestsPerMinute}, period = 60`);
  expect(config).toContain(`limit = ${limits.heavyRequestsPerMinute}, period = 60`);
  expect(config).toContain(`WORK_BUDGET_MS = "${limits.workBudgetMs}"`);
});

test("the OpenAPI document has every route and option, and no dangling reference", async () => {
  const document = await get("/v1/openapi.json");
  expect(document.openapi).toBe("3.1.0");
  const optionsOf = (path) => document.paths[path].post.parameters.map(({ name }) => name);
  const lookUps = ["/v1/instances/{family}", "/v1/examples", "/v1/examples/{id}", "/v1/health", "/v1/openapi.json"];
  expect(Object.keys(document.paths)).toEqual([...operations.map(pathOf), ...lookUps]);
  for (const operation of operations)
    expect(optionsOf(pathOf(operation))).toEqual([...Object.keys(operation.options.shape), "format", "exact"]);
  // Programs have been written against these.
  const released = {
    "/v1/evaluate": "ties share",
    "/v1/contracts/linear": "curve step",
    "/v1/contracts/optimal": "method effort gap unit",
    "/v1/contracts/fee": "shape tiers effort gap unit step",
    "/v1/contracts/robust": "uncertainty shape tiers effort unit step seed ties",
    "/v1/compare": "uncertainty tiers effort gap unit step seed",
    "/v1/stress": "uncertainty scenarios seed ties share",
    "/v1/simulate": "runs seed ties share",
    "/v1/read": "",
  };
  for (const [path, own] of Object.entries(released)) {
    const names = `${own} contract normalize decimal remainder columns layout sheet`.match(/\w+/g);
    expect(optionsOf(path)).toEqual(expect.arrayContaining(names));
  }
  const { properties } = document.components.schemas.Problem.properties.errors.items;
  expect(Object.keys(properties)).toEqual(expect.arrayContaining(["code", "remedies", "pointer"]));
  const references = JSON.stringify(document).match(/(?<=#\/components\/schemas\/)\w+/g);
  expect(new Set(references)).toEqual(new Set(Object.keys(document.components.schemas)));
});
