// What each field is called, on the page and in a message about it.
import { BOX_FIELDS, PRIZE_FIELDS, TABLE_FIELDS } from "exploration-contracts/internal/editor";
import { boxLabel, type Draft, prizeLabel } from "./draft.ts";

/** By the first key of the field's pointer. */
export const TITLES = {
  contract: "Today's fee",
  proposed: "Terms to judge",
  picks: "Results you want, such as posts to fill",
  uncertainty: "Off by up to",
  share: "Part of each gain to pass on",
  baseline: "If nothing is found, you still have",
  refuseBelow: "Refuse a result worth less than",
  agentMinimum: "The agent must net",
  retainer: "Retainer of the new fee",
  maximum: "Most for one result",
  floor: "Least part of today's fee",
  tiers: "Try tiers at",
  unit: "Round fees to",
  payOn: "Both sides can check",
  labels: "Your words",
};

export const FEE_TITLES = {
  share: "Share",
  above: "Of the part above",
  fee: "Amount",
  minimumValue: "If worth at least",
  minimum: "At least",
  maximum: "At most",
  retainer: "Retainer on top",
  payments: "Payments",
};

const CELLS: Record<string, { title: string } | undefined> = { ...TABLE_FIELDS, ...BOX_FIELDS, ...PRIZE_FIELDS };

/** The field at a pointer, such as "Referrals, Strong hire, Chance". It is blank for the whole. */
export function fieldNameAt(pointer: string, boxes: Draft["boxes"] = []): string {
  const keys = pointer.split("/").slice(1);
  const [[top], last] = [keys, keys.at(-1) ?? ""];
  const [i, j] = keys.filter((key) => /^\d+$/.test(key)).map(Number);
  const box = top === "boxes" ? boxes[i] : undefined;
  let parts: unknown[] = [Reflect.get(TITLES, top ?? "")];
  if (box) parts = [boxLabel(box, i), box.prizes[j] && prizeLabel(box.prizes[j], j), CELLS[last]?.title];
  if (top === "results" && i >= 0) parts = [`Row ${i + 1}`, CELLS[last]?.title];
  if (top === "contract" || top === "proposed")
    parts.push(
      keys[1] === "tiers" && i >= 0 && `tier ${i + 1}`,
      Reflect.get(FEE_TITLES, last) ?? Reflect.get(FEE_TITLES, keys[1]),
    );
  return parts.filter(Boolean).join(", ");
}
