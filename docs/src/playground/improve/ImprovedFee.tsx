// The fee from a record: in a sentence, on the record beside today's, and with its promise.
import type { Improvement } from "exploration-contracts";
import type { JSX } from "preact";
import { asTerms, wordsOf } from "../answer/words.ts";
import { linesOf } from "../sheet/from-record.ts";
import { PaymentTable } from "../sheet/PaymentTable.tsx";
import { asRefund } from "../sheet/worked.ts";
import type { WrittenContract } from "../state/fee.ts";
import { IfBetter } from "./IfBetter.tsx";
import { Promises } from "./Promises.tsx";
import type { RecordReading } from "./reading.ts";

export function ImprovedFee({ read, improvement }: { read: RecordReading; improvement: Improvement }): JSX.Element {
  const { labels, assumed, areDifferences } = read.table;
  const { current, fee } = improvement;
  const words = wordsOf(labels);
  const lead = fee.isKept ? "Keep today's fee:" : read.proposed ? "Under these terms you pay" : `Offer ${words.agent}`;
  const inWords = (each: typeof current): string =>
    (each.contract && asRefund(each.contract as WrittenContract, words.labels, "you end")) ?? asTerms(each);
  return (
    <>
      <p class="headline" aria-live="polite">
        {lead} {inWords(fee)}.
      </p>
      {!fee.isKept && (
        <p class="today">
          {assumed.includes("today") ? "It is assumed that today" : "Today"} you pay {inWords(current)}.
        </p>
      )}
      <PaymentTable
        lines={linesOf(improvement)}
        labels={labels}
        assumed={assumed}
        kept={areDifferences ? undefined : [current.kept.value, fee.kept.value]}
      />
      <Promises title="The promise" read={read} improvement={improvement} />
      {!fee.isKept && <IfBetter improvement={improvement} words={words} />}
      {read.answered?.trade.isForecast && !fee.isKept && (
        <p class="caution">
          This rests on the expected {words.base}. If {words.agent} names too low a figure, it gains without doing
          better. Get a second estimate before you show this fee.
        </p>
      )}
      {assumed.length > 0 && (
        <p class="caution">What is marked as assumed is a published figure. Give your own if you can.</p>
      )}
    </>
  );
}
