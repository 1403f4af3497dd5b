// How every view asks about a search.
import type { InstanceDocument } from "exploration-contracts";
import { useMemo } from "preact/hooks";
import { cellValue } from "../../format.ts";
import type { WrittenContract } from "../state/fee.ts";
import { type Options, pathWith, type Request } from "../state/request.ts";
import type { ReadSearch } from "../state/search.ts";
import { type Answers, useAnswers } from "../state/use-answers.ts";

/** Heavy requests for a large instance hold up the next one, so they wait until typing has stopped. */
const LARGE_BODY = 20_000;
const PAUSE_MS = { small: 200, large: 1200 };

function requestOf(
  route: string,
  { baseline, boxes }: ReadSearch,
  options: Options,
  document: InstanceDocument,
): Request {
  const copies = boxes.some(({ count }) => cellValue(count) > 1) ? "grouped" : undefined;
  return [pathWith(route, { ...options, baseline, copies }), JSON.stringify(document)];
}

/** A request to design a fee, which is held to her retainer and maximum. `changes` replace keys of the instance. */
export function designing(
  route: string,
  search: ReadSearch,
  options: Options,
  changes?: Partial<InstanceDocument>,
): Request {
  const { retainer, maximum, document } = search;
  return requestOf(route, search, { ...options, retainer, maximum }, { ...document, ...changes });
}

/**
 * A request about another contract than today's, or about none. The agent's minimum is left out: the word "current"
 * would then mean that other contract.
 */
export function examining(
  route: string,
  search: ReadSearch,
  contract: WrittenContract | undefined,
  options: Options = {},
): Request {
  return requestOf(route, search, options, { ...search.document, contract, agentMinimum: undefined });
}

/**
 * Asks the requests for `about`, whenever one of its values changes. Nothing is asked without it, or while a field of
 * its search cannot be read. `pauses` is how many of the usual pauses after typing go by first.
 */
export function useAsking<Results extends unknown[], About extends { draft: ReadSearch } = { draft: ReadSearch }>(
  about: About | false | undefined,
  requestsFor: (about: About) => Request[],
  pauses = 1,
): Answers<Results, About> {
  const [context, requests] = useMemo(
    (): [About, Request[]] => [about as About, about ? requestsFor(about) : []],
    Object.values(about || {}),
  );
  const issues = about ? about.draft.issues : [];
  const pause = requests[0]?.[1].length > LARGE_BODY ? PAUSE_MS.large : PAUSE_MS.small;
  return useAnswers(issues.length > 0 ? { issues } : requests, context, pauses * pause);
}
