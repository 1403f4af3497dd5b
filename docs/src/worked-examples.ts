// The instances that the pages work through, by the names under which the API serves them.
import type { InstanceDocument } from "exploration-contracts";
import { allExamples } from "exploration-contracts/internal/server";

export const workedExamples: Record<string, InstanceDocument> = Object.fromEntries(
  allExamples.map(({ id, instance }) => [id, instance]),
);
