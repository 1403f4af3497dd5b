// How every operation grows with its input, through the library and the command, and how soon the command starts.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { operations } from "../../solver/src/operations/index.ts";
import { families } from "../support/families.ts";
import { figure, median, once, table } from "./measure.ts";

const COMMAND = "solver/dist/cli/main.js";
const OPTIONS = { fee: { shape: "flat" }, robust: { shape: "flat" } };

function node(args, input) {
  const { result, ms } = once(() => spawnSync(process.execPath, args, { input, maxBuffer: 2 ** 30 }));
  assert.equal(result.status, 0, String(result.stderr));
  return { ms, bytes: result.stdout.length };
}

/** Four sources, whose chances have denominators as large as their numbers of candidates. */
function funnelOf(candidates) {
  const k = candidates / 2500;
  const rows = [
    ["Referrals", 200 * k, 11 * k + 1, 30_000 * k, 90_000],
    ["Job board", 1300 * k, 7 * k + 1, 41_000 * k, 70_000],
    ["Agency", 400 * k + 1, 9 * k, 52_000 * k, 95_000],
    ["Sourcing", 600 * k - 1, 5 * k + 1, 33_000 * k, 120_000],
  ];
  const options = { layout: "funnel", columns: "feeBase:Salary", successValue: "60%", contract: "commission:20%" };
  return [["Source,Candidates,Hires,Spend,Salary", ...rows].join("\n"), options];
}

const boxesOf = (count) => [JSON.stringify(families.cents(count, 10)), { contract: "linear:25%" }];

function growth(title, sizes, inputOf) {
  const rows = operations.map(({ name, run }) => {
    const runs = sizes.map((size) => {
      const [input, given] = inputOf(size);
      const options = { ...given, ...OPTIONS[name], copies: "grouped", ...(name === "improve" && { payOn: "base" }) };
      const flags = Object.entries(options).map(([option, value]) => `--${option}=${value}`);
      return { library: once(() => run(input, options, {})).ms, ...node([COMMAND, name, "--json", ...flags], input) };
    });
    const cell = (key, scale = 1) => runs.map((each) => figure(each[key] / scale)).join(", ");
    const worst = (key) => figure(Math.max(...runs.slice(1).map((each, k) => each[key] / runs[k][key])));
    return [name, cell("library"), worst("library"), cell("ms"), worst("ms"), cell("bytes", 1e6)];
  });
  const header = ["Operation", "Library, ms", "Worst step", "Command, ms", "Worst step", "MB"];
  table(`${sizes.join(", ")} ${title}`, header, rows);
}

export function scaling() {
  const lead = "box,cost,probability,value\nLead,10,0.3,100\nLead,10,0.7,0\n";
  // The two take turns, so a noisy machine slows them alike.
  const runs = Array.from({ length: 15 }, () => [node(["-e", "0"]).ms, node([COMMAND, "optimal"], lead).ms]);
  const [bare, ours] = [0, 1].map((k) => median(runs.map((run) => run[k])));
  table("The command on one box", ["Node alone, ms", "Command, ms", "Ratio"], [[bare, ours, ours / bare].map(figure)]);
  growth("boxes of 10 prizes", [100, 1000], boxesOf);
  growth("candidates in a funnel of four rows", [2500, 25_000, 250_000], funnelOf);
}
