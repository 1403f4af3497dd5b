// Records of past results as people keep them. Each is the same twelve hires, of whom two left.
import { expect, test } from "vitest";
import { improve } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";

const contract = "commission:20%";
const people = Array.from({ length: 12 }, (_, k) => ({ name: `Person ${k + 1}`, hasLeft: k % 6 === 2 }));
const log = (header, row, ...more) => [header, ...people.map(row), ...more].join("\n");
const outcome = ({ hasLeft }) => (hasLeft ? "Left" : "Stayed");
const sharesOf = ({ fee }) => fee.contract.payments.map(({ share }) => share).sort();
const SHARES = ["1/10", "11/50"];

test.for([
  ["a row for each kind", "Outcome,Count,Salary,Value to you\nLeft,2,90000,0\nStayed,10,90000,54000"],
  ["a total below", "Outcome,Hires,Salary,Value\nLeft,2,90000,0\nStayed,10,90000,54000\nTotal,12,,"],
  [
    "fractions of the whole",
    "Result;Share;Salary (EUR);Value (EUR)\nLeft;1/6;90.000,00;0\nStayed;5/6;90.000,00;54.000,00",
  ],
  ["thousands", "Outcome\tCount\tSalary ($k)\tValue ($k)\nLeft\t2\t90\t0\nStayed\t10\t90\t54"],
  [
    "a row for each hire",
    log("Name,Status,Salary,Value", (p) => `${p.name},${outcome(p)},"$90,000",${p.hasLeft ? 0 : 54000}`),
  ],
  [
    "a total below those",
    log(
      "Name,Status,Salary,Value",
      (p) => `${p.name},${outcome(p)},90000,${p.hasLeft ? 0 : 54000}`,
      "Total,,1080000,540000",
    ),
  ],
  ["rows in JSON", people.map((p) => ({ name: outcome(p), feeBase: 90000, principalValue: p.hasLeft ? 0 : 54000 }))],
])("%s", ([, record]) => {
  expect(sharesOf(improve(record, { contract }))).toEqual(SHARES);
});

test("the payments alone show that today's fee is a percentage", () => {
  const answer = improve("Outcome,Count,Salary,Value,Fee paid\nLeft,2,45000,0,9000\nStayed,5,90000,54000,18000");
  expect([answer.current.description, sharesOf(answer)]).toEqual(["20% of the salary", SHARES]);
  expect(answer.current.contract).toEqual({ type: "tiered", tiers: [{ above: "0", share: "1/5" }] });
});

test.for([
  ["feeRate", "20%", "20% of the salary"],
  ["Fee", "20%", "20% of the salary"],
  ["feeRate", "10%", /10% of the salary.*20% of/],
])("rates under %s are percentages, though the salaries are equal", ([heading, rate, description]) => {
  const record = `Outcome,Count,Salary,Value,${heading}\nLeft,2,90000,0,${rate}\nStayed,10,90000,54000,20%`;
  const { current, fee } = improve(record);
  expect(current.description).toMatch(description);
  expect(fee.contract.payments.every(({ share }) => share)).toBe(true);
});

test("missing values are asked for, and may be amounts or parts of the fee base", () => {
  const record = log("Name,Status,Salary", (p) => `${p.name},${outcome(p)},90000`);
  expect(refusal(() => improve(record, { contract })).issues).toMatchObject([
    { code: "values-missing", parameter: "values", detail: expect.stringContaining('"Stayed=60%,Left=0"') },
  ]);
  for (const values of [
    "Stayed=60%,Left=0",
    "Left=0, Stayed=54000",
    "Stayed=54,000,Left=0",
    "Stayed=54,000.00,Left=0",
    "Left=0,Stayed=$54,000",
    { Stayed: "60%", Left: 0 },
  ])
    expect(sharesOf(improve(record, { contract, values }))).toEqual(SHARES);
  expect(improve(record, { contract, values: "Stayed=150%,Left=0" }).results[0].principalValue.exact).toBe("135000");
  expect(refusal(() => improve(record, { contract, values: "Staid=60%" })).issues[0].detail).toContain('"Stayed"');
});

test("a column of yes and no is offered as the kind of result", () => {
  const record = log("Salary,Value,Stayed a year", (p) => `90000,${p.hasLeft ? "0,No" : "54000,Yes"}`);
  const [{ code, remedies }] = refusal(() => improve(record, { contract })).issues;
  const answer = improve(record, { contract, ...remedies[0].options });
  expect([code, sharesOf(answer), answer.results[0].name]).toEqual(["kinds-of-result", SHARES, "Stayed a year: Yes"]);
});

test("it is offered beside the names of people too", () => {
  const record = log("Name,Salary,Value,Still here?", (p) => `${p.name},90000,${p.hasLeft ? "0,No" : "54000,Yes"}`);
  const [{ code, remedies }] = refusal(() => improve(record, { contract })).issues;
  const answer = improve(record, { contract, ...remedies[0].options });
  expect([code, sharesOf(answer), answer.results[0].name]).toEqual(["kinds-of-result", SHARES, "Still here? Yes"]);
  expect(remedies.map(({ options }) => options)).toEqual([{ columns: "prize:Still here?" }, { skipColumns: "4" }]);
});

test("two spellings of one result are a doubt, whose remedy joins them", () => {
  const record = "Outcome,Count,Salary,Value\nLeft,2,90000,0\nStayed,6,90000,54000\nstayed,4,90000,54000";
  const [{ code, remedies }] = refusal(() => improve(record, { contract })).issues;
  expect([code, sharesOf(improve(record, { contract, ...remedies[0].options }))]).toEqual(["similar-names", SHARES]);
});

test("a list of prices is a record, and the names of the houses are no kinds", () => {
  const prices = [480, 490, 500, 510, 520].map((price) => 1000 * price);
  const fees = [
    `Sale price\n${prices.join("\n")}`,
    `Name,Sale price\n${prices.map((price, k) => `House ${k + 1},${price}`).join("\n")}`,
  ];
  for (const record of fees)
    expect(improve(record, { contract: "commission:2.5%", payOn: "base" }).fee.description).toBe(
      "1.25% of the sale price up to 480,000; 32.5% of the part above 480,000",
    );
});

test.for(["", "n/a", "0"])("a salary of %j is not taken from the value", (salary) => {
  const record = `Outcome,Count,Salary,Value\nLeft,2,90000,0\nStayed,10,90000,54000\nStayed,1,${salary},54000\nStayed,5,,0`;
  const { issues } = refusal(() => improve(record, { contract }));
  expect(issues).toMatchObject([{ code: "unclear-cells", row: 4, column: "Salary" }]);
  expect(sharesOf(improve(record, { contract, ...issues[0].remedies[0].options }))).toEqual(SHARES);
});

test("her values become a fee base only by a remedy that says what that means", () => {
  const record = "Outcome,Count,Value to you\nLeft early,3,12345\nStayed,11,67890";
  const [{ code, remedies }] = refusal(() => improve(record, { contract: "commission:22%" })).issues;
  expect([code, remedies[0].label]).toEqual(["fee-base-missing", expect.stringContaining("agent will then see")]);
  const { results } = improve(record, { contract: "commission:22%", ...remedies[0].options });
  expect(results[0].currentPayment.value).toBe(2715.9);
});

test("bounties that follow no rule are kept as they were paid", () => {
  const { fee, results } = improve("Value,Bounty\n900,50\n900,100\n900,100\n900,500");
  expect([fee.isKept, fee.contract]).toEqual([true, { type: "general", payments: [["50", "100", "100", "500"]] }]);
  expect(results.map(({ payment }) => payment.value)).toEqual([50, 100, 100, 500]);
});

test("a table keeps to the limits on rows and names", () => {
  const codeOf = (record, limits) => refusal(() => improve(record, { contract }, { limits })).issues[0].code;
  expect(codeOf(`Price\n${"100\n".repeat(11)}`, { prizes: 10 })).toBe("instance-too-large");
  expect(codeOf(`Outcome,Price\n${"x".repeat(201)},100`)).toBe("text-too-long");
});

test("a faulty cell is placed", () => {
  const record = "Outcome,Count,Value\nLeft,2,lots\nStayed,-1,5";
  expect(refusal(() => improve(record, { contract })).issues[0]).toMatchObject({
    code: "not-a-number",
    row: 2,
    column: "Value",
  });
});

test("a table of boxes is an instance, whose record is what the model brings", () => {
  const table = "box,cost,prize,probability,principalValue\nAds,1,Good,0.25,100\nAds,1,Poor,0.25,20\nAds,1,None,0.5,0";
  expect(
    improve(table, { contract: "flat:10" })
      .results.slice(0, 2)
      .map(({ count }) => count.exact),
  ).toEqual(["1/4", "1/4"]);
});
