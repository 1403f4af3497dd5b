// The rule of the reader: whatever changes a number or drops a row is either certain or a doubt. So what should change
// no number either changes none, or stops a strict reading.
import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { DOUBT_CODES } from "../../solver/src/base/codes/doubts.ts";
import { toDocument } from "../../solver/src/index.ts";
import { part } from "../support/helpers.ts";
import { strictly } from "../support/remedies.ts";

/** Small amounts, so that a row is often by chance the sum or the mean of others. */
const amount = fc.integer({ min: 0, max: 6 }).map((k) => 100 * k);
const several = (item, most) => fc.array(item, { minLength: 1, maxLength: most });
const boxes = (box) => fc.array(box, { minLength: 2, maxLength: 4 });

/** For each layout: its headings, and boxes as their rows of numbers beside the prizes that these plainly mean. */
const LAYOUTS = {
  prizes: {
    headings: ["Cost", "Chance", "Value"],
    box: fc
      .tuple(
        amount,
        fc.constantFrom([1], [0.5, 0.5], [0.25, 0.25, 0.5]),
        fc.array(amount, { minLength: 3, maxLength: 3 }),
      )
      .map(([cost, chances, values]) => ({
        rows: chances.map((chance, j) => [cost, chance, values[j]]),
        mean: chances.reduce((sum, chance, j) => sum + chance * values[j], 0),
        cost,
      })),
  },
  trials: {
    headings: ["Cost", "Value"],
    box: several(fc.tuple(amount, amount), 4).map((rows) => ({
      rows,
      mean: rows.reduce((sum, [, value]) => sum + value, 0) / rows.length,
      cost: rows.reduce((sum, [cost]) => sum + cost, 0) / rows.length,
    })),
  },
  estimates: {
    headings: ["Cost", "Low", "Likely", "High"],
    box: fc.tuple(amount, amount, amount, amount).map(([cost, low, up, further]) => ({
      rows: [[cost, low, low + up, low + up + further]],
      mean: low + 0.7 * up + 0.3 * further,
      cost,
    })),
  },
  funnel: {
    headings: ["Tried", "Successes", "Spend", "Value"],
    box: fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 3 }), amount, amount).map(([won, lost, spend, value]) => ({
      rows: [[won + lost, won, spend, value]],
      mean: (won * value) / (won + lost),
      cost: spend / (won + lost),
    })),
  },
};
const tables = fc
  .constantFrom(...Object.keys(LAYOUTS))
  .chain((layout) => fc.record({ layout: fc.constant(layout), boxes: boxes(LAYOUTS[layout].box) }));

const PLAIN_NAMES = ["Alder", "Birch", "Cypress", "Damson"];
const phrase = (words) => several(fc.constantFrom(...words.split(" ")), 3).map((parts) => parts.join(" "));
const name = phrase(
  'Total total Sum Average Mean Max Min Check All Energies success North Nort Alder 合計 ditto " #N/A Name Cost k 7',
);
const UNIT_WORDS = "k m b B M t mil thousands Mio. 000 1000 100 25% 12 % USD $ All in per months days h cents x";
/** Some word of it is no unit, so the whole is none. */
const remark = fc
  .tuple(
    phrase(UNIT_WORDS),
    fc.constantFrom("net", "B2C", "after tax", "calls", "first", "PHP team", "Q3"),
    fc.boolean(),
    fc.constantFrom(" ", ", "),
  )
  .map(([units, word, isFirst, gap]) => (isFirst ? word + gap + units : units + gap + word));

const numberOf = (text) =>
  text
    .split("/")
    .map(Number)
    .reduce((x, y) => x / y);

/** Tells whether the table was read. If so, each box must have its cost and its mean value. */
function expectRightOrAsked(
  { layout, boxes },
  { names = PLAIN_NAMES, prizes = [], header = (cells) => cells, extra = () => [] },
) {
  const hasPrizes = layout === "prizes" || layout === "trials";
  const rows = boxes.flatMap(({ rows }, i) =>
    rows.map((cells, j) => [names[i], ...(hasPrizes ? [prizes[4 * i + j] ?? `Result ${j}`] : []), ...cells]),
  );
  const headings = header(["Name", ...(hasPrizes ? ["Prize"] : []), ...LAYOUTS[layout].headings]);
  const { instance, issues } = strictly(Papa.unparse([headings, ...rows.map((row, k) => [...row, ...extra(k)])]), {
    layout,
  });
  if (!instance) {
    // An extra column of chances in a log is asked about too.
    expect([...Object.keys(DOUBT_CODES), "wrong-layout"]).toContain(issues[0].code);
    expect(issues[0].remedies.length).toBeGreaterThan(0);
    return false;
  }
  // A row that is called nothing but a total, punctuation aside, and is one, is certain.
  fc.pre(
    !instance.notices.some(
      ({ code, detail }) => code === "total-left-out" && /\("(total|sum|合計|[ \\"])+"\)/i.test(detail),
    ),
  );
  const found = toDocument(instance).boxes.map(({ cost, prizes }) => [
    numberOf(cost),
    prizes.reduce((sum, prize) => sum + numberOf(prize.probability) * numberOf(prize.principalValue), 0),
  ]);
  expect(found).toEqual(boxes.map(({ cost, mean }) => [expect.closeTo(cost), expect.closeTo(mean)]));
  return true;
}

/** A reader that asked about everything would pass too, so a good part of the tables must be read without a question. */
async function holds(changes) {
  const outcomes = [];
  await fc.assert(
    fc.property(tables, changes, (table, change) => void outcomes.push(expectRightOrAsked(table, change))),
    part(4),
  );
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(outcomes.length / 4);
}

test("no renaming of boxes or prizes changes a number without a doubt", async () => {
  const names = fc.uniqueArray(name, { minLength: 4, maxLength: 4 });
  await holds(fc.record({ names, prizes: fc.array(name, { maxLength: 16 }) }));
});

test("no remark in a heading changes a number without a doubt", async () => {
  await holds(
    fc.tuple(fc.nat(5), remark).map(([at, words]) => ({
      header: (cells) => cells.with(at % cells.length, `${cells[at % cells.length]} (${words})`),
    })),
  );
});

test("no extra column changes a number without a doubt", async () => {
  const heading = fc.oneof(
    fc.constantFrom(
      "Notes",
      "Rating",
      "Price",
      "Supplier",
      "Search cost",
      "Payoff",
      "Likelihood",
      "b",
      "box",
      "Median",
      "",
    ),
    remark,
  );
  const cell = fc.oneof(name, amount, fc.constantFrom("", "50%", "1,5", "€9"));
  const cells = fc.oneof(
    ...[cell, phrase("Total North note")].map((each) => fc.array(each, { minLength: 16, maxLength: 16 })),
  );
  await holds(
    fc.tuple(heading, cells).map(([added, cells]) => ({
      header: (headings) => [...headings, added],
      extra: (k) => [cells[k]],
    })),
  );
});
