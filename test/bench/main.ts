// `npm run bench` prints the figures of the performance page, and more. Name sections to run only those.
import { cpus } from "node:os";
import { bounds, wide } from "./bounds.ts";
import { cold, startup } from "./cold.ts";
import { design, evaluation, growth, reading } from "./comparisons.ts";
import { deal } from "./deal.ts";
import { fees } from "./fees.ts";
import { inputs } from "./inputs.ts";
import { memory } from "./memory.ts";
import { picks } from "./picks.ts";
import { recommendations } from "./recommend.ts";
import { records } from "./record.ts";
import { scaling } from "./scaling.ts";
import { counter, held, proofs, shipped } from "./search.ts";
import { server } from "./server.ts";
import { uncertainty } from "./uncertainty.ts";

const sections = {
  evaluation,
  design,
  reading,
  growth,
  scaling,
  proofs,
  held,
  wide,
  bounds,
  fees,
  deal,
  uncertainty,
  picks,
  recommendations,
  records,
  shipped,
  counter,
  inputs,
  memory,
  startup,
  cold,
  server,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = wanted.find((name) => !Object.hasOwn(sections, name));
if (unknown) throw new Error(`There is no section "${unknown}". Try ${Object.keys(sections).join(", ")}.`);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of wanted) await sections[name]();
