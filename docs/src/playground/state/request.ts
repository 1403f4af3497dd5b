// A request about her numbers and what comes of it, whether the server answers or this device.
import type { Issue } from "exploration-contracts";

export type Request = [path: string, body: string];

export type Options = Record<string, string | number | undefined>;

/** Why the server's answer would not do. */
export type ServerTrouble = "budget" | "limited" | "quota" | "offline" | "unreachable" | "failed";

/** Where a request was solved. With an obstacle, this device stood in for the server. */
export type SolvingPlace = "server" | "device" | ServerTrouble;

/** "device" says that the numbers must stay here, and that the solver could not be started. */
export type Failure = { kind: "invalid"; issues: Issue[] } | { kind: ServerTrouble | "device" };

export type Reply = { result: unknown } | { failure: Failure };

const OVER_BUDGET: string[] = ["work-limit", "memory-limit", "result-limit", "body-too-large", "options-too-large"];

/** An issue about an option gets the pointer of its field. The option `contract` only ever holds the terms to judge. */
export function failureFor(issues: Issue[], path: string): Failure {
  if (issues.some(({ code }) => OVER_BUDGET.includes(code))) return { kind: "budget" };
  const fieldOf = (option: string): string =>
    option === "contract" && /[?&]contract=/.test(path) ? "proposed" : option;
  const placed = issues.map((issue) =>
    issue.parameter ? { ...issue, pointer: `/${fieldOf(issue.parameter)}` } : issue,
  );
  return { kind: "invalid", issues: placed };
}

/** A path with the options that have a value. */
export function pathWith(path: string, options: Options): string {
  const given = Object.entries(options).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
