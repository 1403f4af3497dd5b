// The examples of the OpenAPI document, and the code on each route's page, against the running Worker.
import { afterAll, beforeAll, expect, test } from "vitest";
import { codeFor, requestsIn, urlOf } from "../../docs/src/api/requests.ts";
import { onPath, output } from "../support/run.ts";
import { startWorker } from "../support/worker.ts";

let [worker, document, routes] = [];
beforeAll(async () => {
  worker = await startWorker();
  document = await (await worker.send("/v1/openapi.json")).json();
  routes = Object.values(document.paths).map((methods) => methods.post ?? methods.get);
});
afterAll(() => worker.close());

/** One process runs all the samples of a language. `wrap` gives each a scope of its own, and prints a NUL after it. */
const RUNNERS = {
  sh: { command: ["sh", []], wrap: (code) => `(\n${code}\n); printf '\\0'` },
  js: { command: ["node", ["--input-type=module"]], wrap: (code) => `{\n${code}\n} console.log("\\0");` },
  python: { command: ["python3", ["-"]], wrap: (code) => `exec(${JSON.stringify(code)}, {}); print("\\0")` },
};

test.for(Object.keys(RUNNERS))("each route's sample in %s prints the route's example", async (language, { skip }) => {
  const { command, wrap } = RUNNERS[language];
  skip(!onPath(command[0]), "It is not installed.");
  const requests = requestsIn(document);
  const samples = routes.map(
    ({ operationId }) => codeFor(requests.get(operationId), worker.origin).find(({ lang }) => lang === language).code,
  );
  const printed = (await output(...command, { input: samples.map(wrap).join("\n") })).split("\0");
  for (const [k, { operationId, responses }] of routes.entries()) {
    const answer = JSON.parse(printed[k]);
    const { example } = responses[200].content["application/json"];
    expect(operationId === "openapi" ? { openapi: answer.openapi, info: answer.info } : answer).toEqual(example);
  }
});

test.for(Object.keys(RUNNERS))("each sample in %s prints a table or a refusal too", async (language, { skip }) => {
  const { command, wrap } = RUNNERS[language];
  skip(!onPath(command[0]), "It is not installed.");
  const requests = [...requestsIn(document).values()]
    .filter(({ body, options }) => body || options)
    .flatMap((request) =>
      ["format=csv", "format=latex", "colour=red"].map((more) => ({
        ...request,
        options: `${more}&${request.options}`,
      })),
    );
  const samples = requests.map((request) => codeFor(request, worker.origin).find(({ lang }) => lang === language).code);
  const printed = (await output(...command, { input: samples.map(wrap).join("\n") })).split("\0");
  for (const [k, request] of requests.entries()) {
    const response = await fetch(urlOf(request, worker.origin), request.body && { method: "POST", body: request.body });
    expect([request.options, response.ok]).toEqual([request.options, !request.options.startsWith("colour")]);
    expect(printed[k].trim()).toBe((await response.text()).trim());
  }
});

test.for(Object.keys(RUNNERS))(
  "a changed request's sample in %s sends its text as text",
  async (language, { skip }) => {
    const { command, wrap } = RUNNERS[language];
    skip(!onPath(command[0]), "It is not installed.");
    const names = ["Caf\u00e9 `a` $HOME \\n", `$\{1}`, 'The """ mark', "Two\nEND\nlines", 'Ends in "'];
    const rows = names.map((name) => `1,1,5,"${name.replaceAll('"', '""')}"`);
    const body = ["cost,probability,principalValue,box", ...rows].join("\n");
    const request = { route: "/v1/read", options: 'labels=agent:O\'Neil #1 "+5%"', body };
    const { code } = codeFor(request, worker.origin).find(({ lang }) => lang === language);
    const { instance } = JSON.parse((await output(...command, { input: wrap(code) })).split("\0")[0]);
    const spaced = (name) => name.replace(/\s+/g, " ");
    expect(instance.boxes.map(({ name }) => spaced(name))).toEqual(names.map(spaced));
    expect(instance.labels).toEqual({ agent: 'O\'Neil #1 "+5%"' });
  },
);

test.for([
  ["columns=cost:#2&share=10%", { columns: "cost:#2", share: "10%" }],
  ["?columns=cost%3A%232&share=10%25", { columns: "cost:#2", share: "10%" }],
  ["contract=outcome:Star hire=500+22%", { contract: "outcome:Star hire=500+22%" }],
  ["contract=outcome%3AR%26D+hire%3D500%2B22%25", { contract: "outcome:R&D hire=500+22%" }],
  ["labels=currency:%E2%82%AC&sheet=\u20ac", { labels: "currency:\u20ac", sheet: "\u20ac" }],
  ["", {}],
])("the options %j reach the route as they were meant", ([options, meant]) => {
  const { searchParams } = new URL(urlOf({ route: "/v1/read", options }, worker.origin));
  expect(Object.fromEntries(searchParams)).toEqual(meant);
});

test("the example in JSON is the example table", async () => {
  const { content } = document.paths["/v1/read"].post.requestBody;
  const { instance } = await (await worker.post("/v1/read", content["text/csv"].example)).json();
  expect(instance).toEqual(content["application/json"].example);
});

test("each error has an example of its own status", () => {
  const errors = routes.flatMap(({ responses }) => Object.entries(responses).filter(([status]) => status !== "200"));
  expect(new Set(errors.map(([status]) => status))).toEqual(new Set(["400", "404", "413", "415", "422", "429"]));
  for (const [status, { content }] of errors)
    expect(content["application/problem+json"].example).toMatchObject({
      status: Number(status),
      detail: expect.any(String),
    });
});
