import assert from "node:assert/strict";
import { linearOffer } from "../../solver/src/agent/offer.ts";
import { agentUtility, principalUtility, reduced, respond } from "../../solver/src/agent/response.ts";
import { evaluate, optimalContract, optimalLinearContract, readInstance } from "../../solver/src/index.ts";
import { compare, format } from "../../solver/src/numbers/rational.ts";
import { bestShare } from "../../solver/src/paper/theorem-2-linear/best-share.ts";
import { criticalShares } from "../reference/critical-shares.ts";
import { fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf, inDoubles } from "../reference/model.ts";
import { optimumByLinearPrograms } from "../reference/policy-lp.ts";
import { families } from "../support/families.ts";
import { weitzmanInDoubles, weitzmanInFractions } from "./baselines.ts";
import { figure, median, once, sideBySide, table } from "./measure.ts";

const NAMES = ["generic", "ties", "cents"];
const close = (x, y) => assert(Math.abs(x - y) <= 1e-6 * Math.max(1, Math.abs(y)), `${x} is not ${y}`);
const withShare = (document) => ({ ...document, contract: { type: "linear", share: "1/4" } });

/** Both utilities as reduced fractions, which is what the baselines compute. */
function utilities(instance) {
  const response = respond(instance.offer);
  return [principalUtility(response), agentUtility(response)].map((utility) => reduced(response, utility));
}

export function evaluation() {
  const rows = [100, 1000].flatMap((n) =>
    NAMES.map((name) => {
      const document = withShare(families[name](n, 10));
      const [instance, fractions] = [readInstance(document), boxesOf(document)];
      const doubles = inDoubles(fractions);
      const { principalUtility, agentUtility } = evaluate(instance);
      close(weitzmanInDoubles(doubles).agent, agentUtility.value);
      // Doubles miss exact ties, which can change what the principal gets.
      if (name !== "ties") close(weitzmanInDoubles(doubles).principal, principalUtility.value);
      const tasks = [() => utilities(instance), () => evaluate(instance), () => weitzmanInDoubles(doubles)];
      if (n === 100) {
        const { principal, agent } = weitzmanInFractions(fractions);
        assert.deepEqual(utilities(instance).map(format), [principal.toFraction(), agent.toFraction()]);
        tasks.push(() => weitzmanInFractions(fractions));
      }
      const [ours, whole, plain, library] = sideBySide(...tasks);
      return [
        `${name}, ${figure(n)} x 10`,
        figure(ours),
        figure(ours / plain),
        library ? figure(library / ours) : "",
        figure(whole / plain),
      ];
    }),
  );
  table("Evaluation", ["Instance", "ms", "Time ÷ doubles", "Faster than Fraction.js", "Whole result ÷ doubles"], rows);
}

export function design() {
  const linear = (name, seed) => {
    const document = families[name](30, 5, seed);
    const instance = readInstance(document);
    const shares = criticalShares(boxesOf(document)).map(({ n, d }) => ({ n, d }));
    const everyShare = () =>
      shares
        .map((share) => ({ share, utility: principalUtility(respond(linearOffer(instance.market, share))) }))
        .reduce((best, next) => (compare(next.utility, best.utility) > 0 ? next : best)).share;
    assert.deepEqual(bestShare(instance.market), everyShare());
    return sideBySide(() => bestShare(instance.market), everyShare);
  };
  const contract = (n, m, baseline) => (name, seed) => {
    const document = families[name](n, m, seed);
    const [instance, boxes] = [readInstance(document), boxesOf(document)];
    const ours = () => optimalContract(instance, { method: "general" });
    const { result, ms } = once(() => baseline(boxes));
    assert(ours().optimality.proven);
    close(ours().principalUtility.value, result);
    return [sideBySide(ours)[0], ms];
  };
  const rows = (title, measure, seeds) =>
    NAMES.map((name) => {
      const runs = Array.from({ length: seeds }, (_, seed) => measure(name, seed + 1));
      return [
        `${title}, ${name}`,
        ...[0, 1].map((k) => figure(median(runs.map((run) => run[k])))),
        figure(median(runs.map(([ours, theirs]) => theirs / ours))),
      ];
    });
  table(
    "Design",
    ["Work", "ms", "Baseline, ms", "Times faster"],
    [
      ...rows("Linear, 30 x 5", linear, 3),
      ...rows("Contract, 2 x 3", contract(2, 3, optimumByLinearPrograms), 1),
      ...rows("Contract, 5 x 4", contract(5, 4, fullTableInDoubles), 3),
    ],
  );
}

export function reading() {
  const rows = NAMES.map((name) => {
    const text = JSON.stringify(families[name](1000, 10));
    const [ours, native] = sideBySide(
      () => readInstance(text),
      () => JSON.parse(text),
    );
    return [`1,000 x 10, ${name}`, figure(ours), figure(native), figure(ours / native)];
  });
  table("Reading", ["Instance", "ms", "JSON.parse, ms", "Time ÷ JSON.parse"], rows);
}

export function growth() {
  const operations = { Evaluation: evaluate, Linear: optimalLinearContract, "Best contract": optimalContract };
  const row = (title, name) => {
    const instances = [100, 1000].map((n) => readInstance(withShare(families[name](n, 10))));
    const [small, large] = sideBySide(...instances.map((instance) => () => operations[title](instance)));
    return [`${title}, ${name}`, figure(small), figure(large), figure(large / small)];
  };
  table(
    "Growth",
    ["Work", "100 boxes, ms", "1,000 boxes, ms", "Growth"],
    [
      ...["Evaluation", "Linear"].flatMap((title) => NAMES.map((name) => row(title, name))),
      ...["no-agent-value", "binary", "iid"].map((name) => row("Best contract", name)),
    ],
  );
}
