// The playground's start, and its task "Improve my fee": the questions, the answer, the term sheet and the agent's link.
import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { pagesInPrint } from "../support/browser.ts";
import { eventually, usePlayground } from "../support/playground.ts";

let page;
const { click, clipboard, download, isFine, kept, newProfile, paste, printed, select, settled, textOf } = usePlayground(
  (opened) => {
    page = opened;
  },
);

const follow = (name) => page.getByRole("link", { name }).click();
async function type(field, text) {
  await field.clear();
  await field.pressSequentially(text);
}
const answer = async (answers) => {
  for (const [question, text] of Object.entries(answers)) await type(page.getByLabel(question).first(), text);
};
const isLocked = () => page.getByRole("button", { name: "Print the term sheet" }).isDisabled();
async function openFile(text) {
  await page
    .getByLabel("Open my past results")
    .setInputFiles({ name: "past.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await click("Use these numbers");
}
const heldBy = (link) => String(inflateRawSync(Buffer.from(link.split("=")[1], "base64url")));

/** The floor holds the leaver's fee at 10%. Ten who stay make up for two who leave with 2% more each. */
const FEE = "22% of the salary when the hire starts, with 12% of the salary back if the hire leaves within a year";
const OFFER = `Offer the recruiter ${FEE}, unless you end the post.`;
async function hiring() {
  await page.goto("/playground/#start=hiring");
  await answer({
    "yearly salary": "$90,000",
    "What do you pay": "20",
    "How many hires": "12",
    "left within": "2",
    "How much more": "54,321",
  });
  await settled();
}

test("a researcher reaches the paper's example in one click, and Back leads to the start", async () => {
  await page.setViewportSize({ width: 375, height: 600 });
  await page.goto("/playground/");
  await page.locator(".doors").waitFor();
  await isFine();
  await follow("The paper's Example 14");
  await kept().toMatch(/^\d/);
  // The link was far down the page, and the example is shown from its top.
  await eventually(async () => (await page.locator("#toolbar:focus").boundingBox()).y).toBeGreaterThan(0);
  await page.goBack();
  await textOf(".doors h2").toBe("Improve my fee\nSolve a search");
});

test("on a phone the questions ask for what is missing, outlast a reload, and lead to a fee", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto("/playground/");
  await follow("I pay my recruiter 20%");
  await textOf(".answer").toContain("once you have given the salary and what a hire who stays is worth");
  await answer({ "yearly salary": "85.000", "What do you pay": "0.2" });
  await page.keyboard.press("Enter");
  await textOf(".questions .fault").toBe("This is read as 0.2%. Give at least 1%, and less than 100%.");
  await page.reload();
  await textOf(".questions").toContain("Read as 85,000.");
  await answer({ "What do you pay": "17,000", "How much more": "60%" });
  // 17% leave, and are paid half. The other 83% make that up: 17,000 + 8,500 × 17/83 is 18,741.
  await textOf(".answer .headline").toBe(
    "Offer the recruiter 18,800 when the hire starts, with 10,300 back if the hire leaves within a year, unless you end the post.",
  );
  await textOf(".answer").toContain("How often (assumed)");
  // Rounding up to 18,800 costs her 0.83 × 59.
  await textOf(".promise").toMatch(/\b49 less/);
  await click("The term sheet");
  await isFine();
  expect(await page.locator(".playground").innerText()).not.toMatch(/\b(box|prize|fee base)/i);
});

test("the answer has the record under both fees, a promise with its condition, and only differences of what she keeps", async () => {
  await hiring();
  await textOf(".answer .headline").toBe(OFFER);
  await textOf(".answer tbody").toMatch(/2\s+\$18,000\s+\$9,000\s.*10\s+\$18,000\s+\$19,800\s.*\$18,000\s+\$18,000/s);
  // The recruiter breaks even where ten of twelve stay.
  await textOf(".promise").toMatch(/If .* is typical.*breaks even if 83.3%/s);
  await page.getByRole("slider").fill("100");
  await textOf(".if-better").toMatch(/If 100% of hires .* you keep \$7,254 more .* is paid \$1,800 more/);
  // Taken as the whole worth, her answer would leave her 27,268, and this one a loss.
  await textOf(".answer").not.toMatch(/27,26|retainer/);
  await answer({ "a retainer on top": "5,000", "How much more": "9,000" });
  await settled();
  await textOf(".promise").toContain("leaves out the retainer");
  await textOf(".answer").not.toMatch(/loses you|end the contract|10,500/);
});

test("a record is read and solved without a request", async () => {
  const sent = [];
  page.context().on("request", (request) => sent.push(`${request.method()} ${request.url()}`));
  await hiring();
  await openFile("Outcome,Count,Salary,Value\nLeft early,3,81234,12345\nStayed,11,81234,67890");
  await settled();
  await click("Copy a link for the recruiter");
  await page.goto(await clipboard());
  await select("Your terms", "A flat fee");
  await click("Copy a link with these terms");
  await page.goto(await clipboard());
  await page.locator(".replied .promise").waitFor();
  expect(sent.filter((request) => /^POST|\/v1\/|\?/.test(request))).toEqual([]);
});

test("her values never stand in for a missing salary", async () => {
  await page.goto("/playground/#start=hiring");
  await answer({ "What do you pay": "22" });
  await openFile("Outcome,Count,Value to you\nLeft early,3,12345\nStayed,11,67890");
  await textOf(".editor .fault").toContain("salary");
  await answer({ "Salary, row 1": "80k" });
  await textOf(".editor .fault").toContain("salary");
  expect(await page.locator(".sheet .primary:enabled").count()).toBe(0);
  await answer({ "Salary, row 2": "80k" });
  await settled();
  await click("Copy a link for the recruiter");
  const handed = [
    await printed("Print the term sheet"),
    heldBy(await clipboard()),
    await download("Download the fee schedule"),
  ];
  for (const text of handed.map(String))
    expect([/80,?000/.test(text), /12,?3\d\d|67,?[89]\d\d/.test(text)]).toEqual([true, false]);
});

test("assumed figures stay marked in a table and on the sheet, until she types her own", async () => {
  await page.goto("/playground/#start=hiring");
  await answer({ "yearly salary": "90k", "How much more": "60" });
  await click("Edit as a table");
  await settled();
  expect(await printed("Print the term sheet")).toMatch(
    /How often \(assumed\)\s+Today's fee \(assumed\).*assumed to be 20%/s,
  );
  await answer({ "Share, tier 1": "21" });
  await settled();
  expect(await printed("Print the term sheet")).toMatch(/How often \(assumed\)\s+Today's fee\s+This.*which is 21%/s);
});

test("the term sheet has the parties, the dates and the checks, fits a page, and gives nothing of hers away", async () => {
  await hiring();
  await click("The term sheet");
  await answer({
    Title: "Secret",
    "Your name": "<b>Us</b>",
    "The period": "All of 2027",
    "How “Stayed a year” is checked": "By a payslip",
  });
  const sheet = await printed("Print the term sheet");
  expect(sheet).toMatch(
    /<b>Us<\/b>.*All of 2027.*One hire is.*22% of the salary when the hire starts.*the client ends the post.*whole fee is due.*By a payslip.*yearly salary in the signed.*\$19,800/s,
  );
  expect(await pagesInPrint(page)).toBe(1);
  await click("Copy a link for the recruiter");
  const link = await clipboard();
  expect(sheet + heldBy(link)).not.toMatch(/54,?321|27,?26|Secret|keep/);

  // The link opens the same sheet as is printed, in a browser that has nothing else.
  const own = await printed("Print the term sheet");
  await newProfile();
  await page.goto(link);
  await page.locator(".own-mix").waitFor();
  expect(await printed()).toBe(own);
});

test("the agent enters its own mix and sends back other terms, which stand beside hers", async () => {
  await hiring();
  await click("Copy a link for the recruiter");
  const link = await clipboard();
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto(link);
  await answer({ "How many, Left within a year": "10", "Salary, Stayed a year": "100k" });
  await select("Your terms", "An amount or percentage for each kind");
  await answer({ "Payment for Left within a year": "15" });
  await page.reload();
  await textOf(".own-mix .payment-table tbody").toMatch(
    /Today's fee\s+\$19,000\s+\$380,000\s+This fee\s+\$15,500\s+\$310,000\s+Your terms\s+\$17,750/,
  );
  await isFine();
  await click("Copy a link with these terms");
  const reply = await clipboard();
  expect(heldBy(reply)).not.toMatch(/100,?000/);

  const areSideBySide = async () => {
    await textOf(".replied dl").toMatch(/^Your offer\s+22% .* with 12% .*Sent back\s+22% .* with 7% /s);
    await textOf(".replied tbody").toMatch(/average hire\s+\$18,000\s+\$18,000\s+\$18,750/);
    const [own, other] = await Promise.all((await page.locator(".replied dd").all()).map((each) => each.boundingBox()));
    expect([own.y, own.y > 0 && own.y < 500]).toEqual([other.y, true]);
  };
  await page.goto(reply);
  await areSideBySide();
  await page.locator(".replied .promise").waitFor();
  await isFine();
  await page.reload();
  await textOf(".replied").toContain("with 7%");
  await textOf(".answer .headline").toBe(OFFER);
  await click("Take up these terms");
  await textOf(".answer .headline").toMatch(/^Under these terms you pay 22% .* with 7% /);
  await click("Back to our fee");
  await textOf(".answer .headline").toBe(OFFER);

  // In another browser the link alone says what both cost, and her work adds the promise.
  await click("Close");
  await click("Copy my link");
  const work = await clipboard();
  await newProfile();
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto(reply);
  await areSideBySide();
  await page.goto(work);
  await click("Judge them on the open work");
  await page.locator(".replied .promise").waitFor();
});

test("Undo detaches neither the link that was copied nor the reply", async () => {
  await hiring();
  await answer({ "a retainer on top": "500" });
  await settled();
  await click("Copy a link for the recruiter");
  await click("Undo");
  expect(await page.getByLabel("a retainer on top").inputValue()).toBe("");
  await page.goto(await clipboard());
  await select("Your terms", "A percentage");
  await answer({ "Share, tier 1": "22" });
  await click("Copy a link with these terms");
  await page.goto(await clipboard());
  await click("Redo");
  await click("Undo");
  await textOf(".replied dl").toMatch(/a retainer of \$500\s+Sent back\s+22% of the salary/);
  await textOf(".replied .promise").toContain("rewards nothing");
});

test("a record's download opens again, with a blank cell and the terms to judge", async () => {
  await hiring();
  await click("Edit as a table");
  await page.getByText("Judge other terms", { exact: true }).click();
  await select("Terms to judge", "A percentage");
  await answer({ "Salary, row 2": "" });
  await type(page.getByLabel("Share, tier 1").last(), "24");
  const buffer = await download("Download");
  await newProfile();
  await page.goto("/playground/");
  await page.getByLabel("Open my past results").setInputFiles({ name: "fee.txt", mimeType: "text/plain", buffer });
  await textOf(".editor .fault").toContain("salary");
  await answer({ "Salary, row 2": "90k" });
  await textOf(".answer .headline").toBe("Under these terms you pay 24% of the salary.");
  await textOf(".answer").not.toContain("You keep, after");
});

test("a counter-offer of one higher rate is said to cost more and reward nothing", async () => {
  await hiring();
  await page.getByText("Judge other terms", { exact: true }).click();
  await select("Terms to judge", "A percentage");
  await answer({ "Share, tier 1": "24" });
  await textOf(".answer").toMatch(/\$3,600.*reward|reward.*\$3,600/s);
  await textOf(".answer").not.toContain("lose at most");
});

test("a seller's fee is straight from her lowest price, and she chooses whether the sheet has her maximum", async () => {
  await page.goto("/playground/#start=selling");
  await answer({ "What price": "€500k", "What commission": "2%" });
  await textOf(".answer").toContain("once you have given the lowest price that you would accept");
  await answer({ "lowest price": "480,000" });
  await page.getByText("Terms and limits", { exact: true }).click();
  await answer({ "Most for one result": "43,210" });
  // Half of 2% at the lowest price is 4,800. The other 5,200 of today's 10,000 is 26% of the 20,000 above it.
  const fee = "1% of the price up to €480,000; 26% of the part above €480,000";
  await textOf(".answer .headline").toBe(`Offer the broker ${fee}; at most €43,210.`);
  // The maximum is reached 38,410 / 26% above the lowest price.
  await textOf(".promise").toMatch(/average €500,000 .* from €480,000 up to €627,730.*at least €490,000/s);
  await page.getByRole("slider").fill("20");
  await textOf(".if-better").toMatch(/2% higher, you keep €7,400 more .* is paid €2,600 more/);
  expect([await isLocked(), await printed()]).toEqual([true, expect.not.stringContaining("43,210")]);
  await page.getByLabel("State my maximum").check();
  expect(await printed("Print the term sheet")).toMatch(
    /One sale is.*at most €43,210.*€500,000 \(expected\)\s+€10,000\s+€10,000\s+€520,000\s+€10,400\s+€15,200/s,
  );
  await click("Keep it to myself");
  await textOf(".answer .headline").toBe(`Offer the broker ${fee}.`);
  await click("Copy a link for the broker");
  expect((await printed("Print the term sheet")) + heldBy(await clipboard())).not.toMatch(/43,?210/);
});

test("a maximum that she states binds a percentage by kind, on the agent's page too", async () => {
  await hiring();
  await page.getByText("Terms and limits", { exact: true }).click();
  await answer({ "Most for one result": "25,000" });
  await page.getByLabel("State my maximum").check();
  await settled();
  await click("Copy a link for the recruiter");
  await page.goto(await clipboard());
  await textOf(".decision .headline").toContain(
    "22% of the salary (at most $25,000) when the hire starts, with all but 10%",
  );
  await answer({ "How many, Left within a year": "0", "Salary, Stayed a year": "200k" });
  await textOf(".own-mix .payment-table tbody").toMatch(/This fee\s+\$25,000/);
});

test("a consultant's sheet names the spend that she typed", async () => {
  await page.goto("/playground/#start=savings");
  await answer({ "How much do you spend": "£2.35m", "least saving": "5" });
  await settled();
  expect(await printed("Print the term sheet")).toMatch(/One project is.*spend of £2,350,000.*saving \(assumed\)/s);
});

test("opening a list keeps the client's name, and its averages are written to the penny", async () => {
  await hiring();
  await click("The term sheet");
  await answer({ "Your name": "Acme" });
  const salaries = [90_000, 90_000, 90_000, 90_000, 90_000, 90_000, 95_500];
  await openFile(
    ["Outcome,Salary,Value", "Left,£80000,0", ...salaries.map((each) => `Stayed,£${each},54000`)].join("\n"),
  );
  await settled();
  expect(await printed("Print the term sheet")).toMatch(/Acme.*Stayed\s+£90,785\.71\s+7\s+£18,157\.14\s/s);
  expect(String(await download("Download the fee schedule"))).toContain("Stayed,90785.71,18157.14,");
});

test("past results are pasted in place of the questions, and the page asks what they are worth", async () => {
  await page.goto("/playground/#start=hiring");
  const rows = Array.from({ length: 12 }, (_, k) => `Person ${k}\t${k < 2 ? "Left" : "Stayed"}\t$90,000`);
  await paste(["Name\tOutcome\tSalary", ...rows].join("\n"), page.getByLabel("yearly salary"));
  await textOf(".understood").toContain("2 “Left”, 10 “Stayed”");
  await click("Use these numbers");
  await textOf(".answer").toContain("once you have given what each result is worth to you");
  await answer({ "What is “Left” worth": "0", "What is “Stayed” worth": "lots" });
  await textOf(".editor .fault").toContain("“lots” cannot be read");
  await answer({ "What is “Stayed” worth": "60%" });
  await textOf(".answer .headline").toMatch(/^Offer the recruiter 22% of the salary when the hire starts, with 12% /);
  await answer({ "Salary, row 2": "much" });
  await textOf('[aria-invalid="true"] >> xpath=ancestor::tbody').toContain("“much” cannot be read");
});

test("a pasted export with dates and sources is asked about, leads to a fee, and opens again", async () => {
  await page.goto("/playground/#start=hiring");
  const hires = [
    ["Agency", "2023-02-01", ""],
    ["Agency", "2023-05-02", "2023-08-15"],
    ["Referral", "2023-06-05", "2023-07-01"],
    ["Agency", "2023-09-04", ""],
    ["Referral", "2023-09-11", ""],
    ["Agency", "2022-11-14", "2026-01-09"],
    ["Agency", "2025-11-03", ""],
  ];
  const rows = hires.map((cells) => [...cells, "80000"].join("\t"));
  await paste(["Source\tHire date\tTermination date\tSalary", ...rows].join("\n"), page.getByLabel("yearly salary"));
  await page.getByRole("button", { name: /tell who left early/ }).click();
  await page.getByRole("button", { name: /Agency/ }).click();
  // The last hire is too recent to judge.
  await textOf(".understood").toMatch(/count 4 in all: 3 “Stayed a year”, 1 “Left within a year”/);
  await click("Use these numbers");
  await answer({ "Stayed a year” worth": "60", "Left within a year” worth": "0" });
  expect(await page.getByLabel("Worth to you, row 1").getAttribute("placeholder")).toBe("48,000");
  // The floor leaves 10% for the one who left, so each of the three who stayed earns a third of that more.
  const offer = /^Offer the recruiter 23.4% of the salary when the hire starts, with 13.4% of the salary back/;
  await textOf(".answer .headline").toMatch(offer);
  await page.reload();
  await textOf(".answer .headline").toMatch(offer);
});

test("a list of prices asks what each was expected to fetch, and the fee then goes by that", async () => {
  await page.goto("/playground/");
  await openFile("Price,Fee paid\n270000,5400\n550000,11000\n1000000,20000");
  await textOf(".answer").toContain("reference");
  await answer({ "Reference, row 1": "300k", "Reference, row 2": "500k", "Reference, row 3": "1m" });
  await textOf(".answer .headline").toMatch(/of the price up to 90% of the reference/);
  await settled();
  await page.setViewportSize({ width: 375, height: 800 });
  await isFine();
  const headline = /Offer the agent (.*)\.$/.exec(await page.locator(".answer .headline").innerText())[1];
  await click("Copy a link for the agent");
  await page.goto(await clipboard());
  await textOf(".decision .headline").toBe(headline);
  await answer({ "How many, row 2": "0", "How many, row 3": "0", "Reference, row 1": "1m", "Price, row 1": "900k" });
  // The floor holds a sale at 90% of its reference to half of today's fee.
  await textOf(".own-mix .payment-table tbody").toMatch(/Today's fee\s+18,000.*This fee\s+9,0\d\d/s);
  await select("Your terms", "A percentage");
  await answer({ "Above this part of the reference, tier 2": "95" });
  await click("Copy a link with these terms");
  await page.goto(await clipboard());
  await textOf(".replied dl").toMatch(/up to 90% .*up to 95% /s);
  await page.locator(".replied .promise").waitFor();
});

test("a long list of prices that were alike is shown in bands, without the names of its rows", async () => {
  await page.goto("/playground/");
  const rows = Array.from({ length: 40 }, (_, k) => `House ${k},${400_000 + 1000 * k},${8000 + 20 * k}`);
  await openFile(["Result,Price,Fee paid", ...rows].join("\n"));
  await page.getByRole("button", { name: /alike/ }).click();
  await settled();
  const sheet = await printed("Print the term sheet");
  // The average price is 419,500, and 2% was paid.
  expect(sheet).toMatch(/For an average result\s+8,390\s+8,[34]\d\d\s.*listed together/s);
  expect([sheet.includes("House"), await pagesInPrint(page)]).toEqual([false, 1]);
});

test("a rare kind is at most doubled by the slider, and the agent sees today's payments though no fee was given", async () => {
  await page.goto("/playground/");
  const buffer = Buffer.from("Severity,Count,Bounty,Value\nLow,49,100,300\nCritical,1,3000,90000");
  await page.getByLabel("Open my past results").setInputFiles({ name: "bugs.csv", mimeType: "text/csv", buffer });
  await click('"Bounty" is for one result');
  await click("Use these numbers");
  await page.getByRole("slider").fill("100");
  await textOf(".if-better").toContain("If 4% of results are “Critical”, in place of 2%");
  await click("Copy a link for the agent");
  await page.goto(await clipboard());
  await answer({ "How many, Critical": "2" });
  await textOf(".own-mix .payment-table tbody").toMatch(/^Today's fee\s+214\s+10,900/);
});

test("on a phone, a list of hires with their fees leads to a link on which the agent sees today's fee too", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await page.goto("/playground/#start=hiring");
  const rows = Array.from({ length: 12 }, (_, k) =>
    [`Person ${k}`, k % 2 ? "$90,000\t$18,000" : "$91,000\t$18,200", k < 2 ? "No" : "Yes"].join("\t"),
  );
  await paste(["Name\tSalary\tFee\tEmployed?", ...rows].join("\n"), page.getByLabel("yearly salary"));
  await click('"Employed?" is the kind of result');
  await click("Use these numbers");
  await answer({ "No” worth": "0", "Yes” worth": "60%" });
  await settled();
  await click("Copy a link for the recruiter");
  await page.goto(await clipboard());
  await textOf(".decision .term-sheet").toContain("This replaces today's fee, which is 20% of the salary.");
  await textOf(".own-mix .payment-table tbody").toMatch(/^Today's fee\s+\$18,100\s+\$217,200/);
  // The name is not squeezed into pieces beside the figures.
  const { width, height } = await page.locator(".decision .term-sheet tbody th").first().boundingBox();
  expect(width).toBeGreaterThan(5 * height);
  await isFine();
});
