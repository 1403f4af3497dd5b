import type { JSX } from "preact";
import { decimal } from "../format.ts";
import { figureIn } from "./pay.ts";

interface DialProps {
  label: string;
  most: number;
  /** The setting that wins, as it is typed. It takes the place of the slider's nearest stop, so that a drag can find it. */
  best: string;
  text: string;
  isShare?: boolean;
  onInput(text: string): void;
}

/** A round step that gives at most 100 stops, since a phone's slider has few more pixels. */
function stepFor(most: number): number {
  const power = Math.floor(Math.log10(most / 100));
  const steps = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`));
  return steps.find((step) => step >= most / 100) ?? most;
}

/** A slider from 0 to `most`, with a field for any exact number. */
export function Dial({ label, most, best, text, isShare = false, onInput }: DialProps): JSX.Element {
  const [unit, scale] = isShare ? ["%", 100] : ["", 1];
  const isFaulty = !figureIn(text, isShare);
  const [value, winning] = [text, best].map((each) => scale * (figureIn(each, isShare)?.value ?? 0));
  const step = stepFor(most);
  const stopOf = (amount: number): number => (amount > 0 ? Math.max(1, Math.round(amount / step)) : 0);
  return (
    <div class="dial row">
      Pay
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text.replace("%", "") + unit}
        min={0}
        max={Math.ceil(most / step) * step}
        step={step}
        value={stopOf(value) * step}
        onInput={({ currentTarget: slider }) =>
          onInput(stopOf(slider.valueAsNumber) === stopOf(winning) ? best : slider.value)
        }
      />
      <input
        type="text"
        aria-label={`${label}, typed`}
        aria-invalid={isFaulty}
        class="number"
        autocomplete="off"
        value={text}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
      {unit}
      {!isFaulty && (text.includes("/") || text.length > 7) && (
        <span class="hint number">
          {text.includes("/") ? `About ${decimal(value)}${unit}, exactly ` : "In full, "}
          {text.replace("%", "") + unit}
        </span>
      )}
    </div>
  );
}
