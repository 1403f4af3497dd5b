// Tables as people keep them: totals, units, currencies, other headings and other layouts.
import { describe, expect, test } from "vitest";
import { evaluate, readInstance, toDocument } from "../../solver/src/index.ts";
import { box, refusal } from "../support/helpers.ts";

const HEADER = "box,cost,prize,probability,principalValue,agentValue";
const NORTH = ["North,200,Hit,0.25,9000,1200", "North,200,Miss,0.75,1000,0"];
const SOUTH = ["South,1500,Hit,0.5,120000,400", "South,1500,Miss,0.5,0,0"];
const lines = (...all) => all.flat().join("\n");
const prize = (name, probability, principalValue, agentValue = "0") => ({
  name,
  probability,
  principalValue,
  agentValue,
});
const north = {
  name: "North",
  cost: "200",
  prizes: [prize("Hit", "0.25", "9000", "1200"), prize("Miss", "0.75", "1000")],
};
const south = {
  name: "South",
  cost: "1500",
  prizes: [prize("Hit", "0.5", "120000", "400"), prize("Miss", "0.5", "0")],
};
const read = (input, options) => {
  const instance = readInstance(input, { strict: false, ...options });
  return { boxes: toDocument(instance).boxes, warnings: instance.warnings };
};
const saying = (...parts) => parts.map((part) => expect.stringContaining(part));
const valueUnder = (heading, cell, delimiter = ",") => {
  const { boxes, warnings } = read(
    lines(["box", "cost", "p", `"${heading}"`].join(delimiter), ["A", 0, 1, `"${cell}"`].join(delimiter)),
  );
  return [boxes[0].prizes[0].principalValue, warnings];
};

describe("totals", () => {
  test.for(
    Object.entries({
      "subtotals and a grand total": [
        NORTH,
        "North Total,400,,1,10000,1200",
        SOUTH,
        "South Total,3000,,1,120000,400",
        "Grand Total,3400,,2,130000,1600",
      ],
      "subtotals above their rows": ["North 汇总,400,,1,10000,1200", NORTH, "South 汇总,3000,,1,120000,400", SOUTH],
      "one label, repeated": [NORTH, "Zwischensumme,,,1,10000,", SOUTH, "Zwischensumme,,,1,120000,"],
      "a label in an unknown language, repeated": [NORTH, "Samtals,,,1,10000,", SOUTH, "Samtals,,,1,120000,"],
      "an unknown word after the box's name": [NORTH, "North kokku,400,,1,10000,1200", SOUTH],
      "a check row with no label": [NORTH, ",,,100%,10000,1200", SOUTH],
      "a check of the probabilities": [NORTH, ",,Check,1,,", SOUTH],
      "expected values": [NORTH, "North,,Expected value,,3000,300", SOUTH],
      "a grand total on top": ["Итого,1700,,,130000,1600", NORTH, SOUTH],
      "a grand total with no label": [NORTH, SOUTH, ",,,2,130000,1600"],
      "a rounded total": [NORTH, SOUTH, "Total général,1700,,2,130001,1600"],
    }),
  )("%s: left out, and said", ([, rows]) => {
    const { boxes, warnings } = read(lines(HEADER, ...rows));
    expect([boxes, warnings.length > 0, warnings]).toEqual([
      [north, south],
      true,
      warnings.map(() => expect.stringMatching(/total.*(left|Leave) out/)),
    ]);
  });

  test.for([
    [["Samtals,200,,1,10000,1200"], "sum up those of other rows", 2],
    [["Max,5,Sure,1,77,0"], "like a total", 1],
  ])("%j shows only one sign, and is asked about", ([rows, cause, count]) => {
    const { boxes, warnings } = read(lines(HEADER, NORTH, rows));
    expect([boxes.length, warnings]).toEqual([count, saying(cause)]);
  });

  test("with the option remainder, a total that happens to make up 1 is queried", () => {
    const text = lines(HEADER, "A,1,Big,0.2,10,0", ",,Small,0.3,5,0", ",,Total,0.5,15,0");
    expect(read(text, { remainder: true }).warnings).toEqual(saying("probably a total"));
  });

  test.for([
    [["Total,1,Oil,0.5,10,0", "Total,1,Dry,0.5,0,0"]],
    [["A,1,Low,1/3,0,0", ",,Average,1/3,50,0", ",,High,1/3,100,0"]],
    [["A,1,Lump sum,0.5,10,0", ",,Total loss,0.25,0,0", ",,Other,0.25,10,0"]],
    [["A,1,Hit,0.5,10,0", ",,Miss,0.5,0,0", "Total Recall,5,Sure,1,10,0"]],
    [["A,1,Hit,0.5,10,0", ",,Miss,0.5,0,0", "Mean Machine,5,Sure,1,8,0"]],
    [["Risky,1,Win,0.5,100,0", ",,Lose,0.5,0,0", "Background check,1,Sure,1,50,0"]],
  ])("%j has no total", ([rows]) => {
    const { boxes, warnings } = read(lines(HEADER, rows));
    expect([boxes.flatMap(({ prizes }) => prizes).length, warnings]).toEqual([rows.length, []]);
  });

  test("they are found in the other layouts too, where results may repeat", () => {
    const log = ["box,cost,principalValue", "A,100,9000", "A,100,0", "A,100,9000", "B,100,18000"];
    expect(read(lines(log), { layout: "trials" }).warnings).toEqual([]);
    expect(read(lines(log, "Total,400,36000"), { layout: "trials" })).toMatchObject({
      boxes: [{}, {}],
      warnings: saying("is a total"),
    });
    const estimates = lines("box,cost,low,likely,high", "A,1,1,2,3", "B,2,4,5,6", "Sum,3,5,7,9");
    expect(read(estimates, { layout: "estimates" }).boxes).toHaveLength(2);
  });
});

describe("a heading's units", () => {
  test.for([
    ["value (kEUR)", "2500"],
    ["Value in TEUR", "2500"],
    ["Value k€", "2500"],
    ["value ($000)", "2500"],
    ["Value £'000s", "2500"],
    ["value [x 1,000]", "2500"],
    ["value (10³ USD)", "2500"],
    ["value (тыс. руб.)", "2500"],
    ["value（万円）", "25000"],
    ["value (₹ lakh)", "250000"],
    ["Value (Mio. €)", "2500000"],
    ["value_usd_m", "2500000"],
    ["Value, EURm", "2500000"],
    ["value (Rs crore)", "25000000"],
    ["Value in $ billions", "2500000000"],
    ["value (cents)", "0.025"],
  ])("2.5 under %s is %s, and that is said", ([heading, value]) => {
    expect(valueUnder(heading, "2.5")).toEqual([value, saying("were multiplied by")]);
  });

  test.for(["Value (after tax)", "value (2026)"])("what %s says is not dropped unsaid", (heading) => {
    expect(valueUnder(heading, "2.5")).toEqual(["2.5", saying("read as a remark")]);
  });

  test.for([
    ["box,cost,p,b (mil)", "unclear"],
    ["box,cost ($M),p,b ($MM)", "may mean thousands"],
    ["box,cost,p (k),b", "does not fit"],
    ["box,cost (hours),p,b", "Convert it to money"],
    ["box,cost €,p,b [¥]", "one currency"],
    ["box,cost_usd,p,b (MX$)", "one currency"],
    ["box,cost ($ CAD),p,b ($ USD)", "one currency"],
  ])("%s is refused", ([header, cause]) => {
    expect(refusal(() => readInstance(lines(header, "A,1,1,5"))).issues).toMatchObject([
      { row: 1, detail: expect.stringContaining(cause) },
    ]);
  });

  test("a heading's currency and a cell's must agree, as far as a sign can", () => {
    expect(read(lines("box,cost (CAD),p,b (C$)", "A,$1,1,$5")).warnings).toEqual([]);
    expect(read(lines("box,cost ($ CAD),p,b (CAD $)", "A,1,1,5")).warnings).toEqual([]);
    expect(read(lines("box,cost (PLN),p,b", "A,1 zł,1,5 PLN")).warnings).toEqual([]);
    expect(refusal(() => readInstance(lines("box,cost (EUR),p,b", "A,1,1,$5"))).message).toContain("one currency");
    expect(refusal(() => readInstance(lines("box,cost,p,b", "A,$1,1,MX$5"))).message).toContain("one currency");
  });

  test("a scale in a title is pointed out, and one in a heading of the user's own is applied", () => {
    expect(read(lines("All amounts in thousands", HEADER, NORTH)).warnings).toEqual(saying("may be the scale"));
    const own = (heading) =>
      read(lines(`box,cost,p,${heading}`, "A,1,1,5"), { columns: { principalValue: heading } }).boxes[0].prizes[0]
        .principalValue;
    expect(["Saving (k€)", "Saving $m", "kEUR saved", "Plan B", "Ersparnis in Tsd."].map(own)).toEqual([
      "5000",
      "5000000",
      "5000",
      "5",
      "5000",
    ]);
  });
});

describe("cells", () => {
  test.for([
    "₩9000",
    "9000 KRW",
    "R$ 9000",
    "9000 zł",
    "kr. 9000",
    "Rs.9000",
    "CHF 9'000",
    "R 9 000",
    "9000円",
    "RM9000",
    "$9000 USD",
    "9000 eur",
    "$9,000",
    "₹9,000",
    "9000,- Kč",
  ])("%s is 9000", (cell) => expect(valueUnder("b", cell)).toEqual(["9000", []]));

  test("every ISO code and English currency sign is known", () => {
    for (const currency of Intl.supportedValuesOf("currency").filter((code) => code !== "XXX")) {
      const cell = new Intl.NumberFormat("en", {
        style: "currency",
        currency,
        minimumFractionDigits: 2,
        maximumFractionDigits: 2,
      }).format(1234.5);
      expect([cell, valueUnder("b", cell)[0], valueUnder("b", `1234.5 ${currency}`)[0]]).toEqual([
        cell,
        "1234.5",
        "1234.5",
      ]);
    }
  });

  test.for([
    ["b", "9.000 €", ",", "9000"],
    ["b", "€9.000", ";", "9000"],
    ["b", "9,000 €", "\t", "9000"],
    ["b (USD)", "9,000", "\t", "9000"],
    ["b", "$1.234", ",", "1.234"],
    ["b", "9.000", ",", "9"],
  ])("under %s, %s between %j is a guess, and says so", ([heading, cell, delimiter, value]) => {
    expect(valueUnder(heading, cell, delimiter)).toEqual([value, saying("is ambiguous")]);
  });

  test.for([
    ["b", "KWD 9,000", "ambiguous"],
    ["b ($m)", "$1,250", "ambiguous"],
    ["b", "5K", "not a number"],
    ["b", "$5m", "not a number"],
    ["b", "5 EUR/h", "not a number"],
    ["b", "€5 USD", "not a number"],
    ["b", "50¢", "not a number"],
    ["b", "NA", "not a number"],
    ["b", "($5)", "negative"],
    ["b", "-€5", "negative"],
    ["b", "€ -5", "negative"],
  ])("under %s, %s is refused", ([heading, cell, cause]) => {
    expect(refusal(() => readInstance(`box,cost,p,"${heading}"\nA,0,1,"${cell}"`)).message).toContain(cause);
  });

  test("a dash is 0, but contradicts no cost; a missing value is an empty cell; a percent sign may lead", () => {
    const { boxes, warnings } = read(
      lines(HEADER, "North,200,Hit,%25,9000,1200", "North,–,Miss,%75,1000,#N/A", "Free, - ,Sure,1,—,NaN"),
    );
    expect([boxes, warnings]).toEqual([
      [north, { name: "Free", cost: "0", prizes: [prize("Sure", "1", "0")] }],
      saying("empty cell"),
    ]);
  });

  test("a percentage in a column of money gets a warning", () => {
    expect([valueUnder("b", "10%"), valueUnder("b (%)", "10")]).toEqual(
      Array(2).fill(["0.1", saying("column of money")]),
    );
  });
});

describe("other ways to write a table", () => {
  const cells = [HEADER, ...NORTH].map((row) => row.split(","));
  const quoted = (row) => row.map((cell) => (/^\d/.test(cell) ? cell : `"${cell}"`));
  const rows = cells
    .slice(1)
    .map((row) =>
      Object.fromEntries(row.map((cell, k) => [cells[0][k], Number(cell) || (cell === "0" ? null : cell)])),
    );
  test.for(
    Object.entries({
      Markdown: lines(
        `| **${cells[0].join("** | **")}** |`,
        "|:--|--:|---|---|---|---|",
        cells.slice(1).map((row) => `| ${row.join(" | ")} |`),
      ),
      "R, with spaces": lines(cells.map((row, k) => quoted(k ? [`r${k}`, ...row] : row).join(" "))),
      "R, with commas": lines(cells.map((row, k) => `${k ? `"${k}",` : ""}${quoted(row)}`)),
      "R, without quotes": lines(cells.map((row, k) => (k ? [k, ...row] : row).join("\t"))),
      "a line break in a heading": lines(HEADER.replace("principalValue", '"principal\r\nvalue"'), NORTH).replaceAll(
        "0\n",
        "0\r\n",
      ),
      "the playground's labels": lines("Name,Cost,Prize,Chance,Value to you,Value to agent", NORTH),
      synonyms: lines("Channel,Search cost,Outcome,Likelihood,Payoff,Value to the agent", NORTH),
      "JSON rows": JSON.stringify(rows),
      "JSON lists": JSON.stringify(cells),
      "rows as data": rows,
    }),
  )("%s", ([, input]) => expect(read(input)).toEqual({ boxes: [north], warnings: [] }));

  test.for([
    ['"Gold" lead', "Miss"],
    ['"Gold lead', "Miss"],
    ['"Gold lead', 'Pipe 5"'],
  ])("pasted cells %s and %s keep their quotes", ([first, second]) => {
    const text = lines(HEADER, NORTH).replaceAll(",", "\t").replace("Hit", first).replace("Miss", second);
    expect(read(text).boxes[0].prizes.map(({ name }) => name)).toEqual([first, second]);
  });

  test("a synonym yields to the standard heading, and both yield to the option columns", () => {
    const text = lines('box,Name,cost,p,b,Value,"Net, after tax"', "A,B,1,1,2,3,4");
    const valueWith = (options) => read(text, options).boxes[0].prizes[0].principalValue;
    expect([valueWith(), valueWith({ columns: "principalValue:net, after tax,box:Name" })]).toEqual(["2", "4"]);
    expect(read(text).warnings).toEqual(
      saying('"box" and "Name"', '"b" and "Value"', '"Net, after tax" could', '"Name", "Value"'),
    );
  });
});

describe("probabilities that do not sum to 1", () => {
  const chances = (...all) =>
    lines(
      "box,cost,p,b",
      all.map((p, j) => `A,1,${p},${3 ** j}`),
    );

  test.for([Array(7).fill("0.142857143"), Array(3).fill("0.3333333"), Array(3).fill("33.3333%")])(
    "a program's rounding is undone: %#",
    (all) => {
      for (const remainder of [false, true])
        expect(read(chances(...all), { remainder }).boxes[0].prizes.map(({ probability }) => probability)).toEqual(
          all.map(() => `1/${all.length}`),
        );
    },
  );

  test.for([
    [["30%"], "finding nothing", { remainder: "true" }],
    [["0.5", "0.4"], "finding nothing", { remainder: "true" }],
    [["0.33", "0.33", "0.33"], "rescaled", { normalize: "true" }],
    [["25", "75"], "% sign", { scales: "probability:0.01" }],
    [["0.5", "0.7"], "wrong chance", { normalize: "true" }],
    [["46026", "0.75"], "date", undefined],
  ])("%j is told of %s, with the likelier remedy first", ([all, advice, options]) => {
    const [{ detail, remedies }] = refusal(() => readInstance(chances(...all))).issues;
    expect([detail, remedies?.[0].options]).toEqual([expect.stringContaining(advice), options]);
  });

  test("normalize rescales counts, but not a date", () => {
    expect(read(chances("40000", "10000"), { normalize: true }).boxes[0].prizes[0].probability).toBe("0.8");
    expect(refusal(() => readInstance(chances("46026", "0.75"), { normalize: true })).message).toContain("date");
  });

  test("remainder adds a prize that is worth nothing, and paid nothing", () => {
    const document = { boxes: [box(10, [0.3, 0, 100])], contract: { type: "general", payments: [[40]] } };
    for (const input of [document, lines("box,cost,p,b,payment", "A,10,30%,100,40")]) {
      const { boxes, principalUtility } = evaluate(input, { remainder: true });
      expect([boxes[0].prizes[1].name, boxes[0].prizes[1].payment.exact, principalUtility.exact]).toEqual([
        "Nothing found",
        "0",
        "18",
      ]);
    }
  });

  test.for([
    ["Job board", "job  Board", {}],
    ["Café", "Cafe", { remainder: true }],
    ["Head-hunting", "Headhunting", { normalize: true }],
    ["Headhunting", "Headhuntnig", {}],
  ])("%s and %s are two spellings of one box", ([first, second, options]) => {
    expect(
      refusal(() => readInstance(lines("box,cost,p,b", `${first},1,0.4,5`, `${second},1,0.6,0`), options)).issues,
    ).toMatchObject([{ row: 3, column: "box", detail: expect.stringContaining("two spellings of one box") }]);
  });

  test.for([
    ["**Referral**"],
    ["*Referral*"],
    ["__Referral__"],
    ["`Referral`"],
    ["~~Referral~~"],
    ["\x1b[32mReferral\x1b[0m"],
    ["<b>Referral</b>"],
    ['<span class="new">Referral</span>&nbsp;'],
    ["[Referral](https://example.com/2)"],
  ])("in a log, %s is asked about beside its plain name, and joined to it", ([name]) => {
    const log = lines("box,cost,b", "Referral,1,6", "Referral,1,0", `${name},4,0`);
    expect(refusal(() => readInstance(log, { layout: "trials" })).issues).toMatchObject([
      { code: "similar-names", row: 4 },
    ]);
    expect(toDocument(readInstance(log, { layout: "trials", strict: false })).boxes).toMatchObject([
      { name: "Referral", cost: "2", prizes: [{ probability: "1/3" }, { probability: "2/3" }] },
    ]);
  });

  test("a star without its partner is no markup", () => {
    const log = lines("box,cost,b,Grade", "Site,1,6,A*", "Site,1,6,A");
    expect(toDocument(readInstance(log, { layout: "trials", successIf: "Grade:A*" })).boxes).toMatchObject([
      { prizes: [{ principalValue: "6" }, { principalValue: "0" }] },
    ]);
  });

  test("two spellings that look the same are told where they differ", () => {
    const text = lines("box,cost,p,b", "Job board,1,0.4,5", "Job\u00a0board,1,0.6,0");
    expect(refusal(() => readInstance(text)).message).toContain("differ in a space");
  });

  test.for([
    ["Site A", "Site B"],
    ["Plot 1.1", "Plot 11"],
  ])("%s and %s are two boxes", ([first, second]) => {
    const text = lines("box,cost,p,b", `${first},1,0.4,5`, `${second},1,0.6,7`);
    expect(read(text, { remainder: true })).toMatchObject({ boxes: [{}, {}], warnings: [] });
  });
});

describe("layouts", () => {
  test("trials become frequencies, a mean cost and a number of trials", () => {
    const log = lines(
      "box,cost,result,value,copies",
      "A,$100,Hire,9000.0,",
      "B,50,None,0,",
      "A,150,None,0,",
      "A,150,Hire,9000,2",
    );
    expect(read(log, { layout: "trials" }).boxes).toEqual([
      {
        name: "A",
        cost: "400/3",
        count: 2,
        trials: "3",
        prizes: [prize("Hire", "2/3", "9000"), prize("None", "1/3", "0")],
      },
      { name: "B", cost: "50", trials: "1", prizes: [prize("None", "1", "0")] },
    ]);
  });

  test("estimates become three prizes, by Swanson's rule", () => {
    expect(
      read(lines("box,cost,P10,Most likely,P90,agentValue", "A,2,1,3,5,7"), { layout: "estimates" }).boxes,
    ).toEqual([
      {
        name: "A",
        cost: "2",
        prizes: [prize("Low", "0.3", "1", "7"), prize("Likely", "0.4", "3", "7"), prize("High", "0.3", "5", "7")],
      },
    ]);
  });

  test.for([
    [["A,1,0.5,10", "A,1,0.5,0"], {}, "no header"],
    [["Supplier,Source,cost,p,b", "A,B,1,1,5"], {}, "could both give"],
    [["box,cost,p,b", "A,1,1,5"], { columns: "cost:Fee" }, 'No heading is "Fee"'],
    [["box,cost,p,b", "A,1,1,5"], { columns: "Supplier:box" }, "The field comes first"],
    [["box,cost,p,b", "A,1,1,5"], { columns: "box" }, "has no heading"],
    [["box,cost,p,b", "A,1,1,5"], { layout: "trials" }, "has no probabilities"],
    [["box,cost,b", "A,1,5", "A,-1,5"], { layout: "trials" }, 'Row 3, column "cost": -1 is negative'],
    [["box,cost,b", "Job board,1,5", "Job Board,2,0"], { layout: "trials" }, "two spellings"],
    [
      ["box,cost,low,likely,high", "A,1,1,4,3"],
      { layout: "estimates" },
      'Row 2, column "high": This is below the likely',
    ],
    [["box,cost,low,likely,high", "A,1,1,,3"], { layout: "estimates" }, "all three estimates"],
    [["box,cost,low,likely,high", "A,1,1,2,3", "A,1,2,3,5"], { layout: "estimates" }, "a box has one row"],
  ])("fault %# says what to do", ([rows, options, cause]) => {
    expect(refusal(() => readInstance(lines(rows), options)).message).toContain(cause);
  });

  test("an option for tables is not ignored unsaid on an instance in JSON", () => {
    expect(read({ boxes: [box(1, [1, 0, 5])] }, { layout: "trials", sheet: "A" }).warnings).toEqual(
      saying("sheet was ignored", "layout was ignored"),
    );
  });
});
