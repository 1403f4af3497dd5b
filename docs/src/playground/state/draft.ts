// An instance while it is being edited: every cell is the text that was typed, valid or not.
import type { InstanceDocument, Labels } from "exploration-contracts";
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
import { type Contract, type DraftFee, feeOf, NO_FEE, namesAmong, type Typist } from "./fee.ts";

export interface DraftPrize extends Record<PrizeField, string> {
  name: string;
  /** One for each copy of the box. A copy without one is paid nothing. */
  payments: string[];
}

export interface DraftBox extends Record<BoxField, string> {
  name: string;
  prizes: DraftPrize[];
}

/** The instance's other keys. A blank one is left out. */
export interface DraftTerms {
  picks: string;
  agentMinimum: string;
  refuseBelow: string;
  labels: Required<Labels>;
}

/** What is asked about an instance. */
export interface Settings {
  title: string;
  uncertainty: string;
  /** Amounts are rounded to this. If it is blank, one is chosen. */
  unit: string;
  /** Where the share of a tiered fee may change, with spaces or semicolons between. */
  tiers: string;
  /** Every fee that is designed also pays this, whatever is found. Today's retainer is part of today's fee. */
  retainer: string;
  /** No fee that is designed pays more for one result. */
  maximum: string;
  /** The recommended fee pays no result less than this part of today's fee. If it is blank, a half. */
  floor: string;
  /** What both sides can check: "result" or "base". If it is blank, either. */
  payOn: string;
  /** What she has if nothing is found. It is taken off each value. */
  baseline: string;
  /** It came from a file, and she has yet to confirm today's fee, the number of results and the currency. */
  isUnconfirmed: boolean;
  /** What was typed in the JSON view, for as long as it cannot be read. There is no answer until it can. */
  text: string;
  /** Other terms to judge, such as the agent's own. */
  proposed: DraftFee;
  /** Some stored work was built from a trade's questions. Its answers are listed, and change nothing. */
  trade: string;
  answers: { key: string; text: string; isAssumed: boolean }[];
}

export interface Draft extends Settings, DraftTerms {
  boxes: DraftBox[];
  fee: DraftFee;
}

/** One copy of a box of the draft. */
export interface Copy {
  box: DraftBox;
  index: number;
  copy: number;
  label: string;
}

export const SETTINGS: Settings = {
  title: "My search",
  uncertainty: "10%",
  unit: "",
  tiers: "",
  retainer: "",
  maximum: "",
  floor: "",
  payOn: "",
  baseline: "",
  isUnconfirmed: false,
  text: "",
  proposed: NO_FEE,
  trade: "",
  answers: [],
};

export const NO_TERMS: DraftTerms = {
  picks: "",
  agentMinimum: "",
  refuseBelow: "",
  labels: { currency: "", feeBase: "", result: "", agent: "" },
};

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
export function withContract(draft: Draft, contract: Contract | undefined, type: Typist = String): Draft {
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

/** The settings that a file holds under the same name, apart from the tiers. */
const FILE_TERMS = ["baseline", "retainer", "maximum", "uncertainty", "floor", "payOn", "unit"] as const;

export function draftOf(document: InstanceDocument, settings: Partial<Settings> = {}): Draft {
  const boxes = document.boxes.map((box) => ({
    name: box.name ?? "",
    ...cellsOf(BOX_FIELDS, box),
    prizes: box.prizes.map((prize) => ({ name: prize.name ?? "", ...cellsOf(PRIZE_FIELDS, prize), payments: [] })),
  }));
  const terms: DraftTerms = {
    picks: String(document.picks ?? ""),
    agentMinimum: String(document.agentMinimum ?? ""),
    refuseBelow: String(document.refuseBelow ?? ""),
    labels: { ...NO_TERMS.labels, ...document.labels },
  };
  const held = FILE_TERMS.flatMap((name) => (document[name] === undefined ? [] : [[name, String(document[name])]]));
  const tiers = document.tiers && { tiers: String(document.tiers).replaceAll(",", "; ") };
  const proposed = feeOf(document.proposed, String);
  return withContract(
    {
      ...SETTINGS,
      ...settings,
      ...Object.fromEntries(held),
      ...tiers,
      ...terms,
      boxes,
      fee: NO_FEE,
      ...(document.proposed && { proposed }),
    },
    document.contract,
  );
}

export function newPrize(probability = "0", principalValue = "0"): DraftPrize {
  return { name: "", ...cellsOf(PRIZE_FIELDS, { probability, principalValue }), payments: [] };
}

export function newBox(): DraftBox {
  const prizes = [newPrize("0.5", "100"), newPrize("0.5")];
  return { name: "", ...cellsOf(BOX_FIELDS, { cost: 10 }), prizes };
}

export function newDraft(): Draft {
  return { ...SETTINGS, ...NO_TERMS, boxes: [newBox()], fee: NO_FEE };
}

export function withBox(draft: Draft, index: number, change: Partial<DraftBox>): Draft {
  return { ...draft, boxes: draft.boxes.with(index, { ...draft.boxes[index], ...change }) };
}

export function withPrize(draft: Draft, index: number, j: number, change: Partial<DraftPrize>): Draft {
  const { prizes } = draft.boxes[index];
  return withBox(draft, index, { prizes: prizes.with(j, { ...prizes[j], ...change }) });
}
