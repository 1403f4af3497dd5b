import type * as z from "zod";
import { type Market, scaleMarket } from "../agent/market.ts";
import { type Offer, offerOf } from "../agent/offer.ts";
import { InputError, type Issue, MAX_ISSUES, type Notice } from "../base/errors.ts";
import { type Box, type Labels, refusingBelow } from "../model/boxes.ts";
import { type Contract, NO_CONTRACT } from "../model/contracts/index.ts";
import { compare, type Rational, ZERO } from "../numbers/rational.ts";
import { type Content, contentOf } from "./content.ts";
import type { Frozen, GivenDocument } from "./document/schema.ts";
import { Findings } from "./findings/findings.ts";
import type { HowRead } from "./findings/how-read.ts";
import { readContractOption } from "./options/contract.ts";
import { type Reading, tableOptions } from "./options/reading.ts";
import { type FileTerms, termsSchema } from "./options/terms.ts";
import { readTable } from "./read-table.ts";
import { overBaseline, type RefusalTerms, refusalNotices, type Written } from "./refusal.ts";
import { validate, withinPickLimit } from "./validate.ts";

/** A checked instance, scaled to integers. Read one once to ask several questions about it. */
export class Instance {
  /** What was adjusted or ignored in reading. Every result repeats these. */
  readonly warnings: readonly string[];
  /** The warnings in the same order, each with a code. */
  declare readonly notices: readonly Notice[];
  /** How the input was read. */
  declare readonly reading: HowRead;
  /** The buyer's own words, for descriptions of a fee. */
  declare readonly labels: Readonly<Labels>;
  /** How many results the agent may bring back. */
  declare readonly picks: number;
  /** @internal The least that the agent must net, unless an option says otherwise. */
  declare readonly agentMinimum: Rational | "current" | undefined;
  /** @internal */
  declare readonly isGrouped: boolean;
  /** @internal The notices that are open doubts, as errors. */
  declare readonly doubts: Issue[];
  /** @internal A result that is worth less to the principal is refused. */
  declare readonly refuseBelow: Rational | undefined;
  /** @internal The boxes and the terms of refusing as a file would hold them. */
  declare readonly written: Written;
  /** @internal */
  declare readonly terms: FileTerms;
  /** @internal The boxes before any result is refused, with any baseline taken off. */
  declare readonly unrefused: Box[];
  /** @internal */
  declare readonly boxes: Box[];
  /** @internal */
  declare readonly contract: Contract | undefined;
  /** @internal */
  readonly market: Market;
  /** @internal The instance's own contract, or no payments. */
  readonly offer: Offer;

  /** @internal */
  constructor(read: Omit<Instance, "warnings" | "market" | "offer">) {
    Object.assign(this, read);
    this.warnings = read.notices.map(({ detail }) => detail);
    this.market = scaleMarket(read.boxes, read.picks);
    this.offer = offerOf(read.boxes, this.market, read.contract ?? NO_CONTRACT);
  }
}

/** An instance in any form: read already, a document, a list of rows, or the text or bytes of JSON, a table or a workbook. */
export type Input = Instance | Frozen<GivenDocument> | readonly object[] | string | ArrayBufferLike | ArrayBufferView;

/** An instance before any result is refused. */
type Unadjusted = Omit<Instance, keyof RefusalTerms | "boxes" | "warnings" | "market" | "offer">;

function readContent(content: Content, findings: Findings): Unadjusted {
  const { options } = findings;
  const { format } = content;
  const ignore = (parameter: string, cause: string): void =>
    findings.note("option-ignored", { parameter }, `The option ${parameter} was ignored, since this is no ${cause}.`);
  if (format !== "workbook" && options.sheet !== undefined) ignore("sheet", "workbook");
  for (const name of Object.keys(tableOptions) as (keyof typeof tableOptions)[]) {
    if (options[name] === undefined) continue;
    if (format === "json") ignore(name, "table");
    else if ((name === "successValue" || name === "per") && options.layout !== "funnel") ignore(name, "funnel");
    else if ((name === "blankCost" || name === "successIf") && options.layout !== "trials")
      ignore(name, "log of trials");
  }
  const read =
    content.format === "json" ? { ...validate(content.data, options), reading: {} } : readTable(content.grid, findings);
  const facts = Object.entries({ format, sheet: "sheet" in content ? content.sheet : undefined, ...read.reading });
  const reading = Object.fromEntries(facts.filter(([, value]) => value !== undefined)) as HowRead;
  const notices = [...findings.notices, ...read.notices];
  return { ...read, isGrouped: false, reading, notices, doubts: findings.doubts };
}

export const CONTRACT_REPLACED: Notice = {
  code: "contract-replaced",
  parameter: "contract",
  detail: "The option contract was used in place of the instance's contract.",
};

/** `keepsBaseline` has the option baseline written out as a key of its own, and not taken off the values. */
type InstanceOptions = Reading & { keepsBaseline?: boolean };

/** The options that apply to an instance in any form, even one that was read already. */
function adjusted(own: Unadjusted, options: InstanceOptions): Instance {
  // An instance holds doubts only if it was read with strict=false, and that choice stands until a call revokes it.
  const isStrict = options.strict ?? !(own instanceof Instance);
  if (isStrict && own.doubts.length > 0) throw new InputError("invalid", own.doubts.slice(0, MAX_ISSUES));
  const { copies, labels, picks, refuseBelow } = options;
  if (
    own instanceof Instance &&
    [options.contract, labels, picks, options.baseline, refuseBelow, copies].every((option) => option === undefined)
  )
    return own;
  const given =
    options.contract === undefined ? undefined : readContractOption(options.contract, own.written.unrefused);
  // The best threshold is looked for later, among all the results.
  const wanted = {
    ...own.written,
    refuseBelow: refuseBelow === "best" ? undefined : (refuseBelow ?? own.written.refuseBelow),
  };
  const baseline = options.baseline ?? wanted.baseline;
  const refusal = baseline ? overBaseline(wanted, baseline) : wanted;
  const boxes = refusal.refuseBelow ? refusingBelow(refusal.unrefused, refusal.refuseBelow) : refusal.unrefused;
  const parameter = baseline && compare(wanted.refuseBelow ?? ZERO, baseline) <= 0 ? "baseline" : "refuseBelow";
  return new Instance({
    ...own,
    unrefused: refusal.unrefused,
    refuseBelow: refusal.refuseBelow,
    written: options.baseline && !options.keepsBaseline ? refusal : { ...wanted, baseline },
    boxes,
    contract: given ?? own.contract,
    picks: picks ? withinPickLimit(picks, { parameter: "picks" }) : own.picks,
    isGrouped: copies ? copies === "grouped" : own.isGrouped,
    labels: { ...own.labels, ...labels },
    notices: [
      ...own.notices.filter(
        (notice) => notice.code !== "results-refused" || (notice.parameter === "baseline" && !own.written.baseline),
      ),
      ...(given && own.contract ? [CONTRACT_REPLACED] : []),
      ...(refusal.refuseBelow ? refusalNotices(wanted.unrefused, boxes, parameter) : []),
    ],
  });
}

/** `onContent` is shown what the input holds before it is read, and so even if it then turns out to be wrong. */
export function instanceOf(
  input: Input,
  options: InstanceOptions,
  notices: Notice[] = [],
  onContent?: (content: Content) => void,
): Instance {
  if (input instanceof Instance) return adjusted(input, options);
  const findings = new Findings(options);
  findings.notices.push(...notices);
  const own = findings.explaining(() => {
    const content = contentOf(input, findings);
    onContent?.(content);
    return readContent(content, findings);
  });
  return adjusted(own, options);
}

/** The options of a call, with the file's own terms in place of those that it takes and was not given. */
export function withTerms<Options extends object>(schema: z.ZodObject, options: Options, instance: Instance): Options {
  const isTaken = (name: string): boolean => name in schema.shape && Reflect.get(options, name) === undefined;
  // Tiers are for the tiered shape alone, and a call for any other would refuse them.
  const hasOtherShape = "shape" in schema.shape && Reflect.get(options, "shape") !== "tiered";
  const own = Object.entries(instance.terms).filter(([name]) => isTaken(name) && !(name === "tiers" && hasOtherShape));
  return own.length === 0 ? options : { ...options, ...termsSchema.parse(Object.fromEntries(own)) };
}
