import { fairCap } from "../agent/fair-cap.ts";
import type { Payments } from "../model/boxes.ts";
import { max, subtract, ZERO } from "../numbers/rational.ts";
import { type EssentialBox, forEachCopy, sourcesOf } from "./essential-boxes.ts";
import type { OutsideClass, SolvedClass } from "./solved-class.ts";

/** Theorem 5. Paying whatever exceeds her own fair cap makes the agent search as the principal would. */
export const noAgentValue: SolvedClass = {
  allowsPicks: true,

  obstacle(boxes: EssentialBox[]): OutsideClass | undefined {
    const box = boxes.find(({ prizes }) => prizes.some((prize) => prize.agentValue.n !== 0n));
    return box && { box, condition: "has a prize whose agentValue is not 0" };
  },

  solve(boxes: EssentialBox[]): Payments {
    const sources = sourcesOf(boxes);
    const rows = sources.map(({ box: { prizes, cost } }) => {
      const outcomes = prizes.map(({ probability, principalValue }) => ({ probability, value: principalValue }));
      const cap = fairCap(outcomes, cost);
      return prizes.map((prize) => max(ZERO, subtract(prize.principalValue, cap)));
    });
    return forEachCopy(sources, rows);
  },
};
