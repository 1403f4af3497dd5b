// What the words of a heading or a cell suggest. They only ever raise a question or hold back a suggestion.

import { MAX_PARAMETERS } from "../../base/limits.ts";
import { OF_TRAIT } from "../../model/record/traits.ts";
import type { Heading } from "../table/column-candidates.ts";

const OF_OUTCOME =
  /\b(status|state|stage|outcome|result|resolution|stay\w*|still|left|leaver|employed|active|term(d|inated)|attrition|retained|exit|perform\w*|rating|grade|severity|quality|success\w*|won|sold|passed|ergebnis)\b/i;
const OF_AGENT = /\b(source|channel|agency|agent|recruiter|broker|vendor|supplier|consultant|firm|through|via|by)\b/i;
const OF_PERSON = /^(candidate|employee|applicant|person|hire)$|\b(name|surname|manager|supervisor|owner|e-?mail)\b/i;
const OF_ONE_RESULT =
  /^((candidate|employee|emp|applicant|person|hire|placement|invoice|order|listing|property|address|deal|project|ticket|report|sale|full) ?)?(id|name|number|no|#|ref|reference|e-?mail)?\.?$/i;
const OF_NOTHING = /\b(notes?|comments?|remarks?|description|zip|post ?code|phone)\b/i;
const OF_START = /\b(hire\w*|start\w*|join\w*|first day|commence\w*|from|eintritt\w*)\b/i;
const OF_END = /\b(term\w*|last day|end\w*|exit|leav\w*|left|separat\w*|resign\w*|depart(ed|ure)|until|austritt\w*)\b/i;

export const YES_OR_NO = /^(y(es)?|no?|true|false|[01])$/i;
export const REFUND = /\b(refund\w*|credit( note| memo)?|claw ?back|rebate|revers\w*|charge ?back|return(ed)?)\b/i;
const DID_NOT_HAPPEN =
  /\b(expired|withdr\w+|lost|cancel\w*|void\w*|dupl\w*|dupe|reject\w*|declin\w*|invalid|informative|spam|unsold|fell through|off market|delisted|no[ -](sale|show|deal|hire)|not (sold|hired|applicable|started))\b|^n\/a$/i;
const NOT_YET_KNOWN =
  /\b(pending|open|unknown|tb[acd]|too (early|soon|recent|new)|not (yet|known)|in progress|under (offer|contract|review)|on hold|(in|on) probation|for sale|awaiting)\b|^\?+$/i;

/** "EmploymentStatus" and "hire_date" are two words each. */
function wordsIn({ heading }: Heading): string {
  return heading.replace(/_|(?<=[a-z])(?=[A-Z\d])/g, " ");
}

/** The first that fits. A `trait` is one such as sex, and `nothing` is a column that cannot change the answer. */
export function topicOf(column: Heading): "trait" | "nothing" | "outcome" | "agent" | "person" | undefined {
  const words = wordsIn(column);
  if (OF_TRAIT.test(words)) return "trait";
  if (OF_NOTHING.test(words)) return "nothing";
  if (OF_OUTCOME.test(words) && !/\bby\b/i.test(words)) return "outcome";
  if (OF_AGENT.test(words)) return "agent";
  return OF_PERSON.test(words) ? "person" : undefined;
}

/** Whether a heading says that each result has its own text there, as "Candidate ID" and "Invoice" do. */
export function identifies(column: Heading): boolean {
  return column.heading !== "" && OF_ONE_RESULT.test(wordsIn(column));
}

export function dateFieldOf(column: Heading): "startDate" | "endDate" | undefined {
  const words = wordsIn(column);
  return OF_END.test(words) ? "endDate" : OF_START.test(words) ? "startDate" : undefined;
}

export function mayBeNoResult(kind: string): boolean {
  return [DID_NOT_HAPPEN, NOT_YET_KNOWN, REFUND].some((words) => words.test(kind.replaceAll("_", " ")));
}

/** The different texts of a column, a blank among them, if there are few and some come again. */
export function labelsIn(cells: string[]): string[] | undefined {
  const labels = [...new Set(cells)];
  return labels.length > 1 && labels.length <= MAX_PARAMETERS && labels.length < cells.length ? labels : undefined;
}
