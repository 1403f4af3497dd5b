// What this project's Worker needs beyond the public API. It may change in any release.
export { spend, spent, watchingWork, withLimits } from "../base/budget.ts";
export { CODES } from "../base/codes/index.ts";
export { REQUEST_CODES, type RequestCode } from "../base/codes/requests.ts";
export { grouped, inputError, quote, shorten } from "../base/errors.ts";
export { MAX_EFFORT, MAX_NAME_LENGTH, MAX_PICKS, MAX_RUNS } from "../base/limits.ts";
export { nearest, unknownName } from "../base/suggest.ts";
export { parseJson } from "../input/document/json.ts";
export { instanceSchema } from "../input/document/schema.ts";
export { BOX_FIELDS, type Description, described, PRIZE_FIELDS } from "../input/fields/instance.ts";
export { recordSchema } from "../input/record/document.ts";
export { inflate } from "../input/workbook/inflate.ts";
export { mainOptionsOf, type Operation } from "../operations/call.ts";
export { formatOption, withFormat } from "../operations/format.ts";
export { operations } from "../operations/index.ts";
export { cellAt } from "../output/table.ts";
export { type Noticed, noticeSchema } from "../results/notices.ts";
export { VERSION } from "../version.ts";
