import { ofKind } from "./entry.ts";

/** Why a recommendation may not be worth having, and why a fee is not plain. */
export const ADVICE_CODES = {
  ...ofKind("invalid", {
    "cannot-be-checked": "A shape of fee depends on something that `payOn` rules out.",
  }),
  ...ofKind("notice", {
    "no-search-pays":
      "No box is worth its cost to the two sides together, so no fee can help. Check the costs and the values.",
    "every-chance-is-certain":
      "Every box has one result only, so there is nothing to search for. The chances are probably missing.",
    "current-loses-money": "The current contract costs the principal more than it brings her.",
    "current-leaves-agent-nothing":
      "The agent nets nothing under the current contract. If it works for that fee, some number is wrong.",
    "gain-within-error": "The recommended fee's gain over the current contract is within the error of the estimates.",
    "advice-is-sensitive":
      "If one cost or chance were a little different, a much different fee would earn clearly more.",
    "current-contract-missing":
      "There is no current contract, so nothing holds the recommended fee near what is usual.",
    "current-ruled-out": "The current contract could not be recommended, because of the term that `parameter` names.",
    "worse-than-current":
      "The term that `parameter` names rules out the current contract, and the recommended fee keeps less.",
    "mostly-declined": "The agent signs the recommended fee in less than half of the scenarios.",
    "no-fee-base":
      "The fee is a percentage of the principal's own values, for want of a fee base that both sides can check.",
    "pays-by-grade":
      "The fee depends on a grade of the result. The notice says what the agent loses if it always gets the lowest.",
    "pays-by-source": "Not plain: the payment depends on which box a result came from.",
    "pays-by-private-value":
      "Not plain: the payment depends on the value to the principal, which the agent cannot check.",
    "pays-for-worthless": "Not plain: a result that is worth nothing is paid.",
    "pays-more-for-less": "Not plain: a name is paid more than one that is worth more.",
    "too-many-digits": "Not plain: a term has more than three significant digits.",
  }),
};
