import type { Quantity } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { about, percent } from "../../format.ts";
import { Term } from "../Amount.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { Filter, matches } from "../Filter.tsx";
import { Select } from "../Select.tsx";
import { useSome } from "../use-some.tsx";
import { inOpeningOrder, type Solved } from "./solved.ts";

export interface Line {
  prize: string;
  box: string;
  payment: Quantity;
  /** That the search ends with this prize. With several picks, how many of it are expected. */
  chance: number;
}

const FEW = 8;
const ORDERS = { chance: "Likeliest", payment: "Largest payment", search: "Opened first" };

/** Every prize, in the order of the search. */
export function linesOf({ result, runs }: Solved): Line[] {
  return inOpeningOrder(result).flatMap((i) =>
    result.boxes[i].prizes.map(({ name, payment, selectProbability }) => ({
      prize: name,
      box: runs[i].label,
      payment,
      chance: runs[i].count * selectProbability,
    })),
  );
}

function paidLinesOf(solved: Solved, order: keyof typeof ORDERS): Line[] {
  const key = (line: Line): number => ({ chance: line.chance, payment: line.payment.value, search: 0 })[order];
  return linesOf(solved)
    .filter(({ payment }) => payment.exact !== "0")
    .sort((x, y) => key(y) - key(x));
}

export function Schedule({ solved }: { solved: Solved }): JSX.Element {
  const [order, setOrder] = useState<keyof typeof ORDERS>("chance");
  const [filter, setFilter] = useState("");
  const paid = useMemo(() => paidLinesOf(solved, order), [solved, order]);
  const isMany = paid.length > FEW;
  const [lines, more] = useSome(
    isMany ? paid.filter(({ prize, box }) => matches(`${prize} ${box}`, filter)) : paid,
    FEW,
    "payments",
  );
  const hasPicks = solved.result.policy.picks !== undefined;
  const rows = lines.map(({ prize, box, payment, chance }) => ({
    title: `${prize}, from ${box}`,
    figures: [<Term key="pay" of={payment} />, hasPicks ? about(chance) : percent(chance)],
  }));
  return (
    <>
      {isMany && (
        <div class="row fields">
          <Filter label={`Find among ${paid.length} payments`} value={filter} onInput={setFilter} />
          <Select label="Sort payments by" value={order} options={ORDERS} onChange={setOrder} />
        </div>
      )}
      {paid.length > 0 && (
        <FigureTable
          class="schedule"
          heading="If the agent brings"
          columns={["Pay", hasPicks ? "How many" : "How likely"]}
          rows={rows}
        />
      )}
      {more}
    </>
  );
}
