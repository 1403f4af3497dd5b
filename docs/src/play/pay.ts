// What the principal sets, and the agent's response to it.
import { type Evaluation, evaluate } from "exploration-contracts";
import { typed } from "../format.ts";
import { attempt } from "../playground/state/attempt.ts";
import { type Figure, readTyped } from "../typed.ts";
import type { Game } from "./game.ts";

/** What she has set, as it was typed. */
export interface Pay {
  isShare: boolean;
  /** In percent. */
  share: string;
  payments: string[][];
  ties: Evaluation["ties"];
}

export const SHARE = "The agent's share";

export function paymentLabel({ boxes }: Game, i: number, j: number): string {
  return `Payment for ${boxes[i].prizes[j].name} from ${boxes[i].name}`;
}

export function asTyped(payments: string[][]): string[][] {
  return payments.map((row) => row.map((each) => typed(each)));
}

/** The number in a dial's field, if it can be paid. A share's field has a percent sign after it. */
export function figureIn(text: string, isShare: boolean): Figure | undefined {
  const digits = text.trim() || "0";
  const figure = isShare ? readTyped(digits.replace(/%?$/, "%"), ["percentage"]) : readTyped(digits, ["amount"]);
  return typeof figure === "string" || figure.value < 0 || (isShare && figure.value > 1) ? undefined : figure;
}

/** The agent's response, or why there is none. */
export function responseTo(game: Game, { isShare, share, payments, ties }: Pay): Evaluation | string {
  const faults: string[] = [];
  const read = (text: string, field: string): string => {
    const figure = figureIn(text, isShare);
    const wanted = isShare ? "a percentage from 0 to 100" : "an amount of 0 or more";
    if (!figure) faults.push(`${field}: “${text.trim()}” is not ${wanted}.`);
    return figure?.plain ?? "";
  };
  const contract = isShare
    ? { type: "linear" as const, share: read(share, SHARE) }
    : {
        type: "general" as const,
        payments: payments.map((row, i) => row.map((text, j) => read(text, paymentLabel(game, i, j)))),
      };
  if (faults.length > 0) return faults[0];
  const outcome = attempt(() => evaluate({ ...game.search, contract }, { ties }));
  return "value" in outcome ? outcome.value : (outcome.issues?.[0].detail ?? "");
}
