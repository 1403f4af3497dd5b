import type { ComponentChildren, JSX } from "preact";
import { cellValue, decimal, percent } from "../format.ts";
import type { GameBox } from "./game.ts";

export const amount = (exact: string): string => decimal(cellValue(exact));

interface BoxCardProps {
  box: GameBox;
  isOpen: boolean;
  /** What a prize is worth, and whatever else stands with it. */
  prize(j: number): ComponentChildren;
  /** The prize that the box turned out to hold. */
  held?: number;
  children: ComponentChildren;
}

/** A box with a lid, its cost, and its prizes with their chances. */
export function BoxCard({ box, isOpen, prize, held, children }: BoxCardProps): JSX.Element {
  return (
    <li class="box-card" data-open={isOpen}>
      <div class="lid row">
        <h3>{box.name}</h3>
        <span>costs {amount(box.cost)}</span>
      </div>
      <div class="inside stack">
        <ul class="stack">
          {box.prizes.map(({ name, probability }, j) => (
            <li key={j} data-held={held === undefined ? undefined : held === j}>
              <span class="chance" style={{ "--chance": `${100 * cellValue(probability)}%` }}>
                {percent(cellValue(probability))}
              </span>
              <span>{name}</span>
              {prize(j)}
            </li>
          ))}
        </ul>
        {children}
      </div>
    </li>
  );
}
