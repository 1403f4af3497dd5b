// Starting the Worker, and its very first request. Each figure is less the same for a Worker that only echoes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { SAMPLE_TABLE } from "../../functions/src/samples.ts";
import { examples } from "../../solver/src/index.ts";
import { field, multipart, toolCall } from "../support/uploads.ts";
import { bundle } from "../support/worker.ts";
import { figure, median, table } from "./measure.ts";
import { serve } from "./workerd.ts";

const ECHO = "export default { fetch: async (request) => new Response(await request.text()) }";

/** The times of a new process under the free plan's budget. */
async function first(script, path, body, headers) {
  // Miniflare imitates the limiters with Workers of its own, whose cold start is not ours.
  const worker = await serve(script, { limited: false, env: "free" });
  const { status, ms } = await worker.send(path, body, headers);
  await worker.close();
  assert.equal(status, 200, path);
  return { startMs: worker.startMs, ms };
}

async function several(count, task) {
  const runs = [];
  for (let round = 0; round < count; round++) runs.push(await task());
  return runs;
}

const medianOf = (runs, key) => median(runs.map((run) => run[key]));

export async function startup() {
  const script = bundle();
  const bodies = {
    "A table": SAMPLE_TABLE,
    'A table with "10 zł" under "Cost (net)"': "box,Cost (net),p,b\nA,10 zł,1,50 zł",
    "A form with a gzipped table": multipart([field("file", gzipSync(SAMPLE_TABLE))]),
    "A workbook": readFileSync("test/fixtures/inputs/workbook.xlsx"),
  };
  const [echoes, ours, firsts] = [[], [], []];
  for (const [title, body] of Object.entries(bodies)) {
    // The two take turns, so a noisy machine slows them alike.
    const runs = await several(5, async () => {
      echoes.push(await first(ECHO, "/", body));
      return first(script, "/v1/read", body);
    });
    ours.push(...runs);
    firsts.push([title, medianOf(runs, "ms")]);
  }
  const { path, body, headers } = toolCall("read", { table: SAMPLE_TABLE });
  firsts.push(["A table through /v1/mcp", medianOf(await several(5, () => first(script, path, body, headers)), "ms")]);
  table(
    "Start-up",
    ["Beyond an echo Worker", "ms"],
    [
      ["Start-up", figure(medianOf(ours, "startMs") - medianOf(echoes, "startMs"))],
      ...firsts.map(([title, ms]) => [`${title}, read first`, figure(ms - medianOf(echoes, "ms"))]),
    ],
  );
}

export async function cold() {
  const timeOf = async (...request) => medianOf(await several(5, () => first(...request)), "ms");
  const echo = await timeOf(ECHO, "/", "{}");
  const script = bundle();
  const paths = {
    Evaluate: "/v1/evaluate",
    Curve: "/v1/contracts/linear?curve=true",
    Payable: "/v1/contracts/optimal?unit=0.01",
    Simulate: "/v1/simulate",
    Compare: "/v1/compare",
    Robust: "/v1/contracts/robust",
  };
  const rows = [];
  // An example with hundreds of copies is past the free plan's budget.
  for (const { id, instance } of examples.filter(({ instance }) => !instance.picks)) {
    const row = [id];
    for (const path of Object.values(paths))
      row.push(figure((await timeOf(script, path, JSON.stringify(instance))) - echo));
    rows.push(row);
  }
  table("A cold isolate", ["First request, ms", ...Object.keys(paths)], rows);
  console.log(`\nThe echo's request takes ${figure(echo)} ms.`);
}
