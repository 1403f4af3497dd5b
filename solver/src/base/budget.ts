// Work is counted, never timed: a deployed Worker's clock stands still, and equal requests must get equal answers.
// The solver is synchronous, so the count can be ambient, and every rational operation pays for the size of its own
// numbers wherever it is called. A unit is about 1.6 ns. Each file names the prices of its own steps in a constant
// WORK, fitted to their measured time, and `k * productWork(...)` is the price of k products of long integers.
import type { Code } from "./codes/index.ts";
import { grouped, InputError, inputError } from "./errors.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";

const WORK = { perByteOfResult: 4 };

/** Measured on the benchmark machine: `npm run bench -- counter` shows how well it fits. */
export const UNITS_PER_MS = 620_000;

interface Meter {
  limits: Limits;
  spent: number;
  /** Where the innermost allowance, or else the budget, ends. */
  ceiling: number;
  emitted: number;
  /** The digits of the long integers in the result so far. */
  digits: Map<bigint, string>;
}

let meter: Meter = newMeter(DEFAULT_LIMITS);

interface Watch {
  /** In the count of the meter in force. */
  units: number;
  onPassing(): void;
}

const UNWATCHED: Watch = { units: Number.POSITIVE_INFINITY, onPassing: () => {} };

let watch: Watch = UNWATCHED;

/** Thrown to unwind a task that has used up its allowance. */
class AllowanceSpent extends Error {}

/** Outside an allowance this is a refusal like any other. */
class MemorySpent extends InputError {}

function newMeter(limits: Limits): Meter {
  return { limits, spent: 0, ceiling: limits.work * UNITS_PER_MS, emitted: 0, digits: new Map() };
}

function refusal(code: Code, what: string): InputError {
  return inputError(code, `${what} Use the command line, exploration-contracts, which has no such budget.`);
}

/** The refusal of a call that cannot be finished within its budget. */
export function workLimit(): InputError {
  return refusal(
    "work-limit",
    `This needs more than the work budget of ${grouped(meter.limits.work)} ms. ` +
      "Work grows with the number of prizes and with the digits of the numbers.",
  );
}

/** Runs one call of the public API under its own count. Within another call, it has at most the work left to that one. */
export function withLimits<T>(limits: Partial<Limits> | undefined, task: () => T): T {
  const outer = meter;
  const given = Object.entries(limits ?? {}).filter(([, limit]) => limit !== undefined);
  const own: Limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  meter = newMeter({ ...own, work: Math.min(own.work, outer.limits.work) });
  meter.ceiling = Math.min(meter.ceiling, outer.ceiling - outer.spent);
  watch.units -= outer.spent;
  try {
    return task();
  } catch (error) {
    throw error instanceof AllowanceSpent ? workLimit() : error;
  } finally {
    watch.units += outer.spent;
    // Work past the ceiling was asked for, but never done.
    outer.spent += Math.min(meter.spent, meter.ceiling);
    meter = outer;
  }
}

/** Runs a task that may be cut off at any `spend` or `needMemory`, and tells what ended it. */
export function endOf(units: number, task: () => void): "finished" | "work" | "memory" {
  const outer = meter.ceiling;
  meter.ceiling = Math.min(outer, meter.spent + units);
  try {
    task();
    return "finished";
  } catch (error) {
    if (!(error instanceof AllowanceSpent || error instanceof MemorySpent)) throw error;
    meter.spent = Math.min(meter.spent, meter.ceiling);
    return error instanceof MemorySpent ? "memory" : "work";
  } finally {
    meter.ceiling = outer;
  }
}

/** The same, for a caller that only needs to know whether the task finished. */
export function withAllowance(units: number, task: () => void): boolean {
  return endOf(units, task) === "finished";
}

/** Runs a call, and tells `onPassing` when its work passes a mark. To end the call there, `onPassing` throws. */
export function watchingWork<T>(milliseconds: number, onPassing: () => void, task: () => T): T {
  const outer = watch;
  watch = { units: meter.spent + milliseconds * UNITS_PER_MS, onPassing };
  try {
    return task();
  } finally {
    watch = outer;
  }
}

/** Pays for work, before doing it wherever its size is known. */
export function spend(units: number): void {
  meter.spent += units;
  if (meter.spent > meter.ceiling) throw new AllowanceSpent();
  if (meter.spent <= watch.units) return;
  watch.units = Number.POSITIVE_INFINITY;
  watch.onPassing();
}

/** Runs a task that has been paid for already. */
export function uncounted<T>(task: () => T): T {
  const outer = { meter, watch };
  [meter, watch] = [{ ...meter, ceiling: Number.POSITIVE_INFINITY }, UNWATCHED];
  try {
    return task();
  } finally {
    ({ meter, watch } = outer);
  }
}

export function spent(): number {
  return meter.spent;
}

export function remaining(): number {
  return meter.ceiling - meter.spent;
}

export function limitsInForce(): Limits {
  return meter.limits;
}

/** Refuses to build a structure of exact numbers that would pass the memory limit. */
export function needMemory(bytes: number): void {
  if (bytes <= meter.limits.memory) return;
  const cause = `The exact numbers of this instance need more than ${grouped(meter.limits.memory)} bytes of memory.`;
  const { issues } =
    meter.limits.memory < DEFAULT_LIMITS.memory ? refusal("memory-limit", cause) : inputError("memory-limit", cause);
  throw new MemorySpent("limit", issues);
}

/** Writes a long integer once in a call. A result repeats its denominators, and writing one costs more than finding it. */
export function writtenOnce(x: bigint, write: (x: bigint) => string): string {
  const digits = meter.digits.get(x) ?? write(x);
  meter.digits.set(x, digits);
  return digits;
}

export function bytesLeft(): number {
  return meter.limits.resultBytes - meter.emitted;
}

export function resultLimit({ resultBytes }: Limits): InputError {
  return refusal("result-limit", `The result would be larger than ${grouped(resultBytes)} bytes.`);
}

/** Counts bytes towards the size of the result. */
export function emit(bytes: number): void {
  meter.emitted += bytes;
  if (meter.emitted > meter.limits.resultBytes) throw resultLimit(meter.limits);
  spend(WORK.perByteOfResult * bytes);
}
