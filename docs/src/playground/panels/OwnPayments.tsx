import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Cell, Faults } from "../editor/Cell.tsx";
import type { Solved } from "../solved.ts";
import { copiesOf, prizeLabel, withPrize } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import { useSome } from "../use-some.tsx";

/** `best` is given only while it answers the draft as it now stands. */
export function OwnPayments({
  store,
  best,
  issues,
}: {
  store: Store;
  best: Solved | undefined;
  issues: Issue[];
}): JSX.Element {
  const { draft } = store.workspace;
  const all = useMemo(
    () => copiesOf(draft).flatMap((copy, row) => copy.box.prizes.map((prize, j) => ({ ...copy, row, prize, j }))),
    [draft],
  );
  const [rows, more] = useSome(all, 30, "prizes");
  const fill = ({ optimal, copies }: Solved): void => {
    const { payments } = (optimal.payable ?? optimal).contract;
    const boxes = draft.boxes.map((box, index) => {
      const own = payments.filter((_, row) => copies[row].index === index);
      return { ...box, prizes: box.prizes.map((prize, j) => ({ ...prize, payments: own.map((row) => row[j]) })) };
    });
    store.replace({ ...draft, boxes }, "Filled in the best contract.");
  };
  return (
    <>
      <div class="own-payments">
        <table aria-label="My payments">
          <thead>
            <tr>
              <th scope="col">Prize</th>
              <th scope="col">Box</th>
              <th scope="col" class="number">
                Payment
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ index, copy, label, row, prize, j }) => {
              const pointer = `/contract/payments/${row}/${j}`;
              const pay = (value: string): void => {
                const payments = Array.from(
                  { length: Math.max(copy + 1, prize.payments.length) },
                  (_, k) => prize.payments[k] ?? "",
                );
                store.change({ draft: withPrize(draft, index, j, { payments: payments.with(copy, value) }) });
              };
              return (
                <tr key={pointer}>
                  <td>{prizeLabel(prize, j)}</td>
                  <td>{label}</td>
                  <td>
                    <Cell
                      pointer={pointer}
                      label={`Payment for ${prizeLabel(prize, j)} from ${label}`}
                      column="payment"
                      value={prize.payments[copy] ?? ""}
                      placeholder="0"
                      issues={issues}
                      onInput={pay}
                    />
                    <Faults issues={issues} test={(candidate) => candidate === pointer} />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div class="row">
        <button type="button" class="quiet" disabled={!best} onClick={() => best && fill(best)}>
          Start from the best contract
        </button>
        {more}
      </div>
    </>
  );
}
