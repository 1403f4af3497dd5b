import { expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { spent, UNITS_PER_MS } from "../../solver/dist/base/budget.js";
import { newClient } from "../support/client.ts";
import { families } from "../support/families.ts";
import { expectProblem } from "../support/problem.ts";
import { startWorker } from "../support/worker.ts";

test("past 1,200 requests a minute the answer is a 429 with Retry-After", async () => {
  const fresh = await startWorker();
  try {
    // The window may turn over during the loop, so up to two windows' worth is sent.
    const responses = [];
    while (responses.length <= 2400 && responses.every(({ ok }) => ok)) {
      const batch = await Promise.all(Array.from({ length: 25 }, () => fresh.send("/v1/health")));
      for (const response of batch) if (response.ok) await response.arrayBuffer();
      responses.push(...batch);
    }
    expect(responses.filter(({ ok }) => ok).length).toBeGreaterThanOrEqual(1200);
    const response = responses.find(({ ok }) => !ok);
    expect(response.headers.get("Retry-After")).toBe("60");
    expect((await expectProblem(response, 429, "1,200 requests")).code).toBe("too-many-requests");
  } finally {
    await fresh.close();
  }
});

function limiter(success) {
  const keys = [];
  const limit = async ({ key }) => keys.push(key) && { success: success() };
  return { keys, limit };
}

test("an IPv6 client is its /64, and an IPv4 one is itself however it is written", async () => {
  const clients = [
    ["2001:db8:0:1::1", "2001:DB8:0:1:ffff:ffff:ffff:ffff", "2001:0db8::1:0:0:0:7"],
    ["2001:db8:0:2::1"],
    ["2001:db8::1"],
    ["192.0.2.1", "::ffff:192.0.2.1", "::ffff:c000:201"],
    ["192.0.2.2", "::ffff:192.0.2.2"],
  ];
  const RATE_LIMITER = limiter(() => true);
  for (const address of clients.flat())
    await app.request("/v1/health", { headers: { "CF-Connecting-IP": address } }, { RATE_LIMITER });
  const distinct = [...new Set(RATE_LIMITER.keys)];
  expect(RATE_LIMITER.keys.map((key) => distinct.indexOf(key))).toEqual(clients.flatMap((all, k) => all.map(() => k)));
});

test("heavy requests are counted, failed ones too, and a client over the limit gets only light work", async () => {
  let allowed = true;
  const env = { HEAVY_RATE_LIMITER: limiter(() => allowed), HEAVY_REQUESTS_PER_MINUTE: 60, WORK_BUDGET_MS: 800 };
  const body = JSON.stringify(families.generic(100, 10));
  const headers = newClient();
  const post = (path) => app.request(`/v1/contracts/${path}`, { method: "POST", body, headers }, env);

  expect([(await post("optimal?effort=0.01")).status, env.HEAVY_RATE_LIMITER.keys.length]).toEqual([200, 0]);
  const answer = await (await post("optimal")).text();
  await expectProblem(post("linear?curve=true"), 422, "work budget");
  expect(env.HEAVY_RATE_LIMITER.keys).toHaveLength(2);

  allowed = false;
  expect((await expectProblem(post("optimal"), 429, "60 requests a minute")).code).toBe("too-many-heavy-requests");
  const before = spent();
  const refused = await post("optimal");
  expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "60"]);
  expect((spent() - before) / UNITS_PER_MS).toBeCloseTo(500, -1);
  expect((await post("optimal?effort=0.01")).status).toBe(200);

  allowed = true;
  expect(await (await post("optimal")).text()).toBe(answer);
});
