// An instance while it is being edited: every cell is the text that was typed, valid or not.

import type { InstanceDocument } from "exploration-contracts";
import { parseNumber, toDouble } from "exploration-contracts/internal/editor";
import { INPUT_LIMITS } from "../../../../functions/src/limits.ts";

export interface DraftPrize {
  name: string;
  probability: string;
  principalValue: string;
  agentValue: string;
  /** One for each copy of the box. A copy without one is paid nothing. */
  payments: string[];
}

export interface DraftBox {
  name: string;
  cost: string;
  count: string;
  prizes: DraftPrize[];
}

export type ContractKind = "none" | "linear" | "general";

export interface Draft {
  boxes: DraftBox[];
  /** Which of the user's own contracts is in force. The other one is kept for switching back. */
  contract: ContractKind;
  share: string;
}

/** One box of a result, with the box and copy of the draft that it came from. */
export interface Copy {
  box: DraftBox;
  index: number;
  copy: number;
  label: string;
}

const FIRST_SHARE = "10%";

/** A cell's value for drawing; NaN if it is no number. */
export function cellValue(text: string): number {
  const parsed = parseNumber(text.trim() || "0");
  return typeof parsed === "string" ? Number.NaN : toDouble(parsed);
}

export function boxLabel(box: DraftBox, index: number): string {
  return box.name || `Box ${index + 1}`;
}

export function prizeLabel(prize: DraftPrize, index: number): string {
  return prize.name || `Prize ${index + 1}`;
}

export function copiesOf({ boxes }: Draft): Copy[] {
  return boxes.flatMap((box, index) => {
    const count = cellValue(box.count);
    // A count past the limit is refused by the API anyway, and must not freeze the page first.
    const length = Number.isInteger(count) && count > 1 && count <= INPUT_LIMITS.boxes ? count : 1;
    return Array.from({ length }, (_, copy) => ({
      box,
      index,
      copy,
      label: boxLabel(box, index) + (length > 1 ? ` #${copy + 1}` : ""),
    }));
  });
}

/** For a document with a commission, a payment for each prize, or no contract. */
export function draftOf({ boxes, contract }: InstanceDocument): Draft {
  const rows = contract?.type === "general" ? contract.payments : [];
  let next = 0;
  return {
    boxes: boxes.map((box) => {
      const count = Number(box.count ?? 1);
      const copies = rows.slice(next, next + count);
      next += count;
      return {
        name: box.name ?? "",
        cost: String(box.cost),
        count: String(count),
        prizes: box.prizes.map((prize, j) => ({
          name: prize.name ?? "",
          probability: String(prize.probability),
          principalValue: String(prize.principalValue),
          agentValue: String(prize.agentValue ?? 0),
          payments: copies.map((row) => String(row[j])),
        })),
      };
    }),
    contract: contract?.type === "linear" || contract?.type === "general" ? contract.type : "none",
    share: contract?.type === "linear" ? String(contract.share) : FIRST_SHARE,
  };
}

/** The document to send. Numbers go as the text typed, so 1/3 stays 1/3. */
export function documentOf(draft: Draft, contract: ContractKind = draft.contract): InstanceDocument {
  const given = (text: string, otherwise: string): boolean => text.trim() !== "" && text.trim() !== otherwise;
  const boxes = draft.boxes.map(({ name, cost, count, prizes }) => ({
    ...(name && { name }),
    cost,
    ...(given(count, "1") && { count }),
    prizes: prizes.map((prize) => ({
      ...(prize.name && { name: prize.name }),
      probability: prize.probability,
      principalValue: prize.principalValue,
      ...(given(prize.agentValue, "0") && { agentValue: prize.agentValue }),
    })),
  }));
  if (contract === "none") return { boxes };
  if (contract === "linear") return { boxes, contract: { type: "linear", share: draft.share } };
  const payments = copiesOf(draft).map(({ box, copy }) =>
    box.prizes.map((prize) => prize.payments[copy]?.trim() || "0"),
  );
  return { boxes, contract: { type: "general", payments } };
}

/** Equal for two drafts that send the same boxes, whatever their contracts. */
export function boxesKey(draft: Draft): string {
  return JSON.stringify(documentOf(draft, "none"));
}

export function newPrize(probability: string, principalValue = "0"): DraftPrize {
  return { name: "", probability, principalValue, agentValue: "0", payments: [] };
}

export function newBox(): DraftBox {
  return { name: "", cost: "10", count: "1", prizes: [newPrize("0.5", "100"), newPrize("0.5")] };
}

export function newDraft(): Draft {
  return { boxes: [newBox()], contract: "none", share: FIRST_SHARE };
}

export function withBox(draft: Draft, index: number, change: Partial<DraftBox>): Draft {
  return { ...draft, boxes: draft.boxes.with(index, { ...draft.boxes[index], ...change }) };
}

export function withPrize(draft: Draft, index: number, j: number, change: Partial<DraftPrize>): Draft {
  const { prizes } = draft.boxes[index];
  return withBox(draft, index, { prizes: prizes.with(j, { ...prizes[j], ...change }) });
}
