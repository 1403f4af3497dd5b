import { expect, test } from "vitest";
import { previewOf } from "../../docs/src/playground/import/preview.ts";

test.for([
  [
    'Route,Effort (EUR),Result,Odds,Worth to us (kEUR),Salary,Notes\nAds,400,Senior,15%,30,"90,000",slow',
    "box cost prize probability principalValue feeBase -",
    "prizes",
  ],
  ["Plot,Price,Survey,Hit rate\nLot 1,9000,50,0.2", "box principalValue cost probability", "prizes"],
  [
    "Name,Value,Value to you,Cost,Chance,Uncertainty\nA,1,9,2,100%,high",
    "box - principalValue cost probability -",
    "prizes",
  ],
  ["Channel,Spent,Brought in\nAds,40,900\nAds,60,0", "box cost principalValue", "trials"],
  ["Well,Drilling,P10,P50,P90\nNorth,5,10,20,40", "box cost low likely high", "estimates"],
])("the columns of %j are guessed", ([text, fields, layout]) => {
  const { choices, outcome } = previewOf(text, {});
  expect([choices.fields.map((field) => field || "-").join(" "), choices.layout, outcome.faults]).toEqual([
    fields,
    layout,
    undefined,
  ]);
});
