// The parts of a workbook have no fixed names. Each is found through a relationship of another (ECMA-376, part 2).
import { payForSplitting } from "../table/size.ts";
import type { Archive } from "./archive.ts";
import type { Kept } from "./faults.ts";
import { detached, parseOptionalPart } from "./xml.ts";

const BYTES_PER_RELATIONSHIP = 200;

export interface Relationship {
  /** The last word of its type, which is the same in the strict and the transitional format. */
  type: string;
  part: string;
}

/** A target is a path from the folder of its source, or from the root if it begins with a slash. */
function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  const path = /^[/\\]/.test(target) ? target : folder + target;
  payForSplitting(0, path.length);
  for (const step of path.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The relationships of a part, by their identifiers. The source "" is the archive itself. */
export function relationshipsOf(archive: Archive, source: string, kept: Kept): Map<string, Relationship> {
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const found = new Map<string, Relationship>();
  parseOptionalPart(archive, list, {
    open(tag, attribute) {
      if (tag !== "Relationship" || attribute("TargetMode") === "External") return;
      const id = detached(attribute("Id") ?? "");
      const uri = attribute("Type") ?? "";
      const type = detached(uri.slice(uri.lastIndexOf("/") + 1));
      const part = detached(resolved(folder, attribute("Target") ?? ""));
      kept.add(BYTES_PER_RELATIONSHIP, id + type + part);
      found.set(id, { type, part });
    },
  });
  return found;
}

export function partOfType(relationships: Map<string, Relationship>, wanted: string): string | undefined {
  return [...relationships.values()].find(({ type }) => type === wanted)?.part;
}
