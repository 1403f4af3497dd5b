// The rows of the comparison, and which of them to recommend.
import type { Comparison, Quantity } from "exploration-contracts";
import { percent } from "../../format.ts";

export type Row = Comparison["rows"][number];

/** A contract for the numbers exactly as stated. */
export type Stated = Pick<Row, "description" | "contract" | "principalUtility" | "optimality"> & {
  shape: Row["shape"] | "linear";
  agentUtility?: Quantity;
};

/** From the simplest to the most complicated. */
const TITLES = {
  today: "Today's fee",
  flat: "Flat fee",
  linear: "Share of the value",
  commission: "Percentage",
  excess: "Percentage above a threshold",
  tiered: "Tiered percentage",
  outcome: "By result",
  general: "By result and source",
  optimum: "The paper's optimum",
};

export interface Choice extends Pick<Row, "description" | "contract" | "risk"> {
  id: keyof typeof TITLES;
  title: string;
  /** What she keeps at the stated numbers, with ties broken as `ties` says. */
  kept: Quantity;
  ties: "principal" | "adversarial";
  /** It is in round amounts, and does not rest on the agent's goodwill. */
  isRound: boolean;
  /** The best of its shape at the stated numbers. */
  stated: Stated;
}

/** `rounded` has the same rows with a robust or a payable contract for each shape, once those have arrived. */
export function choicesOf(rows: Stated[], rounded: Row[] = []): Choice[] {
  const hasCurrent = rows.some(({ shape }) => shape === "current");
  return rows.flatMap((stated): Choice[] => {
    const { shape, description, contract, principalUtility } = stated;
    const { robust, payable, ...same } = rounded.find((row) => row.shape === shape) ?? ({} as Partial<Row>);
    const risk = JSON.stringify(same.contract) === JSON.stringify(contract) ? same.risk : undefined;
    const exact = (id: Choice["id"]): Choice => ({
      id,
      title: TITLES[id],
      description,
      contract,
      kept: principalUtility,
      ties: "principal",
      risk,
      isRound: false,
      stated,
    });
    if (shape === "none" || shape === "current") return shape === "none" && hasCurrent ? [] : [exact("today")];
    const terms = robust ?? payable;
    const round: Choice | undefined = terms && {
      ...exact(shape),
      description: terms.description,
      contract: terms.contract,
      kept: "risk" in terms ? terms.principalUtility : terms.guaranteedUtility,
      ties: robust ? "principal" : "adversarial",
      risk: robust?.risk,
      isRound: true,
    };
    return shape === "general" ? [...(round ? [round] : []), exact("optimum")] : [round ?? exact(shape)];
  });
}

/** A fee is nearly the best if it keeps this part of what the best one does. */
const NEARLY = 0.9;

export interface Recommendation {
  id: Choice["id"];
  reason: string;
}

/** The simplest fee in round amounts that is nearly the best, unless today's keeps as much as that one. */
export function recommendationAmong(choices: Choice[]): Recommendation | undefined {
  const score = ({ risk, kept }: Choice): number => risk?.mean ?? kept.value;
  const round = choices.filter(({ isRound }) => isRound);
  const most = Math.max(...round.map(score));
  const simplest = round.find((choice) => score(choice) >= Math.min(most, NEARLY * most));
  if (!simplest) return undefined;
  const today = choices.find(({ id }) => id === "today");
  const choice = today && score(today) >= score(simplest) ? today : simplest;
  const when = choice.risk ? " on average" : "";
  const standing =
    score(choice) >= most
      ? `No fee in round amounts that was found keeps more${when}`
      : `It keeps ${percent(score(choice) / most)} of what the best fee in round amounts does${when}`;
  if (choice === today) return { id: "today", reason: `Keep it. ${standing}.` };
  const simpler =
    choice === round[0] ? "it is the simplest shape" : `nothing simpler reaches ${percent(NEARLY)} of the best`;
  return { id: choice.id, reason: `${standing}, and ${simpler}.` };
}
