// An error as an RFC 9457 problem document, which is how the API and the command's `--lines` give one to a program.

import type { InputError, Issue } from "./errors.ts";

const TITLES = {
  400: "Bad Request",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  500: "Internal Server Error",
} as const;

export interface Problem {
  type: string;
  title: string;
  status: keyof typeof TITLES;
  code: string;
  detail: string;
  errors: (Omit<Issue, "code"> & { code: string })[];
}

/** Its code is that of its first error, and its type is the path of that code's entry in the manual. */
export function problem(status: Problem["status"], detail: string, errors: Problem["errors"]): Problem {
  const [{ code }] = errors;
  return { type: `/reference/codes/#${code}`, title: TITLES[status], status, code, detail, errors };
}

export function statusOf(kind: InputError["kind"]): 400 | 422 {
  return kind === "unreadable" ? 400 : 422;
}

export function problemOf({ kind, message, issues }: InputError): Problem {
  return problem(statusOf(kind), message, issues);
}
