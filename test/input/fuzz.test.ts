import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, examples, InputError, readInstance, toCsv } from "../../solver/src/index.ts";
import { F } from "../reference/model.ts";
import { box, vectors } from "../support/helpers.ts";
import { workbookParts, zipped } from "../support/workbook.ts";

const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };

/** A result, or an error that says where it is unless it concerns the input as a whole. */
function expectResultOrLocatedError(input, isTable = false, options = {}) {
  try {
    expect(evaluate(input, options, { limits: { boxes: 2000, digits: 10_000 } }).principalUtility.value).not.toBeNaN();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.issues.length).toBeGreaterThan(0);
    for (const { pointer, row, parameter, detail } of error.issues) {
      expect(detail).not.toMatch(/undefined|\[object/);
      if (error.kind !== "invalid" || parameter) continue;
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

test("any heading, with any units", async () => {
  const words = fc.constantFrom(
    ..."k M MM mio 000 10^ 9 e € $ USD kr T % ‰ ( ) [ ] in hours 万 , constructor ' ".split(" "),
    " ",
  );
  await fc.assert(
    fc.property(fc.array(fc.array(words, { maxLength: 5 }), { minLength: 3, maxLength: 3 }), (units) => {
      const [cost, chance, value] = units.map((parts) => parts.join(""));
      expectResultOrLocatedError(`box\tcost ${cost}\tp${chance}\t${value} value\nA\t1\t1\t2,5`, true);
    }),
    runs,
  );
});

test("damaged files of every layout", async () => {
  const files = vectors("inputs/expected").filter(({ file }) => !file.endsWith(".xlsx"));
  const damaged = fc
    .constantFrom(...files)
    .chain(({ file, options }) =>
      fc.tuple(
        mutations(readFileSync(`test/fixtures/inputs/${file}`, "utf8"), ',;|\t"\r\n01.%-$€/x[]{}:'),
        fc.constant(options),
      ),
    );
  await fc.assert(
    fc.property(damaged, ([text, options]) => expectResultOrLocatedError(text, false, options)),
    runs,
  );
});

test("damaged workbooks, in the archive or in a part", async () => {
  const bytes = readFileSync("test/fixtures/inputs/workbook.xlsx");
  const rows = [
    ["box", "cost", "p", "b"],
    ["A", { value: 1, format: '"$"0' }, { value: 0.5, format: 9 }, 8],
    [undefined, undefined, { value: 0.5, formula: "1-C2" }, 0],
  ];
  const parts = workbookParts({ Notes: { rows: [["See next"]] }, Fees: { rows, merges: ["A2:A3"] } });
  const inArchive = fc
    .array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((edited, [at, byte]) => edited.with(at, byte), new Uint8Array(bytes)));
  const inPart = fc
    .constantFrom(...Object.keys(parts))
    .chain((name) => mutations(parts[name], '<>/"=&;#19AZ:-. ').map((text) => zipped({ ...parts, [name]: text }, 0)));
  await fc.assert(fc.property(fc.oneof(inArchive, inPart), (workbook) => expectResultOrLocatedError(workbook)));
});
