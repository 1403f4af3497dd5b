import { grouped, inputError, quote } from "../../errors.ts";
import type { Grid, TableOptions } from "../table/fields.ts";
import { aroundHeader, COMPLETE, findHeader } from "../table/header.ts";
import { damaged, parseXml, partOf } from "./archive.ts";
import { formatsOf } from "./formats.ts";
import { rowsOf, type Shared, stringsOf } from "./sheet.ts";

interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

/** A sheet's header is looked for in this much of its XML, so a large sheet of other things costs little. */
const HEAD_BYTES = 100_000;
const NOT_XLSX =
  "This is an archive, but no .xlsx workbook. Copy the cells and paste them, or save it as .xlsx or as CSV.";

export function isArchive(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, k) => bytes[k] === byte);
}

function open(archive: Uint8Array): {
  sheets: Sheet[];
  isFrom1904: boolean;
  targetOf(type: string): string | undefined;
} {
  const [book, links] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"].map((name) => partOf(archive, name));
  if (!book || !links) throw inputError("unreadable", NOT_XLSX);
  const targets = new Map<string | undefined, { type: string; part: string }>();
  parseXml(links, {
    open(_, attribute) {
      const target = attribute("Target") ?? "";
      targets.set(attribute("Id"), {
        type: attribute("Type") ?? "",
        part: target.startsWith("/") ? target.slice(1) : `xl/${target}`,
      });
    },
  });
  const sheets: Sheet[] = [];
  let isFrom1904 = false;
  parseXml(book, {
    open(tag, attribute) {
      if (tag === "workbookPr") isFrom1904 = /^(1|true)$/.test(attribute("date1904") ?? "");
      const target = tag === "sheet" ? targets.get(attribute("id")) : undefined;
      if (target?.type.endsWith("/worksheet"))
        sheets.push({
          name: attribute("name") ?? "",
          part: target.part,
          isHidden: /hidden/i.test(attribute("state") ?? ""),
        });
    },
  });
  return {
    sheets,
    isFrom1904,
    targetOf: (wanted) => [...targets.values()].find(({ type }) => type.endsWith(`/${wanted}`))?.part,
  };
}

export function sheetNames(archive: Uint8Array): string[] {
  return open(archive).sheets.flatMap(({ name, isHidden }) => (isHidden ? [] : name));
}

function listOf(sheets: Sheet[]): string {
  return sheets
    .slice(0, 20)
    .map(({ name }) => quote(name))
    .join(", ");
}

/** The cells of the sheet that the option `sheet` names, or else of the only one that holds a table. */
export function readWorkbook(
  archive: Uint8Array,
  options: TableOptions,
  warnings: string[],
): { grid: Grid; sheet: string } {
  const { sheets, isFrom1904, targetOf } = open(archive);
  const [strings, styles] = ["sharedStrings", "styles"].map((type) => partOf(archive, targetOf(type) ?? ""));
  const shared: Shared = {
    strings: strings ? stringsOf(strings) : [],
    formats: styles ? formatsOf(styles) : [],
    isFrom1904,
  };
  const read = ({ part }: Sheet, head?: number): ReturnType<typeof rowsOf> => {
    const xml = partOf(archive, part, head);
    if (xml === undefined) throw damaged();
    return rowsOf(xml, shared, head !== undefined);
  };

  const wanted = options.sheet?.trim().toLowerCase();
  let candidates = sheets.filter(({ name, isHidden }) =>
    wanted === undefined ? !isHidden : name.trim().toLowerCase() === wanted,
  );
  if (wanted !== undefined && candidates.length === 0)
    throw inputError("invalid", `No sheet is named ${quote(options.sheet ?? "")}. The sheets are ${listOf(sheets)}.`, {
      parameter: "sheet",
    });
  if (candidates.length > 1) {
    const scores = candidates.map((sheet) => findHeader(read(sheet, HEAD_BYTES).rows, options)?.score ?? 0);
    const best = scores.reduce((most, score) => Math.max(most, score));
    candidates = candidates.filter((_, k) => scores[k] === best);
    if (candidates.length > 1 && best > 0) {
      const found = best === COMPLETE ? "hold a table" : "may hold a table";
      throw inputError("invalid", `Several sheets ${found}: ${listOf(candidates)}. Name one with the option sheet.`, {
        parameter: "sheet",
      });
    }
  }

  const { rows, hidden } = candidates.length === 1 ? read(candidates[0]) : { rows: [], hidden: [] };
  const header = findHeader(rows, options)?.header;
  const grid = header && aroundHeader(rows, header);
  if (!grid)
    throw inputError(
      "unreadable",
      `There is no table with a row of headings in ${listOf(candidates) || "this workbook"}.`,
    );
  const unseen = hidden.filter((number) => number > header.number);
  if (unseen.length > 0) warnings.push(`Hidden rows were read too: ${grouped(unseen.length)}, from row ${unseen[0]}.`);
  return { grid, sheet: candidates[0].name };
}
