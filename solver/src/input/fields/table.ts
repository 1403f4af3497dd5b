// What the columns of a table can hold, the headings by which they are known, and the layouts that use them.
import type { Labels } from "../../model/boxes.ts";
import { BOX_FIELDS, type Description, type NumberKind, PRIZE_FIELDS } from "./instance.ts";

export const LAYOUT_NAMES = ["prizes", "trials", "estimates", "funnel"] as const;
/** A record of past results is no instance, so only `improve` reads that layout, and no option names it. */
export type TableLayout = (typeof LAYOUT_NAMES)[number] | "record";

interface ColumnDescription extends Omit<Description<NumberKind | "name">, "meaning"> {
  /** Of a field that a layout needs: what it is, for the message that it is missing. */
  meaning?: string;
  /** The one layout that uses it. */
  only?: TableLayout;
  /** Of what the table has only once: its place in the instance as JSON. */
  pointer?: string;
  /** Its heading is a usual word, so it counts only if it is written just as the field is, over one text for all rows. */
  isStrict?: true;
}

const TRIES =
  "candidates applicants applications leads prospects tries attempts interviews viewings pitches bids calls";
const SUCCESSES = "hires placements wins deals sales conversions";

function word(label: keyof Labels, subject: string): ColumnDescription {
  return { title: `Word for ${subject}`, kind: "name", pointer: `/labels/${label}` };
}

function term(name: string, title: string, kind: ColumnDescription["kind"]): ColumnDescription {
  return { title, kind, pointer: `/${name}`, isStrict: true };
}

function estimate(level: string, percentile: number, headings: string, cue: RegExp): ColumnDescription {
  return {
    title: `${level} estimate`,
    meaning: `the ${percentile}th percentile of what a look in the box finds, in value to you`,
    kind: "amount",
    only: "estimates",
    headings: ["", "", headings],
    cue,
  };
}

const COLUMNS = {
  box: {
    title: "Box name",
    meaning: "the name of a place where the agent can look",
    kind: "name",
    headings: ["boxname", "name", "option channel source supplier vendor alternative"],
  },
  prize: {
    title: "Prize name",
    kind: "name",
    headings: ["prizename", "", "outcome result finding"],
    cue: /outcome|result|finding|ergebnis|résultat/i,
  },
  ...BOX_FIELDS,
  ...PRIZE_FIELDS,
  low: estimate("Low", 10, "p10 pessimistic lowestimate lowvalue", /\b(low|min|minimum|worst|pessimistic|p10)\b/i),
  likely: estimate(
    "Likely",
    50,
    "p50 mostlikely median likelyvalue",
    /\b(likely|mid|medium|base|expected|median|p50)\b/i,
  ),
  high: estimate("High", 90, "p90 optimistic highestimate highvalue", /\b(high|max|maximum|best|optimistic|p90)\b/i),
  /** How many trials the row stands for. */
  occurrences: { title: "Occurrences", kind: "whole", only: "trials", cue: /frequen|\btimes\b/i },
  tried: {
    title: "Tries",
    meaning: "how many times the source was tried, such as its number of candidates",
    kind: "whole",
    only: "funnel",
    headings: ["", "", TRIES],
    cue: new RegExp(
      `\\b(${TRIES.replaceAll(" ", "|")}|tried|applied|sourced|cvs|[ei]nquiries|submissions|screened|contacted|submitted|approached)\\b`,
      "i",
    ),
  },
  successes: {
    title: "Successes",
    meaning: "how many of the tries succeeded, such as the number of hires",
    kind: "whole",
    only: "funnel",
    headings: ["", "", SUCCESSES],
    cue: new RegExp(
      `\\b(${SUCCESSES.replaceAll(" ", "|")}|successes|starts|hired|placed|won|closed|sold|signed)\\b`,
      "i",
    ),
  },
  spend: {
    title: "Total spend",
    meaning: "what the agent spent on all the tries of the source together",
    kind: "money",
    only: "funnel",
    headings: ["", "", "spent totalspend totalcost"],
    cue: /^(?!.*(\bper\b|\/|\beach\b|avg|average)).*(spen[dt]|cost)/i,
  },
  payment: { title: "Today's payment", kind: "money", headings: ["t"] },
  /** What the result was expected to fetch or cost: an appraisal, an asking price or a baseline. */
  reference: {
    title: "Reference",
    kind: "money",
    only: "record",
    cue: /apprais|\bask|\blist|baseline|valuation|estimate|expect|budget|guide|target|reserve/i,
  },
  /** The part of the fee base that was paid. */
  feeRate: { title: "Today's rate", kind: "part", only: "record", cue: /\brate\b|%|percent/i },
  /** What came back of the fee, and is taken off what was paid. */
  rebate: {
    title: "Rebate",
    kind: "money",
    only: "record",
    cue: /rebate|refund|claw|credit|discount|repaid|\bback\b|returned/i,
  },
  startDate: { title: "Start date", kind: "name", only: "record" },
  endDate: { title: "End date", kind: "name", only: "record" },
  /** What the rows of one result share, such as its instalments and refunds. */
  resultKey: { title: "Result's number", kind: "name", only: "record" },
  commissionShare: { title: "Today's share", kind: "part", pointer: "/contract/share" },
  contractMaximum: { title: "Today's maximum", kind: "money", pointer: "/contract/maximum" },
  contractRetainer: { title: "Today's retainer", kind: "money", pointer: "/contract/retainer" },
  picks: { title: "Picks", kind: "whole", pointer: "/picks" },
  agentMinimum: { title: "Agent's minimum", kind: "money", pointer: "/agentMinimum" },
  refuseBelow: { title: "Refuse below", kind: "money", pointer: "/refuseBelow" },
  contract: term("contract", "Today's fee", "name"),
  baseline: term("baseline", "Baseline", "money"),
  retainer: term("retainer", "Retainer of a new fee", "money"),
  maximum: term("maximum", "Maximum of a new fee", "money"),
  overallUncertainty: term("uncertainty", "Uncertainty of all", "part"),
  tiers: term("tiers", "Tiers of a new fee", "name"),
  floor: term("floor", "Floor of a new fee", "part"),
  payOn: term("payOn", "What both can check", "name"),
  roundTo: term("unit", "Unit of a new fee", "name"),
  proposed: term("proposed", "Fee to judge", "name"),
  /** What the plain decimals of the row stand for. */
  exactly: { title: "Exact numbers", kind: "name", isStrict: true },
  wordForCurrency: word("currency", "the currency"),
  wordForFeeBase: word("feeBase", "the fee base"),
  wordForResult: word("result", "a result"),
  wordForAgent: word("agent", "the agent"),
  /** What tells apart boxes that share a name or have none. */
  boxKey: { title: "Box number", kind: "name" },
} satisfies Record<string, ColumnDescription>;

export type Field = keyof typeof COLUMNS;

export const TABLE_FIELDS: Readonly<Record<Field, ColumnDescription>> = COLUMNS;
export const FIELDS = Object.keys(COLUMNS) as Field[];
export const ESTIMATES = ["low", "likely", "high"] as const;

export function isName(field: Field): boolean {
  return TABLE_FIELDS[field].kind === "name";
}

export function isMoney(field: Field): boolean {
  return ["amount", "money"].includes(TABLE_FIELDS[field].kind);
}

/** Whether its numbers lie between 0 and 1. */
export function isFraction(field: Field): boolean {
  return ["probability", "part"].includes(TABLE_FIELDS[field].kind);
}

interface LayoutDescription {
  /** What one row is, as a phrase that can follow "Each row is". */
  row: string;
  /** A header that has these is complete. A funnel needs a cost and a value too, each in one of two ways. */
  required: Field[];
  unused: Field[];
}

/** The further headings that name a field in a record of past results. It uses these fields, and its own. */
const OF_RECORD: Partial<Record<Field, string>> = {
  prize: "outcome result status grade kind type category severity rating",
  occurrences: "count number n times frequency howmany quantity qty hires sales deals projects cases",
  probability: "percent percentage share proportion mix",
  principalValue: "",
  feeBase:
    "base salary basesalary annualsalary startingsalary price saleprice sellingprice soldprice soldfor saving savings",
  payment: "fee feepaid paid commission commissionpaid bounty payout",
  reference: "appraisal appraisedvalue valuation askingprice baseline",
};

export const LAYOUTS: Readonly<Record<TableLayout, LayoutDescription>> = {
  prizes: { row: "one result of a box", required: ["box", "cost", "probability", "principalValue"], unused: [] },
  trials: { row: "one past attempt", required: ["box", "cost", "principalValue"], unused: ["trials"] },
  estimates: {
    row: "a box with three estimates",
    required: ["box", "cost", ...ESTIMATES],
    unused: ["probability", "principalValue", "prize", "payment", "feeBase"],
  },
  funnel: {
    row: "a source with its tries and successes",
    required: ["box", "tried", "successes"],
    unused: ["probability", "trials"],
  },
  record: { row: "a past result, or a kind of them with its count", required: [], unused: [] },
};

export function uses(layout: TableLayout, field: Field): boolean {
  if (layout === "record") return field in OF_RECORD || TABLE_FIELDS[field].only === layout;
  return (TABLE_FIELDS[field].only ?? layout) === layout && !LAYOUTS[layout].unused.includes(field);
}

type Known = [heading: string, { field: Field; rank: number }];

function known(field: Field, headings: string, rank: number): Known[] {
  return headings ? headings.split(" ").map((heading) => [heading, { field, rank }]) : [];
}

function knownFor(field: Field): Known[] {
  const others = (TABLE_FIELDS[field].headings ?? []).flatMap((headings, rank) => known(field, headings, rank));
  return [...known(field, field.toLowerCase(), 0), ...others];
}

/** By bare heading. A column of lower `rank` wins, and 0 is the standard. */
export const HEADINGS: ReadonlyMap<string, Known[1]> = new Map(
  FIELDS.filter((field) => TABLE_FIELDS[field].only !== "record").flatMap(knownFor),
);

/** A column headed "Name" may hold people's names, so it gives the result's name only if no other column does. */
export const LAST_RESORT = 9;

export const RECORD_HEADINGS: typeof HEADINGS = new Map([
  ...FIELDS.flatMap(knownFor),
  ...FIELDS.flatMap((field) => known(field, OF_RECORD[field] ?? "", 2)),
  ...known("prize", "name", LAST_RESORT),
]);
