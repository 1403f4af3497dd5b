import type { Entry } from "./entry.ts";

/** Why a recommendation may not be worth having, and why a fee is not plain. */
export const ADVICE_CODES = {
  "no-search-pays": {
    kind: "notice",
    meaning: "No box is worth its cost to the two sides together, so no fee can help. Check the costs and the values.",
  },
  "every-chance-is-certain": {
    kind: "notice",
    meaning: "Every box has one result only, so there is nothing to search for. The chances are probably missing.",
  },
  "current-loses-money": {
    kind: "notice",
    meaning: "The current contract costs the principal more than it brings her.",
  },
  "current-leaves-agent-nothing": {
    kind: "notice",
    meaning: "The agent nets nothing under the current contract. If it works for that fee, some number is wrong.",
  },
  "gain-within-error": {
    kind: "notice",
    meaning: "The recommended fee's gain over the current contract is within the error of the estimates.",
  },
  "advice-is-sensitive": {
    kind: "notice",
    meaning: "If one cost or chance were a little different, a much different fee would earn clearly more.",
  },
  "current-contract-missing": {
    kind: "notice",
    meaning: "There is no current contract, so nothing holds the recommended fee near what is usual.",
  },
  "current-ruled-out": {
    kind: "notice",
    meaning: "The current contract could not be recommended, because of the term that `parameter` names.",
  },
  "worse-than-current": {
    kind: "notice",
    meaning: "The term that `parameter` names rules out the current contract, and the recommended fee keeps less.",
  },
  "mostly-declined": {
    kind: "notice",
    meaning: "The agent signs the recommended fee in less than half of the scenarios.",
  },
  "no-fee-base": {
    kind: "notice",
    meaning: "The fee is a percentage of the principal's own values, for want of a fee base that both sides can check.",
  },
  "pays-by-grade": {
    kind: "notice",
    meaning:
      "The fee depends on a grade of the result. The notice says what the agent loses if it always gets the lowest.",
  },
  "cannot-be-checked": { kind: "invalid", meaning: "A shape of fee depends on something that `payOn` rules out." },
  "pays-by-source": { kind: "notice", meaning: "Not plain: the payment depends on which box a result came from." },
  "pays-by-private-value": {
    kind: "notice",
    meaning: "Not plain: the payment depends on the value to the principal, which the agent cannot check.",
  },
  "pays-for-worthless": { kind: "notice", meaning: "Not plain: a result that is worth nothing is paid." },
  "pays-more-for-less": { kind: "notice", meaning: "Not plain: a name is paid more than one that is worth more." },
  "too-many-digits": { kind: "notice", meaning: "Not plain: a term has more than three significant digits." },
} as const satisfies Record<string, Entry>;
