// The one set of examples for the API, the docs, the playground and the tests. All their numbers are made up,
// apart from the paper's Example 14, the recruiter's rates of hiring, and the costs and chances of the drug trials.
import { example14, ladder } from "../families/paper.ts";
import type { InstanceDocument } from "../input/document/schema.ts";
import { box, type Example } from "./box.ts";
import { manual } from "./manual.ts";
import { recruiter } from "./recruiter.ts";

/** A study in an area where `advanced` of `trials` past programmes went on to the next phase. */
function trial(
  area: string,
  cost: number,
  advanced: number,
  trials: number,
  assumedValue: number,
): InstanceDocument["boxes"][number] {
  const prizes = box(area, cost, [
    ["Advances", `${advanced}/${trials}`, assumedValue],
    ["Fails", `${trials - advanced}/${trials}`, 0],
  ]);
  return { ...prizes, trials };
}

export const examples: readonly Example[] = [
  {
    id: "hiring",
    name: "Hiring through a recruiter",
    description:
      "A recruiter who is paid 20% of the value likes placing people from its own network. " +
      "Fees set per result keep more than any share of the value does. The fee base is the salary. The numbers are made up.",
    instance: {
      boxes: [
        box("Recruiter's network", 200, [
          ["Strong hire", 0.1, 9000, 1200, 48000],
          ["Adequate hire", 0.5, 3000, 1000, 38000],
          ["No fit", 0.4, 0],
        ]),
        box("Job board", 300, [
          ["Strong hire", 0.2, 9000, 0, 46000],
          ["Adequate hire", 0.3, 4000, 0, 36000],
          ["No fit", 0.5, 0],
        ]),
        box("Headhunting", 1500, [
          ["Star hire", 0.25, 16000, 400, 64000],
          ["Strong hire", 0.25, 9000, 0, 52000],
          ["No fit", 0.5, 0],
        ]),
      ],
      contract: { type: "linear", share: "20%" },
    },
  },
  {
    id: "house-search",
    name: "House search",
    description:
      "Each viewing either works out or does not, and sellers pay the broker different fees. " +
      "It pays to outbid a seller for some houses and not for others. The fee base is the price. The numbers are made up.",
    instance: {
      boxes: [
        box("New-build flat", 100, [
          ["Suitable", 0.5, 8000, 4000, 420000],
          ["Unsuitable", 0.5, 0],
        ]),
        box("Terraced house", 200, [
          ["Suitable", 0.4, 20000, 2000, 310000],
          ["Unsuitable", 0.6, 0],
        ]),
        box("Farm cottage", 600, [
          ["Suitable", 0.2, 30000, 1000, 260000],
          ["Unsuitable", 0.8, 0],
        ]),
        box("Suburban bungalow", 150, [
          ["Suitable", 0.6, 6000, 1500, 380000],
          ["Unsuitable", 0.4, 0],
        ]),
      ],
    },
  },
  {
    id: "supplier",
    name: "Sourcing a supplier",
    description:
      "A sourcing agent cares only for its pay. The best contract gives it everything above a threshold, " +
      "and the buyer does as well as if she searched herself. " +
      "The fee base is the saving, before the cost of switching. The numbers are made up.",
    instance: {
      boxes: [
        box("Local workshop", 200, [
          ["Good quote", 0.4, 5000, 0, 5500],
          ["Fair quote", 0.6, 2000, 0, 2500],
        ]),
        box("Trade fair", 900, [
          ["Excellent quote", 0.25, 12000, 0, 13000],
          ["Good quote", 0.25, 6000, 0, 7000],
          ["No quote", 0.5, 0],
        ]),
        box("Overseas factory", 1800, [
          ["Excellent quote", 0.2, 20000, 0, 23000],
          ["Fair quote", 0.3, 3000, 0, 6000],
          ["Fails the audit", 0.5, 0],
        ]),
      ],
    },
  },
  {
    id: "research",
    name: "R&D with a contract lab",
    description:
      "A lab runs up to eight similar experiments, and would rather have a paper than the product that the sponsor wants. " +
      "Identical experiments get two different rewards. The numbers are made up.",
    instance: {
      boxes: [
        box(
          "Experiment",
          5000,
          [
            ["Working product", 0.1, 60000],
            ["Publishable finding", 0.2, 0, 55000],
            ["Dead end", 0.7, 0],
          ],
          8,
        ),
      ],
    },
  },
  {
    id: "example-14",
    name: "The paper's Example 14",
    description:
      "Ten identical boxes, with k = 3 in the paper's formula. " +
      "The first boxes pay for the valued prize and the last ones gamble on getting it free.",
    instance: example14(10, 3),
  },
  {
    id: "ladder",
    name: "The ladder",
    description:
      "Each of five rungs is worth ten times the last and costs nearly all of that. " +
      "A share of the value earns the same on every rung, and loses a factor near the number of rungs. The numbers are made up.",
    instance: ladder(5),
  },
  {
    id: "drug-trials",
    name: "Phase II drug trials",
    description:
      "A partner pays for trials until one succeeds, for a milestone payment. Amounts are in US$ million. " +
      "The chances are from Minikel, Painter, Dong and Nelson (Nature, 2024; CC BY 4.0), and the costs from Sertkaya and others " +
      "(US Department of Health and Human Services, 2014). What a success is worth is assumed.",
    instance: {
      boxes: [
        trial("Cardiovascular", 7, 249, 512, 40),
        trial("Dermatology", 8.9, 270, 632, 50),
        trial("Hematology", 19.6, 149, 249, 90),
      ],
    },
  },
  recruiter,
];

/** With the small instances that the manual works through, which the playground does not offer as a start. */
export const allExamples: readonly Example[] = [...examples, ...manual];
