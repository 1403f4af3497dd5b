import { expect, test } from "vitest";
import { money, paidMoney, roughMoney } from "../../solver/src/model/amounts.ts";
import { rationalOf } from "../../solver/src/numbers/rational.ts";

test.for([
  ["635500/7", "£", "£90,785.71"],
  ["15500/23", "$", "$673.91"],
  ["4032/10", "", "403.20"],
  ["201/200", "CHF", "1.01 CHF"],
  ["1999999/1000", "€", "€2,000"],
  ["2501/2", "¥", "¥1,251"],
  ["1000/3", "KWD", "333.333 KWD"],
  ["1/300", "", "0.003333"],
])("%s in %s is paid as %s", ([exact, currency, paid]) => {
  expect(paidMoney(rationalOf(exact), { currency })).toBe(paid);
});

test("the cents that are shown of an amount are its own", () => {
  expect(money(rationalOf("635500/7"), { currency: "£" })).toBe("£635500/7 (about £90,785.71)");
  expect(roughMoney(635_500 / 7, { currency: "£" }, 6)).toBe("£90,785.71");
});
