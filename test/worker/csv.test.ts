import Papa from "papaparse";
import { expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { pathOf } from "../../functions/src/routes.ts";
import { SAMPLE_OPTIONS, SAMPLE_TABLE } from "../../functions/src/samples.ts";
import { optimalContract } from "../../solver/src/index.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { box, refusal } from "../support/helpers.ts";

function post(path, body, env) {
  return app.request(path, { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) }, env);
}

async function rowsOf(path, body) {
  const response = await post(`${path}${path.includes("?") ? "&" : "?"}format=csv`, body);
  expect(response.headers.get("Content-Type")).toBe("text/csv; charset=utf-8");
  const { data, errors } = Papa.parse(await response.text(), { header: true, delimiter: ",", skipEmptyLines: true });
  expect(errors).toEqual([]);
  return data;
}

/** With these options and the copies below, every column has something to hold. */
const FULLEST = {
  evaluate: { agentMinimum: "1" },
  compare: { agentMinimum: "1", uncertainty: "0.1", unit: "50", effort: "0.01" },
  stress: { agentMinimum: "1", uncertainty: "0.5", contract: "flat:6500@9000" },
  read: { baseline: "1" },
};
const sample = await (await post("/v1/read", SAMPLE_TABLE)).json();
Object.assign(sample.instance.boxes[0], { count: 2, trials: 40, uncertainty: 0.9 });

test.for(operations)("every column of $name is filled from the result", async (operation) => {
  const options = new URLSearchParams({ ...SAMPLE_OPTIONS[operation.name], ...FULLEST[operation.name] });
  const rows = await rowsOf(`${pathOf(operation)}?${options}`, sample.instance);
  const columns = Object.keys(rows[0]);
  expect(columns.at(-1)).toBe("warnings");
  expect(columns.slice(0, -1).filter((column) => rows.every((row) => row[column] === ""))).toEqual([]);
  expect(JSON.stringify(rows)).not.toMatch(/undefined|NaN|\[object|\de[+-]\d/);
});

// A look costs 10 and succeeds once in four, so a success must be paid 40. That leaves her a quarter of 60.
const quarter = { boxes: [{ name: "Lead", ...box(10, [0.25, 0, 100], [0.75, 0, 0]) }] };

test("a contract has a row for each prize, with the result's own figures on each", async () => {
  const overall = { box: "Lead", order: "1", principalUtility: "15", "optimality.proven": "true", warnings: "" };
  expect(await rowsOf("/v1/contracts/optimal?unit=1", quarter)).toMatchObject([
    { ...overall, payment: "40", selectProbability: "0.25", "payable.payment": "41" },
    { ...overall, payment: "0", "payable.payment": "0" },
  ]);
});

test("a curve or a frontier is the table, if it is asked for", async () => {
  expect(await rowsOf("/v1/contracts/linear?curve=true", quarter)).toEqual([
    { share: "0", expectedValue: "0", principalUtility: "0", end: "left", warnings: "" },
    { share: "0.4", expectedValue: "0", principalUtility: "0", end: "right", warnings: "" },
    { share: "0.4", expectedValue: "25", principalUtility: "15", end: "left", warnings: "" },
    { share: "1", expectedValue: "25", principalUtility: "0", end: "right", warnings: "" },
  ]);
  const points = await rowsOf("/v1/compare?frontier=flat", quarter);
  expect(points.length).toBeGreaterThan(2);
  for (const { principalUtility, agentUtility } of points)
    expect(Number(principalUtility) + Number(agentUtility)).toBeCloseTo(15);
});

test("numbers have no exponent, and a negative one is not taken for a formula", async () => {
  const instance = { boxes: [box("1.5e-9", [1, 0, "1.25e22"])] };
  const [row] = await rowsOf("/v1/evaluate", instance);
  expect(row.fairCap).toBe("-0.0000000015");
  expect((await rowsOf("/v1/read", instance))[0].principalValue).toBe("12500000000000000000000");
});

test("text stays text", async () => {
  const names = ["=1+1", "+A1", "-2", "@SUM(A1)", 'a,"b"\n=c', "x;=1"];
  const instance = { boxes: names.map((name) => ({ name, ...box(0, [1, 0, 1]) })) };
  const cells = (await rowsOf("/v1/evaluate", instance)).map((row) => row.box);
  expect(cells).toEqual(["'=1+1", "'+A1", "'-2", "'@SUM(A1)", 'a,"b"\n\'=c', "x;'=1"]);
  expect(await (await post("/v1/evaluate?format=csv", instance)).text()).toContain(`\r\n"x;'=1",`);
});

test("a byte-order mark comes only where Excel needs one", async () => {
  const startOf = async (name) =>
    Buffer.from(await (await post("/v1/read?format=csv", `box,c,p,b\n${name},0,1,1`)).arrayBuffer()).toString();
  expect(await startOf("Müller")).toMatch(/^\uFEFFbox,/);
  expect(await startOf("Miller")).toMatch(/^box,/);
});

test("the first row has every warning, and one more if a designed payment is rounded", async () => {
  const thirds = { boxes: [box(10, [0.3, 0, 100], [0.7, 0, 0])] };
  const path = "/v1/contracts/optimal?sheet=Fees";
  const { warnings } = await (await post(path, thirds)).json();
  const [first, second] = await rowsOf(path, thirds);
  expect(warnings).toHaveLength(1);
  expect(first.warnings).toContain(`${warnings[0]} Some payments are rounded`);
  expect(second.warnings).toBe("");
  expect((await rowsOf(`${path}&unit=1`, thirds))[0].warnings).toBe(warnings[0]);
});

test("an unknown format is refused, as is a table past the limit on a result", async () => {
  const codeOf = async (...request) => (await (await post(...request)).json()).errors[0];
  expect(await codeOf("/v1/evaluate?format=xml", quarter)).toMatchObject({
    code: "invalid-option",
    parameter: "format",
  });
  // A box's name stands once in JSON, and on each of its rows in CSV.
  const prizes = Array.from({ length: 50 }, (_, j) => [0.02, 0, j]);
  const long = { boxes: [{ name: "n".repeat(200), count: 800, ...box(1, ...prizes) }] };
  expect((await post("/v1/evaluate", long)).status).toBe(200);
  expect(await codeOf("/v1/evaluate?format=csv", long)).toMatchObject({ code: "result-limit" });
});

test("the library takes the format too, and gives the route's table", async () => {
  const table = await (await post("/v1/contracts/optimal?unit=1&format=csv", quarter)).text();
  expect(optimalContract(quarter, { unit: 1, format: "csv" })).toBe(table);
  for (const format of ["json", undefined])
    expect(optimalContract(quarter, { format }).principalUtility.exact).toBe("15");
  expect(refusal(() => optimalContract(quarter, { format: "xml" })).issues[0].parameter).toBe("format");
  expect(refusal(() => optimalContract(quarter, null)).issues[0].parameter).toBe("options");
});
