// The buyer's own words and currency.
import type { Labels } from "exploration-contracts";
import { pluralOf, roughMoney, withArticle } from "exploration-contracts/internal/editor";
import type { Draft } from "../state/draft.ts";

export interface Words {
  labels: Labels;
  /** Such as "the recruiter". */
  agent: string;
  /** Such as "hire". */
  result: string;
  results: string;
  /** What a percentage is taken of, such as "salary". */
  base: string;
  /** An average of a search, rounded as it is in the API's sentences. */
  about(value: number): string;
  /** An average of a record, in whole units unless it is small. */
  whole(value: number): string;
  /** An amount that she entered. */
  given(value: number): string;
}

/** Significant digits. */
export const DIGITS = { average: 3, given: 10 };

export function capitalised(text: string): string {
  return text.replace(/^./u, (letter) => letter.toUpperCase());
}

export function hasFeeBases({ boxes }: Draft): boolean {
  return boxes.some(({ prizes }) => prizes.some(({ feeBase }) => feeBase.trim() !== ""));
}

/** A fee's description as part of a sentence. The API begins one with a figure, or with one of these words. */
export function asTerms({ description }: { description: string }): string {
  return description.replace(/^(Nothing|A |What )/, (word) => word.toLowerCase());
}

export function isNothing({ description }: { description: string }): boolean {
  return description === "Nothing";
}

/** A blank label is no label. */
export function wordsOf(given: Labels): Words {
  const labels: Labels = Object.fromEntries(
    Object.entries(given).flatMap(([key, label]) => (label.trim() ? [[key, label.trim()]] : [])),
  );
  return {
    labels,
    agent: `the ${labels.agent ?? "agent"}`,
    result: labels.result ?? "result",
    results: pluralOf(labels.result ?? "result"),
    base: labels.feeBase ?? "value",
    about: (value) => roughMoney(value, labels, DIGITS.average),
    whole: (value) => (Math.abs(value) < 100 ? roughMoney(value, labels) : roughMoney(Math.round(value), labels, 15)),
    given: (value) => roughMoney(value, labels, DIGITS.given),
  };
}

export function sourceName({ boxes }: Draft, index: number): string {
  return boxes[index].name || `Source ${index + 1}`;
}

/** A result without a name is told apart only by whether it is worth anything. */
export function resultName(name: string, isWorthless: boolean, { result }: Words): string {
  return name || (isWorthless ? `No ${result}` : capitalised(withArticle(result)));
}
