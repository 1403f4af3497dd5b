import type { Payments } from "../model/boxes.ts";
import type { EssentialBox } from "./essential-boxes.ts";

/** A box that is outside a class, and the condition that it fails. */
export interface OutsideClass {
  box: EssentialBox;
  condition: string;
}

/** A class of instances for which the paper gives a polynomial method. */
export interface SolvedClass {
  /** Whether the method is proven for more than one pick. */
  allowsPicks: boolean;
  obstacle(boxes: EssentialBox[]): OutsideClass | undefined;
  solve(boxes: EssentialBox[]): Payments;
}
