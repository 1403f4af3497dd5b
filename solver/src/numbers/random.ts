import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Uniform from 0 up to 1. */
export type Random = () => number;

/** Equal seeds give equal numbers, and the streams of one seed never meet. */
export function randomFrom(seed: number, stream = 0): Random {
  const generator = xoroshiro128plus(seed | 0);
  // Near seeds start alike, until a jump separates them.
  for (let jumps = 0; jumps <= stream; jumps++) generator.jump();
  return () => uniformFloat64(generator);
}
