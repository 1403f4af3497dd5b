import { closest, distance } from "fastest-levenshtein";
import { spend } from "./budget.ts";
import { quote } from "./errors.ts";

const WORK = { perKnownWord: 1000 };

/** The paper's symbols, which people try as keys. */
const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["c", "cost"],
  ["p", "probability"],
  ["a", "agentValue"],
  ["b", "principalValue"],
  ["t", "payment"],
]);

/** The known word that was most likely meant. */
export function nearest(word: string, known: string[]): string {
  spend(WORK.perKnownWord * known.length);
  const typed = word.slice(0, 40).toLowerCase();
  const lower = known.map((candidate) => candidate.toLowerCase());
  const symbol = SYMBOLS.get(typed);
  if (symbol && known.includes(symbol)) return symbol;
  const best = closest(typed, lower);
  const containing = distance(typed, best) > 2 && lower.find((candidate) => candidate.includes(typed));
  return known[lower.indexOf(containing || best)];
}

export function unknownName(kind: string, word: string, known: string[]): string {
  const guess = nearest(word, known);
  const [typed, meant] = [word.slice(0, 40).toLowerCase(), guess.toLowerCase()];
  const isAlike =
    meant.includes(typed) ||
    typed.includes(meant) ||
    SYMBOLS.get(typed) === guess ||
    distance(typed, meant) <= meant.length / 2;
  return `${quote(word)} is not a known ${kind}.${isAlike ? ` Did you mean "${guess}"?` : ""} The ${kind}s are ${known.join(", ")}.`;
}
