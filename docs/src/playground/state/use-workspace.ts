import { useRef, useState } from "preact/hooks";
import { useListeners } from "../use-listeners.ts";
import type { Draft } from "./draft.ts";
import { withFragment } from "./fragment.ts";
import { loadWorkspace, refreshed, stored } from "./saving.ts";
import { type SheetEntries, type View, type Work, workOf } from "./work.ts";
import {
  type Edit,
  newSlot,
  type Slot,
  type Workspace,
  withChange,
  withLastWork,
  withOpen,
  withStepFrom,
  withView,
} from "./workspace.ts";

export interface Store<Numbers = Draft> extends Workspace, Work<Numbers> {
  change(draft: Numbers, edit?: Edit): void;
  changeSheet(entries: Partial<SheetEntries>, edit?: Edit): void;
  setView(view: Partial<View>): void;
  /** Opens saved work, or without a slot something that is not saved. */
  show(work: Work, slot?: Slot): void;
  add(draft: Work["draft"]): void;
  remove(): void;
  undo(): void;
  redo(): void;
  notify(text: string | undefined): void;
  /** Any other change. */
  update(next: (workspace: Workspace) => Workspace): void;
}

export type AnyStore = Store<Work["draft"]>;

/** Which way a key or the browser's own menu asks to go. A text area keeps its own history, and so does a form. */
function historyRequest(event: KeyboardEvent | InputEvent): "past" | "future" | undefined {
  if ((event.target as Element).closest?.("textarea, form, dialog, [type=search]")) return undefined;
  if ("inputType" in event) return ({ historyUndo: "past", historyRedo: "future" } as const)[event.inputType];
  const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
  if (key === "z") return event.shiftKey ? "future" : "past";
  return key === "y" && event.ctrlKey ? "future" : undefined;
}

/** The workspace after a change, once that is stored. The change starts from what other tabs have stored. */
function after(before: Workspace, change: (workspace: Workspace) => Workspace): Workspace {
  const current = refreshed(before);
  const next = change(current);
  // The address no longer holds what is shown, once saved work has changed.
  if (location.hash && next.saved !== current.saved) history.replaceState(null, "", location.pathname);
  return stored(next, current);
}

/** While the work `isCovered`, as by the preview of a file, the keys for undo and redo leave it alone. */
export function useWorkspace(isCovered: boolean): AnyStore {
  const following = (now: Workspace): Workspace => withFragment(now, location.hash.slice(1));
  const [workspace, setWorkspace] = useState(() => after(loadWorkspace(), following));
  // Several changes may come before the page is drawn again, and each must start from the last.
  const latest = useRef(workspace);
  const update: AnyStore["update"] = (change) => {
    latest.current = after(latest.current, change);
    setWorkspace(latest.current);
  };
  const step = (from: "past" | "future"): void => {
    const change = latest.current[from].at(-1);
    update((now) => withStepFrom(now, from, change));
  };
  const commit = (slot: Slot, work: Work | undefined, edit: Edit = {}): void => {
    const known = latest.current.saved.get(slot);
    update((now) => withChange(now, { slot, work }, edit, known));
  };

  const travel = (event: KeyboardEvent | InputEvent): void => {
    const from = !isCovered && !workspace.proposal && historyRequest(event);
    if (!from) return;
    event.preventDefault();
    step(from);
  };
  const refresh = (): void => update((now) => now);
  useListeners({
    keydown: travel,
    beforeinput: travel,
    // The browser's Back button can lead to the page's bare address.
    hashchange: () => update(location.hash ? following : withLastWork),
    storage: refresh,
    // A page that the browser has put to sleep is told of no changes.
    visibilitychange: refresh,
    beforeunload: (event) => latest.current.unsaved.size > 0 && event.preventDefault(),
  });

  const { slot, work } = workspace.open;
  return {
    ...workspace,
    ...work,
    change(draft, edit): void {
      const { slot, work } = latest.current.open;
      const view = edit?.cell === "/title" ? work.view : { ...work.view, minimum: "" };
      commit(slot, { ...work, draft, view }, edit);
    },
    changeSheet(entries, edit): void {
      const { slot, work } = latest.current.open;
      commit(slot, { ...work, sheet: { ...work.sheet, ...entries } }, edit);
    },
    setView: (view) => update((now) => withView(now, view)),
    show(work, slot): void {
      history.replaceState(null, "", location.pathname);
      update((now) => withOpen(now, work, slot));
    },
    add: (draft) => commit(newSlot(), workOf(draft)),
    remove: () => commit(slot, undefined, { text: `Deleted “${work.draft.title}”.` }),
    undo: () => step("past"),
    redo: () => step("future"),
    notify: (text) => update((now) => ({ ...now, notice: text === undefined ? undefined : { text } })),
    update,
  };
}
