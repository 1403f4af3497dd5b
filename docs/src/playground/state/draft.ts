// An instance while it is being edited: every cell is the text that was typed, valid or not.
import type { InstanceDocument } from "exploration-contracts";
import {
  BOX_FIELDS,
  type BoxField,
  byField,
  type Description,
  PRIZE_FIELDS,
  type PrizeField,
} from "exploration-contracts/internal/editor";
import { INPUT_LIMITS } from "../../../../functions/src/limits.ts";
import { readTyped } from "../../typed.ts";
import { feeOf, NO_FEE, namesAmong, type Typist, type WrittenContract } from "./fee.ts";

export interface DraftPrize extends Record<PrizeField, string> {
  name: string;
  /** One for each copy of the box. A copy without one is paid nothing. */
  payments: string[];
}

export interface DraftBox extends Record<BoxField, string> {
  name: string;
  prizes: DraftPrize[];
}

/** Every entry of a draft, as it is until she changes it. A term that is blank is left out of a request. */
export const BLANK_DRAFT = {
  title: "My search",
  uncertainty: "10%",
  /** Amounts are rounded to this. If it is blank, one is chosen. */
  unit: "",
  /** Where the share of a tiered fee may change, with spaces or semicolons between. */
  tiers: "",
  /** Every fee that is designed also pays this, whatever is found. Today's retainer is part of today's fee. */
  retainer: "",
  /** No fee that is designed pays more for one result. */
  maximum: "",
  /** The recommended fee pays no result less than this part of today's fee. If it is blank, a half. */
  floor: "",
  /** What both sides can check: "result" or "base". If it is blank, either. */
  payOn: "",
  /** What she has if nothing is found. It is taken off each value. */
  baseline: "",
  /** It came from a file, and she has yet to confirm today's fee, the number of results and the currency. */
  isUnconfirmed: false,
  /** What was typed in the JSON view, for as long as it cannot be read. There is no answer until it can. */
  text: "",
  /** Other terms to judge, such as the agent's own. */
  proposed: NO_FEE,
  /** Some stored work was built from a trade's questions. Its answers are listed, and change nothing. */
  trade: "",
  answers: [] as { key: string; text: string; isAssumed: boolean }[],
  picks: "",
  agentMinimum: "",
  refuseBelow: "",
  labels: { currency: "", feeBase: "", result: "", agent: "" },
  fee: NO_FEE,
  boxes: [] as DraftBox[],
};

export type Draft = typeof BLANK_DRAFT;

/** The terms that are one number each. A file holds them under the same names. */
export const TERM_UNITS = {
  picks: "count",
  agentMinimum: "amount",
  refuseBelow: "amount",
  baseline: "amount",
  retainer: "amount",
  maximum: "amount",
  unit: "amount",
  uncertainty: "share",
  floor: "share",
} as const;

/** One copy of a box of the draft. */
export interface Copy {
  box: DraftBox;
  index: number;
  copy: number;
  label: string;
}

export function boxLabel(box: DraftBox, index: number): string {
  return box.name || `Box ${index + 1}`;
}

export function prizeLabel(prize: DraftPrize, index: number): string {
  return prize.name || `Prize ${index + 1}`;
}

export function copiesOf({ boxes }: Pick<Draft, "boxes">): Copy[] {
  return boxes.flatMap((box, index) => {
    const figure = readTyped(box.count, ["count"]);
    const count = typeof figure === "string" ? 1 : figure.value;
    // A count past the limit is refused by the API anyway, and must not freeze the page first.
    const length = count > 1 && count <= INPUT_LIMITS.boxesWithCopies ? count : 1;
    return Array.from({ length }, (_, copy) => ({
      box,
      index,
      copy,
      label: boxLabel(box, index) + (length > 1 ? ` #${copy + 1}` : ""),
    }));
  });
}

export function prizeNames({ boxes }: Draft): string[] {
  return namesAmong(boxes.flatMap(({ prizes }) => prizes));
}

/** The draft with this contract as today's fee. */
export function withContract(draft: Draft, contract: WrittenContract | undefined, type: Typist = String): Draft {
  const fee = feeOf(contract, type, draft.fee);
  if (contract?.type !== "general") return { ...draft, fee };
  const payments = contract.payments.flatMap((row, i) => Array.from({ length: contract.counts?.[i] ?? 1 }, () => row));
  let next = 0;
  const boxes = draft.boxes.map((box) => {
    const rows = copiesOf({ boxes: [box] }).map(() => payments[next++]);
    const prizes = box.prizes.map((prize, j) => ({ ...prize, payments: rows.map((row) => type(String(row[j]))) }));
    return { ...box, prizes };
  });
  return { ...draft, boxes, fee };
}

function cellsOf<Key extends string>(
  fields: Record<Key, Description>,
  numbers: Partial<Record<NoInfer<Key>, number | string>>,
): Record<Key, string> {
  return byField(fields, (key, { usual = "" }) => String(numbers[key] ?? usual));
}

export function draftOf(document: InstanceDocument, settings: Partial<Draft> = {}): Draft {
  const boxes = document.boxes.map((box) => ({
    name: box.name ?? "",
    ...cellsOf(BOX_FIELDS, box),
    prizes: box.prizes.map((prize) => ({ name: prize.name ?? "", ...cellsOf(PRIZE_FIELDS, prize), payments: [] })),
  }));
  const terms = Object.entries(document).filter(
    ([key, term]) => term !== undefined && (key in TERM_UNITS || key === "payOn"),
  );
  const draft = {
    ...BLANK_DRAFT,
    ...settings,
    ...Object.fromEntries(terms.map(([key, term]) => [key, String(term)])),
    ...(document.tiers && { tiers: String(document.tiers).replaceAll(",", "; ") }),
    ...(document.proposed && { proposed: feeOf(document.proposed, String) }),
    labels: { ...BLANK_DRAFT.labels, ...document.labels },
    boxes,
  };
  return withContract(draft, document.contract);
}

export function newPrize(probability = "0", principalValue = "0"): DraftPrize {
  return { name: "", ...cellsOf(PRIZE_FIELDS, { probability, principalValue }), payments: [] };
}

export function newBox(): DraftBox {
  const prizes = [newPrize("0.5", "100"), newPrize("0.5")];
  return { name: "", ...cellsOf(BOX_FIELDS, { cost: 10 }), prizes };
}

export function newDraft(): Draft {
  return { ...BLANK_DRAFT, boxes: [newBox()] };
}

export function withBox(draft: Draft, index: number, change: Partial<DraftBox>): Draft {
  return { ...draft, boxes: draft.boxes.with(index, { ...draft.boxes[index], ...change }) };
}

export function withPrize(draft: Draft, index: number, j: number, change: Partial<DraftPrize>): Draft {
  const { prizes } = draft.boxes[index];
  return withBox(draft, index, { prizes: prizes.with(j, { ...prizes[j], ...change }) });
}
