import { type InputError, inputError } from "../../base/errors.ts";
import type { Sheet } from "../table/cells.ts";
import { Archive } from "./archive.ts";
import type { Shared } from "./cell.ts";
import { Kept } from "./faults.ts";
import { partOfType, relationshipsOf } from "./relationships.ts";
import { sheetOf } from "./sheet.ts";
import { sharedStringsOf } from "./strings.ts";
import { stylesOf } from "./styles.ts";
import { detached, isTrue, parsePart } from "./xml.ts";

/** This allows for what is noted of each sheet while one is chosen. */
const BYTES_PER_SHEET = 2000;
/** Excel allows 31 characters, and other programs some more. */
const LONGEST_SHEET_NAME = 200;
/** Where the main part is looked for in an archive that does not say. */
const USUAL_PART = "xl/workbook.xml";

/** Other archives that people send, each by a file that it holds. */
const OTHER_ARCHIVES: [file: string, kind: string][] = [
  ["xl/workbook.bin", "a binary .xlsb workbook"],
  ["content.xml", "an OpenDocument file, such as .ods"],
  ["Index/Document.iwa", "an Apple Numbers or Pages file"],
  ["word/document.xml", "a Word document"],
  ["ppt/presentation.xml", "a PowerPoint presentation"],
];

export interface ListedSheet {
  name: string;
  isHidden: boolean;
  index: number;
}

export interface Workbook {
  sheets: ListedSheet[];
  /** With `isHead`, only the beginning of the sheet is read. */
  read(index: number, isHead?: boolean): Sheet;
}

function notAWorkbook(archive: Archive): InputError {
  const kind = OTHER_ARCHIVES.find(([file]) => archive.has(file))?.[1] ?? "an archive";
  const advice = "Copy the cells and paste them, or save it as .xlsx or as CSV.";
  return inputError("not-a-workbook", `This is ${kind}, but no .xlsx workbook. ${advice}`);
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const kept = new Kept();
  const archive = new Archive(bytes, kept);
  const main = partOfType(relationshipsOf(archive, "", kept), "officeDocument") ?? USUAL_PART;
  if (!archive.has(main) || main.endsWith(".bin")) throw notAWorkbook(archive);
  const relationships = relationshipsOf(archive, main, kept);
  const sheets: ListedSheet[] = [];
  const parts: string[] = [];
  const settings = { isFrom1904: false, isUncalculated: false };
  parsePart(archive, main, {
    open(tag, attribute, parent) {
      if (parent === undefined && tag !== "workbook") throw notAWorkbook(archive);
      if (tag === "workbookPr") settings.isFrom1904 ||= isTrue(attribute("date1904"));
      if (tag === "calcPr")
        settings.isUncalculated = isTrue(attribute("fullCalcOnLoad")) || !isTrue(attribute("calcCompleted") ?? "1");
      const target = tag === "sheet" ? relationships.get(attribute("id") ?? "") : undefined;
      if (target?.type !== "worksheet") return;
      const name = detached(attribute("name")?.slice(0, LONGEST_SHEET_NAME) ?? "");
      kept.add(BYTES_PER_SHEET, name);
      sheets.push({ name, isHidden: /hidden/i.test(attribute("state") ?? ""), index: sheets.length });
      parts.push(target.part);
    },
  });

  let shared: Shared | undefined;
  return {
    sheets,
    read(index: number, isHead = false): Sheet {
      shared ??= {
        ...settings,
        kept,
        strings: sharedStringsOf(archive, partOfType(relationships, "sharedStrings"), kept),
        styleOf: stylesOf(archive, partOfType(relationships, "styles"), kept),
      };
      return sheetOf(archive, parts[index], shared, isHead);
    },
  };
}
