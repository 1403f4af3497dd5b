// The stored form of the playground, used for share links and for the browser's saved state alike.
// Links that people have shared must keep opening: change this only by adding a version.
//
// v1: "v1=" and then base64url of the UTF-8 JSON [boxes, contract, share, exact, payable], where a box is
// [name, cost, count, prizes] and a prize is [name, probability, principalValue, agentValue, ...payments].
import type { ContractKind, Draft } from "./draft.ts";

export interface Workspace {
  draft: Draft;
  /** Show fractions rather than decimals. */
  exact: boolean;
  /** Show the contract in whole cents. */
  payable: boolean;
}

const KINDS: unknown[] = ["none", "linear", "general"] satisfies ContractKind[];

export function isStoredForm(text: string): boolean {
  return /^v\d+=/.test(text);
}

export function encode({ draft, exact, payable }: Workspace): string {
  const boxes = draft.boxes.map(({ name, cost, count, prizes }) => [
    name,
    cost,
    count,
    prizes.map((prize) => [prize.name, prize.probability, prize.principalValue, prize.agentValue, ...prize.payments]),
  ]);
  const bytes = new TextEncoder().encode(JSON.stringify([boxes, draft.contract, draft.share, exact, payable]));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function list(value: unknown, least: number): unknown[] {
  if (!Array.isArray(value) || value.length < least) throw new TypeError("A list is missing or too short.");
  return value;
}

function text(value: unknown): string {
  if (typeof value !== "string") throw new TypeError("A cell is not text.");
  return value;
}

/** The workspace, or a sentence that says why there is none. */
export function decode(stored: string): Workspace | string {
  if (!stored.startsWith("v1=")) return "It was made by a newer version of the playground.";
  try {
    const binary = atob(stored.slice(3).replaceAll("-", "+").replaceAll("_", "/"));
    const json = new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(binary, (c) => c.charCodeAt(0)));
    const [entries, contract, share, exact, payable] = list(JSON.parse(json), 5);
    if (!KINDS.includes(contract)) throw new TypeError("The kind of contract is unknown.");
    const boxes = list(entries, 1).map((entry) => {
      const box = list(entry, 4);
      const prizes = list(box[3], 1).map((prize) => {
        const [name, probability, principalValue, agentValue, ...payments] = list(prize, 4).map(text);
        return { name, probability, principalValue, agentValue, payments };
      });
      return { name: text(box[0]), cost: text(box[1]), count: text(box[2]), prizes };
    });
    return {
      draft: { boxes, contract: contract as ContractKind, share: text(share) },
      exact: exact === true,
      payable: payable === true,
    };
  } catch {
    return "It is damaged, or was cut short.";
  }
}
