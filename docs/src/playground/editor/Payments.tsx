// A fee as a list of payments.
import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { copiesOf, prizeLabel, withPrize } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import type { Edit } from "../state/workspace.ts";
import { useSome } from "../use-some.tsx";
import { Cell } from "./Cell.tsx";

interface Payment {
  pointer: string;
  label: string;
  value: string;
  onInput(value: string, edit: Edit): void;
}

export function Payments({ issues, all }: { issues: Issue[]; all: Payment[] }): JSX.Element {
  const [rows, more] = useSome(all, 30, "prizes");
  return (
    <div class="payments">
      {rows.map(({ pointer, label, value, onInput }) => (
        <div key={pointer}>
          <label for={pointer}>{label}</label>
          <Cell
            pointer={pointer}
            label={`Payment for ${label}`}
            column="payment"
            value={value}
            placeholder="0"
            issues={issues}
            onInput={onInput}
          />
        </div>
      ))}
      {more}
    </div>
  );
}

export function PaymentsByPrize({ store: { draft, change }, issues }: { store: Store; issues: Issue[] }): JSX.Element {
  const all = useMemo(
    () =>
      copiesOf(draft).flatMap(({ box, index, copy, label }, row) =>
        box.prizes.map((prize, j): Payment => {
          const length = Math.max(copy + 1, prize.payments.length);
          return {
            pointer: `/contract/payments/${row}/${j}`,
            label: `${prizeLabel(prize, j)} from ${label}`,
            value: prize.payments[copy] ?? "",
            onInput: (value, edit) =>
              change(
                withPrize(draft, index, j, {
                  payments: Array.from({ length }, (_, k) => (k === copy ? value : (prize.payments[k] ?? ""))),
                }),
                edit,
              ),
          };
        }),
      ),
    [draft],
  );
  return <Payments issues={issues} all={all} />;
}
