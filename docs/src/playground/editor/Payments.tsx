// Today's fee as a list of payments.
import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { copiesOf, type Draft, prizeLabel, prizeNames, withPrize } from "../state/draft.ts";
import { nameKey } from "../state/fee.ts";
import type { Store } from "../state/use-workspace.ts";
import { useSome } from "../use-some.tsx";
import { Cell } from "./Cell.tsx";

interface Payment {
  pointer: string;
  label: string;
  value: string;
  paying(value: string): Draft;
}

interface Props {
  store: Store;
  issues: Issue[];
}

function Payments({ store, issues, all }: Props & { all: Payment[] }): JSX.Element {
  const [rows, more] = useSome(all, 30, "prizes");
  return (
    <div class="payments">
      {rows.map(({ pointer, label, value, paying }) => (
        <div key={pointer}>
          <label for={pointer}>{label}</label>
          <Cell
            pointer={pointer}
            label={`Payment for ${label}`}
            column="payment"
            value={value}
            placeholder="0"
            issues={issues}
            onInput={(value, step) => store.change(paying(value), step)}
          />
        </div>
      ))}
      {more}
    </div>
  );
}

export function PaymentsByName(props: Props): JSX.Element {
  const { draft } = props.store;
  const { byName } = draft.fee;
  const all = prizeNames(draft).map((name, k): Payment => {
    const others = (): typeof byName => byName.filter(({ prize }) => nameKey(prize) !== name);
    return {
      pointer: `/contract/payments/${k}/payment`,
      label: name,
      value: byName.find(({ prize }) => nameKey(prize) === name)?.payment ?? "",
      paying: (payment) => ({ ...draft, fee: { ...draft.fee, byName: [...others(), { prize: name, payment }] } }),
    };
  });
  return all.length > 0 ? (
    <Payments {...props} all={all} />
  ) : (
    <p class="hint">Give the prizes names below, and they are listed here.</p>
  );
}

export function PaymentsByPrize(props: Props): JSX.Element {
  const { draft } = props.store;
  const all = useMemo(
    () =>
      copiesOf(draft).flatMap(({ box, index, copy, label }, row) =>
        box.prizes.map((prize, j): Payment => {
          const length = Math.max(copy + 1, prize.payments.length);
          return {
            pointer: `/contract/payments/${row}/${j}`,
            label: `${prizeLabel(prize, j)} from ${label}`,
            value: prize.payments[copy] ?? "",
            paying: (value) =>
              withPrize(draft, index, j, {
                payments: Array.from({ length }, (_, k) => (k === copy ? value : (prize.payments[k] ?? ""))),
              }),
          };
        }),
      ),
    [draft],
  );
  return <Payments {...props} all={all} />;
}
