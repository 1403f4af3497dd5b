import type { Operation } from "../../solver/src/operations/call.ts";

export function pathOf({ name, designs }: Operation): string {
  return designs ? `/v1/contracts/${name}` : `/v1/${name}`;
}
