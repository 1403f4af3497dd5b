import type { Notice, Remedy } from "exploration-contracts";
import type { JSX } from "preact";
import { Button, RemedyButtons } from "../controls.tsx";
import { focusCell } from "../editor/Cell.tsx";
import type { AnyStore } from "../state/use-workspace.ts";

/** The options of a remedy that a draft holds under the same name. */
const SETTABLE = ["agentMinimum", "retainer", "maximum", "floor", "payOn", "baseline", "uncertainty"];

/** A button for each remedy that can be entered in the draft. */
export function Remedies({ store, remedies = [] }: { store: AnyStore; remedies?: Remedy[] }): JSX.Element {
  const usable = remedies.filter(({ options }) =>
    Object.keys(options).every((name) => SETTABLE.includes(name) && name in store.draft),
  );
  const enter = ({ label, options }: Remedy): void =>
    store.change({ ...store.draft, ...options }, { text: `Done: ${label}.` });
  return <RemedyButtons remedies={usable} onChoose={enter} />;
}

/** The first cell of the editor at or within a place of the instance. */
function showNumber(pointer: string): void {
  const cells = [...document.querySelectorAll(".editor input")];
  const isWithin = ({ id }: Element): boolean => `${id}/`.startsWith(`${pointer}/`) && !id.endsWith("/name");
  focusCell(cells.find(isWithin)?.id ?? "editor-title");
}

export function Cautions({ store, notices }: { store: AnyStore; notices: Notice[] }): JSX.Element {
  return (
    <>
      {notices.map((notice) => (
        <div class="caution" key={notice.detail} data-code={notice.code}>
          <p>
            {notice.detail}{" "}
            {notice.pointer && (
              <Button class="quiet" label="Go to that number" onClick={() => showNumber(notice.pointer ?? "")} />
            )}
          </p>
          <Remedies store={store} remedies={notice.remedies} />
        </div>
      ))}
    </>
  );
}
