// The questions of each trade, and the record that their answers stand for. Every default is a published figure.
// Links and saved work hold the names of the trades and the keys of their questions.
import type { Labels } from "exploration-contracts";
import { roughMoney } from "exploration-contracts/internal/editor";
import type { Figure, Unit } from "../../typed.ts";
import type { TradeTexts } from "../sheet/proposal.ts";

/** By the key of the question. One that was skipped and has no default is left out. */
export type TradeFigures = Record<string, Figure>;

interface Question {
  text: string;
  hint?: string;
  /** What it is, if there is no answer without it. */
  neededAs?: string;
  /** A bare number has the first of these, unless it is a percentage above 100. They may depend on earlier answers. */
  units(figures: Partial<TradeFigures>): Unit[];
  /** The published figure that stands in for a blank, and the column of the sheet that is then marked as assumed. */
  usual?: { figure: Figure; credit: string; shownAs: "today" | "count" | "base" };
  /** Why the answer makes no sense beside the earlier ones, if it does not. */
  fault?(figure: Figure, figures: Partial<TradeFigures>): string | false | undefined;
}

export interface Trade {
  title: string;
  ownTitle: string;
  /** What she would ask. */
  teaser: string;
  labels: Labels;
  /** The id of the example of a search that is most like it. */
  example: string;
  /** Those with the keys "fee" and "retainer" are today's fee. */
  questions: Record<string, Question>;
  results(figures: TradeFigures): { name?: string; count: number; principalValue: number; feeBase: number }[];
  /**
   * The results are not a record, but a forecast of the fee base, between the lowest that she would accept and a higher one.
   * Otherwise their values are only differences.
   */
  isForecast?: true;
  texts(labels: Required<Labels>, figures: Partial<TradeFigures>): TradeTexts;
}

/** The fee bends at her lowest result, so that figure is on the sheet. */
const SEEN = "It will be on the term sheet. To keep your true limit to yourself, give a lower one.";

const percentage = (value: number): Figure => ({ plain: String(value), value, unit: "percentage" });
const AMOUNT = (): Unit[] => ["money"];
const EITHER = (): Unit[] => ["percentage", "money"];

function amountOf({ value, unit }: Figure, whole: number): number {
  return unit === "percentage" ? value * whole : value;
}

function largeAmount(text: string, neededAs: string): Question {
  return {
    text,
    neededAs,
    units: AMOUNT,
    fault: ({ value }) => value < 1000 && "Give the whole amount, and not thousands.",
  };
}

/** `of` is the key of the amount that a percentage is taken of. */
function todaysFee(text: string, of: string, [least, usual]: [number, number], credit: string): Question {
  return {
    text,
    hint: "A percentage, or an amount.",
    units: EITHER,
    usual: { figure: percentage(usual), credit, shownAs: "today" },
    fault({ value, unit }, figures): string | false {
      if (unit === "money")
        return value >= (figures[of]?.value ?? Number.POSITIVE_INFINITY) && `Give less than the ${of}.`;
      return (value < least || value >= 1) && `Give at least ${100 * least}%, and less than 100%.`;
    },
  };
}

/** The lowest, the one that is expected, and one as far above that, but by a quarter at most. */
function around(expected: number, lowest: number, worth: number): ReturnType<Trade["results"]> {
  return [lowest, expected, Math.min(2 * expected - lowest, 1.25 * expected)].map((feeBase, k) => ({
    count: k % 2,
    principalValue: worth * feeBase,
    feeBase,
  }));
}

const hiring: Trade = {
  title: "Hiring through a recruiter",
  ownTitle: "The recruiter's fee",
  teaser: "I pay my recruiter 20%. Is that right?",
  labels: { feeBase: "salary", result: "hire", agent: "recruiter" },
  example: "recruiter",
  questions: {
    salary: largeAmount("What is the usual yearly salary?", "the salary"),
    fee: todaysFee(
      "What do you pay the recruiter for a hire?",
      "salary",
      [0.01, 0.2],
      "20% to 25% is usual (sheervelocity.com)",
    ),
    retainer: { text: "Is there a retainer on top? How much?", units: AMOUNT },
    hires: {
      text: "How many hires has it made for you?",
      hint: "Count those who started over a year ago. If there are few, ask for its own figures.",
      units: () => ["count"],
      fault: ({ value }) => value === 0 && "If there are none, leave this blank.",
    },
    leavers: {
      text: "How many of them left within a year?",
      hint: "A number, or a percentage. Leave out any whose post you ended, or who cost you no fee.",
      units: ({ hires }) => (hires ? ["count", "percentage"] : ["percentage"]),
      usual: { figure: percentage(0.17), credit: "That is the median among employers (APQC)", shownAs: "count" },
      fault: ({ value, unit }, { hires }) =>
        value > (unit === "count" ? (hires?.value ?? 0) : 1) && "That is more than all of them.",
    },
    worth: {
      text: "How much more is a hire worth to you who stays that year?",
      hint: "What you lose when one leaves, apart from the fee. An amount, or a percentage of the salary.",
      neededAs: "what a hire who stays is worth",
      units: EITHER,
    },
  },
  results({ salary, hires, leavers, worth }): ReturnType<Trade["results"]> {
    const all = leavers.unit === "count" ? hires.value : 1;
    const feeBase = salary.value;
    return [
      { name: "Left within a year", count: leavers.value, principalValue: 0, feeBase },
      { name: "Stayed a year", count: all - leavers.value, principalValue: amountOf(worth, feeBase), feeBase },
    ];
  },
  texts: ({ feeBase }) => ({
    unit: "A person whom the recruiter introduced, and who starts work for the client.",
    check: `It is the yearly ${feeBase} in the signed contract of employment, at the start.`,
  }),
};

const selling: Trade = {
  title: "Selling through a broker",
  ownTitle: "The broker's commission",
  teaser: "Will my broker hold out for a good price?",
  labels: { feeBase: "price", result: "sale", agent: "broker" },
  example: "house-search",
  questions: {
    price: largeAmount("What price does the broker expect?", "the price"),
    fee: todaysFee(
      "What commission does the broker ask?",
      "price",
      [0.002, 0.023],
      "That was the average for sellers' brokers in 2021 (RealTrends)",
    ),
    retainer: { text: "Is there a fixed fee on top? How much?", units: AMOUNT },
    lowest: {
      text: "What is the lowest price that you would accept?",
      hint: SEEN,
      neededAs: "the lowest price that you would accept",
      units: AMOUNT,
      fault: ({ value }, { price }) =>
        price && (value >= price.value || value < 1000) && "Give a whole price, below the expected one.",
    },
  },
  results: ({ price, lowest }) => around(price.value, lowest.value, 1),
  isForecast: true,
  texts: ({ feeBase }) => ({
    unit: `The sale of the whole property. The fee is worked out once, on its whole ${feeBase}.`,
    due: "The fee is due when the sale is completed and the price is paid.",
    check: `It is the ${feeBase} in the signed contract of sale.`,
  }),
};

const savings: Trade = {
  title: "Paying a consultant for savings",
  ownTitle: "The consultant's fee",
  teaser: "What share of the savings should my consultant get?",
  labels: { feeBase: "first year's saving", result: "project", agent: "consultant" },
  example: "supplier",
  questions: {
    spend: largeAmount("How much do you spend a year on what is to be reviewed?", "the yearly spend"),
    fee: todaysFee(
      "What does the consultant ask of the first year's saving?",
      "spend",
      [0.01, 0.2],
      "Large firms take 14% to 20% (Spend Matters, Roger Martin)",
    ),
    retainer: { text: "Is there a fixed fee on top? How much?", units: AMOUNT },
    saving: {
      text: "How much does the consultant expect to save in a year?",
      hint: "A percentage of the spend, or an amount.",
      units: EITHER,
      usual: { figure: percentage(0.1), credit: "Such reviews save 8% to 12% (Bain)", shownAs: "base" },
      fault: (saving, { spend }) =>
        spend &&
        (saving.value === 0 || amountOf(saving, spend.value) > spend.value / 2) &&
        "Give more than nothing, and at most half of the spend.",
    },
    lowest: {
      text: "What is the least saving that you would accept?",
      hint: `If any would do, give 0. ${SEEN}`,
      neededAs: "the least saving that you would accept",
      units: EITHER,
      fault: (lowest, { spend, saving }) =>
        spend &&
        saving &&
        amountOf(lowest, spend.value) >= amountOf(saving, spend.value) &&
        "Give less than the expected saving.",
    },
    years: {
      text: "For how many years will the saving last?",
      hint: "If you leave this blank, only the first is counted.",
      units: () => ["count"],
      fault: ({ value }) => value === 0 && "Give at least 1.",
    },
  },
  results: ({ spend, saving, lowest, years }) =>
    around(amountOf(saving, spend.value), amountOf(lowest, spend.value), years?.value ?? 1),
  isForecast: true,
  texts: (labels, { spend }) => ({
    unit:
      spend &&
      `The whole review of a yearly spend of ${roughMoney(spend.value, labels, 14)}. The fee is worked out once, on all its savings together.`,
    due: "The fee is due twelve months after the new terms with the suppliers begin.",
    check:
      "It is what the invoices of those twelve months show against the prices before, for the same amounts bought.",
  }),
};

export const TRADES: ReadonlyMap<string, Trade> = new Map(Object.entries({ hiring, selling, savings }));
