// What this project's playground needs to read single cells, to preview files, to open links and to write amounts as the API does.
// It may change in any release.
export { describeIssue } from "../base/errors.ts";
export { instanceSchema } from "../input/document/schema.ts";
export {
  BOX_FIELDS,
  type BoxField,
  byField,
  type Description,
  described,
  PRIZE_FIELDS,
  type PrizeField,
} from "../input/fields/instance.ts";
export {
  FIELDS,
  type Field,
  LAYOUT_NAMES,
  LAYOUTS,
  TABLE_FIELDS,
  type TableLayout,
  uses,
} from "../input/fields/table.ts";
export { isSameCurrency } from "../input/table/currency.ts";
export { typedNumber } from "../input/table/numbers.ts";
export { inflate } from "../input/workbook/inflate.ts";
export { money, percentage, roughMoney, roughNumber, roughPercent } from "../model/amounts.ts";
export { pluralOf, withArticle } from "../model/words.ts";
export { toDouble } from "../numbers/double.ts";
export { parseNumber } from "../numbers/parse.ts";
export {
  accumulate,
  compare,
  divide,
  format,
  multiply,
  type Rational,
  rationalOf,
  reduce,
  subtract,
  whole,
  written,
  ZERO,
} from "../numbers/rational.ts";
export { csvOfCells } from "../output/csv.ts";
export * from "./payments.ts";
export { type Preview, type PreviewedRecord, previewOf, withColumn } from "./preview.ts";
