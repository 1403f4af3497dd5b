import type { JSX } from "preact";

interface FeeChoiceProps {
  fee: { title: string; description: string };
  /** Without it the fee cannot be chosen, as on paper. */
  onChoose?(): void;
  isChosen: boolean;
  isRecommended?: boolean;
}

/** The title of a row in a comparison of fees, of which one is chosen. */
export function FeeChoice({ fee, onChoose, isChosen, isRecommended }: FeeChoiceProps): JSX.Element {
  return (
    <label>
      <input type="radio" name={onChoose && "fee"} checked={isChosen} onClick={onChoose} />
      <span>
        <strong>{fee.title}</strong> {isRecommended && <span class="badge">Recommended</span>}
        <span class="description">{fee.description}</span>
      </span>
    </label>
  );
}
