// Keeps the solver's imports running one way. The linter sees cycles of files, and this sees those of folders.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { GROUPS, OWN_FILES } from "./layers.ts";

const LAYERS: string[] = GROUPS.flatMap(({ folders }) => Object.keys(folders));

/** An import that leads from one part of a folder to another. A part is a subfolder, or the folder's own files. */
interface Crossing {
  folder: string;
  from: string;
  to: string;
  /** The import, in words. */
  example: string;
}

function crossingOf(file: string, imported: string): Crossing {
  const [from, to] = [file, imported].map((path) => [...path.split("/").slice(0, -1), OWN_FILES]);
  let depth = 0;
  while (from[depth] === to[depth] && from[depth] !== OWN_FILES) depth++;
  const folder = from.slice(0, depth).join("/");
  return { folder, from: from[depth], to: to[depth], example: `${file} imports ${imported}` };
}

function crossingsIn(root: string, files: string[]): Crossing[] {
  return files.flatMap((file) =>
    ts
      .preProcessFile(readFileSync(`${root}/${file}`, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => crossingOf(file, posix.join(posix.dirname(file), fileName)))
      .filter(({ from, to }) => from !== to),
  );
}

/** Whether other imports lead back from where this one ends to where it starts. */
function closesCycle({ folder, from, to }: Crossing, crossings: Crossing[]): boolean {
  const reached = new Set([to]);
  for (const part of reached)
    for (const next of crossings) if (next.folder === folder && next.from === part) reached.add(next.to);
  return reached.has(from);
}

const [root = "solver/src"] = process.argv.slice(2);
const files: string[] = readdirSync(root, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));
const crossings: Crossing[] = crossingsIn(root, files);
const faults: string[] = [
  ...[...new Set(files.flatMap((file) => (file.includes("/") ? file.split("/")[0] : [])))]
    .filter((folder) => !LAYERS.includes(folder))
    .map((folder) => `${folder}/ is not among the layers. Give it a place in .tools/layers.ts.`),
  ...crossings
    .filter(({ folder, from, to }) => folder === "" && LAYERS.indexOf(to) > LAYERS.indexOf(from))
    .map(({ example }) => `${example}, which is in a higher layer.`),
  ...crossings
    .filter((crossing) => crossing.folder !== "" && closesCycle(crossing, crossings))
    .map(({ example }) => `${example}, and other imports lead from that folder back to this one.`),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
