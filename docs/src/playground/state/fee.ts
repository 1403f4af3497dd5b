// Today's fee while it is being edited. The terms of every kind are kept, so that switching back loses nothing.
import type { InstanceDocument } from "exploration-contracts";
import { asPercentage, cellValue } from "../../format.ts";
import type { Fields } from "../../typed.ts";

export type WrittenContract = NonNullable<InstanceDocument["contract"]>;

export const FEE_KINDS = {
  none: "None",
  linear: "A share of the value to you",
  tiered: "A share of the fee base",
  flat: "A flat fee",
  outcome: "An amount for each prize name",
  general: "An amount for each prize of each box",
};

/** The payments of the kind "general" stand with the prizes, so that they move with them. */
export const NO_FEE = {
  kind: "none" as keyof typeof FEE_KINDS,
  share: "10%",
  /** The most that a share of the value pays. `maximum` is that of the tiers. */
  shareMaximum: "",
  fee: "0",
  minimumValue: "",
  tiers: [{ above: "0", share: "10%" }],
  /** The tiers start at parts of each result's reference, and not at amounts. */
  isRelative: false,
  minimum: "",
  maximum: "",
  /** A `payment` is an amount, a percentage of the fee base, or both with a plus sign between them. */
  byName: [] as { prize: string; payment: string }[],
  byNameMaximum: "",
  retainer: "",
};

export type DraftFee = typeof NO_FEE;

export const FEE_MODEL: DraftFee = { ...NO_FEE, byName: [{ prize: "", payment: "" }] };

/** A fee from a link. It throws if that is damaged. */
export function checkedFee(fee: DraftFee): DraftFee {
  if (!Object.hasOwn(FEE_KINDS, fee.kind)) throw new TypeError("The kind of fee is unknown.");
  return fee.tiers.length > 0 ? fee : { ...fee, tiers: NO_FEE.tiers };
}

export type Typist = (number: string, unit?: "%") => string;

/** `type` writes each of the contract's numbers as the text of a cell. */
export function feeOf(contract: WrittenContract | undefined, type: Typist, before: DraftFee = NO_FEE): DraftFee {
  const cell = (number: string | number | undefined, unit?: "%"): string =>
    number === undefined ? "" : type(String(number), unit);
  const fee: DraftFee = { ...before, kind: contract?.type ?? "none", retainer: cell(contract?.retainer) };
  switch (contract?.type) {
    case "linear":
      return { ...fee, share: cell(contract.share, "%"), shareMaximum: cell(contract.maximum) };
    case "flat":
      return { ...fee, fee: cell(contract.fee), minimumValue: cell(contract.minimumValue) };
    case "tiered": {
      const isRelative = contract.relativeTo !== undefined;
      const tiers = contract.tiers.map(({ above, share }) => ({
        above: cell(above, isRelative ? "%" : undefined),
        share: cell(share, "%"),
      }));
      return { ...fee, tiers, isRelative, minimum: cell(contract.minimum), maximum: cell(contract.maximum) };
    }
    case "outcome": {
      const byName = contract.payments.map(({ prize, payment, share }) => {
        const amount = share !== undefined && String(payment) === "0" ? "" : cell(payment);
        return { prize, payment: [amount, share === undefined ? "" : asPercentage(share)].filter(Boolean).join(" + ") };
      });
      return { ...fee, byName, byNameMaximum: cell(contract.maximum) };
    }
    default:
      return fee;
  }
}

export function isPercentage(contract: WrittenContract | undefined): boolean {
  return contract?.type === "outcome" ? contract.payments.some(({ share }) => share) : contract?.type === "tiered";
}

/** For showing and drawing. It is 0 if there is none. */
export function retainerOf(contract: Pick<WrittenContract, "retainer"> | undefined): number {
  return cellValue(String(contract?.retainer ?? ""));
}

export function nameKey(name: string): string {
  return name.normalize();
}

/** The names that a fee can pay by, each once. */
export function namesAmong(prizes: { name: string }[]): string[] {
  return [...new Set(prizes.flatMap(({ name }) => (name ? nameKey(name) : [])))];
}

/** What is paid for one name: an amount, a percentage of the fee base, or one of each with a plus sign between. */
function paymentIn(text: string, fields: Fields, pointer: string): { payment: string; share?: string } {
  const parts = text.split(/(?<!\de)\+/i);
  const [shares, amounts] = [true, false].map((isShare) => parts.filter((part) => part.includes("%") === isShare));
  const share = fields.plain(shares.join("+"), "percentage", pointer);
  return { payment: fields.plain(amounts.join("+"), "amount", pointer) || "0", ...(share && { share }) };
}

/**
 * The contract that was typed, with its faults under the pointer `at`. A fee by name lists `names`, in their order.
 * `table` has the payments of a fee for each prize.
 */
export function contractIn(
  fee: DraftFee,
  names: string[],
  fields: Fields,
  at: string,
  table: string[][] = [],
): WrittenContract | undefined {
  const amount = (text: string | undefined, key: string): string =>
    fields.plain(text ?? "", "amount", `${at}/${key}`) || "0";
  const share = (text: string, key: string): string => fields.plain(text, "share", `${at}/${key}`);
  const optional = (key: string, text: string): object => (text.trim() ? { [key]: amount(text, key) } : {});
  if (fee.kind === "none") return undefined;
  const retainer = optional("retainer", fee.retainer);
  switch (fee.kind) {
    case "linear":
      return {
        type: "linear",
        share: share(fee.share, "share"),
        ...optional("maximum", fee.shareMaximum),
        ...retainer,
      };
    case "flat":
      return { type: "flat", fee: amount(fee.fee, "fee"), ...optional("minimumValue", fee.minimumValue), ...retainer };
    case "tiered": {
      const tiers = fee.tiers.map((tier, k) => ({
        above: fields.plain(tier.above, fee.isRelative ? "percentage" : "amount", `${at}/tiers/${k}/above`) || "0",
        share: share(tier.share, `tiers/${k}/share`),
      }));
      const limits = { ...optional("minimum", fee.minimum), ...optional("maximum", fee.maximum) };
      return { type: "tiered", tiers, ...(fee.isRelative && { relativeTo: "reference" }), ...limits, ...retainer };
    }
    case "outcome": {
      const paid = new Map(fee.byName.map(({ prize, payment }) => [nameKey(prize), payment]));
      const payments = names.map((prize, k) => ({
        prize,
        ...paymentIn(paid.get(prize) ?? "", fields, `${at}/payments/${k}/payment`),
      }));
      return { type: "outcome", payments, ...optional("maximum", fee.byNameMaximum), ...retainer };
    }
    case "general": {
      const payments = table.map((row, i) => row.map((payment, j) => amount(payment, `payments/${i}/${j}`)));
      return { type: "general", payments, ...retainer };
    }
  }
}
