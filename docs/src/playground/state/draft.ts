// An instance while it is being edited: every cell is the text that was typed, valid or not.
import type { Example, InstanceDocument } from "exploration-contracts";
import { INPUT_LIMITS } from "../../../../functions/src/limits.ts";
import { cellValue, ungrouped } from "../../format.ts";
import { type Contract, contractOf, type DraftFee, feeOf, filled, NO_FEE, namesAmong, type Typist } from "./fee.ts";

export interface DraftPrize {
  name: string;
  probability: string;
  principalValue: string;
  agentValue: string;
  feeBase: string;
  /** One for each copy of the box. A copy without one is paid nothing. */
  payments: string[];
}

export interface DraftBox {
  name: string;
  cost: string;
  count: string;
  uncertainty: string;
  trials: string;
  prizes: DraftPrize[];
}

/** What is asked about an instance, and how the answer is shown. */
export interface Settings {
  title: string;
  uncertainty: string;
  /** Amounts are rounded to this. If it is blank, one is chosen. */
  unit: string;
  /** Where the share of a tiered fee may change, with spaces or semicolons between. */
  tiers: string;
  /** The chosen row of the comparison. If it is blank, the recommended one. */
  chosen: string;
  /** Show fractions rather than decimals. */
  exact: boolean;
}

export interface Draft extends Settings {
  boxes: DraftBox[];
  fee: DraftFee;
}

/** One box of a result, with the box and copy of the draft that it came from. */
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
  chosen: "",
  exact: false,
};

/** Examples that show a theorem, whose numbers are not guesses. */
const THEORETICAL = ["example-14", "ladder"];

export function boxLabel(box: DraftBox, index: number): string {
  return box.name || `Box ${index + 1}`;
}

export function prizeLabel(prize: DraftPrize, index: number): string {
  return prize.name || `Prize ${index + 1}`;
}

export function copiesOf({ boxes }: Pick<Draft, "boxes">): Copy[] {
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

export function prizeNames({ boxes }: Draft): string[] {
  return namesAmong(boxes.flatMap(({ prizes }) => prizes));
}

/** The draft with this contract as today's fee. */
export function withContract(draft: Draft, contract: Contract | undefined, type: Typist = String): Draft {
  const fee = feeOf(contract, type, draft.fee);
  if (contract?.type !== "general") return { ...draft, fee };
  let next = 0;
  const boxes = draft.boxes.map((box) => {
    const rows = copiesOf({ boxes: [box] }).map(() => contract.payments[next++]);
    const prizes = box.prizes.map((prize, j) => ({ ...prize, payments: rows.map((row) => type(String(row[j]))) }));
    return { ...box, prizes };
  });
  return { ...draft, boxes, fee };
}

export function draftOf(document: InstanceDocument, settings: Partial<Settings> = {}): Draft {
  const boxes = document.boxes.map((box) => ({
    name: box.name ?? "",
    cost: String(box.cost),
    count: String(box.count ?? 1),
    uncertainty: String(box.uncertainty ?? ""),
    trials: String(box.trials ?? ""),
    prizes: box.prizes.map((prize) => ({
      name: prize.name ?? "",
      probability: String(prize.probability),
      principalValue: String(prize.principalValue),
      agentValue: String(prize.agentValue ?? 0),
      feeBase: String(prize.feeBase ?? ""),
      payments: [],
    })),
  }));
  return withContract({ ...SETTINGS, ...settings, boxes, fee: NO_FEE }, document.contract);
}

export function exampleDraft({ id, name, instance }: Example): Draft {
  return draftOf(instance, { title: name, ...(THEORETICAL.includes(id) && { uncertainty: "0" }) });
}

/** The boxes to send. Numbers go as the text typed, so 1/3 stays 1/3. */
export function boxesOf({ boxes }: Pick<Draft, "boxes">): InstanceDocument["boxes"] {
  const unless = (usual: string, text: string): string => (text.trim() === usual ? "" : text);
  return boxes.map(({ name, cost, count, uncertainty, trials, prizes }) => ({
    ...(name && { name }),
    cost: ungrouped(cost),
    ...filled({ count: unless("1", count), uncertainty, trials }),
    prizes: prizes.map(({ name, probability, principalValue, agentValue, feeBase }) => ({
      ...(name && { name }),
      probability,
      principalValue: ungrouped(principalValue),
      ...filled({ agentValue: unless("0", agentValue), feeBase }),
    })),
  }));
}

export function documentOf(draft: Draft): InstanceDocument {
  const contract = contractOf(
    draft.fee,
    () => prizeNames(draft),
    () => copiesOf(draft).map(({ box, copy }) => box.prizes.map((prize) => prize.payments[copy])),
  );
  return { boxes: boxesOf(draft), ...(contract && { contract }) };
}

/** JSON with each prize on one line. */
export function jsonOf(draft: Draft): string {
  const json = JSON.stringify(documentOf(draft), null, 2);
  return json.replace(/\n {10}/g, " ").replace(/\n {8}\}/g, " }");
}

export function newPrize(probability = "0", principalValue = "0"): DraftPrize {
  return { name: "", probability, principalValue, agentValue: "0", feeBase: "", payments: [] };
}

export function newBox(): DraftBox {
  const prizes = [newPrize("0.5", "100"), newPrize("0.5")];
  return { name: "", cost: "10", count: "1", uncertainty: "", trials: "", prizes };
}

export function newDraft(): Draft {
  return { ...SETTINGS, boxes: [newBox()], fee: NO_FEE };
}

export function withBox(draft: Draft, index: number, change: Partial<DraftBox>): Draft {
  return { ...draft, boxes: draft.boxes.with(index, { ...draft.boxes[index], ...change }) };
}

export function withPrize(draft: Draft, index: number, j: number, change: Partial<DraftPrize>): Draft {
  const { prizes } = draft.boxes[index];
  return withBox(draft, index, { prizes: prizes.with(j, { ...prizes[j], ...change }) });
}
