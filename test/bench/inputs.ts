// A seeded search for the requests whose time and memory are largest beside their counted work.
import assert from "node:assert/strict";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { app } from "../../functions/src/app.ts";
import { spent, UNITS_PER_MS } from "../../solver/dist/base/budget.js";
import { randomFrom } from "../support/families.ts";
import { formHeadersOf } from "../support/uploads.ts";
import { MAKERS } from "./generated.ts";
import { figure, table } from "./measure.ts";
import { peak } from "./memory.ts";

/** For each kind of request. Set these in the environment for a longer search, or another. */
const TRIES = Number(process.env.BENCH_TRIES ?? 128);
const SEED = Number(process.env.BENCH_SEED ?? 1);
/** The search itself runs under this budget, which keeps it short. Memory is then measured under the full one. */
const WORK_BUDGET_MS = 250;
/** A request that counts less is taken to count this many ms. Shorter times are mostly noise. */
const LEAST_COUNT = 10;
/** No maker chooses more often. */
const CHOICES = 16;

/** A request is a list of numbers, from which its maker takes one choice after another. */
function requestOf(make, choices) {
  let next = 0;
  return make((list) => list[choices[next++] % list.length]);
}

async function measured({ path, body }) {
  const request = new Request(`http://127.0.0.1${path}`, { method: "POST", body, headers: formHeadersOf(body) });
  globalThis.gc();
  const { used_heap_size, external_memory } = getHeapStatistics();
  const profiler = new GCProfiler();
  profiler.start();
  const before = spent();
  const start = process.threadCpuUsage();
  const response = await app.fetch(request, { WORK_BUDGET_MS });
  await response.arrayBuffer();
  const { user, system } = process.threadCpuUsage(start);
  const heaps = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics);
  // The last charge may pass the budget, but the work that it was for is not done.
  const counted = Math.max(LEAST_COUNT, Math.min(WORK_BUDGET_MS, (spent() - before) / UNITS_PER_MS));
  const held = heaps.map((heap) => heap.usedHeapSize + heap.externalMemory - used_heap_size - external_memory);
  // A short request may end before any collection. What it allocated then stands in, so that the search has a lead.
  const after = getHeapStatistics();
  if (held.length === 0) held.push(after.used_heap_size + after.external_memory - used_heap_size - external_memory);
  return { status: response.status, counted, ratio: (user + system) / 1000 / counted, bytes: Math.max(0, ...held) };
}

const worst = (trials, by) => trials.reduce((most, trial) => (by(trial) > by(most) ? trial : most));
const MEASURES = [({ ratio }) => ratio, ({ bytes }) => bytes, ({ bytes, counted }) => bytes / counted];

/**
 * Half of the tries take the places in turn at the largest size. Each of the rest changes two choices of the worst so
 * far by one of the measures.
 */
async function search(make, random) {
  const draw = () => random(0, 2 ** 20);
  const trials = [];
  for (let k = 0; k < TRIES; k++) {
    const isFresh = 2 * k < TRIES;
    const choices = isFresh ? Array.from({ length: CHOICES }, draw) : [...worst(trials, MEASURES[k % 3]).choices];
    if (isFresh) choices.splice(0, 2, k, 2);
    else for (let changes = 0; changes < 2; changes++) choices[random(1, 7)] = draw();
    const request = requestOf(make, choices);
    const first = await measured(request);
    assert(first.status < 500, request.title);
    // A time that would be the worst is taken again, since the first may include compiling.
    const isRecord = trials.every(({ ratio }) => ratio < first.ratio);
    const ratio = isRecord ? Math.min(first.ratio, (await measured(request)).ratio) : first.ratio;
    trials.push({ ...first, ratio, choices, title: request.title });
  }
  return trials;
}

export async function inputs() {
  const rows = [];
  for (const [kind, make] of Object.entries(MAKERS)) {
    const trials = await search(make, randomFrom(SEED));
    const [slowest, ...largest] = MEASURES.map((by) => worst(trials, by));
    const peaks = [...new Set(largest)].map(({ choices }) => {
      const { path, body } = requestOf(make, choices);
      const { megabytes, counted } = peak(path, body);
      return { megabytes, each: megabytes / Math.max(LEAST_COUNT, counted) };
    });
    const [megabytes, each] = ["megabytes", "each"].map((key) => Math.max(0, ...peaks.map((found) => found[key])));
    rows.push([kind, TRIES, figure(slowest.ratio), figure(each), figure(megabytes), slowest.title, largest[0].title]);
  }
  const header = ["Requests", "Tried", "ms for each counted ms", "MB for each", "Peak MB", "Slowest", "Largest"];
  table("The worst inputs found", header, rows);
}
