/** `unreadable`: neither JSON nor a table. `invalid`: read, but wrong. `limit`: too large for the limits in force. */
export type InputErrorKind = "unreadable" | "invalid" | "limit";

/** What one code stands for. The page of codes in the docs is generated from these. */
export interface CodeEntry {
  /** The kind of error, or `notice` for what is only reported beside an answer. */
  kind: InputErrorKind | "notice";
  /** It is an error, unless the option strict is false. */
  isDoubt?: true;
  /** What has happened and what to do about it, in a few sentences of Markdown. */
  meaning: string;
}

/** The same for a code that only the API gives, which has its own HTTP status. */
export interface RequestEntry extends Pick<CodeEntry, "meaning"> {
  status: number;
}

/** The entries of some codes of one kind, from their meanings. */
export function ofKind<Name extends string>(
  kind: CodeEntry["kind"] | "doubt",
  meanings: Record<Name, string>,
): Record<Name, CodeEntry> {
  const shared = kind === "doubt" ? ({ kind: "notice", isDoubt: true } as const) : { kind };
  const entries = Object.entries<string>(meanings).map(([code, meaning]) => [code, { ...shared, meaning }]);
  return Object.fromEntries(entries);
}
