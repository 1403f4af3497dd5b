// Serves one request in this process, and prints the most memory that was live at any collection.
import { readFileSync } from "node:fs";
import { GCProfiler, getHeapStatistics } from "node:v8";
import app from "../../functions/src/index.ts";
import { spent, UNITS_PER_MS } from "../../solver/dist/base/budget.js";
import { families } from "../support/families.ts";
import { formHeadersOf, MCP_HEADERS } from "../support/uploads.ts";

const [path, file] = process.argv.slice(2);
const body = readFileSync(file);
const isFetched = body.length === 0;
// Only /v1/mcp looks at its own headers.
const send = (to, body) =>
  app.request(to, isFetched ? {} : { method: "POST", body, headers: formHeadersOf(body) ?? MCP_HEADERS });
for (let k = 0; k < 3; k++)
  await (
    await send(
      path.replace(/(effort|runs|scenarios|boxes|prizes)=\w+/g, "$1=1"),
      JSON.stringify(families.generic(6, 5)),
    )
  ).arrayBuffer();

globalThis.gc();
const { used_heap_size, external_memory } = getHeapStatistics();
const profiler = new GCProfiler();
profiler.start();
const before = spent();
const response = await send(path, body);
await response.arrayBuffer();
globalThis.gc();
const live = profiler
  .stop()
  .statistics.map(({ afterGC: { heapStatistics } }) => heapStatistics.usedHeapSize + heapStatistics.externalMemory);
const bytes = Math.max(...live) - used_heap_size - external_memory;
console.log(JSON.stringify({ status: response.status, bytes, counted: (spent() - before) / UNITS_PER_MS }));
