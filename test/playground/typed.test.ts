// One reader serves every field for a number, on every page.
import { expect, test } from "vitest";
import { readTyped } from "../../docs/src/typed.ts";

test.for([
  ["$12,000", "amount", "12000"],
  ["12 000 €", "amount", "12000"],
  ["EUR 1.200,50", "amount", "1200.50"],
  ["1.200", "amount", "1.200"],
  ["1.200", "money", "1200"],
  ["1.250.000", "money", "1250000"],
  ["9.000 €", "amount", "9000"],
  ["9.000 KWD", "amount", "9.000"],
  ["2 1/2", "amount", "5/2"],
  ["–", "amount", "0"],
  ["£85k", "money", "85000"],
  ["1,5m €", "amount", "1500000"],
  ["1.125m", "money", "1125000"],
  ["1.000", "count", "1000"],
  ["0,25", "chance", "0.25"],
  ["0,500", "chance", "0.500"],
  ["3", "chance", "3"],
  ["±15%", "share", "15%"],
  ["+/- 15", "share", "15%"],
  ["12,5%", "share", "12.5%"],
  ["0.22", "share", "0.22"],
  ["22", "share", "22%"],
  ["22", "percentage", "22%"],
  ["0,5", "percentage", "0.5%"],
  ["1/3", "percentage", "1/3"],
  ["50% of the salary", "percentage", "50%"],
  ["22", "percentage money", "22%"],
  ["9.000", "percentage money", "9000"],
  ["$22", "percentage money", "22"],
  ["22", "amount percentage", "22"],
])("%s as %s is %s", ([text, units, plain]) => {
  expect(readTyped(text, units.split(" ")).plain).toBe(plain);
});

test.for([
  ["lots", "amount", "“lots” cannot be read. Give an amount like 1,200."],
  ["50%", "amount", "“50%” does not fit here"],
  ["$0.5", "chance", "Give a chance"],
  ["$2", "count", "Give a whole number"],
  ["2.5", "count", "Give a whole number"],
  ["€9", "amount", "Give it in $"],
  ["50% of my budget", "percentage", "cannot be read"],
])("%s as %s is refused", ([text, unit, sentence]) => {
  expect(readTyped(text, [unit], "$")).toContain(sentence);
});
