// The option `contract`: a contract given apart from the instance, as JSON or in a short form that is easy to type.
import { limitsInForce } from "../../base/budget.ts";
import { grouped, InputError, inputError, quote } from "../../base/errors.ts";
import type { Box } from "../../model/boxes.ts";
import { Checker } from "../../model/checker.ts";
import { type Contract, readContract, SHORT_FORMS } from "../../model/contracts/index.ts";
import { parseJson } from "../document/json.ts";

const EXAMPLES =
  "Write flat:2200, flat:2200@9000, commission:1.5%, tiered:5%,4%@1000000, outcome:Hire=2200,Star=5000, linear:20% or " +
  "a contract in JSON. Add terms as in commission:20%,maximum=9000,retainer=500. Use no thousands separators.";

/** Takes terms such as retainer=500 off the end of the items. A prize of that name keeps its payment. */
function takeTerms(items: string[], isPrize: (name: string) => boolean): Record<string, string> {
  const terms: Record<string, string> = {};
  while (items.length > 1) {
    const [, name, amount] = /^\s*(retainer|minimum|maximum)\s*=(.*)$/s.exec(items[items.length - 1]) ?? [];
    if (!name || name in terms || isPrize(name)) break;
    terms[name] = amount;
    items.pop();
  }
  return terms;
}

function fromShortForm(text: string, boxes: Box[]): unknown {
  const [, type, rest = ""] = /^\s*(\w+)\s*:(.*)$/s.exec(text) ?? [];
  // No contract needs more tiers or names than there can be prizes. Its other terms are at most three.
  const most = limitsInForce().prizes + 3;
  const items = rest.split(",", most + 1);
  if (items.length > most) throw inputError("instance-too-large", `It has more than ${grouped(most)} terms.`);
  const isPrize = (name: string): boolean =>
    type === "outcome" && boxes.some(({ prizes }) => prizes.some((prize) => prize.name === name));
  const terms = takeTerms(items, isPrize);
  const main = SHORT_FORMS.get(type)?.(items);
  if (!main) throw inputError("unknown-contract", `${quote(text)} is not a contract. ${EXAMPLES}`);
  return { ...main, ...terms };
}

export function readContractOption(
  given: string | object,
  boxes: Box[],
  where: { parameter: string } | { pointer: string } = { parameter: "contract" },
): Contract {
  try {
    const value =
      typeof given !== "string" ? given : /^\s*\{/.test(given) ? parseJson(given) : fromShortForm(given, boxes);
    const checker = new Checker();
    const contract = readContract(value, { checker, boxes });
    checker.finish();
    return contract as Contract;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const issues = error.issues.map(({ code, pointer, detail }) => {
      const place = pointer.replace(/^\/contract/, "");
      return { code, pointer: "", ...where, detail: place ? `At ${place}: ${detail}` : detail };
    });
    throw new InputError("invalid", issues);
  }
}
