// A record in any form, with each question about it asked or, where the options allow, answered by its first remedy.

import { RECORD_DOUBTS } from "../../base/codes/records.ts";
import { InputError, type Issue, type Notice } from "../../base/errors.ts";
import { type Content, contentOf } from "../content.ts";
import { Findings, takenFirst } from "../findings/findings.ts";
import { readOptions } from "../options/kinds.ts";
import { type Reading, recordReadingOptions } from "../options/reading.ts";
import { isRecordDocument, readRecordDocument, type WrittenRecord } from "./document.ts";
import { readRecordTable } from "./table.ts";

export interface ReadRecord extends WrittenRecord {
  format: Content["format"];
  /** With the remedies that were taken. */
  options: Reading;
  notices: Notice[];
}

/** No more remedies than this are taken, since the table is read again after each. */
const MOST_TAKEN = 20;

type IsRecord = (table: Exclude<Content, { format: "json" }>, options: Reading) => boolean;

function readOnce(input: unknown, options: Reading, isRecord: IsRecord): ReadRecord | undefined {
  const findings = new Findings(options);
  const read = findings.explaining(() => {
    const content = contentOf(input, findings);
    const { format } = content;
    if (format !== "json") return isRecord(content, options) && { format, ...readRecordTable(content.grid, findings) };
    return isRecordDocument(content.data) && { format, ...readRecordDocument(content.data) };
  });
  if (!read) return undefined;
  findings.refuseDoubts();
  return { ...read, labels: { ...read.labels, ...options.labels }, options, notices: findings.notices };
}

/** Nothing, if the input is no record. `isRecord` says that of a table. */
export function readRecord(input: unknown, given: Reading, isRecord: IsRecord): ReadRecord | undefined {
  const isSettled = ({ code }: Issue): boolean =>
    code in RECORD_DOUBTS && (given.strict === false || Boolean(given.accept?.some((each) => each === code)));
  const taken: Notice[] = [];
  for (let options: Reading = { ...given, layout: "record" }; ; ) {
    try {
      const read = readOnce(input, options, isRecord);
      return read && { ...read, notices: [...(given.strict === false ? taken : []), ...read.notices] };
    } catch (error) {
      const doubt = error instanceof InputError ? error.issues.find(isSettled) : undefined;
      if (!doubt?.remedies || taken.length === MOST_TAKEN) throw error;
      const { pointer, ...notice } = doubt;
      const [remedy] = doubt.remedies;
      taken.push({ ...notice, detail: `${doubt.detail} ${takenFirst(remedy.label)}` });
      options = { ...options, ...readOptions(recordReadingOptions, remedy.options) };
    }
  }
}
