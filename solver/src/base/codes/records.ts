import type { Entry } from "./entry.ts";

function doubt(meaning: string): Entry & { kind: "notice" } {
  return { kind: "notice", isDoubt: true, meaning };
}

/** The questions about a record as a table. */
export const RECORD_DOUBTS = {
  "heading-does-not-fit": doubt(
    "The cells of a record's column are not what its heading says: a count that numbers the rows, a payment that is a rate or a flag, or shares that do not sum to 100%.",
  ),
  "kinds-of-result": doubt("A column of labels, or two of dates, may give the kind of each result of a record."),
  "each-or-all": doubt("An amount beside a count in a record may be for one result, or for all those of its row."),
  "rows-of-one-result": doubt("One candidate or invoice stands on several rows of a record."),
  "maybe-no-result": doubt('A kind such as "Expired", "Pending" or "Refund" may be no result.'),
  "unclear-cells": doubt("Some cells of a record's column are blank, 0 or negative."),
  "unclear-date-order": doubt("Every date of a record could have the day first, or the month."),
} as const satisfies Record<string, Entry>;

/** What a record lacks, and why advice from one is weak. */
export const RECORD_CODES = {
  "values-missing": {
    kind: "invalid",
    meaning: "A record does not say what some result is worth. Add a column, or give `values`.",
  },
  "fee-base-missing": {
    kind: "invalid",
    meaning: "A fee is a percentage, and some result has no salary, price or saving to take it of.",
  },
  "reference-missing": {
    kind: "invalid",
    meaning:
      "A fee would rise with the price or salary. Give each result a `reference`, or say with `payOn=base` that they were alike.",
  },
  "protected-trait": {
    kind: "invalid",
    meaning:
      "The kinds of result are a trait such as sex or race, or are people or agencies. No fee is designed on those.",
  },
  "kind-not-priced": { kind: "invalid", meaning: "A proposed fee by name lacks a kind that the record has." },
  "not-a-date": { kind: "invalid", meaning: "A start or an end is no date, or the end comes before the start." },
  "no-results": { kind: "invalid", meaning: "A record has no result with a count above 0." },
  "maximum-below-current": {
    kind: "invalid",
    meaning: "The `maximum` is less than today's fee pays for some result of the record.",
  },
  "too-recent": {
    kind: "notice",
    meaning: "Those who started less than `stay` months before `asOf` were left out. The notice says how many.",
  },
  "counts-rounded": {
    kind: "notice",
    meaning: "A large instance's record has its expected counts to twelve digits. The figures are exact for those.",
  },
  "short-record": {
    kind: "notice",
    meaning: "The record has few results. The notice says how far the average payment may be off.",
  },
  "results-look-alike": {
    kind: "notice",
    meaning: "Nothing that both sides can check tells a better result from a worse, so today's fee is kept.",
  },
  "no-room-to-improve": {
    kind: "notice",
    meaning: "A limit, such as the `floor`, allows no new fee that keeps both promises, so today's is kept.",
  },
  "nothing-to-reward": {
    kind: "notice",
    meaning: "Every result of the record is of the best kind, so the new fee only pays less for a worse one.",
  },
  "rewards-nothing": {
    kind: "notice",
    meaning: "A proposed fee adds no more to today's for a better result than for the worst.",
  },
  "weak-guarantee": {
    kind: "notice",
    meaning: "A proposed fee guarantees less than the principal keeps today, by more than a tenth of today's payment.",
  },
  "agent-may-lose": { kind: "notice", meaning: "A proposed fee pays less on the record than today's did." },
  "retainer-not-counted": {
    kind: "notice",
    meaning: "A proposed fee has another retainer than today's, and the figures leave that out.",
  },
} as const satisfies Record<string, Entry>;
