// A fee as a list of payments.
import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { copiesOf, prizeLabel, withPrize } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import { useSome } from "../use-some.tsx";
import { Field, type FieldProps } from "./Cell.tsx";

type Payment = Pick<FieldProps, "pointer" | "title" | "value" | "onInput">;

export function Payments({ issues, all }: { issues: Issue[]; all: Payment[] }): JSX.Element {
  const [rows, more] = useSome(all, 30, "prizes");
  return (
    <div class="payments">
      {rows.map((row) => (
        <Field
          key={row.pointer}
          label={`Payment for ${row.title}`}
          column="payment"
          placeholder="0"
          issues={issues}
          {...row}
        />
      ))}
      {more}
    </div>
  );
}

/** A payment for each prize of each copy of a box. */
export function prizePaymentFields({ draft, change }: Store): Payment[] {
  return copiesOf(draft).flatMap(({ box, index, copy, label }, row) =>
    box.prizes.map((prize, j) => ({
      pointer: `/contract/payments/${row}/${j}`,
      title: `${prizeLabel(prize, j)} from ${label}`,
      value: prize.payments[copy] ?? "",
      onInput(value, edit): void {
        const length = Math.max(copy + 1, prize.payments.length);
        const payments = Array.from({ length }, (_, k) => (k === copy ? value : (prize.payments[k] ?? "")));
        change(withPrize(draft, index, j, { payments }), edit);
      },
    })),
  );
}
