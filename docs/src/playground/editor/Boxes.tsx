import { BOX_FIELDS, described, PRIZE_FIELDS } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { cellValue } from "../../format.ts";
import { Button } from "../controls.tsx";
import { boxLabel, newBox } from "../state/draft.ts";
import type { ReadSearch } from "../state/search.ts";
import { FEW, useFinder } from "../use-finder.tsx";
import { useSome } from "../use-some.tsx";
import type { Editing } from "./Basics.tsx";
import { BoxTable } from "./BoxTable.tsx";
import { focusCell } from "./Cell.tsx";

const RARE = described({ ...PRIZE_FIELDS, ...BOX_FIELDS }).filter(([, { isRare }]) => isRare);
const ORDERS = { opened: "Opened first", entered: "As entered", cost: "Lowest cost", name: "Name" };

export interface BoxesProps extends Editing {
  search: ReadSearch;
  /** The boxes that the agent may open under the chosen fee, in its order. */
  opened: number[] | undefined;
}

export function Boxes({ store, search, issues, opened }: BoxesProps): JSX.Element {
  const { draft } = store;
  const { boxes } = draft;
  const { finder, order, filter, matches } = useFinder(boxes.length, "boxes", ORDERS);
  const [wantsAll, setWantsAll] = useState(false);
  // Boxes keep their places while one is typed in.
  const listed = useMemo(() => {
    const steps = new Map(opened?.map((index, step) => [index, step]));
    const compare = {
      opened: (i: number, k: number) => (steps.get(i) ?? boxes.length) - (steps.get(k) ?? boxes.length),
      entered: () => 0,
      cost: (i: number, k: number) => cellValue(search.boxes[i].cost) - cellValue(search.boxes[k].cost),
      name: (i: number, k: number) =>
        boxLabel(boxes[i], i).localeCompare(boxLabel(boxes[k], k), undefined, { numeric: true }),
    }[order];
    const all = [...boxes.keys()];
    return finder ? all.filter((index) => matches(boxLabel(boxes[index], index))).sort(compare) : all;
  }, [order, filter, boxes.length, opened === undefined]);
  const [some, more] = useSome(listed, FEW, "boxes");
  // A box that was added, or that has a fault, is shown wherever it would sort.
  const [added, setAdded] = useState<number[]>([]);
  const faulty = issues.flatMap(({ pointer }) => /^\/boxes\/(\d+)/.exec(pointer)?.slice(1).map(Number) ?? []);
  const shown = [...new Set([...some, ...added, ...faulty])].filter((index) => index < boxes.length);
  const onPage = [...new Set([...shown, ...listed])];
  const addBox = (): void => {
    store.change({ ...draft, boxes: [...boxes, newBox()] });
    setAdded([...added, boxes.length]);
    focusCell(`/boxes/${boxes.length}/name`);
  };
  const isUsed = (key: string): boolean =>
    (key === "feeBase" && draft.fee.kind === "tiered") ||
    boxes.some((box) => [box, ...box.prizes].some((cells) => Reflect.get(cells, key)));
  // A field stays once it has been shown, so that emptying its last cell does not take it away.
  const everShown = useMemo(() => new Set<string>(), []);
  for (const [key] of RARE) if (wantsAll || isUsed(key)) everShown.add(key);
  const hidden = RARE.flatMap(([key]) => (everShown.has(key) ? [] : key));
  return (
    <>
      {finder}
      {shown.map((index) => (
        <BoxTable key={index} store={store} index={index} order={onPage} issues={issues} hidden={hidden} />
      ))}
      {RARE.filter(([key]) => everShown.has(key)).map(([key, { title, meaning }]) => (
        <p class="hint" key={key}>
          “{title}” is {meaning}.
        </p>
      ))}
      <div class="row">
        <Button label="+ Add box" onClick={addBox} />
        {more}
        {hidden.length > 0 && <Button class="quiet" label="More columns" onClick={() => setWantsAll(true)} />}
      </div>
    </>
  );
}
