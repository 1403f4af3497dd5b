// A draft once its cells have been read. That is done here and nowhere else: every view and request starts from this.
import type { InstanceDocument, Issue } from "exploration-contracts";
import { BOX_FIELDS, byField, type Description, described, PRIZE_FIELDS } from "exploration-contracts/internal/editor";
import { cellValue } from "../../format.ts";
import { entriesOf, type Fields, fieldsIn, readTyped, type Unit } from "../../typed.ts";
import { copiesOf, type Draft, prizeNames, TERM_UNITS } from "./draft.ts";
import { contractIn, type WrittenContract } from "./fee.ts";

/** Each cell for a number holds it as the API takes it, or is blank, or has an issue. The two fees stay as typed. */
export interface ReadSearch extends Draft {
  /** The instance to send. */
  document: InstanceDocument;
  /** The contract of `proposed`. */
  toJudge: WrittenContract | undefined;
  issues: Issue[];
}

const UNITS: Record<Description["kind"], Unit> = {
  amount: "amount",
  money: "amount",
  probability: "chance",
  part: "share",
  whole: "count",
};

/** The word that a term may hold in place of a number. */
const WORDS: Record<string, string> = { agentMinimum: "current", unit: "auto" };

/** The entries that are not blank. */
export function filled(cells: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(cells).filter(([, text]) => text.trim() !== ""));
}

/** The currency that the labels name, or else the first that is typed in a box. Every amount must be in that one. */
function currencyOf({ boxes, labels }: Draft): string | undefined {
  const cells = boxes.flatMap(({ cost, prizes }) => [
    cost,
    ...prizes.flatMap(({ principalValue, agentValue, feeBase }) => [principalValue, agentValue, feeBase]),
  ]);
  for (const text of [`1 ${labels.currency}`, ...cells]) {
    const figure = /[^\d\s.,/]/.test(text) && readTyped(text, ["amount"]);
    if (typeof figure === "object" && figure.currency) return figure.currency;
  }
  return undefined;
}

function cellsIn<Key extends string>(
  descriptions: Record<Key, Description>,
  cells: Record<NoInfer<Key>, string>,
  at: string,
  fields: Fields,
): Record<Key, string> {
  return byField(descriptions, (key, { kind }) => fields.plain(cells[key], UNITS[kind], `${at}/${key}`));
}

/** An optional cell is left out if it is blank or has its usual value. */
function entryOf<Key extends string>(
  descriptions: Record<Key, Description>,
  cells: Record<NoInfer<Key> | "name", string>,
): Record<Key, string> {
  const given = described(descriptions).filter(
    ([key, { isRequired, usual }]) => isRequired || !["", usual].includes(cells[key]),
  );
  const numbers = Object.fromEntries(given.map(([key]) => [key, cells[key]])) as Record<Key, string>;
  return { ...(cells.name && { name: cells.name }), ...numbers };
}

export function searchOf(draft: Draft): ReadSearch {
  const currency = currencyOf(draft);
  const fields = fieldsIn(currency);
  const boxes = draft.boxes.map((box, i) => ({
    ...box,
    ...cellsIn(BOX_FIELDS, box, `/boxes/${i}`, fields),
    prizes: box.prizes.map((prize, j) => ({
      ...prize,
      ...cellsIn(PRIZE_FIELDS, prize, `/boxes/${i}/prizes/${j}`, fields),
    })),
  }));
  const terms = Object.fromEntries(
    Object.entries(TERM_UNITS).map(([key, unit]) => {
      const text = draft[key as keyof typeof TERM_UNITS].trim();
      return [key, text === WORDS[key] ? text : fields.plain(text, unit, `/${key}`)];
    }),
  ) as Record<keyof typeof TERM_UNITS, string>;
  const tiers = entriesOf(draft.tiers).map((tier) => fields.plain(tier, "amount", "/tiers"));

  const names = prizeNames(draft);
  const copies = draft.fee.kind === "general" ? copiesOf(draft) : [];
  const table = copies.map(({ box, copy }) => box.prizes.map(({ payments }) => payments[copy]));
  const contract = contractIn(draft.fee, names, fields, "/contract", table);
  const labels = filled({ ...draft.labels, currency: draft.labels.currency.trim() || (currency ?? "") });
  const { picks, agentMinimum, refuseBelow } = terms;
  return {
    ...draft,
    ...terms,
    uncertainty: terms.uncertainty || "0",
    tiers: tiers.join("; "),
    boxes,
    document: {
      boxes: boxes.map((box) => ({
        ...entryOf(BOX_FIELDS, box),
        prizes: box.prizes.map((prize) => entryOf(PRIZE_FIELDS, prize)),
      })),
      ...(contract && { contract }),
      ...filled({ picks, agentMinimum, refuseBelow }),
      ...(Object.keys(labels).length > 0 && { labels }),
    },
    toJudge: contractIn(draft.proposed, names, fields, "/proposed"),
    issues: fields.issues,
  };
}

export function isUncertain({ uncertainty, boxes }: ReadSearch): boolean {
  return cellValue(uncertainty) !== 0 || boxes.some((box) => box.uncertainty || box.trials);
}

/** The option `tiers`: those that she typed, or else those of today's fee. */
export function tiersOf({ tiers, document: { contract } }: ReadSearch): string {
  const own = contract?.type === "tiered" && contract.tiers.length > 1 ? contract.tiers : [];
  return tiers.replaceAll("; ", ",") || String(own.map(({ above }) => String(above)).filter(cellValue));
}

/** The instance with all its terms, as a file holds them. It opens to the same answer, here or anywhere else. */
export function fileOf(search: ReadSearch): InstanceDocument {
  const { baseline, retainer, maximum, uncertainty, floor, payOn, unit, toJudge } = search;
  const terms = filled({ baseline, retainer, maximum, uncertainty, floor, payOn, unit, tiers: tiersOf(search) });
  return { ...terms, ...search.document, ...(toJudge && { proposed: toJudge }) };
}

/** JSON with each prize on one line. */
export function jsonOf(document: InstanceDocument): string {
  return JSON.stringify(document, null, 2)
    .replace(/\n {10}/g, " ")
    .replace(/\n {8}\}/g, " }");
}
