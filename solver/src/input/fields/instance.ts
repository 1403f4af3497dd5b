// The numbers of a box and of a prize, each described once. JSON, tables, export and the playground follow from this.

/**
 * An `amount` is money, or any other measure of value. `money` is an amount for which a percentage is never right.
 * A `part` lies between 0 and 1, and a `whole` number is 1 or more.
 */
export type NumberKind = "amount" | "money" | "probability" | "part" | "whole";

export interface Description<Kind = NumberKind> {
  /** Its name for people. */
  title: string;
  /** What it is, as a phrase that can follow "It is". */
  meaning: string;
  kind: Kind;
  isRequired?: true;
  /** What it is if it is left out, where that is a fixed number. */
  usual?: string;
  /** Few instances have it, so an editor shows it only where it is used or asked for. */
  isRare?: true;
  /** Other headings of its column, in bare letters: the standard ones, then our own labels, then other people's words. */
  headings?: readonly string[];
  /** A heading of the user's own that matches this is suggested for it. */
  cue?: RegExp;
}

export const BOX_FIELDS = {
  cost: {
    title: "Cost",
    meaning: "what the agent itself spends on one look in the box",
    kind: "amount",
    isRequired: true,
    headings: ["c", "", "costs searchcost inspectioncost costtoopen agentcost costtoagent"],
    cue: /^(?!.*(annual|year|current)).*(cost|effort|expens|outlay|spent|kosten|aufwand|coût)/i,
  },
  count: {
    title: "Copies",
    meaning: "how many such boxes there are",
    kind: "whole",
    usual: "1",
    headings: ["", "copies"],
  },
  uncertainty: {
    title: "Off by",
    meaning: "how far the box's numbers may be off, in place of the uncertainty that is given for all",
    kind: "part",
    isRare: true,
  },
  trials: {
    title: "Past trials",
    meaning: "the number of past trials behind the box's probabilities",
    kind: "whole",
    isRare: true,
  },
} as const satisfies Record<string, Description>;

export const PRIZE_FIELDS = {
  probability: {
    title: "Chance",
    meaning: "the chance that a look in the box finds this prize",
    kind: "probability",
    isRequired: true,
    headings: ["p prob", "chance", "chances likelihood probabilities"],
    cue: /prob|chance|odds|likelihood|success|\bhit|\bwin|conversion|quote|wahrsch|réussite/i,
  },
  principalValue: {
    title: "Value to you",
    meaning: "what the result is worth to you, before any fee",
    kind: "amount",
    isRequired: true,
    headings: [
      "b",
      "valuetoyou valuetoprincipal valueprincipal",
      "value payoff benefit worth myvalue ourvalue yourvalue valuetome valuetous valuetotheprincipal",
    ],
    cue: /^(?!.*(agent|recruiter|broker)).*(value|worth|gain|benefit|profit|saving|wert|nutzen|ersparnis|valeur|valor)/i,
  },
  agentValue: {
    title: "Value to agent",
    meaning: "what the result is worth to the agent, apart from any fee",
    kind: "amount",
    usual: "0",
    headings: ["a", "valuetoagent valueagent", "valuetotheagent agentpayoff agentbenefit"],
    cue: /(value|worth|gain|benefit).*(agent|recruiter|broker)|(agent|recruiter|broker).*(value|worth|gain|benefit)/i,
  },
  feeBase: {
    title: "Fee base",
    meaning: "the salary, price or saving that a percentage is taken of, if that is not the value to you",
    kind: "money",
    isRare: true,
    cue: /salar|price|\bbase\b|gehalt|preis|prix|precio/i,
  },
} as const satisfies Record<string, Description>;

export type BoxField = keyof typeof BOX_FIELDS;
export type PrizeField = keyof typeof PRIZE_FIELDS;

export function described<Key extends string>(fields: Record<Key, Description>): [Key, Description][] {
  return Object.entries(fields) as [Key, Description][];
}

/** An object with what `valueFor` gives for each field. A field for which it gives nothing is left out. */
export function byField<Key extends string, Value>(
  fields: Record<Key, Description>,
  valueFor: (key: Key, field: Description) => Value | undefined,
): Record<Key, Value> {
  const values = {} as Record<Key, Value>;
  for (const key in fields) {
    const value = valueFor(key, fields[key]);
    if (value !== undefined) values[key] = value;
  }
  return values;
}
