import { brotliCompressSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { spent, UNITS_PER_MS } from "../../solver/dist/base/budget.js";
import { newClient } from "../support/client.ts";
import { families } from "../support/families.ts";
import { expectProblem } from "../support/problem.ts";
import { emptyBlocks, FORM_HEADERS, field, multipart } from "../support/uploads.ts";
import { startWorker } from "../support/worker.ts";

let worker;
beforeAll(async () => {
  worker = await startWorker();
});
afterAll(() => worker.close());

// At a share of 0.2 the agent just opens the box, which leaves the principal 0.5 * 8.
const table = Buffer.from("box;c;p;b\r\nA;1 \x80;0,5;10\r\n;;0,5;0\r\n", "latin1");
const send = (body, headers, query = "?share=0.2") =>
  worker.send(`/v1/evaluate${query}`, { method: "POST", body, headers });
const form = (...entries) => {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, typeof value === "string" ? value : new File([value], "a"));
  return data;
};
const upload = (parameters, more) => multipart([[`Content-Disposition: form-data; ${parameters}`, table]], more);
const sendForm = (body) => send(body, FORM_HEADERS);
const after = (text, bytes) => Buffer.concat([Buffer.from(text), bytes]);
const gzipped = gzipSync(table);
/** A gzip file's header has ten bytes. */
const slowGzip = (count, bytes = gzipped) =>
  Buffer.concat([bytes.subarray(0, 10), emptyBlocks(count), bytes.subarray(10)]);

test.for([
  ["a form", () => send(form(["upload", table]))],
  ["a form with an option", () => send(form(["share", "0.2"], ["file", table]), {}, "")],
  ["a form with text", () => send(form(["file", "box,c,p,b\nA,1,0.5,10\nA,1,0.5,0"]))],
  ["a form with a gzipped file", () => send(form(["file", gzipped]))],
  ["a gzipped form", () => sendForm(gzipSync(upload('name="file"')))],
  [
    "a form with the unquoted names of .NET",
    () => sendForm(upload("name=file; filename=a.csv; filename*=utf-8''a.csv")),
  ],
  ["a form with an awkward name", () => sendForm(upload('name="a"; filename="Geb\xc3\xbchren; \\"neu\\".csv"'))],
  ["a form after a line break", () => sendForm(after("\r\n", upload("name=file")))],
  [
    "a form after a preamble",
    () => send(after("This is a form.\r\n", upload("name=file")), { "Content-Type": 'multipart/mixed; boundary="x"' }),
  ],
  [
    "a form with a contract of any length",
    () => send(form(["contract", '{"type":"linear","share":0.2}'.padEnd(1e5)], ["file", table]), {}, ""),
  ],
  ["gzip", () => send(gzipped, { "Content-Encoding": "gzip" })],
  ["undeclared gzip", () => send(gzipSync(Buffer.concat([table, Buffer.alloc(5 * 2 ** 20 - table.length, " ")])))],
  [
    "gzip of two members",
    () => send(Buffer.concat([table.subarray(0, 15), table.subarray(15)].map((x) => gzipSync(x)))),
  ],
  ["gzip padded with zeros", () => send(Buffer.concat([gzipped, Buffer.alloc(512)]))],
  ["gzip with empty blocks", () => send(slowGzip(10))],
])("%s is read", async ([, request]) => {
  expect(await (await request()).json()).toMatchObject({ principalUtility: { exact: "4" } });
});

const options = (count) => Array.from({ length: count }, (_, k) => field(`o${k}`, "1"));

test.for([
  [() => send(form(["a", table], ["b", table])), 400, "form-without-one-file", "2 files"],
  [() => send(form(["seed", "1"])), 400, "form-without-one-file", "no file"],
  [() => sendForm(upload("name=file").subarray(0, -8)), 400, "damaged-form", "cut short"],
  [() => sendForm(table), 400, "damaged-form", "alone, as the body"],
  [() => sendForm(upload('name="a"; filename="Geb\xfchren.csv"')), 400, "damaged-form", "UTF-8"],
  [() => send(form(["file", table], ["share", "0"])), 422, "option-repeated", "twice"],
  [() => send(form(["file", table], ["columns", "x".repeat(16_385)])), 413, "options-too-large", '"columns"'],
  [() => sendForm(multipart([field("file", table), ...options(101)])), 413, "options-too-large", "100 options"],
  [() => send(gzipped.subarray(0, 30)), 400, "damaged-gzip", "cut short"],
  [() => send(gzipped.subarray(0, -4)), 400, "damaged-gzip", "cut short"],
  [() => send(gzipped.with(-8, gzipped.at(-8) ^ 1)), 400, "damaged-gzip", "damaged"],
  [() => send(gzipSync(Buffer.alloc(5 * 2 ** 20 + 1))), 413, "body-too-large", "Inflated"],
  [() => send(Buffer.concat(Array(2001).fill(gzipped))), 413, "body-too-large", "2,000 members"],
  [() => send(brotliCompressSync(table), { "Content-Encoding": "br" }), 415, "unsupported-encoding", "use gzip"],
])("fault %# is explained", async ([request, status, code, cause]) => {
  expect((await expectProblem(request(), status, cause)).code).toBe(code);
});

test("a body that comes a byte at a time is read, by the Worker and by the app in Node", async () => {
  const init = () => ({
    method: "POST",
    body: ReadableStream.from([...table].map((x) => Buffer.of(x))),
    duplex: "half",
  });
  for (const post of [worker.send, app.request])
    expect(await (await post("/v1/evaluate?share=0.2", init())).json()).toMatchObject({
      principalUtility: { exact: "4" },
    });
});

test("a contract in short form is held to the limit on prizes", async () => {
  const contract = `tiered:1%,${Array.from({ length: 30_000 }, (_, k) => `1%@${k + 1}`)}`;
  await expectProblem(send(form(["file", table], ["contract", contract]), {}, ""), 422, "20,003 terms");
});

test("inflating stops at the limit", async () => {
  // Every inflated byte is counted, and these 600 MB would count as 2,900 ms. The damage after them is never reached.
  const body = Buffer.concat([...Array(100).fill(gzipSync(Buffer.alloc(6e6, " "))), Buffer.from("damage")]);
  await expectProblem(send(body), 413, "Inflated");
  const before = spent();
  await expectProblem(app.request("/v1/read", { method: "POST", body }), 413, "Inflated");
  expect((spent() - before) / UNITS_PER_MS).toBeLessThan(200);
});

test("unwrapping a body counts towards the budget and the heavy limit, together with the answer", async () => {
  let asked = 0;
  const HEAVY_RATE_LIMITER = { limit: async () => ({ success: ++asked > 0 }) };
  const headers = newClient();
  const post = (body, WORK_BUDGET_MS) =>
    app.request("/v1/evaluate", { method: "POST", body, headers }, { HEAVY_RATE_LIMITER, WORK_BUDGET_MS });
  const workOf = async (body) => {
    const before = spent();
    expect((await post(body)).status).toBe(200);
    return (spent() - before) / UNITS_PER_MS;
  };
  const plain = JSON.stringify(families.generic(2000, 10));
  const answering = await workOf(plain);
  const padded = slowGzip(12_000, gzipSync(plain));
  expect(asked).toBe(0);
  const both = await workOf(padded);
  expect([both - answering < 500, both > 500, asked]).toEqual([true, true, 1]);
  await expectProblem(post(padded, both - answering / 2), 422, "work budget");
});
