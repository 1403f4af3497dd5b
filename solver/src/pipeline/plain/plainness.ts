// Why a contract is not plain, in words.

import { type Notice, quote } from "../../base/errors.ts";
import type { Contract } from "../../model/contracts/index.ts";
import type { Wording } from "../../model/words.ts";
import { type Fault, faultsOf, PLAIN_DIGITS } from "./faults.ts";
import type { Names } from "./names.ts";

function detailOf(fault: Fault, { boxes, labels }: Wording): string {
  const { result = "result", agent = "agent" } = labels;
  switch (fault.code) {
    case "pays-by-source":
      return `It depends on where the ${result} came from.`;
    case "pays-by-private-value":
      return `It depends on what the ${result} is worth to you, which the ${agent} cannot check.`;
    case "pays-for-worthless": {
      const { name } = boxes[fault.place[0]].prizes[fault.place[1]];
      return `It pays for ${name ? `${quote(name)}, which` : "a result that"} is worth nothing.`;
    }
    case "pays-more-for-less":
      return `It pays more for ${quote(fault.lower)} than for ${quote(fault.higher)}, which is worth more.`;
    case "too-many-digits":
      return `Its terms have more than ${PLAIN_DIGITS} significant digits.`;
  }
}

export function plainnessOf(
  contract: Contract,
  task: Wording & { names: Names },
): { plain: boolean; whyNotPlain: Notice[] } {
  const faults = faultsOf(task.names, task.boxes, contract);
  return {
    plain: faults.length === 0,
    whyNotPlain: faults.map((fault) => ({ code: fault.code, detail: detailOf(fault, task) })),
  };
}
