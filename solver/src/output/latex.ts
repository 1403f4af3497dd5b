// The main table of a result for LaTeX. It needs the package booktabs and no other.
import type { Noticed } from "../results/notices.ts";
import { inert } from "./inert.ts";
import { countCells, fieldAt, type ResultField, type Table } from "./table.ts";

/** Unless every number is wanted exactly, one of more digits is rounded. */
const SHORT = 12;
const ROUNDED_DIGITS = 6;
/** A text or an exact number of more characters is set as a paragraph. */
const LONG = 40;
const ROUNDED = "$\\approx";

/** Notices that only say how the request was read. Any other may bear on a figure. */
const WITHOUT_BEARING: ReadonlySet<string> = new Set([
  "contract-replaced",
  "header-of-two-rows",
  "heading-remark",
  "legacy-encoding",
  "option-ignored",
  "share-replaces-contract",
]);

/** Each of these is a command, or in LaTeX's default font prints as something else or not at all. */
const SPECIAL: Record<string, string> = {
  ...Object.fromEntries([..."#$%&_{}"].map((character) => [character, `\\${character}`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
  // At the start of a row, these would be taken as an argument of the line before.
  "[": "{[}",
  "*": "{*}",
  "≥": "\\ensuremath{\\geq}",
  "≤": "\\ensuremath{\\leq}",
  "≠": "\\ensuremath{\\neq}",
  "≈": "\\ensuremath{\\approx}",
  "−": "\\ensuremath{-}",
  "\u2009": "\\,",
  "\u202f": "\\,",
};

/** pdfLaTeX has these only in the font encoding T1, which is not its default. */
const ONLY_IN_T1 = /[«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›]/;
const IN_EVERY_ENGINE = /[ -ÿ€–—‘’“”…]/;

const CHARACTER = "\\characteror";

/**
 * Which other characters can be printed depends on the engine and the preamble, so the table asks TeX itself.
 * Only LuaLaTeX and XeLaTeX have \Umathchar, and pdfLaTeX has a command "u8:" for each character that it knows.
 */
const CHARACTER_DEFINITION: string[] = [
  "% Where pdfLaTeX lacks a character, it prints a stand-in and warns. LuaLaTeX and XeLaTeX print the character.",
  `\\providecommand{${CHARACTER}}[2]{\\ifdefined\\Umathchar#1\\else\\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else%`,
  "\\GenericWarning{}{LaTeX Warning: The table has #2 for a character that pdfLaTeX lacks}#2\\fi\\fi}%",
];

function characterOf(character: string): string {
  if (Object.hasOwn(SPECIAL, character)) return SPECIAL[character];
  if (character !== " " && /\p{Zs}/u.test(character)) return "~";
  if (ONLY_IN_T1.test(character))
    return `{\\ifdefined\\Umathchar\\else\\fontencoding{T1}\\selectfont\\fi ${character}}`;
  if (IN_EVERY_ENGINE.test(character)) return character;
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return `${CHARACTER}{${character}}{${character === "₹" ? "Rs" : `[U+${code}]`}}`;
}

function escaped(text: string): string {
  return (
    inert(text.normalize().replace(/[\t\n\r]+/g, " "))
      .replace(/[^\w ]|_/gu, characterOf)
      // Two of these would be joined into a dash or a quotation mark.
      .replace(/(?<!\\)([-',])(?=\1)/g, "$1\\kern0pt")
  );
}

/** `kind` decides how a column is set. */
interface Typeset {
  text: string;
  kind: "empty" | "number" | "words" | "paragraph";
}

function roundedNumber(value: number): Typeset {
  const [digits, exponent] = String(Number(value.toPrecision(ROUNDED_DIGITS))).split("e");
  return { text: `${ROUNDED} ${digits}${exponent ? ` \\times 10^{${Number(exponent)}}` : ""}$`, kind: "number" };
}

/** `exact` is an integer, a decimal or a fraction, and may have an exponent. */
function numberOf(exact: string, value: number, mostDigits: number): Typeset {
  const [, sign, above, below = ""] = /^(-?)([\d.]+)(?:\/(\d+))?$/.exec(exact) ?? [];
  if (!above || above.replace(".", "").length + below.length > mostDigits) return roundedNumber(value);
  if (exact.length > LONG)
    return { text: `$${exact.replace(/.{5}(?=.)/g, "$&\\hfil\\allowbreak\\hfilneg")}$`, kind: "paragraph" };
  return { text: `$${below ? `${sign}\\frac{${above}}{${below}}` : exact}$`, kind: "number" };
}

function entryOf(field: ResultField, isExact: boolean): Typeset {
  if (field === undefined) return { text: "", kind: "empty" };
  if (typeof field === "boolean") return { text: field ? "yes" : "no", kind: "words" };
  if (typeof field === "string") return { text: escaped(field), kind: field.length > LONG ? "paragraph" : "words" };
  if (typeof field === "number") return numberOf(String(field), field, SHORT);
  return numberOf(field.exact, field.value, isExact ? Number.POSITIVE_INFINITY : SHORT);
}

/** "risk.standardError" is "Risk standard error". */
function headingOf(path: string): string {
  const words = path.replace(/\.|(?=[A-Z])/g, " ").toLowerCase();
  return words[0].toUpperCase() + words.slice(1);
}

/** What a column has held so far. */
interface LatexColumn {
  path: string;
  kinds: Set<Typeset["kind"]>;
  isRounded: boolean;
}

function alignmentOf({ kinds }: LatexColumn): string {
  if (kinds.has("paragraph")) return "p{5cm}";
  return kinds.has("words") ? "l" : "r";
}

function counted<Text extends { text: string }>(entry: Text): Text {
  countCells(1, entry.text.length + " & ".length);
  return entry;
}

function rowOf(cells: string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

/** One `tabular`. Under its rows come the figures of the whole result, and then the warnings that bear on them. */
export function latexOf(table: Table, result: Noticed, isExact = false): string {
  const entryAt = (record: object, path: string): Typeset => counted(entryOf(fieldAt(record, path), isExact));
  const all = table.columns
    .filter((path) => !table.forReadingBack?.includes(path))
    .map((path): LatexColumn => ({ path, kinds: new Set(), isRounded: false }));
  const cellIn = (row: object, column: LatexColumn): string => {
    const { text, kind } = entryAt(row, column.path);
    if (kind !== "empty") column.kinds.add(kind);
    column.isRounded ||= text.startsWith(ROUNDED);
    return text;
  };
  // Empty columns are known only at the end. Until then a row is one text, which takes far less memory than its cells.
  const rows = Array.from(table.rows, (row) => all.map((column) => cellIn(row, column)).join("\n"));
  const isShown = (_: unknown, k: number): boolean => rows.length === 0 || all[k].kinds.size > 0;
  const columns = all.filter(isShown);
  const across = (text: string, isParagraph: boolean): string => {
    const alignment = isParagraph ? `p{${Math.min(12, 2 * columns.length)}cm}` : "l";
    return rowOf([`\\multicolumn{${columns.length}}{${alignment}}{${text}}`]);
  };
  const overall = table.overall.flatMap((path) => {
    const { text, kind } = entryAt(result, path);
    return kind === "empty" ? [] : across(`${headingOf(path)}: ${text}`, kind === "paragraph");
  });
  const body = [
    rowOf(columns.map(({ path }) => headingOf(path))),
    "\\midrule",
    ...rows.map((row) => rowOf(row.split("\n").filter(isShown))),
    ...(overall.length > 0 ? ["\\midrule", ...overall] : []),
  ];
  const warnings = result.notices.map(({ code, detail }) =>
    counted({ text: `Warning: ${escaped(detail)}`, isPrinted: !WITHOUT_BEARING.has(code) }),
  );
  const paysRounded = columns.some(({ path, isRounded }) => isRounded && /payment$/i.test(path));
  const notes = [
    ...(body.some((line) => line.includes(ROUNDED)) ? [`A figure after ${ROUNDED}$ is rounded.`] : []),
    ...(paysRounded ? ["A payment that is rounded may earn far less."] : []),
    ...warnings.filter(({ isPrinted }) => isPrinted).map(({ text }) => text),
  ];
  return [
    "% Needs \\usepackage{booktabs}.",
    ...warnings.filter(({ isPrinted }) => !isPrinted).map(({ text }) => `% ${text}`),
    ...([...body, ...notes].some((line) => line.includes(CHARACTER)) ? CHARACTER_DEFINITION : []),
    `\\begin{tabular}{${columns.map(alignmentOf).join("")}}`,
    "\\toprule",
    ...body,
    "\\bottomrule",
    ...notes.map((note) => across(`\\footnotesize ${note}`, true)),
    "\\end{tabular}",
    "",
  ].join("\n");
}
