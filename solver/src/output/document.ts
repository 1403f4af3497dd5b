import type { InstanceDocument } from "../input/document/schema.ts";
import { BOX_FIELDS, byField, PRIZE_FIELDS } from "../input/fields/instance.ts";
import { type Input, type Instance, instanceOf } from "../input/instance.ts";
import { writeContract } from "../model/contracts/index.ts";
import { runsOf } from "../model/payments.ts";
import { type Rational, written } from "../numbers/rational.ts";

function text(x: Rational | undefined): string | undefined {
  return x && written(x);
}

/** The keys of the instance's document beside its boxes. */
export function termsOf(instance: Instance): Omit<InstanceDocument, "boxes"> {
  const { contract, picks, agentMinimum, labels } = instance;
  const { proposed, ...terms } = instance.terms;
  const { refuseBelow, baseline } = instance.written;
  return {
    ...(contract && { contract: writeContract(contract, written) }),
    ...(picks > 1 && { picks }),
    ...(agentMinimum && { agentMinimum: agentMinimum === "current" ? agentMinimum : written(agentMinimum) }),
    ...(refuseBelow && { refuseBelow: written(refuseBelow) }),
    ...(baseline && { baseline: written(baseline) }),
    ...terms,
    ...(proposed && { proposed: JSON.parse(proposed) }),
    ...(Object.keys(labels).length > 0 && { labels: { ...labels } }),
  };
}

/** The instance as JSON data, with every number as an exact string. */
export function toDocument(input: Input): InstanceDocument {
  const instance = instanceOf(input, {});
  const { unrefused: boxes } = instance.written;
  return {
    boxes: runsOf(boxes).map(({ first, count }) => {
      const box = boxes[first];
      return {
        ...(box.name !== undefined && { name: box.name }),
        ...byField(BOX_FIELDS, (key) => (key !== "count" ? text(box[key]) : count > 1 ? count : undefined)),
        prizes: box.prizes.map((prize) => ({
          ...(prize.name !== undefined && { name: prize.name }),
          ...byField(PRIZE_FIELDS, (key) => text(prize[key])),
        })),
      };
    }),
    ...termsOf(instance),
  };
}
