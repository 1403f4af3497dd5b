// Instances of small integers, in which ties are common.
import * as fc from "fast-check";

const nat = (max) => fc.integer({ min: 0, max });
const cost = fc.oneof(
  fc.constant(0),
  fc.tuple(nat(8), fc.constantFrom(1, 2, 4, 6)).map(([n, d]) => `${n}/${d}`),
);

function boxOf(prizeLists, costs = cost) {
  return fc.tuple(costs, prizeLists).map(([cost, prizes]) => {
    const weights = prizes.map(({ weight }, j) => (j === 0 && prizes.every((p) => !p.weight) ? 1 : weight));
    const total = weights.reduce((x, y) => x + y);
    return {
      cost,
      prizes: prizes.map(({ a, b }, j) => ({
        probability: `${weights[j]}/${total}`,
        agentValue: a,
        principalValue: b,
      })),
    };
  });
}

const prize = (a, b) => fc.record({ weight: nat(3), a, b });
const upTo = (entry, maxLength) => fc.array(entry, { minLength: 1, maxLength, size: "max" });
const withBoxes = (boxes) => boxes.map((boxes) => ({ boxes }));
const zero = fc.constant(0);

export const instances = (maxBoxes = 4, maxPrizes = 3) =>
  withBoxes(
    fc.constantFrom(2, 5, 12).chain((top) => {
      const box = boxOf(upTo(prize(nat(top), fc.oneof(zero, nat(2 * top), nat(2 * top))), maxPrizes));
      // Drawing from a pool makes identical boxes common too.
      return fc.oneof(
        upTo(box, maxBoxes),
        upTo(box, 2).chain((pool) => upTo(fc.constantFrom(...pool), maxBoxes)),
      );
    }),
  );

export const withContract = (maxBoxes = 4) =>
  instances(maxBoxes).chain(({ boxes }) => {
    const payment = fc.oneof(
      zero,
      nat(8).map((n) => `${n}/2`),
    );
    const payments = fc.tuple(...boxes.map((box) => fc.tuple(...box.prizes.map(() => payment))));
    const general = payments.map((payments) => ({ type: "general", payments }));
    const linear = nat(6).map((n) => ({ type: "linear", share: `${n}/6` }));
    return fc.oneof(general, linear).map((contract) => ({ boxes, contract }));
  });

/** Up to `maxCopies` copies in all, of up to three boxes. A table may pay the copies of a box differently. */
export const withCopiesAndPicks = (maxCopies = 6, maxPicks = 4) =>
  fc
    .tuple(
      withContract(3),
      fc.array(nat(3), { minLength: maxCopies + 3, maxLength: maxCopies + 3 }),
      fc.integer({ min: 1, max: maxPicks }),
    )
    .map(([{ boxes: listed, contract }, numbers, picks]) => {
      const draws = numbers.values();
      let spare = maxCopies - listed.length;
      const boxes = listed.map((box) => {
        const more = Math.min(spare, draws.next().value);
        spare -= more;
        return { ...box, count: 1 + more };
      });
      const payments = contract.payments?.flatMap((row, i) =>
        Array.from({ length: boxes[i].count }, () => (draws.next().value === 1 ? row.toReversed() : row)),
      );
      return { boxes, picks, contract: { ...contract, ...(payments && { payments }) } };
    });

/** Instances whose prizes have names, and some of them fee bases. */
export const namedInstances = (maxBoxes = 3, maxPrizes = 3, names = ["Low", "Mid", "High"]) =>
  instances(maxBoxes, maxPrizes).chain(({ boxes }) => {
    const label = fc.record({ name: fc.constantFrom(...names), feeBase: nat(12) }, { requiredKeys: ["name"] });
    const labelled = (box) =>
      fc
        .tuple(...box.prizes.map(() => label))
        .map((labels) => ({ ...box, prizes: box.prizes.map((prize, j) => ({ ...prize, ...labels[j] })) }));
    return withBoxes(fc.tuple(...boxes.map(labelled)));
  });

export const withFee = () =>
  namedInstances().chain(({ boxes }) => {
    const amount = nat(12).map((n) => `${n}/2`);
    const typed = (type, required, optional = {}) =>
      fc.record(
        { type: fc.constant(type), ...required, ...optional },
        { requiredKeys: ["type", ...Object.keys(required)] },
      );
    const tier = fc.record({ above: nat(8), share: nat(4).map((n) => `${25 * n}%`) });
    const tiers = fc
      .uniqueArray(tier, { minLength: 1, maxLength: 3, selector: ({ above }) => above })
      .map((list) => list.toSorted((x, y) => x.above - y.above));
    const names = boxes.flatMap((box) => box.prizes.map(({ name }) => name));
    const prize = fc.constantFrom(...names);
    const withShare = fc.record(
      { prize, payment: amount, share: fc.constantFrom("10%", "1/3") },
      { requiredKeys: ["prize", "share"] },
    );
    const payments = fc.uniqueArray(fc.oneof(fc.record({ prize, payment: amount }), withShare), {
      maxLength: new Set(names).size,
      selector: ({ prize }) => prize,
    });
    return fc
      .oneof(
        typed("flat", { fee: amount }, { minimumValue: amount }),
        typed("tiered", { tiers }, { minimum: nat(2), maximum: fc.integer({ min: 2, max: 5 }) }),
        typed("outcome", { payments }),
      )
      .map((contract) => ({ boxes, contract }));
  });

export const classes = {
  "no-agent-value": (n) => withBoxes(upTo(boxOf(upTo(prize(zero, nat(12)), 3)), n)),
  binary: (n) => withBoxes(upTo(boxOf(fc.tuple(prize(nat(9), nat(12)), prize(zero, zero))), n)),
  iid: (n) =>
    fc
      .tuple(
        boxOf(fc.tuple(prize(nat(4), nat(12)), upTo(prize(nat(9), zero), 3)).map(([x, rest]) => [x, ...rest])),
        nat(n - 1),
      )
      .map(([box, more]) => ({ boxes: [{ ...box, count: more + 1 }] })),
};
