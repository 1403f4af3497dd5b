import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { app } from "../../functions/src/app.ts";
import { examples } from "../../solver/src/index.ts";
import { ALL_TESTS } from "../support/all-tests.ts";
import { largeRequests } from "../support/extremes.ts";
import { families } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { expectProblem } from "../support/problem.ts";
import { startWorker } from "../support/worker.ts";

let worker;
beforeAll(async () => {
  worker = await startWorker();
});
afterAll(() => worker.close());

const one = box(1, [1, 0, 5]);

test.runIf(ALL_TESTS).for(largeRequests)(
  "%s is answered, or sent to the command line",
  async ([, path, body, status]) => {
    const response = await worker.post(path, body());
    if (status === 422) await expectProblem(response, 422, "command line");
    else expect(await response.json()).toHaveProperty("principalUtility");
  },
);

test.for([
  ["a huge exponent", "", { boxes: [box("1e999999999", [1, 0, 0])] }, "10,000 digits"],
  ["a huge count", "", { boxes: [{ ...one, count: 1e9 }] }, "20,000 boxes, copies included"],
  ["one box too many", "", { boxes: Array(2001).fill(one) }, "2,000 boxes"],
  ["too many prizes", "", families.generic(1001, 20), "20,000 prizes"],
  ["too many copied prizes", "", { boxes: [{ ...families.generic(1, 11).boxes[0], count: 10_000 }] }, "100,000 prizes"],
  ["too many picks", "?picks=51", { boxes: [one] }, "50 picks"],
  ["deep nesting", "", "[".repeat(1e6), "nested"],
  ["a million empty objects", "", `{"boxes":[${"{},".repeat(1e6)}{}]}`, "limits"],
  ["a million empty rows", "", `box,c,p,b${"\n".repeat(1e6)}`, "limits"],
  ["huge runs", "?runs=1e12", { boxes: [one] }, "1,000,000"],
])("%s is past the limits", async ([, query, body, cause]) => {
  await expectProblem(worker.post(`/v1/simulate${query}`, body), 422, cause);
});

test("a body of 5 MiB is read, and a longer one is a 413 whether or not it declares its length", async () => {
  const padded = (bytes) => JSON.stringify({ boxes: [one] }).padEnd(bytes);
  const chunked = (body) =>
    worker.send("/v1/evaluate", { method: "POST", body: new Blob([body]).stream(), duplex: "half" });
  expect((await chunked(padded(5 * 2 ** 20))).status).toBe(200);
  await expectProblem(chunked(padded(5 * 2 ** 20 + 1)), 413, "5,242,880 bytes");
  // The Worker answers a declared length at once. A client that was still sending would see a broken pipe, so none is sent.
  const declared = request(`${worker.origin}/v1/evaluate`, {
    method: "POST",
    headers: { "Content-Length": 5 * 2 ** 20 + 1 },
  });
  declared.flushHeaders();
  const [response] = await once(declared, "response");
  expect([response.statusCode, await text(response)]).toEqual([413, expect.stringContaining("5,242,880 bytes")]);
  declared.destroy();
});

test("the free plan's budget answers all that the playground asks, at the sizes that the page on deploying gives", async () => {
  const free = await startWorker("free");
  onTestFinished(() => free.close());
  const answer = async (path, body) => {
    const response = await free.post(`/v1/${path}`, body);
    expect([path, response.status]).toEqual([path, 200]);
    return response.json();
  };
  const askAll = async (instance, withCurve) => {
    const { contract, optimality } = await answer("contracts/optimal?unit=0.01", instance);
    await answer(`contracts/linear?curve=${withCurve}`, instance);
    await answer("evaluate?share=333/1000", instance);
    for (const path of ["evaluate?ties=adversarial", "simulate?runs=1"]) await answer(path, { ...instance, contract });
    return optimality.proven;
  };
  // The recruiter has hundreds of copies, and listing them takes more than this budget.
  for (const { instance } of examples.filter(({ id }) => id !== "recruiter")) {
    expect(await askAll(instance, true)).toBe(true);
    for (const path of [
      "simulate",
      "stress",
      "contracts/fee?shape=outcome&unit=1",
      "contracts/robust",
      "compare?uncertainty=0.1&unit=1",
    ])
      await answer(path, instance);
  }
  for (const name of ["generic", "cents", "opposed", "ties"]) {
    for (const seed of [1, 2]) await askAll(families[name](5, 5, seed), true);
    await askAll(families[name](25, 5), false);
    await answer("compare?uncertainty=0.1", families[name](5, 5));
    for (const path of ["compare", "contracts/robust"]) await answer(path, families[name](10, 5));
    await answer("contracts/linear", families[name](50, 5));
    for (const path of ["evaluate", "simulate", "stress"]) await answer(path, families[name](100, 5));
  }
  await expectProblem(free.post("/v1/evaluate", families.generic(1000, 10)), 422, "work budget of 5 ms");
});

test("a 500 shows nothing of its cause, and logs nothing of the instance", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const failing = { limit: () => Promise.reject(new TypeError("Secret box\n    at secret")) };
  const response = app.request("/v1/evaluate", { method: "POST", body: "Secret box" }, { RATE_LIMITER: failing });
  const problem = await expectProblem(response, 500, "failed");
  expect(log.mock.calls.join()).toContain("TypeError");
  expect(JSON.stringify([problem, log.mock.calls])).not.toMatch(/secret/i);
  log.mockRestore();
});
