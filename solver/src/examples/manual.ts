// The small instances that the manual works through. Their numbers are made up.
import type { InstanceDocument } from "../input/document/schema.ts";
import { box, type Example } from "./box.ts";

function example(id: string, name: string, shows: string, instance: InstanceDocument): Example {
  return { id, name, description: `${shows} The numbers are made up.`, instance };
}

export const manual: Example[] = [
  example("safe-and-risky", "A safe box and a risky one", "The box that is worse on average is opened first.", {
    boxes: [
      box("Safe", 10, [["Sure thing", 1, 60, 60]]),
      box("Risky", 10, [
        ["Jackpot", 0.2, 150, 150],
        ["Nothing", 0.8, 0],
      ]),
    ],
  }),
  example("just-enough", "Just enough", "The payment only just covers the cost, so a tie decides everything.", {
    boxes: [
      box("Lead", 10, [
        ["Sale", 0.5, 100],
        ["No sale", 0.5, 0],
      ]),
    ],
    contract: { type: "general", payments: [[20, 0]] },
  }),
  example("overpaid", "An overpaid prize", "The small sale is paid more than it is worth, which gains nothing.", {
    boxes: [
      box("Lead", 10, [
        ["Large sale", 0.5, 100],
        ["Small sale", 0.5, 5],
      ]),
    ],
    contract: { type: "general", payments: [[10, 30]] },
  }),
  example("tempted", "A tempted agent", "A favour from a friend may displace a good buy.", {
    boxes: [
      box("Catalogue", 0, [["Good buy", 1, 10]]),
      box("Friend", 0, [
        ["Favour", 0.5, 1, 4],
        ["Nothing", 0.5, 0],
      ]),
    ],
  }),
  example("lab", "Theory or applied work", "The lab would rather publish, and the sponsor wants a product.", {
    boxes: [
      box("Theory", 10, [
        ["Publication", 0.5, 20, 100],
        ["Nothing", 0.5, 0],
      ]),
      box("Applied work", 10, [
        ["Product", 0.5, 100, 40],
        ["Nothing", 0.5, 0],
      ]),
    ],
  }),
  example("prizes-cross", "Two prizes cross", "The best share is one at which no fair cap crosses anything.", {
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
  }),
  example("two-free-boxes", "Two free boxes", "A linear contract loses a factor near the number of prizes.", {
    boxes: [
      box("Outside offer", 0, [["Sure thing", 1, 0, 100_000_000]]),
      box("Search", 0, [
        ["Usual find", "10000/10101", 100_000_001],
        ["Rare find", "100/10101", 100_000_100],
        ["Rarest find", "1/10101", 100_010_000],
      ]),
    ],
  }),
];
