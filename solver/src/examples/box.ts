import type { InstanceDocument } from "../input/document/schema.ts";

export interface Example {
  id: string;
  name: string;
  description: string;
  instance: InstanceDocument;
}

type PrizeRow = [
  name: string,
  probability: number | string,
  principalValue: number | string,
  agentValue?: number,
  feeBase?: number,
];

/** Shorthand for writing out an example. */
export function box(
  name: string,
  cost: number | string,
  prizes: PrizeRow[],
  count?: number,
): InstanceDocument["boxes"][number] {
  return {
    name,
    cost,
    ...(count && { count }),
    prizes: prizes.map(([prize, probability, principalValue, agentValue, feeBase]) => ({
      name: prize,
      probability,
      principalValue,
      ...(agentValue && { agentValue }),
      ...(feeBase && { feeBase }),
    })),
  };
}
