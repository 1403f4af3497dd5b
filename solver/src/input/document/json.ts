// JSON.parse is fast, but it rounds long numbers, keeps only the last of two equal keys, and builds whatever it is
// given. One scan of the text finds out whether any of that applies. A slower parser is used only to place an error.
import { parse } from "lossless-json";
import { limitsInForce, spend } from "../../base/budget.ts";
import { grouped, InputError, inputError, quote, shorten } from "../../base/errors.ts";
import { pointerTo } from "../../model/checker.ts";

const WORK = { locateFaultPerCharacter: 40, parsePerCharacter: 7 };

const MAX_DEPTH = 16;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const [QUOTE, BACKSLASH, COLON, COMMA, MINUS, PLUS, POINT, DIGIT_0, DIGIT_9] = [...'"\\:,-+.09'].map(codeOf);
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, LOWER_E, UPPER_E] = [..."[]{}eE"].map(codeOf);

function codeOf(character: string): number {
  return character.charCodeAt(0);
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) break;
    if (code === BACKSLASH) at++;
  }
  return at;
}

/** The text with every number that a double might not hold put in quotes, and how many keys it has. */
function scan(text: string): { lossless: string; keys: number } {
  const { boxes, prizes } = limitsInForce();
  const pieces: string[] = [];
  let [copied, depth, keys, containers, commas] = [0, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === COLON) keys++;
    else if (code === COMMA) commas++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      containers++;
      if (++depth > MAX_DEPTH)
        throw inputError("nested-too-deeply", `The JSON is nested more than ${MAX_DEPTH} levels deep.`);
    } else if (code === MINUS || (code >= DIGIT_0 && code <= DIGIT_9)) {
      const start = at;
      let exponent = false;
      for (; ; at++) {
        const next = text.charCodeAt(at + 1);
        if (next === LOWER_E || next === UPPER_E) exponent = true;
        else if (!(next >= DIGIT_0 && next <= DIGIT_9) && next !== POINT && next !== MINUS && next !== PLUS) break;
      }
      if ((exponent || at - start >= 15) && NUMBER.test(text.slice(start, at + 1))) {
        pieces.push(text.slice(copied, start), text.slice(start, at + 1));
        copied = at + 1;
      }
    }
    if (
      containers > 2 * (prizes + 3 * boxes) ||
      commas > 10 * (prizes + boxes) ||
      pieces.length > 16 * (prizes + boxes)
    ) {
      throw inputError(
        "instance-too-large",
        `The JSON holds more than the limits of ${grouped(boxes)} boxes and ${grouped(prizes)} prizes allow.`,
      );
    }
  }
  return { lossless: copied === 0 ? text : `${pieces.join('"')}"${text.slice(copied)}`, keys };
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let keys = 0;
  if (Array.isArray(value)) for (const entry of value) keys += countKeys(entry);
  else for (const key in value) keys += 1 + countKeys((value as Record<string, unknown>)[key]);
  return keys;
}

function placeIn(text: string, offset: number): { line: number; column: number } {
  let [line, start] = [1, 0];
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1))
    [line, start] = [line + 1, at + 1];
  return { line, column: offset - start + 1 };
}

/** The error that stands somewhere in a value, with the pointer to it. */
function faultIn(value: unknown, pointer: string): InputError | undefined {
  if (value instanceof InputError) return new InputError(value.kind, [{ ...value.issues[0], pointer }]);
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, entry] of Object.entries(value)) {
    const fault = faultIn(entry, pointerTo(pointer, key));
    if (fault) return fault;
  }
  return undefined;
}

/** The first syntax error, or else a key that is repeated with another value. */
function firstFault(text: string): InputError | undefined {
  spend(WORK.locateFaultPerCharacter * text.length);
  let repeated: InputError | undefined;
  try {
    // An error takes the place of the first repeated key's value, where its pointer can be found.
    const onDuplicateKey = ({ key, position }: { key: string; position: number }): InputError | undefined => {
      if (repeated) return undefined;
      repeated = inputError(
        "repeated-key",
        `The key ${quote(key)} appears twice, again on line ${placeIn(text, position).line}.`,
      );
      return repeated;
    };
    return faultIn(parse(text, null, { parseNumber: String, onDuplicateKey }), "") ?? repeated;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, cause, position] = /^(.*?)(?: but .*)? at position (\d+)$/s.exec(error.message) ?? [];
    const offset = Number(position);
    const { line, column } = placeIn(text, offset);
    const found = offset < text.length ? `at ${quote(text.slice(offset, offset + 20))}` : "at the end of the text";
    const why = /^\/[/*]/.test(text.slice(offset, offset + 2)) ? "Comments are not allowed" : shorten(cause);
    return inputError("invalid-json", `The JSON is not valid at line ${line}, column ${column}, ${found}. ${why}.`);
  }
}

/** Parses JSON without losing a digit or a key. Long numbers come back as strings. */
export function parseJson(text: string): unknown {
  spend(WORK.parsePerCharacter * text.length);
  const { lossless, keys } = scan(text);
  let value: unknown;
  try {
    value = JSON.parse(lossless);
  } catch {
    throw firstFault(text) ?? inputError("invalid-json", "This is not valid JSON.");
  }
  const repeated = countKeys(value) !== keys && firstFault(text);
  if (repeated) throw repeated;
  return value;
}
