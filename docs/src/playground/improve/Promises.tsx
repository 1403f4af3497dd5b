// What a fee promises each side, with the condition on which it does.
import type { Improvement } from "exploration-contracts";
import type { JSX } from "preact";
import { wordsOf } from "../answer/words.ts";
import { HelpLink } from "../controls.tsx";
import { retainerOf } from "../state/fee.ts";
import { forecastPromise } from "./forecast.ts";
import type { RecordReading } from "./reading.ts";

interface PromisesProps {
  title: string;
  read: RecordReading;
  improvement: Improvement;
}

export function Promises({ title, read, improvement }: PromisesProps): JSX.Element | null {
  const { current, fee } = improvement;
  const { promise } = fee;
  const isForecast = read.answered?.trade.isForecast;
  const sentences = isForecast
    ? forecastPromise(improvement, wordsOf(read.table.labels))
    : promise && [promise.agent, promise.principal, promise.evidence];
  if (!sentences) return null;
  return (
    <div class="promise stack">
      <h3>{title}</h3>
      <ul>{sentences.map((sentence) => sentence && <li key={sentence}>{sentence}</li>)}</ul>
      <p class="hint">
        {!isForecast && promise?.scope} {read.table.assumed.includes("count") && "The record here is the assumed mix. "}
        {[current, fee].some(({ contract }) => retainerOf(contract) > 0) && "It leaves out the retainer. "}
        <HelpLink href="/model/fee-from-a-record/">Why it holds</HelpLink>
      </p>
    </div>
  );
}
