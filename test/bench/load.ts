// A mixed load on the Worker, with every answer checked.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { F } from "../reference/model.ts";
import { randomFrom } from "../support/families.ts";
import { vectors } from "../support/helpers.ts";
import { figure, median, quantile } from "./measure.ts";

const [REQUESTS, CONCURRENCY] = [20_000, 32];

const query = (options) => new URLSearchParams(Object.entries(options).filter(([, value]) => value !== undefined));
const numbersOf = (boxes) =>
  boxes.flatMap(({ cost, prizes, count = 1 }) =>
    [count, cost, ...prizes.flatMap((prize) => [prize.probability, prize.agentValue, prize.principalValue])].map((x) =>
      F(x ?? 0).toFraction(),
    ),
  );

/** For each file of vectors, the requests to make of a vector: a path, and a test of the answer. */
const USES = {
  evaluate: ({ boxes, principalUtility }) => [
    ["/v1/evaluate", (answer) => answer.principalUtility.exact === principalUtility],
    ["/v1/read", ({ instance }) => isDeepStrictEqual(numbersOf(instance.boxes), numbersOf(boxes))],
  ],
  linear: ({ principalUtility }) => [
    ["/v1/contracts/linear", (answer) => answer.principalUtility.exact === principalUtility],
  ],
  special: ({ principalUtility }) => [
    ["/v1/contracts/optimal", (answer) => answer.principalUtility.exact === principalUtility],
  ],
  general: ({ principalUtility }) =>
    principalUtility
      ? [
          ["/v1/contracts/optimal", (answer) => answer.principalUtility.exact === principalUtility],
          [
            "/v1/contracts/optimal?gap=0.05",
            ({ principalUtility: { exact }, optimality }) =>
              F(optimality.upperBound.exact).gte(principalUtility) && F(principalUtility).mul("0.95").lte(exact),
          ],
        ]
      : [],
  fees: ({ name, shape, tiers, principalUtility }) => [
    [`/v1/contracts/fee?${query({ shape, tiers })}`, (answer) => answer.principalUtility.exact === principalUtility],
    ...(name.includes("small")
      ? [
          [
            `/v1/compare?${query({ tiers })}`,
            ({ rows }) => rows.find((row) => row.shape === shape)?.principalUtility.exact === principalUtility,
          ],
        ]
      : []),
  ],
  robust: ({ boxes, uncertainty, mean, leastOverCost }) => [
    [
      `/v1/stress?${query({ uncertainty })}`,
      ({ sensitivity }) =>
        isDeepStrictEqual(
          boxes.map((_, i) => sensitivity.find(({ pointer }) => pointer === `/boxes/${i}/cost`).least.exact),
          leastOverCost,
        ),
    ],
    [`/v1/contracts/robust?${query({ uncertainty })}`, ({ risk }) => Math.abs(risk.mean / mean - 1) < 0.02],
  ],
};

const TABLE = "box,c,p,b\nA,1,1,1";
const BAD = [
  ["/v1/evaluate", "", 400],
  ["/v1/evaluate", '{"boxes": [', 400],
  ["/v1/evaluate", "[".repeat(5000), 422],
  ["/v1/contracts/linear", "box,c,p,b\nA,1,0.3,1", 422],
  ["/v1/contracts/optimal", "box,c,p,b\nA,1e999999999,1,1", 422],
  ["/v1/contracts/optimal?gap=5", TABLE, 422],
  ["/v1/contracts/fee", TABLE, 422],
  ["/v1/contracts/robust?uncertainty=2", TABLE, 422],
  ["/v1/compare?tiers=9,3", TABLE, 422],
  ["/v1/stress?scenarios=0", TABLE, 422],
  ["/v1/read?columns=cost:Missing", TABLE, 422],
  ["/v1/simulate?runs=1e12", TABLE, 422],
  ["/v1/nothing", undefined, 404],
  ["/v1/evaluate", undefined, 405],
].map(([path, body, status]) => ({ path, body, status, isRight: (problem) => problem.status === status }));

/** Four in five requests are vectors, whose answers are known. The rest are bad, each with its due status. */
export async function load({ send }) {
  const good = Object.entries(USES).flatMap(([file, uses]) =>
    vectors(file).flatMap((vector) => {
      const body = JSON.stringify({ boxes: vector.boxes, contract: vector.contract });
      return uses(vector).map(([path, isRight]) => ({ path, body, status: 200, isRight }));
    }),
  );
  const random = randomFrom(1);
  const [times, firstAnswers, wrong] = [[], new Map(), []];
  let [sent, failed] = [0, 0];
  const start = performance.now();
  const client = async () => {
    while (sent++ < REQUESTS) {
      const pool = random(0, 4) ? good : BAD;
      const request = pool[random(0, pool.length - 1)];
      const { status, ms, text } = await send(request.path, request.body);
      times.push(ms);
      const first = firstAnswers.get(request);
      if (status >= 500) failed++;
      else if (status !== request.status || !(first ? text === first : request.isRight(JSON.parse(text))))
        wrong.push(request.path);
      else if (status === 200) firstAnswers.set(request, text);
    }
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, client));
  assert.deepEqual({ wrong: [...new Set(wrong)], failed }, { wrong: [], failed: 0 });
  return [
    ["Load: requests a second", figure((1000 * times.length) / (performance.now() - start))],
    ["Load: p50 and p99", `${figure(median(times))} and ${figure(quantile(times, 0.99))} ms`],
    ["Load: 5xx and wrong answers", `${failed} and ${wrong.length} of ${figure(times.length)}`],
  ];
}
