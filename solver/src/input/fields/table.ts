// What the columns of a table can hold, the headings by which they are known, and the layouts that use them.
import type { Labels } from "../../model/boxes.ts";
import { BOX_FIELDS, type Description, type NumberKind, PRIZE_FIELDS } from "./instance.ts";

export const LAYOUT_NAMES = ["prizes", "trials", "estimates", "funnel"] as const;
/** A record of past results is no instance, so only `improve` reads that layout, and no option names it. */
export type Layout = (typeof LAYOUT_NAMES)[number] | "record";

export interface ColumnDescription extends Description<NumberKind | "name"> {
  /** The one layout that uses it. */
  only?: Layout;
  /** Of what the table has only once: its place in the instance as JSON. */
  pointer?: string;
  /** Its heading is a usual word, so it counts only if it is written just as the field is, over one text for all rows. */
  isStrict?: true;
}

const TRIES =
  "candidates applicants applications leads prospects tries attempts interviews viewings pitches bids calls";
const SUCCESSES = "hires placements wins deals sales conversions";

function word(label: keyof Labels, subject: string): ColumnDescription {
  return {
    title: `Word for ${subject}`,
    meaning: `your word for ${subject}`,
    kind: "name",
    pointer: `/labels/${label}`,
  };
}

function term(name: string, title: string, kind: ColumnDescription["kind"]): ColumnDescription {
  return { title, meaning: `what the option ${name} sets`, kind, pointer: `/${name}`, isStrict: true };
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
    meaning: "the name of what may be found",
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
  occurrences: {
    title: "Occurrences",
    meaning: "how many trials the row stands for",
    kind: "whole",
    only: "trials",
    cue: /frequen|\btimes\b/i,
  },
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
  payment: { title: "Today's payment", meaning: "what today's fee pays for the prize", kind: "money", headings: ["t"] },
  reference: {
    title: "Reference",
    meaning: "what the result was expected to fetch or cost: an appraisal, an asking price or a baseline",
    kind: "money",
    only: "record",
    cue: /apprais|\bask|\blist|baseline|valuation|estimate|expect|budget|guide|target|reserve/i,
  },
  feeRate: {
    title: "Today's rate",
    meaning: "the part of the fee base that was paid",
    kind: "part",
    only: "record",
    cue: /\brate\b|%|percent/i,
  },
  rebate: {
    title: "Rebate",
    meaning: "what came back of the fee, and is taken off what was paid",
    kind: "money",
    only: "record",
    cue: /rebate|refund|claw|credit|discount|repaid|\bback\b|returned/i,
  },
  startDate: { title: "Start date", meaning: "the day on which a hire started", kind: "name", only: "record" },
  endDate: { title: "End date", meaning: "the day on which a hire left, if any", kind: "name", only: "record" },
  resultKey: {
    title: "Result's number",
    meaning: "what the rows of one result share, such as its instalments and refunds",
    kind: "name",
    only: "record",
  },
  commissionShare: {
    title: "Today's share",
    meaning: "the share of the value that today's fee pays",
    kind: "part",
    pointer: "/contract/share",
  },
  contractMaximum: {
    title: "Today's maximum",
    meaning: "the most that today's share pays",
    kind: "money",
    pointer: "/contract/maximum",
  },
  contractRetainer: {
    title: "Today's retainer",
    meaning: "what today's fee pays whatever is found",
    kind: "money",
    pointer: "/contract/retainer",
  },
  picks: { title: "Picks", meaning: "how many results the agent may bring back", kind: "whole", pointer: "/picks" },
  agentMinimum: {
    title: "Agent's minimum",
    meaning: "the least that the agent must net",
    kind: "money",
    pointer: "/agentMinimum",
  },
  refuseBelow: {
    title: "Refuse below",
    meaning: "the least that a result must be worth to you, or you refuse it",
    kind: "money",
    pointer: "/refuseBelow",
  },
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
  exactly: {
    title: "Exact numbers",
    meaning: "what the plain decimals of the row stand for",
    kind: "name",
    isStrict: true,
  },
  wordForCurrency: word("currency", "the currency"),
  wordForFeeBase: word("feeBase", "the fee base"),
  wordForResult: word("result", "a result"),
  wordForAgent: word("agent", "the agent"),
  boxKey: { title: "Box number", meaning: "what tells apart boxes that share a name or have none", kind: "name" },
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

/** The fields of a record of past results, each with the further headings that name it there. */
const OF_RECORD: Partial<Record<Field, string>> = {
  prize: "outcome result status grade kind type category severity rating",
  occurrences: "count number n times frequency howmany quantity qty hires sales deals projects cases",
  probability: "percent percentage share proportion mix",
  principalValue: "",
  feeBase:
    "base salary basesalary annualsalary startingsalary price saleprice sellingprice soldprice soldfor saving savings",
  payment: "fee feepaid paid commission commissionpaid bounty payout",
  reference: "appraisal appraisedvalue valuation askingprice baseline",
  feeRate: "",
  rebate: "",
  startDate: "",
  endDate: "",
  resultKey: "",
};

export const LAYOUTS: Readonly<Record<Layout, LayoutDescription>> = {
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

export function uses(layout: Layout, field: Field): boolean {
  if (layout === "record") return field in OF_RECORD;
  return (TABLE_FIELDS[field].only ?? layout) === layout && !LAYOUTS[layout].unused.includes(field);
}

/** By bare heading. A column of lower `rank` wins, and 0 is the standard. */
export const HEADINGS: ReadonlyMap<string, { field: Field; rank: number }> = new Map(
  FIELDS.filter((field) => TABLE_FIELDS[field].only !== "record").flatMap((field) => {
    const ranks = TABLE_FIELDS[field].headings ?? [];
    const others = ranks.flatMap((words, rank) =>
      words.split(" ").flatMap((heading) => (heading ? { heading, rank } : [])),
    );
    return [{ heading: field.toLowerCase(), rank: 0 }, ...others].map(({ heading, rank }) => [
      heading,
      { field, rank },
    ]);
  }),
);

/** A column headed "Name" may hold people's names, so it gives the result's name only if no other column does. */
export const LAST_RESORT = 9;

export const RECORD_HEADINGS: typeof HEADINGS = new Map([
  ...HEADINGS,
  ...FIELDS.filter((field) => TABLE_FIELDS[field].only === "record").map(
    (field) => [field.toLowerCase(), { field, rank: 0 }] as const,
  ),
  ...(Object.entries(OF_RECORD) as [Field, string][]).flatMap(([field, words]) =>
    words.split(" ").flatMap((heading) => (heading ? [[heading, { field, rank: 2 }] as const] : [])),
  ),
  ["name", { field: "prize", rank: LAST_RESORT }],
]);
