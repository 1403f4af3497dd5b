import type { PreviewedRecord } from "exploration-contracts/internal/editor";
import { typed } from "../../format.ts";
import { feeOf } from "../state/fee.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { BLANK_SHEET, isRecord, workOf } from "../state/work.ts";
import { newSlot, withChange } from "../state/workspace.ts";
import { answersIn } from "./questions.ts";
import { BLANK_RECORD, BLANK_ROW, type RecordDraft } from "./record.ts";

/** Opens a file's past results as new work. What the file does not say is kept from the record that was open, if one was. */
export function openRecord(
  store: AnyStore,
  { rows, labels, needsValues, contract }: PreviewedRecord,
  title: string,
): void {
  const [open, sheet] =
    !store.isAtStart && isRecord(store.draft) ? [store.draft, store.sheet] : [BLANK_RECORD, BLANK_SHEET];
  const before = answersIn(open)?.table ?? open;
  const { trade, share, floor, maximum } = before;
  const hasOwnFee = contract || rows.every(({ payment }) => payment !== "") || before.fee.kind === "outcome";
  const draft: RecordDraft = {
    ...BLANK_RECORD,
    title,
    trade,
    share,
    floor,
    maximum,
    labels: { ...before.labels, ...labels },
    rows: rows.map((row) => ({ ...BLANK_ROW, ...row })),
    worth: needsValues ? [] : [{ name: "", text: "100%" }],
    fee: hasOwnFee ? feeOf(contract, typed) : before.fee,
    assumed: hasOwnFee ? [] : before.assumed.filter((key) => key === "today"),
  };
  // The sheet keeps what she wrote. Its reference and any reply belong to the terms that were sent.
  const work = { ...workOf(draft), sheet: { ...sheet, reference: "", reply: "", showsValues: false } };
  store.update((now) => withChange(now, { slot: newSlot(), work }, {}));
}
