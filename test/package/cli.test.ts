// The command line. A process takes long to start, so most tests call the command in this one.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { runCommand } from "../../solver/src/cli/command.ts";
import { helpFor } from "../../solver/src/cli/help.ts";
import { examples, toCsv } from "../../solver/src/index.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { families } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { run } from "../support/run.ts";

/** The built command, on the machine's own Node. */
const built = (args, input) => run("node", ["solver/dist/cli/main.js", ...args], { input });

async function cli(args, input = "", isTTY = false) {
  const printed = { stdout: "", stderr: "" };
  const stream = (name) => ({
    isTTY,
    write(text, done) {
      printed[name] += text;
      done?.();
    },
  });
  const streams = { stdin: Readable.from([Buffer.from(input)]), stdout: stream("stdout"), stderr: stream("stderr") };
  return { status: await runCommand(args, streams), ...printed };
}

const folder = mkdtempSync(join(tmpdir(), "contracts-"));
const file = join(folder, "hiring.json");
writeFileSync(file, JSON.stringify(examples[0].instance));
afterAll(() => rmSync(folder, { recursive: true }));

test.for([
  [["evaluate", "--ties", "adversarial", "--share=1/3"], "/v1/evaluate?ties=adversarial&share=1/3"],
  [["linear", "--curve", "true", "--step", "1%"], "/v1/contracts/linear?curve=true&step=0.01"],
  [["linear", "--curve"], "/v1/contracts/linear?curve=true"],
  [["optimal", "--unit", "0.01"], "/v1/contracts/optimal?unit=0.01"],
  [["fee", "--shape", "tiered", "--tiers", "40000,50000"], "/v1/contracts/fee?shape=tiered&tiers=40000,50000"],
  [["robust", "--shape", "flat", "--unit", "50"], "/v1/contracts/robust?shape=flat&unit=50"],
  [["stress", "--uncertainty", "25%", "--seed", "3"], "/v1/stress?uncertainty=0.25&seed=3"],
  [
    ["simulate", "--contract", "flat:2200", "--runs", "50", "--seed", "4"],
    "/v1/simulate?runs=50&seed=4&contract=flat:2200",
  ],
])("%j prints the route's result with --json, and a table without", async ([args, path]) => {
  const answer = await (await app.request(path, { method: "POST", body: readFileSync(file) })).text();
  expect((await cli([...args, file, "--json"])).stdout).toBe(`${answer}\n`);
  expect(await cli([...args, file])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Principal's utility"),
  });
});

test("the table marks what is rounded, and --exact gives fractions", async () => {
  const input = JSON.stringify({ boxes: [{ name: "Thirds", ...box(1, ["1/3", 0, 10], ["2/3", 0, 0]) }] });
  const { stdout } = await cli(["optimal", "-"], input);
  expect(stdout).toMatch(/Thirds +Prize 1 +3 +33.33% +1 +100% +0\n/);
  expect(stdout).toMatch(/Principal's utility +~2.3333333\n/);
  expect((await cli(["optimal", "--exact"], input)).stdout).toMatch(/Principal's utility +7\/3\n/);
});

test("a payment is printed in full, since a rounded one would not earn what stands beside it", async () => {
  const { stdout } = await cli(["optimal"], JSON.stringify({ boxes: [box(10, [0.3, 0, 100], [0.7, 0, 0])] }));
  expect([stdout.includes("rounded"), stdout]).toEqual([false, expect.stringMatching(/Prize 1 +100\/3 +30%/)]);
});

test("compare is a short table with each fee in words", async () => {
  const input = JSON.stringify({ boxes: [box(0, [1, 0, 1000]), box(1100, [0.5, 0, 9000], [0.5, 0, 0])] });
  const { stdout } = await cli(["compare", "--contract", "tiered:10%", "--unit", "50"], input);
  expect(stdout).toMatch(/\ncurrent +900 +100 +23.08% +10% of the result's value\n/);
  expect(stdout).toMatch(/\nflat +3900 +0 +100% +proven +2,200 for any result worth 9,000 or more\n/);
  expect(stdout).toMatch(/however ties break:\n.*\nflat +3375 +2,250 for any result worth 9,000 or more\n/);
});

test("compare shows the frontier, who would not sign, and why a fee is not plain", async () => {
  const input = JSON.stringify({ boxes: [box(0, [1, 0, 1000]), box(1100, [0.5, 0, 9000], [0.5, 0, 0])] });
  const { stdout } = await cli(["compare", "--agentMinimum", "100", "--frontier", "flat"], input);
  expect(stdout).toMatch(/Signs .*\nnone +1000 +0 +no /);
  expect(stdout).toMatch(/left to the agent:\n.*\n +0 +3900 +proven .*\n +100 +3800 +proven +2,400 for any/);
  expect(stdout).toMatch(/\n {2}flat: It depends on what the result is worth to you/);
});

test("recommend is the first command, and prints a few lines", async () => {
  const { stdout } = await cli(["recommend", file]);
  const { recommended } = JSON.parse((await cli(["recommend", file, "--json"])).stdout);
  expect(stdout).toContain(`Recommended: ${recommended.description}.\nToday: `);
  expect(stdout.replaceAll("\n", " ")).toContain(recommended.reason);
  expect(stdout.split("\n").length).toBeLessThan(18);
  expect((await cli(["--help"])).stdout).toMatch(/^Usage: .*\n\n {2}recommend /);
});

test("read shows what was understood of a workbook", async () => {
  const { stdout } = await cli(["read", "test/fixtures/inputs/workbook.xlsx"]);
  expect(stdout).toMatch(/^Read as a workbook, with the sheet "Channels".*\n.*principalValue from "Principal value"/);
  expect(stdout).toMatch(/\nHeadhunting +Star +0.25 +16000 +400 +1499.99\n/);
});

test("standard input in Windows-1252 keeps its euro sign, and the warning goes to standard error", async () => {
  const { stdout, stderr } = await built(["evaluate"], Buffer.from("box;c;p;b\n\x80 fund;0 \x80;1;2,5", "latin1"));
  expect(stdout).toContain("€ fund");
  expect(stderr).toContain("Windows-1252");
});

test("names cannot steer the terminal", async () => {
  const name = "\x1b[2J\x9b31m\u202e\n";
  const good = JSON.stringify({ boxes: [{ name, ...box(0, [1, 0, 1]) }] });
  const results = await Promise.all([
    cli(["optimal"], good),
    cli(["optimal", "--json"], good),
    cli(["optimal"], JSON.stringify({ [name]: 1 })),
    cli(["optimal", "--format", "csv"], good),
  ]);
  for (const { stdout, stderr } of results)
    expect(
      [...(stdout + stderr).replaceAll("\r\n", "\n")].filter((c) => c !== "\n" && /[\p{Cc}\u202e]/u.test(c)),
    ).toEqual([]);
  expect(JSON.parse(results[1].stdout).boxes[0].name).toBe(name);
});

test.for([
  [[], "Usage:"],
  [["optimise"], 'Did you mean "optimal"?'],
  [["optimal", "missing.csv"], "no such file"],
  [["optimal", "a.csv", "b.csv"], "Only one file"],
  [["optimal", "--efort", "3"], 'Did you mean "effort"?'],
  [["optimal", "--unit"], "needs a value"],
  [["evaluate", "--share", "-1"], "between 0 and 1"],
  [["evaluate", "--share", "0", "--share", "1"], "twice"],
  [["evaluate", "--format", "csv", "--exact"], "plain decimals"],
  [["evaluate"], 'Row 2, column "p"'],
])("%j exits 2 with the cause", async ([args, cause]) => {
  expect(await cli(args, "box,c,p,b\nA,1,x,1")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

test("the process ends with the command's status", async () => {
  expect(await built(["optimise"])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Did you mean") });
});

test.for(operations)(
  "the help of $name fits a terminal, leads to each option, and has an example that runs",
  async (operation) => {
    const help = helpFor(operation);
    const forReading = helpFor(operations.at(-1));
    for (const option of Object.keys(operation.options.shape)) expect(help + forReading).toContain(`\n  --${option}`);
    expect(help.split("\n").filter((line) => line.length > 80 && !line.includes("hiring.csv"))).toEqual([]);
    const [, example] = /Example:\n {2}exploration-contracts (.*)/.exec(help);
    const args = example.split(" ").map((word) => (word === "hiring.csv" ? "-" : word));
    expect(await built(args, toCsv(examples[0].instance))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\d/),
    });
  },
);

test("stress has no heading for an empty table", async () => {
  const { stdout } = await cli(["stress", "--share", "0.5"], "box,c,p,b\nA,1,1,100");
  expect(stdout).toMatch(/\n\nNo cost or agent value changes/);
  expect((await cli(["stress", "--share", "0.01"], "box,c,p,b\nA,1,1,100")).stdout).toMatch(/worst first:\nBox .*\nA /);
});

test("the general help is short, a command has its own, and the version is the package's", async () => {
  const [general, own, same] = await Promise.all([cli(["--help"]), cli(["compare", "-h"]), cli(["help", "compare"])]);
  expect(general.status).toBe(0);
  expect(general.stdout.split("\n").length).toBeLessThan(24);
  expect(own).toEqual(same);
  expect(own.stdout).toContain("--frontier");
  expect(own.stdout).not.toContain("--runs");
  expect((await cli(["--version"])).stdout.trim()).toBe(
    JSON.parse(readFileSync("solver/package.json", "utf8")).version,
  );
});

test("progress shows on a terminal only", async () => {
  const input = JSON.stringify(families.generic(100, 10));
  const args = ["optimal", "--effort", "0.2"];
  const onTerminal = await cli(args, input, true);
  expect(onTerminal.stderr).toMatch(/Searching, \d+%: found [\d.]+, bound [\d.]+/);
  expect(await cli(args, input)).toEqual({ status: 0, stdout: onTerminal.stdout, stderr: "" });
});

test("it takes what the API refuses", async () => {
  const { stdout } = await cli(
    ["optimal", "--json"],
    JSON.stringify({ boxes: [{ ...box(1, [1, 0, 5]), count: 5000 }] }),
  );
  expect(JSON.parse(stdout).principalUtility.exact).toBe("4");
});

test("--format csv prints the route's table, and its warnings on standard error too", async () => {
  const body = readFileSync(file);
  const table = await (await app.request("/v1/evaluate?format=csv&sheet=A", { method: "POST", body })).text();
  expect(await cli(["evaluate", file, "--format", "csv", "--sheet", "A"])).toEqual({
    status: 0,
    stdout: table,
    stderr: expect.stringMatching(/^Warning: The option sheet was ignored/),
  });
});

test("--format latex prints the route's table", async () => {
  const response = await app.request("/v1/compare?format=latex", { method: "POST", body: readFileSync(file) });
  expect(await cli(["compare", file, "--format", "latex"])).toMatchObject({ status: 0, stdout: await response.text() });
  expect((await cli(["compare", file, "--format", "latex", "--json"])).status).toBe(2);
});

test("generate prints an instance that another command reads", async () => {
  for (const format of [[], ["--json"], ["--format", "csv"]]) {
    const { stdout } = await cli(["generate", "ladder", "--boxes", "3", ...format]);
    // The top rung is worth 1,000 and costs 972.
    expect((await cli(["optimal"], stdout)).stdout).toMatch(/Principal's utility +28\n/);
  }
  const [, example] = /Example:\n {2}exploration-contracts (.*)/.exec((await cli(["generate", "-h"])).stdout);
  expect(JSON.parse((await built(example.split(" "))).stdout)).toEqual(families.opposed(4, 2, 7));
});

test.for([
  [[], "Name a family"],
  [["laddr"], 'no family "laddr"'],
  [["ties", "iid"], "only one family"],
  [["example-14", "--k", "5"], "--k: The family example-14 needs a k below"],
  [["ties", "--effort", "1"], "not a known option"],
])("generate %j is refused", async ([args, cause]) => {
  expect(await cli(["generate", ...args])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test("--lines answers each line in order, and gives a faulty one its problem document", async () => {
  const line = (cost) => JSON.stringify({ boxes: [box(cost, [0.5, 0, 100], [0.5, 0, 0])] });
  const text = [line(10), "{ oops", line(-1), "", line(30), ""].join("\r\n");
  // PowerShell's > writes UTF-16.
  for (const input of [text, `\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, "utf16le")]) {
    const { status, stdout, stderr } = await cli(["optimal", "--lines"], input);
    const answers = stdout.trimEnd().split("\n").map(JSON.parse);
    expect([status, stderr]).toEqual([2, ""]);
    expect(answers.map((answer) => answer.principalUtility?.exact ?? answer.status)).toEqual(["40", 400, 422, "20"]);
    const served = await (await app.request("/v1/contracts/optimal", { method: "POST", body: line(-1) })).json();
    expect({ ...answers[2], type: `http://localhost${answers[2].type}` }).toEqual(served);
  }
  expect(await built(["linear", "--lines", "--step", "1%"], `${line(10)}\n${line(20)}`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\{.*"1\/5".*\n\{.*"2\/5".*\n$/),
  });
  expect((await cli(["optimal", "--lines", "--format", "csv"], text)).stderr).toContain("no other format");
});

test("reading stops at the limit on bytes", async () => {
  const piece = Buffer.alloc(1e7, "a");
  let pieces = 0;
  const endless = function* () {
    while (++pieces < 100) yield piece;
  };
  let printed = "";
  const stderr = { write: (text) => (printed += text) };
  const status = await runCommand(["optimal"], { stdin: endless(), stderr });
  expect([status, printed, pieces]).toEqual([2, expect.stringContaining("250,000,000 bytes"), 26]);
});
