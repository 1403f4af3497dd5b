import { useEffect, useState } from "preact/hooks";
import type { Draft } from "./draft.ts";
import { decode, encode, isStoredForm, type Workspace } from "./link.ts";
import { load, save } from "./storage.ts";

export interface Notice {
  text: string;
  /** The workspace that "Undo" goes back to. */
  undo?: Workspace;
}

interface State {
  workspace: Workspace;
  notice?: Notice;
}

export interface Store extends State {
  change(change: Partial<Workspace>): void;
  /** A change that discards something, and can therefore be undone. */
  replace(draft: Draft, text: string): void;
  notify(notice: Notice | undefined): void;
}

/** A link in the address wins over saved work, but replaces it only at the first edit. */
function opened(first: Draft): State {
  const stored = load("workspace");
  const saved = stored === undefined ? undefined : decode(stored);
  const own = typeof saved === "object" ? saved : undefined;
  const workspace = own ?? { draft: first, exact: false, payable: false };
  const fragment = location.hash.slice(1);
  if (!isStoredForm(fragment)) {
    return {
      workspace,
      ...(typeof saved === "string" && { notice: { text: `Your saved work cannot be opened. ${saved}` } }),
    };
  }
  const linked = decode(fragment);
  if (typeof linked === "string") return { workspace, notice: { text: `This link cannot be opened. ${linked}` } };
  return {
    workspace: linked,
    ...(own && stored !== fragment && { notice: { text: "Opened the link in place of your saved work.", undo: own } }),
  };
}

export function useWorkspace(first: Draft): Store {
  const [state, setState] = useState(() => opened(first));
  useEffect(() => {
    const follow = (): void => {
      if (isStoredForm(location.hash.slice(1))) setState(opened(first));
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  const commit = (workspace: Workspace, notice?: Notice): void => {
    if (location.hash) history.replaceState(null, "", location.pathname);
    const kept = save("workspace", encode(workspace));
    const unsaved = { text: "This browser will not save your work. Download it or copy a link before you leave." };
    setState({ workspace, notice: kept ? notice : { ...notice, ...unsaved } });
  };
  return {
    ...state,
    change: (change) => commit({ ...state.workspace, ...change }),
    replace: (draft, text) => commit({ ...state.workspace, draft }, { text, undo: state.workspace }),
    notify: (notice) => setState((now) => ({ ...now, notice })),
  };
}
