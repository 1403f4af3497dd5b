import type { Example } from "exploration-contracts";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Draft } from "./draft.ts";
import { withFragment } from "./fragment.ts";
import { loadWorkspace, refreshed, stored } from "./saving.ts";
import { type SheetEntries, type View, type Work, workOf } from "./work.ts";
import {
  newSlot,
  type Slot,
  type Step,
  type Workspace,
  withChange,
  withLastWork,
  withOpen,
  withStepFrom,
  withView,
} from "./workspace.ts";

export interface Store<Numbers = Draft> extends Workspace, Work<Numbers> {
  change(draft: Numbers, step?: Step): void;
  changeSheet(entries: Partial<SheetEntries>, step?: Step): void;
  setView(view: Partial<View>): void;
  /** Opens saved work, or without a slot something that is not saved. */
  show(work: Work, slot?: Slot): void;
  add(draft: Work["draft"]): void;
  remove(): void;
  undo(): void;
  redo(): void;
  notify(text: string | undefined): void;
  keepOnDevice(isOnDeviceOnly: boolean): void;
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
export function useWorkspace(examples: readonly Example[], isCovered: boolean): AnyStore {
  const following = (now: Workspace): Workspace => withFragment(now, location.hash.slice(1), examples);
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
  const commit = (slot: Slot, work: Work | undefined, step: Step = {}): void => {
    const known = latest.current.saved.get(slot);
    update((now) => withChange(now, { slot, work }, step, known));
  };

  const isHidden = isCovered || workspace.proposal !== undefined;
  useEffect(() => {
    if (isHidden) return;
    const listening = new AbortController();
    const travel = (event: KeyboardEvent | InputEvent): void => {
      const from = historyRequest(event);
      if (!from) return;
      event.preventDefault();
      step(from);
    };
    addEventListener("keydown", travel, listening);
    addEventListener("beforeinput", travel, listening);
    return () => listening.abort();
  }, [isHidden]);

  useEffect(() => {
    const listening = new AbortController();
    // The browser's Back button can lead to the page's bare address.
    addEventListener("hashchange", () => update(location.hash ? following : withLastWork), listening);
    const follow = (): void => update((now) => now);
    const warn = (event: Event): unknown => latest.current.unsaved.size > 0 && event.preventDefault();
    addEventListener("storage", follow, listening);
    // A page that the browser has put to sleep is told of no changes.
    document.addEventListener("visibilitychange", follow, listening);
    addEventListener("beforeunload", warn, listening);
    return () => listening.abort();
  }, []);

  const { slot, work } = workspace.open;
  return {
    ...workspace,
    ...work,
    change(draft, step): void {
      const { slot, work } = latest.current.open;
      const view = step?.cell === "/title" ? work.view : { ...work.view, minimum: "" };
      commit(slot, { ...work, draft, view }, step);
    },
    changeSheet(entries, step): void {
      const { slot, work } = latest.current.open;
      commit(slot, { ...work, sheet: { ...work.sheet, ...entries } }, step);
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
    keepOnDevice: (isOnDeviceOnly) => update((now) => ({ ...now, isOnDeviceOnly })),
    update,
  };
}
