// What must be settled before a fee is designed or judged.

import { type InputError, inputError, quote, quotedList } from "../../base/errors.ts";
import { money } from "../../model/amounts.ts";
import { outcomeOf } from "../../model/boxes.ts";
import { type Contract, usesBase } from "../../model/contracts/index.ts";
import { requireBases, type TrackRecord } from "../../model/record/track-record.ts";
import { areTraits } from "../../model/record/traits.ts";
import { compare, max, type Rational, written } from "../../numbers/rational.ts";
import type { GroupedRecord } from "./kinds.ts";
import { nounsOf } from "./reason.ts";

export function checkMaximum({ results, labels }: TrackRecord, maximum: Rational | undefined): void {
  const highest = results.map(({ paid }) => paid).reduce(max);
  if (!maximum || compare(maximum, highest) >= 0) return;
  const detail = `Today's fee pays ${money(highest, labels)} for some result, which is above this maximum. A fee that pays less could not promise the agent anything.`;
  const remedies = [{ label: `Pay at most ${money(highest, labels)}`, options: { maximum: written(highest) } }];
  throw inputError("maximum-below-current", detail, { parameter: "maximum", remedies });
}

export function checkTraits({ payOn, kinds }: GroupedRecord): void {
  const names = kinds.map(({ name }) => name);
  if (payOn !== "result" || !areTraits(names)) return;
  const detail = `${quotedList(names)} say who someone is, and no fee is designed on that. Name each result by how it turned out, such as whether a hire stayed a year.`;
  throw inputError("protected-trait", detail);
}

export function checkProposed(proposed: Contract, record: TrackRecord): void {
  const { results } = record;
  const onBase = results.filter((result) => usesBase(proposed, result));
  requireBases(onBase, record, "The proposed fee is a percentage");
  if (proposed.type !== "outcome") return;
  const lacking = [...new Set(results.map(outcomeOf))].filter((name) => !proposed.payments.has(name));
  if (lacking.length === 0) return;
  const detail = lacking.includes("")
    ? "This fee pays by name, and some result has none."
    : `This fee does not say what it pays for ${quotedList(lacking)}. If that is nothing, add ${quote(`${lacking[0]}=0`)}.`;
  throw inputError("kind-not-priced", detail, { parameter: "proposed" });
}

/** A fee that rises with the raw price pays for a large house, and not for a good sale. */
export function missingReference({ labels, payOn }: GroupedRecord): InputError {
  const { agent, result, results, base } = nounsOf(labels);
  const hasKinds = payOn === "result";
  const detail =
    (hasKinds ? `Every kind is worth the same part of its ${base}, so only that tells the ${results} apart. ` : "") +
    `A fee that rises with the ${base} would pay for size, whatever ${agent} did. ` +
    `Give each ${result} a reference: the ${base} that was expected, such as an appraisal or a budget. ` +
    `Or give a higher value to a kind that turned out well. If the ${results} were alike apart from its work, say so.`;
  const remedies = [
    { label: `The ${results} were alike: pay on the ${base}`, options: { payOn: "base" } },
    ...(hasKinds ? [{ label: "Pay by kind all the same", options: { payOn: "result" } }] : []),
  ];
  return inputError("reference-missing", detail, { parameter: "payOn", remedies });
}
