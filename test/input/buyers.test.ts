// Sheets that a buyer would bring: a funnel, sale prices, and a table that lacks what is needed.
import { describe, expect, test } from "vitest";
import { evaluate, readInstance, toCsv, toDocument } from "../../solver/src/index.ts";
import { refusal } from "../support/helpers.ts";
import { strictly } from "../support/remedies.ts";

const lines = (...rows) => rows.join("\n");
const issuesOf = (text, options) => refusal(() => readInstance(text, options)).issues;
const prize = (name, probability, principalValue, feeBase) => ({
  name,
  probability,
  principalValue,
  agentValue: "0",
  feeBase,
});

describe("a funnel", () => {
  const sheet = lines(
    "Source,Candidates,Hires,Spend,Avg salary",
    "Adverts,10,1,2000,60000",
    "Referrals,3,3,3000,80000",
    "Fairs,8,0,1600,#DIV/0!",
    "Total,21,4,6600,",
  );

  test("is suggested, and then asks what a success is worth", () => {
    const [suggestion, question] = issuesOf(sheet);
    expect([suggestion, question]).toMatchObject([
      { code: "unknown-headings", remedies: [{ options: { layout: "funnel", columns: "feeBase:Avg salary" } }] },
      { code: "success-value-missing", parameter: "successValue" },
    ]);
    expect(issuesOf(sheet, suggestion.remedies[0].options)).toEqual([question]);
  });

  test("asks which column a success is worth a percentage of", () => {
    expect(issuesOf(sheet, { layout: "funnel", successValue: "50%" })).toMatchObject([
      { code: "unknown-headings", remedies: [{ options: { columns: "feeBase:Avg salary" } }] },
    ]);
    const bare = lines("Source,Candidates,Hires,Spend", "Adverts,10,1,2000");
    expect(issuesOf(bare, { layout: "funnel", successValue: "50%" })).toMatchObject([
      { code: "missing-column", column: "feeBase" },
    ]);
  });

  test.for([
    ["50%", "30000", "40000"],
    [25000, "25000", "25000"],
  ])("with a success worth %s, a box is one try", ([successValue, first, second]) => {
    const { instance } = strictly(sheet, { layout: "funnel", columns: "feeBase:Avg salary", successValue });
    expect(toDocument(instance)).toEqual({
      boxes: [
        {
          name: "Adverts",
          cost: "200",
          count: 10,
          trials: "10",
          prizes: [prize("Success", "0.1", first, "60000"), prize("Nothing found", "0.9", "0")],
        },
        { name: "Referrals", cost: "1000", count: 3, trials: "3", prizes: [prize("Success", "1", second, "80000")] },
        { name: "Fairs", cost: "200", count: 8, trials: "8", prizes: [prize("Nothing found", "1", "0")] },
      ],
      labels: { feeBase: "salary", result: "hire" },
    });
  });

  test("may give the cost of one try, and its own number of copies", () => {
    const { instance } = strictly(lines("box,tried,successes,cost,principalValue,count", "A,5000,50,2,900,3"), {
      layout: "funnel",
    });
    expect(toDocument(instance).boxes).toMatchObject([
      { cost: "2", count: 3, trials: "5000", prizes: [{ probability: "0.01" }, {}] },
    ]);
  });

  test.for([
    [["A,2,3,1,5"], "more-successes-than-tries", "Hires"],
    [["A,2.5,1,1,5"], "not-whole", "Leads"],
    [["A,2,1,1,"], "empty-cell", "Value"],
    [["A,2,1,,5"], "empty-cell", "Spend"],
    [["A,2000000,1,1,5"], "instance-too-large", "Leads"],
  ])("%j is refused at its cell", ([rows, code, column]) => {
    expect(
      issuesOf(lines("Source,Leads,Hires,Spend,Value", ...rows), { layout: "funnel", per: "principalValue:success" }),
    ).toMatchObject([{ code, column, row: rows.length + 1 }]);
  });
});

describe("a baseline", () => {
  const offers = lines(
    "box,cost,prize,p,b,a",
    "Listing,1,Offer,0.5,480,7",
    "Listing,1,Low offer,0.25,450,7",
    "Listing,1,None,0.25,0,0",
    "Cash,1,Offer,1,440,7",
  );

  test("is taken off each value, which as written is the fee base", () => {
    const instance = readInstance(offers, { baseline: 450 });
    expect(toDocument(instance).boxes.map(({ prizes }) => prizes)).toEqual([
      [
        { ...prize("Offer", "0.5", "30", "480"), agentValue: "7" },
        prize("Low offer", "0.25", "0"),
        prize("None", "0.25", "0"),
      ],
      [prize("Offer", "1", "0")],
    ]);
    expect(instance.notices).toMatchObject([{ code: "results-refused", detail: expect.stringContaining("2 results") }]);
  });

  // Only the listing is opened, and its one result above the baseline comes half the time.
  test.for([
    ["commission:2.5%", "9"],
    ["flat:10", "10"],
    ["linear:50%", "15/2"],
    ["outcome:Offer=10,Low offer=4", "10"],
    ['{"type":"general","payments":[[10,4,4],[9]]}', "10"],
  ])("under %s, a result that is refused earns no fee", ([contract, kept]) => {
    const instance = readInstance(toDocument(offers), { baseline: "450", contract });
    for (const input of [instance, toDocument(instance), toCsv(instance)])
      expect(evaluate(input).principalUtility.exact).toBe(kept);
  });
});

describe("headings of the user's own", () => {
  test.for([
    [
      "Route,Effort (EUR),Result,Odds,Worth to us (kEUR),Salary,Notes\nAds,400,Senior,100%,30,90000,slow",
      { columns: "cost:Effort (EUR),probability:Odds,principalValue:Worth to us (kEUR),feeBase:Salary,box:Route" },
    ],
    [
      "Lieferant;Aufwand;Quote;Nutzen\nAcme;10;100%;120",
      { columns: "cost:Aufwand,probability:Quote,principalValue:Nutzen,box:Lieferant" },
    ],
    ["Channel,Spent,Gain\nAds,40,900\nAds,60,0", { layout: "trials", columns: "cost:Spent,principalValue:Gain" }],
    ["date,box,cost,principalValue\n2026-01-05,A,1,5", { layout: "trials" }],
    [
      "Well,Drilling cost,P10,P50,P90\nNorth,5,10,20,40",
      { layout: "estimates", columns: "cost:Drilling cost,box:Well" },
    ],
    [
      "Agency,CVs sent,Placed,Cost per CV,Cost per hire,Value of a hire\nA,10,2,5,-,900",
      {
        layout: "funnel",
        columns: "cost:Cost per CV,principalValue:Value of a hire,tried:CVs sent,successes:Placed,box:Agency",
      },
    ],
  ])("%j plainly suggests a reading, which needs nothing more", ([text, options]) => {
    expect(issuesOf(text)).toMatchObject([{ code: "unknown-headings", row: 1, remedies: [{ options }] }]);
    expect(strictly(text, options).issues).toEqual([]);
  });

  test("where no column is plainly the cost, it says what that is and guesses nothing", () => {
    const text = lines(
      "Category,Annual spend,Consultant days,Day rate,Savings low,Savings likely,Savings high",
      "Freight,2000000,20,1200,40000,90000,150000",
      "Packaging,800000,10,1200,10000,30000,70000",
    );
    const options = {
      layout: "estimates",
      columns: "low:Savings low,likely:Savings likely,high:Savings high,box:Category",
    };
    const missing = {
      code: "missing-column",
      pointer: "",
      row: 1,
      column: "cost",
      detail: expect.stringContaining("what the agent itself spends"),
    };
    expect(issuesOf(text)).toEqual([
      expect.objectContaining({ remedies: [{ label: expect.any(String), options }] }),
      missing,
    ]);
    expect(issuesOf(text, options)).toEqual([missing]);
  });

  test("where several could be a field, each is offered", () => {
    const [{ code, remedies }] = issuesOf("box,Travel cost,Survey cost,p,b\nA,1,2,1,5");
    expect([code, remedies.map(({ options }) => options.columns)]).toEqual([
      "missing-column",
      ["cost:Travel cost", "cost:Survey cost"],
    ]);
  });

  test("a column that was not read is first offered for the field at which its heading hints", () => {
    const [{ code, remedies }] = issuesOf("box,cost,p,b,Salary,Notes\nA,1,1,5,50,none");
    expect([code, remedies[1].options]).toEqual(["unread-columns", { columns: "feeBase:Salary" }]);
  });
});
