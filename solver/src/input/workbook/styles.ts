// The part that lists the styles of cells. Of a style, only its number format and a line through its text matter here.
import type { Archive } from "./archive.ts";
import type { Kept } from "./faults.ts";
import { builtIn, type Format, LONGEST_CODE, sectionsOf } from "./formats.ts";
import { type Attribute, detached, isTrue, parseOptionalPart } from "./xml.ts";

const BYTES = { perStyle: 60, perFormat: 600 };

export interface CellStyle {
  sections: Format[];
  isStruck: boolean;
}

/** An element such as `strike` turns its property on, unless it says otherwise. */
export function isOn(attribute: Attribute): boolean {
  return isTrue(attribute("val") ?? "1");
}

/** Looks up a style by its index. A format is parsed when a cell first needs it, as most in a workbook are unused. */
export function stylesOf(archive: Archive, part: string | undefined, kept: Kept): (index: number) => CellStyle {
  const codes = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const styles: { format: number; font: number }[] = [];
  let list = "";
  parseOptionalPart(archive, part, {
    open(tag, attribute) {
      if (["numFmts", "fonts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) list = tag;
      if (list === "numFmts" && tag === "numFmt") {
        const code = detached(attribute("formatCode")?.slice(0, LONGEST_CODE) ?? "");
        kept.add(BYTES.perStyle, code);
        codes.set(Number(attribute("numFmtId")), code);
      } else if (list === "fonts" && tag === "font") {
        kept.add(BYTES.perStyle);
        struckFonts.push(false);
      } else if (list === "fonts" && tag === "strike") {
        struckFonts[struckFonts.length - 1] = isOn(attribute);
      } else if (list === "cellXfs" && tag === "xf") {
        kept.add(BYTES.perStyle);
        styles.push({ format: Number(attribute("numFmtId") ?? 0), font: Number(attribute("fontId") ?? 0) });
      }
    },
  });
  const parsed = new Map<number, Format[]>();
  return (index) => {
    const { format, font } = styles[index] ?? { format: 0, font: 0 };
    let sections = parsed.get(format);
    if (!sections) {
      const code = codes.get(format);
      kept.add(BYTES.perFormat, code);
      sections = code === undefined ? builtIn(format) : sectionsOf(code);
      parsed.set(format, sections);
    }
    return { sections, isStruck: struckFonts[font] ?? false };
  };
}
