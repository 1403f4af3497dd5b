import * as z from "zod";
import { limitsInForce } from "../base/budget.ts";
import { grouped, inputError, type Notice, quote } from "../base/errors.ts";
import { MAX_PICKS } from "../base/limits.ts";
import type { Box, Labels, Prize } from "../model/boxes.ts";
import { Checker } from "../model/checker.ts";
import { type Contract, readContract, writeContract } from "../model/contracts/index.ts";
import { ONE, type Rational, written } from "../numbers/rational.ts";
import { slicedPrizes } from "./document/distributions.ts";
import { type Adjusting, summingToOne } from "./document/probabilities.ts";
import {
  boxSchema,
  instanceSchema,
  labelsSchema,
  prizeSchema,
  slicedBoxSchema,
  UNCERTAINTY_RANGE,
  USUAL_POINTS,
} from "./document/schema.ts";
import { BOX_FIELDS, byField, type Description, PRIZE_FIELDS } from "./fields/instance.ts";
import { readContractOption } from "./options/contract.ts";
import { type FileTerms, termsSchema } from "./options/terms.ts";
import type { Written } from "./refusal.ts";

export interface Validated {
  written: Written;
  contract: Contract | undefined;
  picks: number;
  agentMinimum: Rational | "current" | undefined;
  terms: FileTerms;
  labels: Labels;
  notices: Notice[];
}

// The schema is applied one level at a time, so that checking can stop at a limit or after the first few faults.
const list = z.array(z.unknown());
const instanceShell = instanceSchema.extend({
  boxes: list.min(1),
  contract: z.unknown().optional(),
  proposed: z.unknown().optional(),
  labels: z.unknown().optional(),
});
const boxShell = boxSchema.extend({ prizes: list.min(1) });
const anything = z.custom((value) => value !== undefined);
const slicedShell = slicedBoxSchema.extend({ principalValue: anything, agentValue: z.unknown().optional() });

/** A field that is left out is read as its usual value, if it has one. */
function readField(
  checker: Checker,
  value: unknown,
  parent: string,
  key: string,
  field: Pick<Description, "kind" | "usual">,
): Rational | undefined {
  const given = value ?? (field.usual && Number(field.usual));
  if (given === undefined) return undefined;
  const faults = checker.issues.length;
  const number = field.kind === "money" ? checker.money(given, parent, key) : checker.amount(given, parent, key);
  if (field.kind === "part" && number.n > number.d) checker.fail("above-one", `${parent}/${key}`, UNCERTAINTY_RANGE);
  if (field.kind !== "whole" || (number.d === 1n && number.n > 0n)) return number;
  if (checker.issues.length === faults)
    checker.fail("not-whole", `${parent}/${key}`, "This must be a whole number, 1 or more.");
  return ONE;
}

function readPrize(checker: Checker, value: unknown, pointer: string): Prize {
  const prize = checker.shape(prizeSchema, value, pointer);
  const numbers = byField(PRIZE_FIELDS, (key, field) =>
    readField(checker, prize ? prize[key] : 0, pointer, key, field),
  );
  return { name: prize?.name || undefined, ...numbers };
}

interface Sized {
  count: number;
  /** Its number of prizes. */
  size: number;
  pointer: string;
}

/** A box's own fields, and its prizes as they are listed or as its distributions give them. */
function readShell(
  checker: Checker,
  value: unknown,
  pointer: string,
):
  | { fields: Omit<z.infer<typeof boxShell>, "prizes">; size: number; prizes(): unknown[]; isSliced?: boolean }
  | undefined {
  const { prizes, principalValue, agentValue, points } = Object(value);
  if (prizes !== undefined || (principalValue ?? agentValue ?? points) === undefined) {
    const fields = checker.shape(boxShell, value, pointer);
    return fields && { fields, size: fields.prizes.length, prizes: () => fields.prizes };
  }
  const fields = checker.shape(slicedShell, value, pointer);
  if (!fields) return undefined;
  const { n } = readField(checker, fields.points ?? USUAL_POINTS, pointer, "points", { kind: "whole" }) ?? ONE;
  const sliced = slicedPrizes(checker, fields, pointer, Number(n));
  return sliced && { fields, ...sliced, isSliced: sliced.size > 1 };
}

/** The first box with which the instance is past a limit, if it has at most `mostCopies` of each, and that limit. */
function pastLimit(boxes: Sized[], mostCopies: number): { box: Sized; limit: string } | undefined {
  const limits = limitsInForce();
  const listed = { boxes: 0, prizes: 0 };
  const expanded = { boxes: 0, prizes: 0 };
  for (const box of boxes) {
    for (const kind of ["boxes", "prizes"] as const) {
      const size = kind === "boxes" ? 1 : box.size;
      listed[kind] += size;
      expanded[kind] += Math.min(box.count, mostCopies) * size;
      const withCopies = Math.max(limits[kind], limits[`${kind}WithCopies`] ?? 0);
      if (listed[kind] > limits[kind]) return { box, limit: `${grouped(limits[kind])} ${kind}` };
      if (expanded[kind] > withCopies) return { box, limit: `${grouped(withCopies)} ${kind}, copies included` };
    }
  }
  return undefined;
}

/** The round numbers of copies that a remedy may offer, from the highest. */
const ROUND_COUNTS: number[] = [1e4, 1e3, 100, 10, 1].flatMap((power) => [5 * power, 2 * power, power]);

/** Refuses an instance past the limits before any of its prizes is read. */
function checkSize(boxes: Sized[]): void {
  const { box, limit } = pastLimit(boxes, Number.POSITIVE_INFINITY) ?? {};
  if (!box) return;
  const most = pastLimit(boxes, 1) ? undefined : ROUND_COUNTS.find((count) => !pastLimit(boxes, count));
  const advice = most ? " An agent seldom uses up a large source, and fewer copies then change little." : "";
  throw inputError("instance-too-large", `With this box the instance has more than the limit of ${limit}.${advice}`, {
    pointer: box.count > 1 ? `${box.pointer}/count` : box.pointer,
    ...(most && {
      remedies: [{ label: `Try each source at most ${grouped(most)} times`, options: { mostCopies: String(most) } }],
    }),
  });
}

function listedPrizes(box: unknown): number {
  const { prizes } = Object(box);
  return Array.isArray(prizes) ? prizes.length : 0;
}

/** Boxes that are given a prize for the remainder are added to `completed`. */
function readBoxes(
  checker: Checker,
  values: unknown[],
  adjusting: Adjusting,
  notices: Notice[],
  completed: Set<Box>,
): Box[] {
  const { mostCopies = Number.POSITIVE_INFINITY } = adjusting;
  // The lengths of the lists alone may be past the limits, and then no box is read.
  checkSize(
    Array.from(values, (value, index) => ({ count: 1, size: listedPrizes(value), pointer: `/boxes/${index}` })),
  );
  let isLimited = false;
  const shells = Array.from(values).flatMap((value, index) => {
    const pointer = `/boxes/${index}`;
    const shell = readShell(checker, value, pointer);
    if (!shell) return [];
    const { count, ...numbers } = byField(BOX_FIELDS, (key, field) =>
      readField(checker, shell.fields[key], pointer, key, field),
    );
    const copies = Math.min(Number(count.n), mostCopies);
    isLimited ||= copies < count.n;
    return [{ ...shell, name: shell.fields.name, numbers, count: copies, index, pointer }];
  });
  if (isLimited) {
    const detail = `Only ${grouped(mostCopies)} copies of each box are counted. If the agent opens nearly all of one, it would have gone on.`;
    notices.push({ code: "copies-limited", parameter: "mostCopies", detail });
  }
  checkSize(shells);
  const sliced = shells.find(({ isSliced }) => isSliced);
  if (sliced) {
    const detail =
      "Each distribution was cut into equally likely slices, and each slice became its mean. " +
      "The answer is exact for those prizes, and more points bring it closer to that for the distributions.";
    notices.push({ code: "distribution-sliced", pointer: sliced.pointer, detail });
  }

  const boxes: Box[] = [];
  const adjusted: Notice[] = [];
  for (const { name, numbers, count, index, pointer, prizes: entries } of shells) {
    const faults = checker.issues.length;
    const given = Array.from(entries(), (prize, j) => readPrize(checker, prize, `${pointer}/prizes/${j}`));
    const label = name ? quote(name) : `${index + 1}`;
    const { prizes = given, note } =
      checker.issues.length === faults ? summingToOne(checker, given, `${pointer}/prizes`, label, adjusting) : {};
    const box: Box = { name: name || undefined, ...numbers, prizes };
    if (prizes.length > given.length) completed.add(box);
    if (note) adjusted.push({ code: "probabilities-rescaled", pointer: `${pointer}/prizes`, detail: note });
    for (let copy = 0; copy < count; copy++) boxes.push(box);
  }
  notices.push(...adjusted.slice(0, 10));
  if (adjusted.length > 10)
    notices.push({
      code: "more-of-the-same",
      detail: `The probabilities of ${grouped(adjusted.length - 10)} more boxes were rescaled.`,
    });
  return boxes;
}

/** A whole number of picks, unless it is past the limit. */
export function withinPickLimit({ n }: Rational, place: { pointer: string } | { parameter: string }): number {
  if (n <= MAX_PICKS) return Number(n);
  throw inputError("too-many-picks", `This is more than the limit of ${MAX_PICKS} picks.`, place);
}

function readMinimum(checker: Checker, value: number | string | undefined): Validated["agentMinimum"] {
  if (value === undefined || value === "current") return value;
  const isNumber = typeof value === "number" || /\d/.test(value);
  if (isNumber) return checker.money(value, "", "agentMinimum");
  checker.fail("not-a-number", "/agentMinimum", `${quote(value)} is neither an amount nor the word "current".`);
  return undefined;
}

/** They are checked as the options are, and kept as text. */
function readTerms(checker: Checker, document: Record<string, unknown>): FileTerms {
  const given = Object.keys(termsSchema.shape).flatMap((name) =>
    document[name] === undefined ? [] : [[name, String(document[name])]],
  );
  const terms: FileTerms = Object.fromEntries(given);
  if (given.length > 0)
    for (const { path, message } of termsSchema.safeParse(terms).error?.issues ?? [])
      checker.fail("invalid-option", `/${String(path[0])}`, message);
  return terms;
}

/** The fee to judge, which a table holds in any form that the option takes, as JSON. */
function readProposed(given: unknown, boxes: Box[]): string | undefined {
  const contract =
    given === undefined ? undefined : readContractOption(given as string | object, boxes, { pointer: "/proposed" });
  return contract && JSON.stringify(writeContract(contract, written));
}

/** A blank label is no label. */
export function readLabels(checker: Checker, value: unknown, schema: typeof labelsSchema = labelsSchema): Labels {
  const given = Object.entries(checker.shape(schema, value, "/labels") ?? {});
  return Object.fromEntries(given.flatMap(([key, label]) => (label?.trim() ? [[key, label.trim()]] : [])));
}

/** Turns a document into boxes of exact numbers, or throws an `InputError` that lists its faults. */
export function validate(document: unknown, adjusting: Adjusting): Validated {
  const checker = new Checker();
  const notices: Notice[] = [];
  const completed = new Set<Box>();
  const shell = checker.shape(instanceShell, document, "");
  const boxes = readBoxes(checker, shell?.boxes ?? [], adjusting, notices, completed);
  const sound = checker.issues.length === 0 ? boxes : undefined;
  const contract =
    shell?.contract === undefined ? undefined : readContract(shell.contract, { checker, boxes: sound, completed });
  const givenPicks = readField(checker, shell?.picks, "", "picks", { kind: "whole" }) ?? ONE;
  const picks = withinPickLimit(givenPicks, { pointer: "/picks" });
  const agentMinimum = readMinimum(checker, shell?.agentMinimum);
  const refuseBelow = checker.optionalMoney(shell?.refuseBelow, "", "refuseBelow");
  const baseline = checker.optionalMoney(shell?.baseline, "", "baseline");
  const terms = readTerms(checker, { ...shell, proposed: sound && readProposed(shell?.proposed, sound) });
  const labels = shell?.labels === undefined ? {} : readLabels(checker, shell.labels);
  checker.finish();
  return {
    written: { unrefused: boxes, refuseBelow, baseline },
    contract,
    picks,
    agentMinimum,
    terms,
    labels,
    notices,
  };
}
