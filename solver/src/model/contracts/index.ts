// A contract of any type. Each function here hands over to the file of that type, and deals with the retainer.

import * as z from "zod";
import { emit } from "../../base/budget.ts";
import { quote } from "../../base/errors.ts";
import { type Rational, written, ZERO } from "../../numbers/rational.ts";
import { money } from "../amounts.ts";
import type { Box, Payments, Prize } from "../boxes.ts";
import type { Run } from "../payments.ts";
import { listOf, type Wording } from "../words.ts";
import { AT, type Basis, type ContractContext, type ContractType, type NumberWriter } from "./contract-type.ts";
import { type FlatFee, flatType } from "./flat.ts";
import { type GeneralContract, generalType } from "./general.ts";
import { type LinearContract, linearType } from "./linear.ts";
import { type OutcomeFee, outcomeType } from "./outcome.ts";
import type { ExactContract } from "./schemas.ts";
import { type TieredFee, tieredType } from "./tiered.ts";

/** A contract that pays by the prize alone, whichever box it came from. */
export type Fee = FlatFee | TieredFee | OutcomeFee;

export type Contract = (LinearContract | GeneralContract | Fee) & {
  /** What is paid whatever is found. It changes both utilities, and nothing in the agent's search. */
  retainer?: Rational;
};

export const NO_CONTRACT: Contract = { type: "linear", share: ZERO };

const TYPES: { [Type in Contract["type"]]: ContractType<Extract<Contract, { type: Type }>> } = {
  flat: flatType,
  tiered: tieredType,
  outcome: outcomeType,
  linear: linearType,
  general: generalType,
};

export const SHORT_FORMS: ReadonlyMap<string, (items: string[]) => object | undefined> = new Map(
  Object.values(TYPES).flatMap(({ shortForms }) => Object.entries(shortForms)),
);

function typeOf({ type }: Pick<Contract, "type">): ContractType<Contract> {
  return TYPES[type] as ContractType<Contract>;
}

export function paymentsOf(boxes: Box[], contract: Contract): Payments {
  return typeOf(contract).payments(contract, boxes);
}

export function basisOf(contract: Contract): Basis {
  return typeOf(contract).basis(contract);
}

export function isShareOfBase(contract: Contract, prizes: Prize[]): boolean {
  return typeOf(contract).isPercentage?.(contract, prizes) ?? false;
}

export function usesBase(contract: Contract, prize: Prize): boolean {
  return typeOf(contract).usesBase?.(contract, prize) ?? false;
}

/**
 * The same data with each number changed, and without its undefined fields. `change` is told the field that a number
 * stands in. Copies that share a row of payments still do.
 */
function mapNumbers(data: unknown, change: (x: Rational, field: string) => unknown, field = ""): unknown {
  if (typeof data !== "object" || data === null) return data;
  if ("n" in data) return change(data as Rational, field);
  if (data instanceof Map) return new Map([...data].map(([name, each]) => [name, mapNumbers(each, change, field)]));
  if (Array.isArray(data)) {
    const changed = new Map([...new Set(data)].map((each) => [each, mapNumbers(each, change, field)]));
    return data.map((each) => changed.get(each));
  }
  const fields = Object.entries(data).filter(([, each]) => each !== undefined);
  return Object.fromEntries(fields.map(([name, each]) => [name, mapNumbers(each, change, name)]));
}

/** The numbers that a contract is written with, apart from its retainer. */
export function termsIn({ retainer: _, ...contract }: Contract): Rational[] {
  const terms: Rational[] = [];
  mapNumbers(contract, (term) => terms.push(term));
  return terms;
}

/** The share of a linear contract that has no maximum. The paper's methods work with that, and need no table of payments. */
export function pureShareOf(contract: Contract): Rational | undefined {
  return contract.type === "linear" && !contract.maximum ? contract.share : undefined;
}

/** The same contract in another unit of money. Shares stay as they are, and so do parts of a reference. */
export function scaleContract<Given extends Contract>(contract: Given, convert: (amount: Rational) => Rational): Given {
  const unchanged = ["share", "shares", ...(contract.type === "tiered" && contract.relativeTo ? ["above"] : [])];
  return mapNumbers(contract, (x, field) => (unchanged.includes(field) ? x : convert(x))) as Given;
}

const anyObject = z.looseObject({});

export function readContract(value: unknown, context: ContractContext): Contract | undefined {
  const { checker } = context;
  const given = checker.shape(anyObject, value, AT);
  if (!given) return undefined;
  const names = Object.keys(TYPES) as Contract["type"][];
  const type = names.find((name) => name === given.type);
  if (!type)
    checker.fail("unknown-contract", `${AT}/type`, `The type of a contract is ${listOf(names.map(quote), "or")}.`);
  const contract = type && typeOf({ type }).read(given, context);
  const retainer = contract && checker.optionalMoney(given.retainer, AT, "retainer");
  return retainer ? { ...contract, retainer } : contract;
}

/** A contract as JSON data. */
export function writeContract<Given extends Contract>(
  contract: Given,
  text: NumberWriter,
  runsIn?: () => Run[],
): Extract<ExactContract, Pick<Given, "type">> {
  const { retainer, ...own } = contract;
  const data = typeOf(contract).write?.(contract, text, runsIn) ?? (mapNumbers(own, (x) => text(x)) as object);
  return { ...data, ...(retainer && { retainer: text(retainer) }) } as Extract<ExactContract, Pick<Given, "type">>;
}

/** A contract as the option of that name takes it: in its short form if it has one, and otherwise in JSON. */
export function asText(contract: Contract): string {
  const short = typeOf(contract).shortForm?.(contract);
  if (!short) return JSON.stringify(writeContract(contract, written));
  return contract.retainer ? `${short},retainer=${written(contract.retainer)}` : short;
}

/** Every figure is exact or says that it is not, so that the fee which is read out earns what is stated beside it. */
export function inWords(contract: Contract, wording: Wording): string {
  const clauses = typeOf(contract).clauses(contract, wording).join("; ");
  const retainer = contract.retainer?.n ? `retainer of ${money(contract.retainer, wording.labels)}` : "";
  let words = clauses || "Nothing";
  if (retainer) words = clauses ? `${clauses}; and a ${retainer}` : `A ${retainer}, and nothing more`;
  emit(2 * words.length);
  return words;
}

/** Whether its terms, apart from any retainer, are all 0. */
export function paysNothing(fee: Contract): boolean {
  return termsIn(fee).every(({ n }) => n === 0n);
}
