// What the agent does under a fee, and how that differs from today, in a buyer's words.
import { chances } from "../agent/chances.ts";
import { perBox, prizesOf } from "../agent/layout.ts";
import type { Response } from "../agent/response.ts";
import { quote } from "../base/errors.ts";
import { roughChange, roughNumber, roughPercent } from "../model/amounts.ts";
import { type Box, baseOf, listed, outcomeOf } from "../model/boxes.ts";
import { listOf, namesInWords, type Wording, withArticle } from "../model/words.ts";
import { toDouble } from "../numbers/double.ts";

/** The expectations of one search, at the stated numbers. */
export interface ExpectedSearch {
  /** How many copies of each box are opened. The boxes that may be opened are in the order of opening. */
  tries: Map<Box, number>;
  /** For each name of results of value: how many are brought back, and their total value. */
  results: Map<string, { count: number; value: number }>;
  /** The total fee base of those results. */
  base: number;
  /** The names of results that are brought back for no fee, though the agent gains nothing by them, and their value. */
  unpaid: Map<string, number>;
}

/** A count is mentioned if it changes by this much, and by this part of itself. */
const NOTABLE = { amount: 0.03, part: 0.1 };
/** The same part for the average fee base, which may be a price. */
const NOTABLE_BASE = 0.001;
/** Results that come for no fee are mentioned if they are this part of all the value. */
const NOTABLE_UNPAID = 0.02;
const MOST_NAMED = 2;

export function expectedSearch(copies: Box[], { ranking, items }: Response): ExpectedSearch {
  const { layout } = ranking;
  const boxes = perBox(copies, layout);
  const prizes = prizesOf(copies, layout);
  const probabilities = Float64Array.from(prizes, ({ probability }) => toDouble(probability));
  const { open, select } = chances(ranking, probabilities);
  const search: ExpectedSearch = { tries: new Map(), results: new Map(), base: 0, unpaid: new Map() };
  for (const item of items) {
    const box = layout.boxOf[item];
    if (item >= layout.prizeCount && open[box] > 0)
      search.tries.set(boxes[box], (search.tries.get(boxes[box]) ?? 0) + open[box]);
  }
  for (const [j, prize] of prizes.entries()) {
    if (prize.principalValue.n === 0n) continue;
    const name = outcomeOf(prize);
    const brought = select[j] * toDouble(prize.principalValue);
    const { count = 0, value = 0 } = search.results.get(name) ?? {};
    search.results.set(name, { count: count + select[j], value: value + brought });
    if (select[j] > 0 && ranking.offer.value[j] === 0)
      search.unpaid.set(name, (search.unpaid.get(name) ?? 0) + brought);
    search.base += select[j] * toDouble(baseOf(prize));
  }
  return search;
}

export function sourceInWords(box: Box, boxes: Box[]): string {
  return box.name === undefined ? `source ${listed(boxes).indexOf(box) + 1}` : quote(box.name);
}

function isNotable(now: number, before: number): boolean {
  return Math.abs(now - before) >= Math.max(NOTABLE.amount, NOTABLE.part * Math.max(now, before));
}

/** For a search that has nothing to be compared with. */
export function searchInWords({ tries }: ExpectedSearch, { boxes, labels }: Wording): string {
  const agent = `The ${labels.agent ?? "agent"}`;
  const [first, ...others] = [...tries.keys()].slice(0, MOST_NAMED + 2).map((box) => sourceInWords(box, boxes));
  if (!first) return `${agent} will not search at all.`;
  if (others.length === 0) return `${agent} will try only ${first}.`;
  const later = others.length > MOST_NAMED ? [...others.slice(0, MOST_NAMED), "others"] : others;
  return `${agent} will start with ${first}, and may go on to ${listOf(later, "and")}.`;
}

function triesChange(now: ExpectedSearch, today: ExpectedSearch, { boxes, labels }: Wording): string | undefined {
  const changes = [...new Set([...now.tries.keys(), ...today.tries.keys()])]
    .map((box) => ({ box, after: now.tries.get(box) ?? 0, before: today.tries.get(box) ?? 0 }))
    .filter(({ after, before }) => isNotable(after, before))
    .map((change) => ({ ...change, spending: toDouble(change.box.cost) * Math.abs(change.after - change.before) }))
    .sort((x, y) => y.spending - x.spending);
  const clauses = (["more", "less"] as const).flatMap((way) => {
    const moved = changes.filter(({ after, before }) => after > before === (way === "more")).slice(0, MOST_NAMED);
    const sources = moved.map(({ box }) => sourceInWords(box, boxes));
    return moved.length > 0 ? `${way} to ${listOf(sources, "and")}` : [];
  });
  return clauses.length > 0 ? `The ${labels.agent ?? "agent"} will turn ${clauses.join(", and ")}.` : undefined;
}

/** The kind of result whose value gains most. Where all have one name, it is their number or their average fee base. */
function resultsChange(
  now: ExpectedSearch,
  today: ExpectedSearch,
  picks: number,
  { labels }: Wording,
): string | undefined {
  const changes = [...now.results].map(([name, after]) => ({ name, after, before: today.results.get(name) ?? after }));
  const gainOf = ({ after, before }: (typeof changes)[number]): number => after.value - before.value;
  const [top] = changes
    .filter(({ after, before }) => isNotable(after.count, before.count))
    .sort((x, y) => gainOf(y) - gainOf(x));
  if (top && (top.name !== "" || changes.length === 1)) {
    const { name, after, before } = top;
    const what = changes.length === 1 ? `any ${labels.result ?? "result"}` : namesInWords([name], labels);
    if (picks === 1)
      return `The chance of ${what} goes from ${roughPercent(before.count)} to ${roughPercent(after.count)}.`;
    const counts = `from ${roughNumber(before.count)} to ${roughNumber(after.count)}`;
    return `On average, the number of places filled with ${what} goes ${counts}, out of ${picks}.`;
  }
  if (changes.length !== 1) return undefined;
  const averageIn = ({ base }: ExpectedSearch, { count, value }: (typeof changes)[number]["after"]): number =>
    (labels.feeBase ? base : value) / count;
  const after = averageIn(now, changes[0].after);
  const before = averageIn(today, changes[0].before);
  if (!(Math.abs(after - before) >= NOTABLE_BASE * before)) return undefined;
  const [to, from] = roughChange(after, before, labels);
  const what = labels.feeBase ?? `value of ${withArticle(labels.result ?? "result")}`;
  return `The average ${what} goes from about ${from} to ${to}.`;
}

export function changeInWords(now: ExpectedSearch, today: ExpectedSearch, picks: number, wording: Wording): string {
  const sentences = [triesChange(now, today, wording), resultsChange(now, today, picks, wording)].filter(Boolean);
  return sentences.join(" ") || `The ${wording.labels.agent ?? "agent"} will search much as today.`;
}

/** The model has an indifferent agent favour the principal. Where that is worth much to her, she should know. */
export function unpaidInWords({ results, unpaid }: ExpectedSearch, { labels }: Wording): string[] {
  const total = [...results.values()].reduce((sum, { value }) => sum + value, 0);
  const free = [...unpaid.values()].reduce((sum, value) => sum + value, 0);
  if (!(free > NOTABLE_UNPAID * total)) return [];
  const names = [...unpaid.keys()];
  const isNamed = names.length <= MOST_NAMED && !names.includes("");
  const what = isNamed ? namesInWords(names, labels) : withArticle(labels.result ?? "result");
  return [
    `This counts on the ${labels.agent ?? "agent"} handing over ${what} for no fee when there is nothing better.`,
  ];
}
