import { test } from "vitest";
import { usePlayground } from "../support/playground.ts";

let page;
const { open, settled, textOf, click } = usePlayground((opened) => {
  page = opened;
});
const tab = (name) => page.getByRole("tab", { name }).click();

// Paying the cost of 10 for each sure hire makes the agent bring back three, and she keeps 90 of each.
const threePosts = {
  picks: 3,
  boxes: [{ name: "Referrals", cost: 10, count: 40, prizes: [{ name: "Hire", probability: 1, principalValue: 100 }] }],
};

test("with several picks, the tabs follow the agent until it holds them all", async () => {
  await open(threePosts, { chosen: "optimum" });
  await settled();
  await tab("The search");
  await textOf("#tab").toContain("holds 3 results that are good enough");
  await textOf(".diagram").toContain("Referrals #1 to #40\nreached in 100%; 3 opened on average");
  for (let step = 0; step < 3; step++) await click("Next step");
  await textOf(".steps .last").toContain("Hire from Referrals #1, Hire from Referrals #2 and Hire from Referrals #3");
  await tab("Fair caps");
  await textOf("#tab").toContain("stops once it holds 3 prizes above every cap left");
});
