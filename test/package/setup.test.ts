// Which Node the set-up script takes. Scripts stand in for micromamba and npm, and note what they were asked.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { run } from "../support/run.ts";

const node = (folder, name) =>
  `/bin/mkdir -p ${folder}; printf '#!/bin/sh\\necho ${name} "$@"; exit 7' > ${folder}/node; /bin/chmod +x ${folder}/node`;
const micromamba = node("node_modules/.node/bin", "conda-forge");
const npm = `if [ "$2" = --prefix ]; then ${node("node_modules/node/bin", "npm")}; else /bin/mkdir node_modules; fi`;

/** A project on a machine that has only these programs. The function that is returned runs its task `build`. */
function project(programs, { version = "20.20.2" } = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const file of ["setup.mjs", "node.mjs"]) cpSync(join(".tools", file), join(cwd, ".tools", file));
  writeFileSync(join(cwd, ".tools/run.ts"), 'console.log("own", process.argv[2]); process.exit(7);');
  writeFileSync(join(cwd, "package-lock.json"), "{}");
  mkdirSync(join(cwd, "bin"));
  const log = join(cwd, "log");
  const asVersion = [
    "--import",
    `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`,
  ];
  return async (changed) => {
    for (const [name, script] of Object.entries({ ...programs, ...changed }))
      writeFileSync(join(cwd, "bin", name), `#!/bin/sh\necho ${name} $1 >> "${log}"\n${script}`, { mode: 0o755 });
    rmSync(log, { force: true });
    const env = { PATH: join(cwd, "bin") };
    const { status, stdout, stderr } = await run(process.execPath, [...asVersion, ".tools/setup.mjs", "build"], {
      cwd,
      env,
    });
    const calls = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : [];
    return { status, last: (stderr || stdout).trim().split("\n").at(-1), calls };
  };
}

describe.skipIf(process.platform === "win32")("the tasks run on", () => {
  test.for(["22.23.4", "22.100.0", "24.0.0"])("the machine's own Node, if it is %s", async (version) => {
    expect(await project({ npm, micromamba }, { version })()).toEqual({
      status: 7,
      last: "own build",
      calls: ["npm ci"],
    });
  });

  test.for(["20.20.2", "22.18.0", "22.23.3"])("conda-forge's build on %s, installed once", async (version) => {
    const build = project({ npm, micromamba }, { version });
    const ran = { status: 7, last: "conda-forge .tools/run.ts build" };
    expect(await build()).toEqual({ ...ran, calls: ["npm ci", "micromamba create"] });
    expect(await build()).toEqual({ ...ran, calls: [] });
  });

  test.for([
    ["is missing", {}],
    ["fails", { micromamba: `${micromamba}; exit 1` }],
  ])("npm's package, if micromamba %s", async ([, more]) => {
    expect(await project({ npm, ...more })()).toMatchObject({ status: 7, last: "npm .tools/run.ts build" });
  });

  test("nothing while npm runs no install scripts, and the message says so", async () => {
    const build = project({ npm: "/bin/mkdir -p node_modules" });
    expect(await build()).toMatchObject({ status: 1, last: expect.stringContaining("ignore-scripts") });
    expect(await build({ npm })).toMatchObject({ status: 7, last: "npm .tools/run.ts build" });
  });
});
