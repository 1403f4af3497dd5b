import { ofKind } from "./entry.ts";

/** About a question that was read, and is being answered. */
export const SOLVING_CODES = {
  ...ofKind("limit", {
    "work-limit": "The answer needs more work than the server's budget allows. The command line has no such budget.",
    "memory-limit": "The exact numbers of the instance need more memory than the limit.",
    "result-limit": "The answer would be larger than the server's limit on a result.",
    "too-many-picks": "`picks` is above the most that the solver takes.",
  }),
  ...ofKind("invalid", {
    "method-does-not-apply":
      "The `method` that was asked for solves a class of instances to which this one does not belong.",
    "tiers-missing": "A tiered fee needs `tiers`, the amounts at which its share changes.",
    "tiers-unused": "`tiers` was given with a shape that has none.",
    "unnamed-prize": "A fee by outcome pays by name, and a prize that can occur has none.",
    "too-many-names": "The prizes have more different names than a fee by outcome may have.",
    "no-current-contract": "There is no contract, but `improve` or a minimum of `current` needs one.",
    "no-acceptable-fee":
      "No contract of the shape was found that leaves the agent its minimum without a loss to the principal. " +
      "The remedy is the most that the agent can be left.",
    "fee-contradicts-table":
      "At the costs that are given, today's fee would not have paid the agent to find the results that the past tries show. " +
      "The costs may be the fees that were paid.",
    "options-conflict": "Two options were given that cannot be used together.",
  }),
  ...ofKind("notice", {
    "retainer-makes-a-loss": "The retainer is more than the best contract earns.",
    "no-payable-contract":
      "No contract in the round terms asked for was found that meets the agent's minimum. Try finer ones.",
    "share-replaces-contract": "`share` was used in place of the instance's own contract.",
    "search-cut-by-budget":
      "The server's work budget ended a search before its effort was used up. The bound still holds.",
    "rough-search":
      "The search across scenarios was smaller than usual, for the size of the instance or for the work budget.",
    "scenarios-cut-by-budget":
      "The server's work budget allowed fewer scenarios than were wanted, so the estimates are rougher.",
    "sensitivity-cut-by-budget":
      "The server's work budget left the numbers of the boxes that are opened last out of the sensitivity.",
    "sensitivity-of-first-boxes":
      "There are more boxes than `sensitivityBoxes`, so the sensitivity leaves out those that are opened last.",
    "payments-rounded":
      "A table in decimals cannot hold a designed payment such as 1/3, and a rounded one may earn far less.",
    "small-sample": "There are so few runs or scenarios that the estimates mean little.",
    "stated-contract-is-better":
      "The contract for the stated numbers has a higher estimated mean than the robust one in round terms.",
    "current-contract-is-better":
      "The current contract has a higher estimated mean than the robust one of the shape asked for.",
  }),
};
