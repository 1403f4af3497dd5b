import { inputError, quote } from "../../base/errors.ts";
import type { EssentialBox } from "../../paper/essential-boxes.ts";
import type { SolvedClass } from "../../paper/solved-class.ts";
import { noAgentValue } from "../../paper/theorem-5-no-agent-value.ts";
import { binary } from "../../paper/theorem-11-binary.ts";
import { identical } from "../../paper/theorem-12-identical.ts";

type ClassName = "no-agent-value" | "binary" | "iid";
export type GeneralMethod = ClassName | "general";

export const CLASSES: Record<ClassName, SolvedClass> = { "no-agent-value": noAgentValue, binary, iid: identical };

/** Why a class does not hold the instance, if it does not. */
function reasonAgainst(name: ClassName, boxes: EssentialBox[], picks: number): string | undefined {
  if (picks > 1 && !CLASSES[name].allowsPicks) return `it is for one pick, and the agent has ${picks}`;
  const obstacle = CLASSES[name].obstacle(boxes);
  if (!obstacle) return undefined;
  const { box, condition } = obstacle;
  return `box ${box.index + 1}${box.name === undefined ? "" : ` (${quote(box.name)})`} ${condition}`;
}

/** The first class that holds the instance, or the method asked for if it applies. */
export function chooseMethod(boxes: EssentialBox[], picks: number, wanted: GeneralMethod | "auto"): GeneralMethod {
  if (wanted === "auto") {
    return (Object.keys(CLASSES) as ClassName[]).find((name) => !reasonAgainst(name, boxes, picks)) ?? "general";
  }
  const reason = wanted === "general" ? undefined : reasonAgainst(wanted, boxes, picks);
  if (!reason) return wanted;
  throw inputError(
    "method-does-not-apply",
    `"${wanted}" does not apply, because ${reason}. Leave the method out to have one chosen.`,
    { parameter: "method", remedies: [{ label: "Have a method chosen", options: { method: "auto" } }] },
  );
}
