import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { app } from "../../functions/src/app.ts";
import { pathOf } from "../../functions/src/routes.ts";
import { SAMPLE_OPTIONS, sampleTable } from "../../functions/src/samples.ts";
import { evaluate, examples, generate, optimalContract } from "../../solver/src/index.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { F, sum } from "../reference/model.ts";
import { withCopiesAndPicks } from "../support/arbitraries.ts";
import { box, refusal } from "../support/helpers.ts";
import { onPath, output } from "../support/run.ts";

const LATEX = { format: "latex" };
const rowsOf = (text) => text.match(/^.*(?= \\\\$)/gm).map((line) => line.split(" & "));
const example = (id) => examples.find((each) => each.id === id).instance;
const named = (name) => ({ boxes: [{ name, ...box(0, [1, 0, 1]) }] });

/** The rows above the figures of the whole result, by heading. */
function recordsOf(text) {
  const [headings, ...rows] = rowsOf(text).filter((row) => row.length > 1);
  return rows.map((row) => Object.fromEntries(headings.map((heading, k) => [heading, row[k]])));
}

test.for(operations)("$name gives one tabular whose every row fills its columns", async (operation) => {
  const query = new URLSearchParams({ ...SAMPLE_OPTIONS[operation.name], ...LATEX });
  const response = await app.request(`${pathOf(operation)}?${query}`, { method: "POST", body: sampleTable(operation) });
  expect(response.headers.get("Content-Type")).toBe("text/x-tex; charset=utf-8");
  const text = await response.text();
  const [, alignments] = /^(?:%.*\n)+\\begin\{tabular\}\{(.*)\}\n\\toprule\n.*\n\\midrule\n/.exec(text);
  const width = alignments.match(/[lr]|p\{/g).length;
  const rows = rowsOf(text);
  expect(rows.length).toBeGreaterThan(2);
  for (const row of rows) expect(Number(/^\\multicolumn\{(\d+)/.exec(row[0])?.[1] ?? row.length)).toBe(width);
  expect(text).toMatch(/\n\\bottomrule\n(\\multicolumn.*\n)*\\end\{tabular\}\n$/);
  expect(text).not.toMatch(/undefined|NaN|\[object|\de[+-]\d/);
});

// A look costs 10 and succeeds three times in ten, so a success must be paid 100/3. That leaves her 30 less the cost.
test("short fractions are exact, in the rows and in the figures under them", () => {
  const text = optimalContract({ boxes: [box(10, [0.3, 0, 100], [0.7, 0, 0])] }, LATEX);
  expect(recordsOf(text)[0]).toMatchObject({
    Payment: "$\\frac{100}{3}$",
    "Select probability": "$0.3$",
  });
  expect(text).toContain("{Principal utility: $20$}");
  expect(text).not.toContain("rounded");
});

test("a long number is rounded and marked, and a note under the table says so", () => {
  // With no payment the fair cap of a sure prize is minus its cost.
  const costs = ["1/3", "1/999999999999", "1234567890123/7", "4e30"];
  const text = evaluate({ boxes: costs.map((cost) => box(cost, [1, 0, 1])) }, LATEX);
  expect(rowsOf(text).flatMap((row) => (row[0].startsWith("Box ") ? row.at(-1) : []))).toEqual([
    "$-\\frac{1}{3}$",
    "$\\approx -1 \\times 10^{-12}$",
    "$\\approx -176367000000$",
    "$\\approx -4 \\times 10^{30}$",
  ]);
  expect(text).toMatch(/\\bottomrule\n\\multicolumn.*A figure after \$\\approx\$ is rounded/);
  expect(text).not.toContain("A payment that is rounded");
});

test("a rounded payment is warned of, and with exact nothing is rounded", async () => {
  const instance = { boxes: [box("1234567890123/7", ["1/3", 0, 1e13], ["2/3", 0, 0])] };
  expect(optimalContract(instance, LATEX)).toMatch(/^\\multicolumn.*A payment that is rounded may earn far less/m);
  const body = JSON.stringify(instance);
  const text = await (
    await app.request("/v1/contracts/optimal?format=latex&exact=true", { method: "POST", body })
  ).text();
  expect(recordsOf(text)[0]).toMatchObject({
    Payment: "$\\frac{3703703670369}{7}$",
    "Select probability": "$\\frac{1}{3}$",
  });
  expect(text).not.toContain("approx");
  expect(refusal(() => evaluate(instance, { exact: true })).issues[0].code).toBe("options-conflict");
});

test("exact chances round to those of JSON, and give the exact cost and payment", async () => {
  const exactly = (cell) => F(cell.replace(/\\frac\{(\d+)\}\{(\d+)\}/, "$1/$2").replace(/\$|\\[a-z]+/g, ""));
  const options = fc.record({
    copies: fc.constantFrom("listed", "grouped"),
    ties: fc.constantFrom("principal", "adversarial"),
  });
  await fc.assert(
    fc.property(withCopiesAndPicks(), options, (instance, options) => {
      const { boxes, expectedCost, expectedPayment } = evaluate(instance, options);
      const rows = recordsOf(evaluate(instance, { ...options, ...LATEX, exact: true })).values();
      const costs = instance.boxes.flatMap(({ cost, count }) => Array(count).fill(cost));
      const [spent, paid] = [[], []];
      for (const { count = 1, openProbability, prizes } of boxes)
        for (const [j, { payment, selectProbability }] of prizes.entries()) {
          const row = rows.next().value;
          const [open, select] = [row["Open probability"], row["Select probability"]].map(exactly);
          expect([+open, +select]).toEqual([openProbability, selectProbability].map((x) => expect.closeTo(x, 12)));
          if (j === 0) spent.push(open.mul(count).mul(F(costs.splice(0, count)[0])));
          paid.push(select.mul(count).mul(F(payment.exact)));
        }
      expect([spent, paid].map((terms) => sum(terms).toFraction())).toEqual([
        expectedCost.exact,
        expectedPayment.exact,
      ]);
    }),
  );
});

test("copies that are paid alike share their rows, unless each is asked for", () => {
  const rows = recordsOf(optimalContract(example("example-14"), LATEX));
  const counts = rows.filter((row) => row.Prize === "Prize 0").map((row) => Number(row.Count.slice(1, -1)));
  expect([rows.length, counts.reduce((x, y) => x + y)]).toEqual([6, 10]);
  expect(recordsOf(optimalContract(example("example-14"), { ...LATEX, copies: "listed" }))).toHaveLength(30);
});

test.for([
  ["R&D 5% #1 $2", "R\\&D 5\\% \\#1 \\$2"],
  ["\\input{x}", "\\textbackslash{}input\\{x\\}"],
  ["a_b^^M~", "a\\_b\\textasciicircum{}\\textasciicircum{}M\\textasciitilde{}"],
  ["[1cm]*", "{[}1cm]{*}"],
  ['<|>"!`', "\\textless{}\\textbar{}\\textgreater{}\\texttt{\\char34}!\\textasciigrave{}"],
  ["a---b''", "a-\\kern0pt-\\kern0pt-b'\\kern0pt'"],
  ["a\n\nb\u001b", "a b\\textbackslash{}u001b"],
  ["Café", "Café"],
  ["≥ 1\u202f000", "\\ensuremath{\\geq} 1\\,000"],
])("the name %j stays text", ([name, written]) => {
  expect(rowsOf(evaluate(named(name), LATEX))[1][0]).toBe(written);
});

test("a warning is printed under the table, unless it bears on no figure", () => {
  const instance = { boxes: [{ name: "a\n\\x", ...box(1, [0.5, 0, 10]) }] };
  const text = evaluate(instance, { normalize: true, sheet: "One", ...LATEX });
  expect(text).toMatch(/^% Needs.*\n% Warning: .*ignored.*\n\\begin/);
  expect(text).toMatch(/\\bottomrule\n\\multicolumn.*Warning: .*rescaled.*\n\\end/);
  expect(text).not.toContain("\\x");
});

test("an instance is a table of its exact numbers, without the columns that CSV needs to be read back", () => {
  expect(rowsOf(generate("example-14", { boxes: 4, k: 2, ...LATEX })).slice(0, 2)).toEqual([
    ["Box", "Cost", "Count", "Prize", "Probability", "Principal value", "Agent value"],
    ["Box", "$0.25$", "$4$", "Prize 0", "$0.25$", "$\\frac{16}{7}$", "$0$"],
  ]);
});

test("a table past the limit on a result is refused", async () => {
  const prizes = Array.from({ length: 50 }, (_, j) => [0.02, 0, j]);
  const body = JSON.stringify({ boxes: [{ name: "\\".repeat(200), count: 100, ...box(1, ...prizes) }] });
  const response = await app.request("/v1/evaluate?format=latex&copies=listed", { method: "POST", body });
  expect((await response.json()).code).toBe("result-limit");
});

test.runIf(onPath("pdflatex"))(
  "pdfLaTeX sets any character and any length of number, and names what it lacks",
  async () => {
    const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const from = (first, length) => String.fromCodePoint(...Array.from({ length }, (_, k) => first + k));
    const names = `${from(0x21, 0x500)}${from(0x1e00, 0x500)}中😀\ufeff`.match(/.{1,100}/gsu);
    const tables = [
      ...names.map((name) => evaluate(named(`x${name}x`), LATEX)),
      evaluate(example("recruiter"), { ...LATEX, exact: true }),
    ];
    for (const [k, table] of tables.entries()) writeFileSync(join(cwd, `${k}.tex`), table);
    const body = tables.map((_, k) => `\\resizebox{\\linewidth}{!}{\\input{${k}.tex}}\\newpage`).join("\n");
    const paper = `\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}\n${body}\n\\end{document}`;
    writeFileSync(join(cwd, "paper.tex"), paper);
    await output("pdflatex", ["-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.tex"], { cwd });
    const log = readFileSync(join(cwd, "paper.log"), "latin1");
    for (const standIn of ["Rs", "[U+4E2D]", "[U+1F600]"]) expect(log).toContain(`The table has ${standIn} for`);
  },
);
