// A draft's cells are read once, into the search that every view starts from.
import { expect, test } from "vitest";
import { newDraft, withBox, withPrize } from "../../docs/src/playground/state/draft.ts";
import { fieldNameAt } from "../../docs/src/playground/state/field-names.ts";
import { searchOf, tiersOf } from "../../docs/src/playground/state/search.ts";
import { toDocument } from "../../solver/src/index.ts";

const typed = (box, prize) => searchOf(withPrize(withBox(newDraft(), 0, box), 0, 0, prize));

test("a chance may have a decimal comma, and the first currency becomes a label", () => {
  const document = toDocument(typed({ cost: "£5" }, { probability: "0,500", principalValue: "9 GBP" }).document);
  expect([document.boxes[0].prizes[0].probability, document.labels]).toEqual(["0.5", { currency: "£" }]);
});

test.for([
  [{ cost: "$5" }, { principalValue: "€9" }, "Box 1, Prize 1, Value to you"],
  [{}, { probability: "$0.5" }, "Box 1, Prize 1, Chance"],
  [{ name: "Ads", count: "$2" }, {}, "Ads, Copies"],
  [{ cost: "50%" }, {}, "Box 1, Cost"],
])("%j with %j is a fault in “%s”", ([box, prize, field]) => {
  const { issues, boxes } = typed(box, prize);
  expect(issues.map(({ pointer }) => fieldNameAt(pointer, boxes))).toEqual([field]);
});

test.for([
  "60000,80000",
  "60000 80000",
  "60,000; 80,000",
  "60,000, 80,000",
  "$60000,$80000",
  "60 000; 80 000",
  "60 000 80 000",
  "60 000 €; 80k",
])("the tiers %s are two amounts", (tiers) => {
  expect(tiersOf(searchOf({ ...newDraft(), tiers }))).toBe("60000,80000");
});
