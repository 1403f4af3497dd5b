// Records as systems export them. Each gives the right figures, or a question whose remedies lead to them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError, improve } from "../../solver/src/index.ts";
import { F } from "../reference/model.ts";
import { refusal } from "../support/helpers.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/records/${name}`, import.meta.url), "utf8");
const issueOf = (record, options) => refusal(() => improve(record, options)).issues[0];
const HIRING = { contract: "commission:20%", values: "Stayed=60%,Left=0" };

function attempt(record, options) {
  try {
    const { payment, kept } = improve(record, options).current;
    return { figures: `${payment.exact} ${kept.exact}` };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { issues: error.issues };
  }
}

/** The figures of every answer within three remedies. Each remedy must be one that the options take. */
function reachable(record, options, depth = 3) {
  const { figures, issues } = attempt(record, options);
  if (figures) return [figures];
  expect(issues.map(({ code }) => code)).not.toContain("invalid-option");
  const { remedies = [] } = issues[0];
  return depth > 0 ? remedies.flatMap((remedy) => reachable(record, { ...options, ...remedy.options }, depth - 1)) : [];
}

test.for(JSON.parse(fixture("expected.json")))("$file", ({ file, options, payment, kept, orExplain }) => {
  const record = fixture(file);
  const { figures, issues } = attempt(record, options);
  // 17 of 20 hires are worth 54,000, and each is paid 16,800.
  if (file === "values-with-thousands.csv") expect(figures).toBe("16800 29100");
  else if (figures) expect(figures).toBe(`${payment} ${kept}`);
  else if (payment) expect(reachable(record, options)).toContain(`${payment} ${kept}`);
  else expect(JSON.stringify(issues).replaceAll('\\"', '"')).toMatch(new RegExp(orExplain));
});

// The same faults under other headings. The last two numbers are the mean payment and the mean value.
test.for([
  ["ticket numbers", "N,Result,Salary\n4711,Stayed,100\n4702,Left,200\n4790,Stayed,300", HIRING, "40", "80"],
  ["deals in money", "Deals,Grade,Fee,Value\n$900,A,45,300\n$700,B,35,100", {}, "40", "200"],
  [
    "a total by its rate",
    "Outcome,Hires,Salary,Fee\nStayed,3,1000,600\nLeft,1,1000,200",
    { values: HIRING.values },
    "200",
    "450",
  ],
  [
    "a rate as a fraction",
    "Outcome,Salary,Fee\nStayed,1000,0.2\nLeft,3000,0.2",
    { values: HIRING.values },
    "400",
    "300",
  ],
  [
    "a rate by its heading",
    "Outcome,Salary,Fee %\nStayed,1000,20\nLeft,3000,10",
    { values: HIRING.values },
    "250",
    "300",
  ],
  ["a flag in words", "Outcome,Salary,Paid\nStayed,1000,Yes\nLeft,3000,No\nLeft,2000,Yes", HIRING, "400", "200"],
  [
    "a lost deal",
    "Status,Price\nClosed Won,1000\nClosed Lost,9000\nClosed Won,3000",
    { contract: "commission:5%" },
    "100",
    "2000",
  ],
  ["a clawback", "Outcome,Salary,Clawback\nStayed,1000,\nLeft,3000,-300", HIRING, "250", "300"],
  [
    "a whole fee back",
    "Outcome,Salary,Fee,Refunded\nStayed,1000,200,\nLeft,3000,600,600\nLeft,2000,400,400",
    HIRING,
    "200/3",
    "200",
  ],
  [
    "instalments",
    "Hire,Outcome,Salary,Fee\nAnn,Stayed,2000,150\nAnn,Stayed,2000,250\nBo,Left,1000,200",
    HIRING,
    "300",
    "600",
  ],
  [
    "a credit note",
    "Who,Outcome,Salary,Fee\nAl,Stayed,2000,400\nBo,Left,1000,200\nCy,Left,3000,600\nBo,Credit note,,-150",
    HIRING,
    "350",
    "400",
  ],
  [
    "two agencies",
    'Agency,Outcome,Salary\n"Acme, Inc",Stayed,1000\nZed,Left,9000\n"Acme, Inc",Left,3000',
    HIRING,
    "400",
    "300",
  ],
  [
    "a second saving",
    "Saving,Realised_EUR\n900,500\n800,700",
    { contract: "commission:10%", values: "100%" },
    "60",
    "600",
  ],
  ["two unknown headings", "client,contract_value\nA1,1000\nB2,3000", { contract: "commission:5%" }, "100", "2000"],
])("%s", ([, record, options, payment, value]) => {
  expect(attempt(record, options).issues).toBeDefined();
  expect(reachable(record, options)).toContain(`${payment} ${F(value).sub(payment).toFraction()}`);
});

test("a payment may be a percentage in one row and an amount in the next", () => {
  const { results } = improve("Outcome,Salary,Fee\nStayed,1000,20%\nLeft,3000,450", { values: HIRING.values });
  expect(results.map(({ currentPayment }) => currentPayment.value)).toEqual([200, 450]);
});

test("a ditto mark below a percentage is that percentage", () => {
  const record = "Outcome,Salary,Fee\nLeft,3000,450\nStayed,1000,20%\nStayed,2000,ditto";
  const { results } = improve(record, { values: HIRING.values, accept: "ditto-marks" });
  expect(results.map(({ currentPayment }) => currentPayment.value)).toEqual([450, 200, 400]);
});

test("a blank may be a kind of its own", () => {
  const [record, options] = [fixture("row-dropped-when-blank.csv"), { columns: "prize:Exit reason", skipColumns: 2 }];
  const values = "quit=0,promoted=9000,No exit reason=7000";
  const wanted = { ...options, values, contract: "flat:500" };
  const { kinds } = improve(record, { ...wanted, ...issueOf(record, wanted).remedies[1].options });
  expect(kinds.map(({ name, count }) => [name, count.value])).toContainEqual(["No exit reason", 3]);
});

test("strict=false takes the first remedy of each question, and says so", () => {
  const { current, notices } = improve(fixture("no-sale-charged.csv"), {
    contract: "commission:3%",
    payOn: "base",
    strict: false,
  });
  expect([current.payment.exact, notices[0].code]).toEqual(["12390", "maybe-no-result"]);
  const accepted = improve(fixture("count-is-reference.csv"), { ...HIRING, accept: "heading-does-not-fit" });
  expect(accepted.current.payment.exact).toBe("44600/3");
});

describe("where", () => {
  const record =
    "Source,Team,Outcome,Salary\nAcme,Ops,Stayed,1000\nZed,Ops,Left,2000\nacme ,IT,Left,oops\nOwn,Ops,Left,4000";

  test.for([["Source:Acme|Zed,Team:Ops"], [["Source:Acme|Zed", "#2:ops"]]])("all of %j must hold", ([where]) => {
    expect(improve(record, { ...HIRING, where }).results.map(({ feeBase }) => feeBase.value)).toEqual([1000, 2000]);
  });

  test("a notice names what was left out", () => {
    const [{ detail }] = improve(record, { ...HIRING, where: "Team:Ops", skipColumns: 1 }).notices;
    expect(detail).toBe('1 of 4 rows were left out, with "IT" under "Team".');
  });

  test.for([
    ["Source:Acne", "invalid-option"],
    ["Sauce:Acme", "column-not-found"],
    ["Source:Zed,Team:IT", "no-rows"],
  ])("%s is refused", ([where, code]) => {
    expect(issueOf(record, { ...HIRING, where })).toMatchObject({ code, parameter: "where" });
  });
});

describe("dates", () => {
  const table = (rows) => ["startDate,endDate,Salary", ...rows.map((row) => `${row},1000`)].join("\n");
  const options = { contract: "flat:10", values: "60%", payOn: "result" };
  const namesOf = (rows, more) => improve(table(rows), { ...options, ...more }).results.map(({ name }) => name);
  const [LEFT, STAYED] = ["Left within a year", "Stayed a year"];

  test("a year ends on its anniversary, or on the last day of a shorter month", () => {
    const rows = ["2023-03-10,2024-03-09", "2023-03-10,2024-03-10", "2020-02-29,2021-02-28", "2020-02-29,2021-02-27"];
    expect(namesOf(rows)).toEqual([LEFT, STAYED, STAYED, LEFT]);
    expect(namesOf(["2023-08-31,2024-02-29", "2023-08-31,2024-02-28"], { stay: 6 })).toEqual([
      "Stayed 6 months",
      "Left within 6 months",
    ]);
  });

  test("whoever started too recently is left out, leavers too", () => {
    const rows = ["2022-01-05,", "2023-06-30,", "2023-07-01,2023-08-01", "2024-06-30,9999-12-31"];
    const { results, notices } = improve(table(rows), options);
    expect([results.length, notices[0]]).toMatchObject([2, { code: "too-recent", detail: /^2 of 4 rows.*2024-06-30/ }]);
    expect(namesOf(rows, { asOf: "2024-07-01" })).toEqual([STAYED, STAYED, LEFT]);
    expect(issueOf(table(rows), { ...options, asOf: "2022-06-01" }).code).toBe("no-results");
  });

  test.for([
    "13/01/2022,01/02/2023",
    "1/13/22,2/1/23",
    "13.01.2022,01.02.2023",
    '13 Jan 2022,"Feb 1, 2023"',
    "2022-01-13T09:00:00Z,2023/02/01 17:30",
  ])("%s is over a year", (row) => {
    expect(namesOf([row])).toEqual([STAYED]);
  });

  test("a row with two faulty dates is named once", () => {
    const [{ label }] = issueOf(table(["soon,later", "2020-01-01,2023-01-01"]), options).remedies;
    expect(label).toBe("Leave out row 2");
  });

  test("day and month are asked for where nothing settles them", () => {
    const rows = ["02/03/2022,03/02/2023", "01/01/2020,01/01/2025"];
    const { code, remedies } = issueOf(table(rows), options);
    expect([code, ...remedies.map((remedy) => namesOf(rows, remedy.options)[0])]).toEqual([
      "unclear-date-order",
      LEFT,
      STAYED,
    ]);
  });

  test.for(["2023-02-30,", "Feb 2023,", "2023-05-01,2022-05-01", "13/01/2022,01/14/2023"])("%s is refused", (row) => {
    expect(issueOf(table(["2020-01-01,", row]), options)).toMatchObject({ code: "not-a-date", row: 3 });
  });

  test("beside a column of kinds, a start date may leave out the recent hires", () => {
    const record = "Outcome,Start date,Salary\nStayed,2021-01-15,1000\nLeft,2021-02-15,1000\nStayed,2024-01-15,1000";
    const { remedies } = issueOf(record, HIRING);
    expect(remedies.map((remedy) => improve(record, { ...HIRING, ...remedy.options }).results.length)).toEqual([3, 2]);
  });
});

describe("who someone is", () => {
  const record = [
    "Employee_Name,GenderID,Geschlecht,MaritalDesc,HispanicLatino,Age,ManagerName,RecruitmentSource,Attrition,Salary",
    "Ann Lee,0,F,Single,No,31,Kim,Acme,No,1000",
    "Bo Ray,1,M,Married,Yes,45,Kim,Acme,Yes,2000",
    "Cy Fox,1,M,Single,No,31,Lou,Zed,No,3500",
    "Di Orr,0,F,Married,No,52,Lou,Zed,No,4000",
  ].join("\n");
  const options = { contract: "commission:20%", values: "60%" };

  test("is never offered as a kind, and a trait is no filter either", () => {
    const { remedies } = issueOf(record, options);
    expect(remedies.map((remedy) => remedy.options)).toEqual([{ columns: "prize:Attrition" }, { skipColumns: "9" }]);
    const next = issueOf(record, { ...options, ...remedies[0].options });
    expect(JSON.stringify(next)).not.toMatch(/Gender|Geschlecht|Marital|Hispanic|Age|prize:/);
    expect(next.remedies.map((remedy) => remedy.options.where)).toContain("RecruitmentSource:Acme");
  });

  test.for(record.split(",").slice(0, 8))("%s is refused as the kind", (heading) => {
    expect(issueOf(record, { ...options, columns: `prize:${heading}` }).code).toBe("protected-trait");
  });

  test("a few names are no kinds either", () => {
    const people = "Name,Salary,Value\nAnn,1000,900\nBo,2000,100";
    expect(issueOf(people, { contract: "commission:20%" }).code).toBe("reference-missing");
    expect(issueOf(people, { contract: "commission:20%", payOn: "result" }).code).toBe("protected-trait");
  });
});

test("a column of appraisals is the reference, and one of file numbers is asked about", () => {
  const sales = (heading, ...cells) =>
    [`${heading},Price`, ...cells.map((cell, k) => `${cell},${450 + 50 * k}000`)].join("\n");
  const contract = "commission:2%";
  expect(improve(sales("Appraisal", 500_000, 500_000, 520_000), { contract }).fee.description).toContain(
    "of the price up to 90% of the appraisal",
  );
  expect(issueOf(sales("Reference", 400_101, 400_102, 400_105), { contract }).code).toBe("heading-does-not-fit");
});
