// A JSON-RPC message, without its arguments. Those are read by the tool, so that a fault in them is the tool's error.
import { inputError, parseJson, spend, spent } from "exploration-contracts/internal/server";
import { withoutGzip } from "../body.ts";
import { Refusal } from "../problem.ts";
import { isObject } from "./arguments.ts";

/** For each character: to find the arguments, and to take the placeholders out of them. */
const WORK = { find: 4, prune: 10 };

export interface Received {
  message: object;
  /** The JSON of `params.arguments`. This charges the budget of the call for reading the message, and for pruning it. */
  args(): string;
}

function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    throw inputError("invalid-json", "The message is not in UTF-8.");
  }
}

/** Where `params.arguments` starts and ends, if it is an object or a list. */
function spanOfArguments(text: string): [start: number, end: number] | undefined {
  spend(WORK.find * text.length);
  /** At each of the top levels, where the last text began. Before an object or a list, that is its key. */
  const keys = [0, 0, 0];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      if (depth === 1 || depth === 2) keys[depth] = at;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    } else if (character === "{" || character === "[") {
      if (depth++ === 2 && text.startsWith('"params"', keys[1]) && text.startsWith('"arguments"', keys[2])) start = at;
    } else if ((character === "}" || character === "]") && --depth === 2 && start > 0) return [start, at + 1];
  }
  return undefined;
}

/** The library would read the body with `JSON.parse`, which has no limits and rounds long numbers. */
export function readMessage(bytes: Uint8Array): Received {
  const text = decoded(withoutGzip(bytes));
  const span = spanOfArguments(text);
  const envelope = span ? `${text.slice(0, span[0])}{}${text.slice(span[1])}` : text;
  const message = parseJson(envelope);
  // Each call of a batch would have a budget of its own. The protocol dropped batches in June 2025.
  if (!isObject(message)) throw new Refusal("not-one-message", "Send one JSON-RPC message, as an object.");
  // A long number comes back as text, but an id must be answered as it was sent.
  if (typeof message.id === "string" && Number.isFinite(Number(message.id))) message.id = JSON.parse(envelope).id;
  const params = isObject(message.params) ? message.params : {};
  const json = span ? text.slice(...span) : JSON.stringify(params.arguments ?? null);
  delete params.arguments;
  const work = spent();
  const args = (): string => {
    spend(work + WORK.prune * json.length);
    return json;
  };
  return { message, args };
}
