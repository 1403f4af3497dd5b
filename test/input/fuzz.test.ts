import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, examples, InputError, readInstance, toCsv } from "../../solver/src/index.ts";
import { F } from "../reference/model.ts";
import { box } from "../support/helpers.ts";

const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };

/** A result, or an error that says where it is unless it concerns the input as a whole. */
function expectResultOrLocatedError(input, isTable = false) {
  try {
    expect(evaluate(input, {}, { limits: { boxes: 2000, digits: 10_000 } }).principalUtility.value).not.toBeNaN();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.issues.length).toBeGreaterThan(0);
    for (const { pointer, row, detail } of error.issues) {
      expect(detail).not.toMatch(/undefined|\[object/);
      if (error.kind !== "invalid") continue;
      if (isTable) expect(row).toBeGreaterThan(0);
      else if (pointer === "" && row === undefined) expect(detail).toMatch(/^This must be an object/);
    }
  }
}

const textOf = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
const numberLike = textOf("0019.,eE+-/% $€'()", 12);
const mutations = (text, characters) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(6), textOf(characters, 4)), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((edited, [at, cut, put]) => edited.slice(0, at) + put + edited.slice(at + cut), text));

test("any number-like text", async () => {
  await fc.assert(
    fc.property(numberLike, (text) => {
      expectResultOrLocatedError({ boxes: [box(0, [1, 0, text])] });
      expectResultOrLocatedError(`box\tc\tp\tb\nA\t0\t1\t${text}`, true);
    }),
    runs,
  );
});

test("any decimal, bare or in quotes, is read as Fraction.js reads it", async () => {
  await fc.assert(
    fc.property(
      fc.bigInt(0n, 10n ** 22n),
      textOf("0123456789", 22),
      fc.integer({ min: -30, max: 30 }),
      (whole, part, exponent) => {
        const digits = part ? `${whole}.${part}` : `${whole}`;
        const text = exponent % 3 ? digits : `${digits}e${exponent}`;
        const exact = F(digits)
          .mul(F(10).pow(exponent % 3 ? 0 : exponent))
          .toFraction();
        for (const value of [text, `"${text}"`]) {
          expect(
            evaluate(`{"boxes":[{"cost":0,"prizes":[{"probability":1,"principalValue":${value}}]}]}`).principalUtility
              .exact,
          ).toBe(exact);
        }
      },
    ),
    runs,
  );
});

test("any JSON value in any place of an instance", async () => {
  const text = JSON.stringify(examples[0].instance);
  const places = [...text.matchAll(/(?<=:)(\d[\d.]*|"[^"]*")/g)];
  await fc.assert(
    fc.property(fc.constantFrom(...places), fc.json({ maxDepth: 2 }), (place, value) => {
      expectResultOrLocatedError(JSON.parse(value));
      expectResultOrLocatedError(text.slice(0, place.index) + value + text.slice(place.index + place[0].length));
    }),
    runs,
  );
});

test("damaged JSON", async () => {
  await fc.assert(
    fc.property(mutations(JSON.stringify(examples[0].instance), '{}[]",:\\01e-. \n'), (text) =>
      expectResultOrLocatedError(text),
    ),
    runs,
  );
});

test("damaged tables", async () => {
  await fc.assert(
    fc.property(mutations(toCsv(readInstance(examples[0].instance)), ',;\t"\r\n01.%-e/x'), (text) =>
      expectResultOrLocatedError(text, true),
    ),
    runs,
  );
});

test("any bytes", async () => {
  await fc.assert(
    fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => expectResultOrLocatedError(bytes)),
    runs,
  );
});
