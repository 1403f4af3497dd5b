import { expect } from "vitest";
import { InputError, readInstance } from "../../solver/src/index.ts";

/** What a strict reading gives: the instance, or else its errors and doubts. */
export function strictly(input, options) {
  try {
    return { instance: readInstance(input, { ...options, strict: true }), issues: [] };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}

/** Every instance to which the remedies lead. On the way, each remedy must get past the fault that offers it. */
export function readingsOf(input, options = {}, depth = 6) {
  const { instance, issues } = strictly(input, options);
  if (instance) return [instance];
  const [{ code, row, column, pointer, detail, remedies = [] }] = issues;
  return (depth > 0 ? remedies : []).flatMap((remedy) => {
    const next = { ...options, ...remedy.options };
    const left = strictly(input, next).issues;
    expect(left.filter((issue) => issue.code === "invalid-option")).toEqual([]);
    // The question about unread columns comes again for those that are left.
    const same = { code, row, column, pointer, ...(code === "unread-columns" && { detail }) };
    expect(left.filter((issue) => Object.entries(same).every(([key, value]) => issue[key] === value))).toEqual([]);
    return readingsOf(input, next, depth - 1);
  });
}
