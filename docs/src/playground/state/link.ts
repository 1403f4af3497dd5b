// The stored form of her work, for share links and for the browser's saved work alike. The page "Share links"
// describes each version. Links that people have shared must keep opening: a new key takes its default in them, and
// any other change needs a new version.
import {
  BOX_FIELDS,
  byField,
  divide,
  PRIZE_FIELDS,
  parseNumber,
  type Rational,
  whole,
  written,
} from "exploration-contracts/internal/editor";
import { fieldsIn, readTyped } from "../../typed.ts";
import { BLANK_RECORD, BLANK_ROW, type RecordDraft } from "../improve/record.ts";
import { TRADES } from "../improve/trades.ts";
import { areLarge } from "../sheet/worked.ts";
import { BLANK_DRAFT, type Draft } from "./draft.ts";
import { checkedFee, FEE_MODEL } from "./fee.ts";
import { checkedList, like, NEWER, packed, unpacked } from "./packing.ts";
import { BLANK_SHEET, isRecord, PLAIN_VIEW, type SheetEntries, type View, type Work, workOf } from "./work.ts";

const SHEET_MODEL: SheetEntries = { ...BLANK_SHEET, checks: [{ name: "", text: "" }] };

const SEARCH_MODEL: Draft & View & Pick<Work, "sheet"> = {
  ...BLANK_DRAFT,
  ...PLAIN_VIEW,
  sheet: SHEET_MODEL,
  answers: [{ key: "", text: "", isAssumed: false }],
  fee: FEE_MODEL,
  proposed: FEE_MODEL,
  boxes: [
    {
      name: "",
      ...byField(BOX_FIELDS, () => ""),
      prizes: [{ name: "", ...byField(PRIZE_FIELDS, () => ""), payments: [""] }],
    },
  ],
};

const RECORD_MODEL: RecordDraft & Pick<Work, "sheet"> = {
  ...BLANK_RECORD,
  sheet: SHEET_MODEL,
  answers: [{ key: "", text: "" }],
  rows: [BLANK_ROW],
  assumed: [""],
  worth: [{ name: "", text: "" }],
  fee: FEE_MODEL,
  proposed: FEE_MODEL,
};

export function encodeLink({ draft, sheet, view }: Work): string {
  return isRecord(draft)
    ? packed("record2", RECORD_MODEL, { ...draft, sheet })
    : packed("v3", SEARCH_MODEL, { ...draft, ...view, sheet });
}

/** Work that has no `sheet` is from a release that read an amount of 50% as 0.5, and took its guarantee from her answers. */
function fromBeforeSheets(work: Work<Draft>): Work<Draft> {
  const amount = (text: string): string => {
    const figure = text.includes("%") && readTyped(text, ["chance"]);
    const number = typeof figure === "object" && parseNumber(figure.plain);
    return typeof number === "object" ? written(number) : text;
  };
  const boxes = work.draft.boxes.map((box) => ({
    ...box,
    cost: amount(box.cost),
    prizes: box.prizes.map((prize) => ({
      ...prize,
      principalValue: amount(prize.principalValue),
      agentValue: amount(prize.agentValue),
    })),
  }));
  const days = work.draft.answers.find(({ key, isAssumed }) => key === "guarantee" && !isAssumed)?.text ?? "0";
  const more =
    days === "0" ? "" : `No fee is owed for a hire who leaves within ${days} days, and one that was paid is returned.`;
  return { ...work, draft: { ...work.draft, boxes }, sheet: { ...work.sheet, more } };
}

function searchIn(keyed: unknown): Work<Draft> {
  const { chosen, aside, exact, matchesToday, minimum, sheet, ...draft } = like(SEARCH_MODEL, keyed);
  checkedList(draft.boxes, 1);
  for (const { prizes } of draft.boxes) checkedList(prizes, 1);
  const fees = { fee: checkedFee(draft.fee), proposed: checkedFee(draft.proposed) };
  const work = { draft: { ...draft, ...fees }, sheet, view: { chosen, aside, exact, matchesToday, minimum } };
  return "sheet" in (keyed as object) ? work : fromBeforeSheets(work);
}

function recordIn(keyed: unknown): Work<RecordDraft> {
  const { sheet, ...draft } = like(RECORD_MODEL, keyed);
  if (!TRADES.has(draft.trade)) checkedList(draft.rows, 1);
  return { ...workOf({ ...draft, fee: checkedFee(draft.fee), proposed: checkedFee(draft.proposed) }), sheet };
}

/** Beside large salaries or prices a bare 50 is now 50%, and in version 1 it was an amount. Written as 0.05k it stays one. */
function fromRecord1(work: Work<RecordDraft>): Work<RecordDraft> {
  const { rows, worth, proposed } = work.draft;
  if (rows.length > 0 && !areLarge(rows.map(({ feeBase }) => fieldsIn().plain(feeBase, "amount", "")))) return work;
  const asAmount = (text: string): string => {
    const figure = readTyped(text, ["amount"]);
    const isBare = typeof figure === "object" && figure.value > 0 && figure.value <= 100 && !/[^\d.,\s]/.test(text);
    return isBare ? `${written(divide(parseNumber(figure.plain) as Rational, whole(1000n)))}k` : text;
  };
  const draft = {
    ...work.draft,
    worth: worth.map((entry) => ({ ...entry, text: asAmount(entry.text) })),
    proposed: { ...proposed, byName: proposed.byName.map((each) => ({ ...each, payment: asAmount(each.payment) })) },
  };
  return { ...work, draft };
}

/** Versions 1 and 2 list their cells by position. A prize's payments follow its first `prizeCells`. */
function keyedBoxes(rows: unknown, prizeCells: number): unknown[] {
  return checkedList(rows, 1).map((row) => {
    const [name, cost, count, entries, uncertainty, trials] = checkedList(row, 4);
    const prizes = checkedList(entries, 1).map((entry) => {
      const cells = checkedList(entry, 4);
      const [name, probability, principalValue, agentValue, feeBase] = cells.slice(0, prizeCells);
      return { name, probability, principalValue, agentValue, feeBase, payments: cells.slice(prizeCells) };
    });
    return { name, cost, count, uncertainty, trials, prizes };
  });
}

/** Version 1 knew no uncertainty, and its answer was the paper's optimum: exact, or payable in cents. */
function fromVersion1(stored: unknown): unknown {
  const [rows, kind, share, exact, inCents] = checkedList(stored, 5);
  return {
    uncertainty: "0",
    unit: inCents === true ? "0.01" : "",
    chosen: inCents === true ? "general" : "optimum",
    exact: exact === true,
    boxes: keyedBoxes(rows, 4),
    fee: { kind, share },
  };
}

function fromVersion2(stored: unknown): unknown {
  const [rows, fee, settings] = checkedList(stored, 3);
  return { ...(settings as object), boxes: keyedBoxes(rows, 5), fee };
}

/** The work, or a sentence that says why there is none. */
export function decodeLink(stored: string): Work | string {
  if (stored.startsWith("v1=")) return unpacked(stored, (data) => searchIn(fromVersion1(data)), false);
  if (stored.startsWith("v2=")) return unpacked(stored, (data) => searchIn(fromVersion2(data)));
  if (stored.startsWith("v3=")) return unpacked(stored, searchIn);
  if (stored.startsWith("record1=")) return unpacked(stored, (data) => fromRecord1(recordIn(data)));
  return stored.startsWith("record2=") ? unpacked(stored, recordIn) : NEWER;
}
