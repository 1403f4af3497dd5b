import type { Quantity } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { about, percent } from "../../format.ts";
import { Term } from "../Amount.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { inOpeningOrder } from "../state/runs.ts";
import { FEW, useFinder } from "../use-finder.tsx";
import { useSome } from "../use-some.tsx";
import type { Solved } from "./use-research.ts";

/** A prize that the search may end with. */
interface Ending {
  prize: string;
  box: string;
  payment: Quantity;
  /** That the search ends with this prize. With several picks, how many of it are expected. */
  chance: number;
}

const ORDERS = { chance: "Likeliest", payment: "Largest payment", search: "Opened first" };

/** Every prize, in the order of the search. */
export function endingsOf({ result, runs }: Solved): Ending[] {
  return inOpeningOrder(result).flatMap((i) =>
    result.boxes[i].prizes.map(({ name, payment, selectProbability }) => ({
      prize: name,
      box: runs[i].label,
      payment,
      chance: runs[i].count * selectProbability,
    })),
  );
}

export function Schedule({ solved }: { solved: Solved }): JSX.Element {
  const paid = useMemo(() => endingsOf(solved).filter(({ payment }) => payment.exact !== "0"), [solved]);
  const { finder, order, matches } = useFinder(paid.length, "payments", ORDERS);
  const key = ({ chance, payment }: Ending): number => ({ chance, payment: payment.value, search: 0 })[order];
  const found = paid.filter(({ prize, box }) => matches(`${prize} ${box}`)).sort((x, y) => key(y) - key(x));
  const [shown, more] = useSome(found, FEW, "payments");
  const [title, written] = solved.result.policy.picks ? ["How many", about] : ["How likely", percent];
  const rows = shown.map(({ prize, box, payment, chance }) => ({
    title: `${prize}, from ${box}`,
    figures: [<Term key="pay" of={payment} />, written(chance)],
  }));
  return (
    <>
      {finder}
      {paid.length > 0 && (
        <FigureTable class="schedule" heading="If the agent brings" columns={["Pay", title]} rows={rows} />
      )}
      {more}
    </>
  );
}
