// An option that a command line or a request gives more than once.

import { inputError } from "../../base/errors.ts";

/**
 * The text of an option, given any earlier one of its name. The conditions of `where` must all hold, so they are joined.
 * @throws InputError if any other option is repeated.
 */
export function withEarlier(name: string, earlier: string | undefined, text: string): string {
  if (earlier === undefined) return text;
  if (name === "where") return `${earlier},${text}`;
  throw inputError("option-repeated", "It is given twice.", { parameter: name });
}
