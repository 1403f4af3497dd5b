// Small files as people save them. Each is read rightly, or gets a message that names the cause.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError, optimalContract } from "../../solver/src/index.ts";
import { vectors } from "../support/helpers.ts";
import { readingsOf, strictly } from "../support/remedies.ts";

/** The first remedy for these is not the reading that was meant. */
const ASKED = [
  "curly-apostrophe-splits-box.csv",
  "hidden-column.xlsx",
  "name-beats-source.csv",
  "percent-heading-over-fractions.csv",
  "price-cost-beats-search-cost.csv",
  "trials-count-column.csv",
  "trials-misspelt-box.csv",
  "two-tables-stacked.xlsx",
];
/** These must be saved again. */
const REFUSED = ["formula-placeholder-zero.xlsx", "formula-no-value-typed-str.xlsx", "markup-named-xls.xls"];

function said(input, options) {
  try {
    return optimalContract(input, options).warnings.join(" ");
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.for(vectors("inputs/expected"))("$file", ({ file, options: given, principalUtility, orExplain }) => {
  const options = { ...given, strict: false };
  const bytes = readFileSync(`test/fixtures/inputs/${file}`);
  const bestOf = (input, given) => optimalContract(input, given).principalUtility.exact;
  const readings = readingsOf(bytes, options).map((instance) => bestOf(instance));
  if (principalUtility && !REFUSED.includes(file)) expect(readings).toContain(principalUtility);
  if (!principalUtility || ASKED.includes(file) || REFUSED.includes(file)) {
    expect(said(bytes, options)).toMatch(new RegExp(orExplain));
    expect(strictly(bytes, options).instance).toBeUndefined();
  } else expect(bestOf(bytes, options)).toBe(principalUtility);
  // A file that may not be explained away is certain.
  if (!orExplain) expect(strictly(bytes, options).issues).toEqual([]);
});

/** Nothing in these can be mended but in the file. Their remedies are for a reader who knows better. */
const UNANSWERABLE = ["log-blank-source.csv", "log-hires-only.csv", "currency-column.csv"];

test.for(vectors("inputs/exports"))("$file", ({ file, options, principalUtility, orExplain }) => {
  const bytes = readFileSync(`test/fixtures/inputs/${file}`);
  const { instance, issues } = strictly(bytes, options);
  const readings = readingsOf(bytes, options, 2).map((each) => optimalContract(each).principalUtility.exact);
  expect(principalUtility === undefined).toBe(UNANSWERABLE.includes(file));
  // The first remedy is the reading that was meant, except that an amount is first taken to be for one success.
  if (principalUtility) expect(readings[file === "funnel-value-is-total.csv" ? 1 : 0]).toBe(principalUtility);
  else expect([instance, issues[0].detail]).toEqual([undefined, expect.stringMatching(new RegExp(orExplain))]);
  if (!orExplain) expect(issues).toEqual([]);
});

// A detector that goes by the language, such as chardet, takes the first of these for Latin-1.
test.for(["utf8", "utf16le", "latin1"])("one accent in an English table survives in %s", (encoding) => {
  const [box, prize] = ["The recruiter and the network of the firm", "A meeting in the café with the candidate"];
  const table = `box,cost,prize,probability,value\n${box},10,${prize},0.5,100\n${box},10,Nothing comes of the meeting,0.5,0\n`;
  expect(optimalContract(Buffer.from(table, encoding)).boxes[0].prizes[0].name).toBe(prize);
});
