// The rows of the comparison.
import type { Comparison, Quantity } from "exploration-contracts";

type ComparisonRow = Comparison["rows"][number];

/** A contract for the numbers exactly as stated. */
export type StatedFee = Pick<
  ComparisonRow,
  "shape" | "title" | "description" | "contract" | "principalUtility" | "agentUtility" | "optimality"
>;

/** The API has one row for any payments. Here that is its round contract, and this is the exact one. */
export const OPTIMUM = "The exact optimum";

export interface ComparedFee extends Pick<ComparisonRow, "description" | "contract" | "risk"> {
  id: Exclude<StatedFee["shape"], "none" | "current"> | "today" | "optimum";
  title: string;
  /** What she keeps at the stated numbers, with ties broken as `ties` says. */
  kept: Quantity;
  ties: "principal" | "adversarial";
  /** It is in round amounts, and does not rest on the agent's goodwill. */
  isRound: boolean;
  /** The best of its shape at the stated numbers. */
  stated: StatedFee;
}

/** `rounded` has the same rows with a robust or a payable contract for each shape, once those have arrived. */
export function choicesOf(rows: StatedFee[], rounded: ComparisonRow[] = []): ComparedFee[] {
  const hasCurrent = rows.some(({ shape }) => shape === "current");
  return rows.flatMap((stated): ComparedFee[] => {
    const { shape, description, contract, principalUtility } = stated;
    const { robust, payable, ...same } = rounded.find((row) => row.shape === shape) ?? ({} as Partial<ComparisonRow>);
    const risk = JSON.stringify(same.contract) === JSON.stringify(contract) ? same.risk : undefined;
    const exact = (id: ComparedFee["id"]): ComparedFee => ({
      id,
      title: id === "optimum" ? OPTIMUM : stated.title,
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
    const round: ComparedFee | undefined = terms && {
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
