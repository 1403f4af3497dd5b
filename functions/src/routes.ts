import type { Operation } from "exploration-contracts/internal/server";

export function pathOf({ name, designs }: Operation): string {
  return designs ? `/v1/contracts/${name}` : `/v1/${name}`;
}
