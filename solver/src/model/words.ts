// Phrases for sentences about a fee, in the buyer's own words where she gave them.
import { type Box, type Labels, listed } from "./boxes.ts";

/** What a description needs to know of an instance. */
export interface Wording {
  boxes: Box[];
  labels: Labels;
}

/** "a, b or c" */
export function listOf(items: string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function withArticle(noun: string): string {
  return `${/^(?!uni|use|eu|one)[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

/**
 * Results by their names. Where she has a word for a result and each name is a grade of it, such as "Strong" or
 * "Strong hire", that is "a strong or a star hire". Any other name is quoted.
 */
export function namesInWords(names: string[], { result }: Labels): string {
  const grades = names.map((name) => {
    const [, grade, rest] = /^([A-Za-z][a-z]+)(?: (.+))?$/.exec(name) ?? [];
    const noun = result?.toLowerCase();
    const isGrade =
      grade && noun && (rest ? rest.toLowerCase() === noun : !/^(sold|left|quit|won|lost|.*ed)$/i.test(grade));
    return isGrade && grade.toLowerCase() !== noun ? grade.toLowerCase() : "";
  });
  if (grades.every(Boolean) && new Set(grades).size === names.length)
    return `${listOf(grades.map(withArticle), "or")} ${result}`;
  return listOf(
    names.map((name) => JSON.stringify(name)),
    "or",
  );
}

export function valueWords({ result = "result" }: Labels): string {
  return `the ${result}'s value`;
}

/** What a percentage is taken of. */
export function baseWords({ boxes, labels }: Wording): string {
  const hasBases = listed(boxes).some(({ prizes }) => prizes.some((prize) => prize.feeBase));
  return labels.feeBase ? `the ${labels.feeBase}` : hasBases ? "the fee base" : valueWords(labels);
}

export function pluralOf(noun: string): string {
  return noun
    .replace(/(?<=[^aeiou])y$/, "ie")
    .replace(/(?<=[sxz]|[cs]h)$/, "e")
    .concat("s");
}
