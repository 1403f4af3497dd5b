import { ofKind } from "./entry.ts";

/** The questions about a record as a table. */
export const RECORD_DOUBTS = ofKind("doubt", {
  "heading-does-not-fit":
    "The cells of a record's column are not what its heading says: a count that numbers the rows, a payment that is a rate or a flag, or shares that do not sum to 100%.",
  "kinds-of-result": "A column of labels, or two of dates, may give the kind of each result of a record.",
  "each-or-all": "An amount beside a count in a record may be for one result, or for all those of its row.",
  "rows-of-one-result": "One candidate or invoice stands on several rows of a record.",
  "maybe-no-result": 'A kind such as "Expired", "Pending" or "Refund" may be no result.',
  "unclear-cells": "Some cells of a record's column are blank, 0 or negative.",
  "unclear-date-order": "Every date of a record could have the day first, or the month.",
});

/** What a record lacks, and why advice from one is weak. */
export const RECORD_CODES = {
  ...ofKind("invalid", {
    "values-missing": "A record does not say what some result is worth. Add a column, or give `values`.",
    "fee-base-missing": "A fee is a percentage, and some result has no salary, price or saving to take it of.",
    "reference-missing":
      "A fee would rise with the price or salary. Give each result a `reference`, or say with `payOn=base` that they were alike.",
    "protected-trait":
      "The kinds of result are a trait such as sex or race, or are people or agencies. No fee is designed on those.",
    "kind-not-priced": "A proposed fee by name lacks a kind that the record has.",
    "not-a-date": "A start or an end is no date, or the end comes before the start.",
    "no-results": "A record has no result with a count above 0.",
    "maximum-below-current": "The `maximum` is less than today's fee pays for some result of the record.",
  }),
  ...ofKind("notice", {
    "too-recent": "Those who started less than `stay` months before `asOf` were left out. The notice says how many.",
    "counts-rounded":
      "A large instance's record has its expected counts to twelve digits. The figures are exact for those.",
    "short-record": "The record has few results. The notice says how far the average payment may be off.",
    "results-look-alike":
      "Nothing that both sides can check tells a better result from a worse, so today's fee is kept.",
    "no-room-to-improve":
      "A limit, such as the `floor`, allows no new fee that keeps both promises, so today's is kept.",
    "nothing-to-reward":
      "Every result of the record is of the best kind, so the new fee only pays less for a worse one.",
    "rewards-nothing": "A proposed fee adds no more to today's for a better result than for the worst.",
    "weak-guarantee":
      "A proposed fee guarantees less than the principal keeps today, by more than a tenth of today's payment.",
    "agent-may-lose": "A proposed fee pays less on the record than today's did.",
    "retainer-not-counted": "A proposed fee has another retainer than today's, and the figures leave that out.",
  }),
};
