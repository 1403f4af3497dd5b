import type { Example } from "exploration-contracts";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Draft } from "./draft.ts";
import { withFragment } from "./fragment.ts";
import { type InstanceSlot, newSlot } from "./storage.ts";
import {
  loadWorkspace,
  type Step,
  type View,
  type Workspace,
  withBothKept,
  withChange,
  withLastWork,
  withOpen,
  withOtherTabs,
  withStepFrom,
  withView,
} from "./workspace.ts";

export interface Store extends Workspace {
  draft: Draft;
  change(draft: Draft, step?: Step): void;
  view(view: View): void;
  /** Opens saved work, or without a slot something that is not saved. */
  show(draft: Draft, slot?: InstanceSlot): void;
  add(draft: Draft, text?: string): void;
  /** Saves a version of the open instance beside the one that another tab has made. */
  keepBoth(draft: Draft): void;
  remove(): void;
  undo(): void;
  redo(): void;
  notify(text: string | undefined): void;
}

/** Which way a key or the browser's own menu asks to go. A text area keeps its own history, and so does a form. */
function historyRequest(event: KeyboardEvent | InputEvent): "past" | "future" | undefined {
  if ((event.target as Element).closest?.("textarea, form, dialog, [type=search]")) return undefined;
  if ("inputType" in event) return ({ historyUndo: "past", historyRedo: "future" } as const)[event.inputType];
  const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
  if (key === "z") return event.shiftKey ? "future" : "past";
  return key === "y" && event.ctrlKey ? "future" : undefined;
}

/** While the work `isCovered`, as by the preview of a file, the keys for undo and redo leave it alone. */
export function useWorkspace(examples: readonly Example[], isCovered: boolean): Store {
  const [workspace, setWorkspace] = useState(() => withFragment(loadWorkspace(), location.hash.slice(1), examples));
  // Several changes may come before the page is drawn again, and each must start from the last.
  const latest = useRef(workspace);
  const set = (next: Workspace): void => {
    latest.current = next;
    setWorkspace(next);
  };
  /** After this the address no longer holds what is shown. */
  const leaveLink = (next: Workspace): void => {
    if (location.hash) history.replaceState(null, "", location.pathname);
    set(next);
  };
  const step = (from: "past" | "future"): void => leaveLink(withStepFrom(latest.current, from));
  const commit = (slot: InstanceSlot, draft: Draft | undefined, step: Step = {}): void =>
    leaveLink(withChange(latest.current, { slot, draft }, step));

  useEffect(() => {
    if (isCovered) return;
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
  }, [isCovered]);

  useEffect(() => {
    const listening = new AbortController();
    // The browser's Back button can lead to the page's bare address.
    const navigate = (): void =>
      set(
        location.hash ? withFragment(latest.current, location.hash.slice(1), examples) : withLastWork(latest.current),
      );
    addEventListener("hashchange", navigate, listening);
    const follow = (): void => set(withOtherTabs(latest.current));
    const warn = (event: Event): unknown => latest.current.unsaved.size > 0 && event.preventDefault();
    addEventListener("storage", follow, listening);
    // A page that the browser has put to sleep is told of no changes.
    document.addEventListener("visibilitychange", follow, listening);
    addEventListener("beforeunload", warn, listening);
    return () => listening.abort();
  }, []);

  return {
    ...workspace,
    draft: workspace.open.draft,
    change: (draft, step) => commit(latest.current.open.slot, draft, step),
    view: (view) => (workspace.saved.has(workspace.open.slot) ? leaveLink : set)(withView(latest.current, view)),
    show: (draft, slot) => leaveLink(withOpen(latest.current, draft, slot)),
    add: (draft, text) => commit(newSlot(), draft, { text }),
    keepBoth: (draft) => leaveLink(withBothKept(latest.current, draft)),
    remove: () => commit(workspace.open.slot, undefined, { text: `Deleted “${workspace.open.draft.title}”.` }),
    undo: () => step("past"),
    redo: () => step("future"),
    notify: (text) => set({ ...latest.current, notice: text === undefined ? undefined : { text } }),
  };
}
