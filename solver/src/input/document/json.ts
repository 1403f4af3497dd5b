// JSON.parse is fast, but it rounds long numbers, keeps only the last of two equal keys, and builds whatever it is
// given. One scan of the text finds out whether any of that applies. A slower parser is used only to place an error.
import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { limitsInForce, spend } from "../../base/budget.ts";
import { grouped, type InputError, inputError, quote } from "../../base/errors.ts";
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

/** The first syntax error or repeated key. */
function firstFault(text: string): InputError {
  spend(WORK.locateFaultPerCharacter * text.length);
  const open: Set<string>[] = [];
  let fault = inputError("invalid-json", "This is not valid JSON.");
  const onError = (code: ParseErrorCode, offset: number, _length: number, line: number, column: number): never => {
    const cause = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase()
      .replace("invalid comment token", "comments are not allowed");
    const found = offset < text.length ? `at ${quote(text.slice(offset, offset + 20))}` : "at the end of the text";
    fault = inputError(
      "invalid-json",
      `The JSON is not valid at line ${line + 1}, column ${column + 1}: ${cause}, ${found}.`,
    );
    throw fault;
  };
  try {
    visit(
      text,
      {
        onError,
        onObjectBegin: () => void open.push(new Set()),
        onObjectEnd: () => void open.pop(),
        onObjectProperty(key, _offset, _length, line, _column, path) {
          const keys = open[open.length - 1];
          if (!keys.has(key)) return void keys.add(key);
          const pointer = [...path(), key].reduce<string>(pointerTo, "");
          fault = inputError("repeated-key", `The key ${quote(key)} appears twice, again on line ${line + 1}.`, {
            pointer,
          });
          throw fault;
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error !== fault) throw error;
  }
  return fault;
}

/** Parses JSON without losing a digit or a key. Long numbers come back as strings. */
export function parseJson(text: string): unknown {
  spend(WORK.parsePerCharacter * text.length);
  const { lossless, keys } = scan(text);
  let value: unknown;
  try {
    value = JSON.parse(lossless);
  } catch {
    throw firstFault(text);
  }
  if (countKeys(value) !== keys) throw firstFault(text);
  return value;
}
