// A fee is typed back in as it is shown, and an independent method says what it earns.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { term, typed } from "../../docs/src/format.ts";
import { choicesOf } from "../../docs/src/playground/research/choices.ts";
import { draftOf, withContract } from "../../docs/src/playground/state/draft.ts";
import { searchOf } from "../../docs/src/playground/state/search.ts";
import { Figures } from "../../solver/src/cli/figures.ts";
import { reportOn } from "../../solver/src/cli/reports.ts";
import { compare, optimalContract, optimalLinearContract, toDocument } from "../../solver/src/index.ts";
import { linearOperation } from "../../solver/src/operations/linear.ts";
import { optimalOperation } from "../../solver/src/operations/optimal.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { boxesOf, F } from "../reference/model.ts";
import { namedInstances, withFee } from "../support/arbitraries.ts";
import { box, part } from "../support/helpers.ts";

const earned = (document, ties) =>
  backwardInduction(boxesOf(toDocument(document)), ties === "adversarial" ? -1 : 1).principal.toFraction();

/** Amounts large enough to be written with separators. */
const instances = namedInstances().map(({ boxes }) => {
  const scaled = (key, value) => (/^(cost|.*Value|feeBase)$/.test(key) ? F(value).mul(1000).toFraction() : value);
  return JSON.parse(JSON.stringify({ boxes }, scaled));
});

test("every row of the playground earns what it shows, taken over or read from its words", async () => {
  await fc.assert(
    fc.property(instances, fc.constantFrom({ unit: 50 }, { uncertainty: "10%" }), (instance, options) => {
      const [exact, rounded] = [{}, options].map(
        (more) => compare(instance, { tiers: [4000], effort: 0.02, ...more }).rows,
      );
      for (const { contract, description, kept, ties } of [...choicesOf(exact), ...choicesOf(exact, rounded)]) {
        const draft = withContract(draftOf(instance), contract, typed);
        expect(earned(searchOf(draft).document, ties)).toBe(kept.exact);
        if (contract.type !== "flat" || contract.fee === "0") continue;
        const [fee, minimumValue = ""] = description.replace(/\(about .*?\)/g, "").match(/\d[\d,./]*/g);
        expect(earned(searchOf({ ...draft, fee: { ...draft.fee, fee, minimumValue } }).document, ties)).toBe(
          kept.exact,
        );
      }
    }),
    part(1 / 16),
  );
});

test("a payment or share on a page, or in the command's table, earns what is shown or is said to be rounded", async () => {
  await fc.assert(
    fc.property(instances, (instance) => {
      const [best, linear] = [optimalContract(instance), optimalLinearContract(instance)];
      const paying = (cells) => ({
        type: "general",
        payments: instance.boxes.map(({ prizes }) => prizes.map(() => cells.shift())),
      });
      const entered = (contract) => earned(searchOf(withContract(draftOf(instance), contract)).document);
      const onPage = best.contract.payments.flat().map((payment) => term(payment).split(" ")[0]);
      expect(entered(paying(onPage))).toBe(best.principalUtility.exact);

      const [sentence] = reportOn(linearOperation, linear, new Figures(false));
      for (const share of [term(linear.share.exact, "%").split(" ")[0], /value is (\S+)[.,]( |$)/.exec(sentence)[1]])
        expect(entered({ type: "linear", share })).toBe(linear.principalUtility.exact);
      const table = reportOn(optimalOperation, best, new Figures(false)).join("\n");
      const cells = [...table.matchAll(/(?:Low|Mid|High) +(\S+)/g)].map(([, payment]) => payment);
      if (cells.some((cell) => cell.startsWith("~"))) expect(table).toContain("is rounded, and may earn far less");
      else expect(entered(paying(cells))).toBe(best.principalUtility.exact);
    }),
    part(1 / 2),
  );
});

test("the command prints a payment of 4000/3 as that fraction", () => {
  const best = optimalContract({ boxes: [box(400, [0.3, 0, 12000], [0.7, 0, 0])] });
  expect(reportOn(optimalOperation, best, new Figures(false)).join("\n")).toMatch(/Prize 1 +4000\/3 /);
});

test("today's fee earns the same once it stands in the playground's cells", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      expect(earned(searchOf(draftOf(instance)).document)).toBe(
        backwardInduction(boxesOf(instance), 1).principal.toFraction(),
      );
    }),
  );
});
