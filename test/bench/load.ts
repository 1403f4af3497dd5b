// A mixed load on the Worker, with every answer checked.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import Papa from "papaparse";
import { app } from "../../functions/src/app.ts";
import { F } from "../reference/model.ts";
import { families, randomFrom } from "../support/families.ts";
import { areAlike, box, vectors } from "../support/helpers.ts";
import { field, multipart, toolCall } from "../support/uploads.ts";
import { workbook } from "../support/workbook.ts";
import { figure, median, quantile } from "./measure.ts";

const [REQUESTS, CONCURRENCY] = [20_000, 32];

const query = (options) => new URLSearchParams(Object.entries(options).filter(([, value]) => value !== undefined));
const numbersOf = (boxes) =>
  boxes.flatMap(({ cost, prizes, count = 1 }) =>
    [count, cost, ...prizes.flatMap((prize) => [prize.probability, prize.agentValue, prize.principalValue])].map((x) =>
      F(x ?? 0).toFraction(),
    ),
  );

const isNear = (x, y, margin = 0) => Math.abs(x - y) <= margin + 1e-9 * Math.abs(y);

/** A vector whose options hold a deal or several picks. */
function withOptions({ contract, options, principalUtility }) {
  const route = contract ? "evaluate" : options.shape ? "contracts/fee" : "contracts/optimal";
  return [[`/v1/${route}?${query(options)}`, (answer) => answer.principalUtility.exact === principalUtility]];
}

/** For each file of vectors, the requests to make of a vector: a path, and a test of the answer. */
const USES = {
  evaluate: ({ boxes, principalUtility }) => [
    ["/v1/evaluate", (answer) => answer.principalUtility.exact === principalUtility],
    ["/v1/read", ({ instance }) => isDeepStrictEqual(numbersOf(instance.boxes), numbersOf(boxes))],
    [
      "/v1/simulate?runs=2000",
      ({ principalUtility: { expected, mean, standardError } }) =>
        expected.exact === principalUtility && isNear(mean, expected.value, 5 * standardError),
    ],
  ],
  record: ({ results, options, current }) => [
    [
      `/v1/improve?${query({ ...(areAlike(results) && { payOn: "base" }), ...options })}`,
      (answer) => answer.current.kept.exact === current.kept,
    ],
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
  minimum: withOptions,
  picks: withOptions,
  recommend: ({ options, todayMean, mean, expectedPayment }) => [
    [
      `/v1/recommend?${query(options)}`,
      ({ current, recommended }) =>
        isNear(current.risk.mean, todayMean, 5 * current.risk.standardError) &&
        recommended.risk.mean > mean - 0.1 * Math.min(mean, expectedPayment),
    ],
  ],
};

/** Each of 10,000 copies costs 1 and is worth 9,000 once in 2,000 times. The agent opens them until it has three. */
function withCopies() {
  const count = 10_000;
  const chance = 1 / 2000;
  const ways = [1, count, (count * (count - 1)) / 2];
  const shortfall = ways.map(
    (number, found) => (3 - found) * number * chance ** found * (1 - chance) ** (count - found),
  );
  const hires = 3 - shortfall.reduce((sum, term) => sum + term);
  const body = JSON.stringify({ boxes: [{ ...box(1, ["1/2000", 0, 9000], ["1999/2000", 0, 0]), count }], picks: 3 });
  const keeps = { "evaluate?share=0.5": 4500, "contracts/linear": 7000, "contracts/fee?shape=flat": 7000 };
  return Object.entries(keeps).map(([path, each]) => ({
    path: `/v1/${path}`,
    body,
    status: 200,
    isRight: (answer) => isNear(answer.principalUtility.value, hires * each),
  }));
}

/** One table, wrapped in each way. Its one prize is worth 5 and costs 1, and the best contract pays just that. */
function uploads() {
  const rows = [
    ["box", "c", "p", "b"],
    ["A", 1, 1, 5],
  ];
  const text = rows.join("\n");
  return [gzipSync(text), multipart([field("file", text)]), workbook({ Fees: { rows } })].map((body) => ({
    path: "/v1/contracts/optimal",
    body,
    status: 200,
    isRight: (answer) => answer.principalUtility.exact === "4",
  }));
}

/** The same table as CSV and LaTeX out, and as the call of a tool, whose answer comes as a server-sent event. */
function otherClients() {
  const table = "box,c,p,b\nA,1,1,5";
  return [
    {
      path: "/v1/contracts/optimal?format=csv",
      body: table,
      parse: (text) => Papa.parse(text, { header: true }).data[0],
      isRight: (row) => row.principalUtility === "4",
    },
    {
      path: "/v1/contracts/optimal?format=latex",
      body: table,
      parse: String,
      isRight: (text) => text.includes("{Principal utility: $4$}"),
    },
    {
      ...toolCall("optimal", { table }),
      parse: (text) => JSON.parse(JSON.parse(/^data: (.*)/m.exec(text)[1]).result.content[0].text),
      isRight: (answer) => answer.principalUtility === 4,
    },
  ].map((request) => ({ ...request, status: 200 }));
}

/** Every route that is fetched, and not posted to. */
function lookUps() {
  const ladder = { boxes: [box(0, [1, 0, 10]), box(81, [1, 0, 100]), box(972, [1, 0, 1000])] };
  const example14 = vectors("special").find(({ name }) => name === "example-14-n10-k3");
  const copied = ({ boxes }) => numbersOf(boxes.flatMap(({ count = 1, ...rest }) => Array(count).fill(rest)));
  const hasNumbersOf = (known) => (instance) => isDeepStrictEqual(copied(instance), copied(known));
  return Object.entries({
    "/v1/instances/ladder?boxes=3": hasNumbersOf(ladder),
    "/v1/instances/example-14?boxes=10&k=3": hasNumbersOf(example14),
    "/v1/instances/generic?boxes=100&prizes=10&seed=3": hasNumbersOf(families.generic(100, 10, 3)),
    "/v1/examples": (examples) => examples.some(({ id }) => id === "ladder"),
    "/v1/examples/example-14": hasNumbersOf(example14),
    "/v1/health": ({ status }) => status === "ok",
    "/v1/openapi.json": ({ openapi }) => openapi === "3.1.0",
  }).map(([path, isRight]) => ({ path, status: 200, isRight }));
}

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
  ["/v1/recommend?agentMinimum=1e9", TABLE, 422],
  ["/v1/evaluate?picks=0", TABLE, 422],
  ["/v1/read", gzipSync(Buffer.alloc(6e6)), 413],
  ["/v1/improve", TABLE, 422],
  ["/v1/instances/generic?boxes=2001", undefined, 422],
  ["/v1/instances/nothing", undefined, 404],
  ["/v1/mcp", "[]", 400],
  ["/v1/nothing", undefined, 404],
  ["/v1/evaluate", undefined, 405],
].map(([path, body, status]) => ({ path, body, status, isRight: (problem) => problem.status === status }));

/** Each request is sent at least once. Four in five have known answers. The rest are bad, each with its due status. */
export async function load({ send }) {
  const fromVectors = Object.entries(USES).flatMap(([file, uses]) =>
    vectors(file).flatMap((vector) => {
      const body = JSON.stringify({ boxes: vector.boxes, results: vector.results, contract: vector.contract });
      return uses(vector).map(([path, isRight]) => ({ path, body, status: 200, isRight }));
    }),
  );
  const good = [...fromVectors, ...withCopies(), ...uploads(), ...otherClients(), ...lookUps()];
  const paths = good.map(({ path }) => path.split("?")[0].replace(/(instances|examples)\/.*/, "$1/*"));
  const routes = app.routes.filter(({ method }) => method !== "ALL").map(({ path }) => path.replace(/:.*/, "*"));
  assert.deepEqual(new Set(paths), new Set(routes));
  const random = randomFrom(1);
  const [times, firstAnswers, wrong] = [[], new Map(), []];
  let [sent, failed] = [0, 0];
  const start = performance.now();
  const unsent = [...good, ...BAD];
  const draw = () => {
    const pool = random(0, 4) ? good : BAD;
    const request = pool[random(0, pool.length - 1)];
    // A recommendation takes as long as a hundred of the others.
    return request.path.includes("recommend") && random(0, 9) ? draw() : request;
  };
  const client = async () => {
    while (sent++ < REQUESTS) {
      const request = unsent.pop() ?? draw();
      const { path, body, headers, parse = JSON.parse } = request;
      const { status, ms, text } = await send(path, body, headers);
      times.push(ms);
      const first = firstAnswers.get(request);
      if (status >= 500) failed++;
      else if (status !== request.status || !(first ? text === first : request.isRight(parse(text)))) wrong.push(path);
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
