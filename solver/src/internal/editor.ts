// What this project's playground needs to read single cells and files. It may change in any release.
export { decode } from "../input/decode.ts";
export { isArchive, sheetNames } from "../input/workbook/read.ts";
export { toDouble } from "../numbers/double.ts";
export { parseNumber } from "../numbers/parse.ts";
