// An option that is given twice, on the command line and in a request.
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { runCommand } from "../../solver/src/cli/command.ts";

const RECORD = [
  "Source,Team,Outcome,Salary",
  "Acme,Ops,Stayed,1000",
  "Zed,Ops,Left,2000",
  "Acme,IT,Left,3000",
  "Own,Ops,Left,4000",
].join("\n");
const HIRING = [
  ["contract", "commission:20%"],
  ["values", "Stayed=60%,Left=0"],
];

async function byCommand(options) {
  let printed = "";
  const out = {
    write(text, done) {
      printed += text;
      done?.();
    },
  };
  const args = ["improve", "-", "--format=json", ...options.map(([name, value]) => `--${name}=${value}`)];
  await runCommand(args, { stdin: Readable.from([Buffer.from(RECORD)]), stdout: out, stderr: out });
  return printed;
}

async function byRequest(options) {
  return (await app.request(`/v1/improve?${new URLSearchParams(options)}`, { method: "POST", body: RECORD })).text();
}

describe.for([
  ["the command", byCommand],
  ["a request", byRequest],
])("in %s", ([, send]) => {
  test("every where must hold", async () => {
    const { results } = JSON.parse(await send([...HIRING, ["where", "Source:Acme|Zed"], ["where", "Team:Ops"]]));
    expect(results.map(({ feeBase }) => feeBase.value)).toEqual([1000, 2000]);
  });

  test("any other option is refused", async () => {
    expect(await send([...HIRING, ["values", "50%"]])).toContain("given twice");
  });
});
