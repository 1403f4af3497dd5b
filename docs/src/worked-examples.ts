// The instances that the pages work through: the shipped examples, and a few small ones with made-up numbers.
import { box } from "../../solver/src/examples/box.ts";
import { examples, type InstanceDocument } from "../../solver/src/index.ts";

export const workedExamples: Record<string, InstanceDocument> = {
  ...Object.fromEntries(examples.map(({ id, instance }) => [id, instance])),
  "safe-and-risky": {
    boxes: [
      box("Safe", 10, [["Sure thing", 1, 60, 60]]),
      box("Risky", 10, [
        ["Jackpot", 0.2, 150, 150],
        ["Nothing", 0.8, 0],
      ]),
    ],
  },
  "just-enough": {
    boxes: [
      box("Lead", 10, [
        ["Sale", 0.5, 100],
        ["No sale", 0.5, 0],
      ]),
    ],
    contract: { type: "general", payments: [[20, 0]] },
  },
  overpaid: {
    boxes: [
      box("Lead", 10, [
        ["Large sale", 0.5, 100],
        ["Small sale", 0.5, 5],
      ]),
    ],
    contract: { type: "general", payments: [[10, 30]] },
  },
  "prizes-cross": {
    boxes: [
      box("A", 0.1, [
        ["High", 0.5, 4, 5],
        ["Low", 0.5, 0, 2],
      ]),
      box("B", 0.1, [
        ["High", 0.5, 0, 5],
        ["Low", 0.5, 8, 1],
      ]),
    ],
  },
  "level-in-state": {
    boxes: [
      box("A", 1, [
        ["Low", 0.5, 0, 5],
        ["High", 0.5, 8, 6],
      ]),
      box("B", 0, [
        ["Low", 0.5, 9, 4],
        ["High", 0.5, 10, 0],
      ]),
    ],
  },
};
